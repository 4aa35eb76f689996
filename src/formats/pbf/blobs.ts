// The outer layer of a PBF file: a sequence of blocks, each a length, a BlobHeader and a Blob that may be compressed.
import { tooLarge } from '../../base/limits.ts';
import { formatCount, type Problem, problemAt, quote } from '../../base/problem.ts';
import type { Limits } from '../../base/settings.ts';
import { zlib } from '../archive/inflate.ts';
import { Message, WireError } from './message.ts';

export interface BlockPlace {
  index: number;
  offset: number;
}

export interface Block extends BlockPlace {
  type: 'OSMHeader' | 'OSMData';
  content: Buffer;
}

const LENGTH_BYTES = 4;
/** The format's own bounds. */
const MAX_HEADER_BYTES = 64 * 1024;
const MAX_BLOCK_BYTES = 32 * 1024 * 1024;

const BLOB_HEADER = { type: 1, dataSize: 3 };
const BLOB = { raw: 1, rawSize: 2, zlib: 3 };
const OTHER_COMPRESSIONS = new Map([
  [4, 'LZMA'],
  [5, 'bzip2'],
  [6, 'LZ4'],
  [7, 'Zstandard'],
]);

/** The type of the first block, as a field of its BlobHeader. */
const SIGNATURE = Buffer.from('\x0a\x09OSMHeader', 'latin1');
/** Writers put the type first, or after the two short fields that a BlobHeader can have besides. */
const SIGNATURE_SEARCH_BYTES = 64;

export function isPbf(bytes: Buffer): boolean {
  return bytes[0] === 0 && bytes[1] === 0 && bytes.subarray(LENGTH_BYTES, SIGNATURE_SEARCH_BYTES).includes(SIGNATURE);
}

export function blockProblem({ index, offset }: BlockPlace, fault: string): Problem {
  const block = `the OpenStreetMap PBF block at byte ${formatCount(offset)}`;
  return problemAt({ pointer: `/blocks/${index}` }, `${block} ${fault}`);
}

/** Runs a step of reading a block, and names the block if it proves damaged. */
export function inBlock<Result>(place: BlockPlace, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof WireError)) throw error;
    throw blockProblem(place, `cannot be read: ${error.message}. Download or export the file again.`);
  }
}

function readBlobHeader(header: Message): { type: Block['type']; size: number } {
  let type = '';
  let size = -1;
  while (header.next()) {
    if (header.field === BLOB_HEADER.type) type = header.string();
    else if (header.field === BLOB_HEADER.dataSize) size = header.integer();
  }
  // The format lets a reader skip other types. But nobody writes any, and damage here would hide a part of the map.
  if (type !== 'OSMHeader' && type !== 'OSMData') throw new WireError(`its type is ${quote(type)}`);
  if (size < 0) throw new WireError('it states no size');
  return { type, size };
}

function inflate(deflated: Buffer, size: number): Buffer {
  try {
    const content = zlib().inflateSync(deflated, { maxOutputLength: Math.max(1, size) });
    if (content.length === size) return content;
  } catch {
    throw new WireError('its data is damaged, and does not inflate to the stated size');
  }
  throw new WireError('its data is shorter than it states');
}

/** `admit` is told the size of the content before that is inflated. */
function readBlob(blob: Message, place: BlockPlace, admit: (size: number) => void): Buffer {
  let [raw, deflated]: (Buffer | undefined)[] = [];
  let rawSize = -1;
  while (blob.next()) {
    if (blob.field === BLOB.raw) raw = blob.bytes();
    else if (blob.field === BLOB.rawSize) rawSize = blob.integer();
    else if (blob.field === BLOB.zlib) deflated = blob.bytes();
    else if (OTHER_COMPRESSIONS.has(blob.field)) {
      const cure = 'Write it again with zlib: osmium cat IN.osm.pbf -o OUT.osm.pbf';
      throw blockProblem(place, `is compressed with ${OTHER_COMPRESSIONS.get(blob.field)}. ${cure}`);
    }
  }
  const size = raw?.length ?? rawSize;
  if (size < 0 || size > MAX_BLOCK_BYTES) throw new WireError('its size is missing, or over the 32 MiB of the format');
  admit(size);
  if (raw) return raw;
  if (!deflated) throw new WireError('it holds no data');
  return inflate(deflated, size);
}

/** Yields the inflated blocks one at a time. Together they may have `maxBodyBytes`. */
export function* blocksOf(bytes: Buffer, limits: Limits): Generator<Block> {
  let at = 0;
  let inflatedTotal = 0;
  const take = (length: number): Message => {
    if (length > bytes.length - at) throw new WireError(`the file is cut off at byte ${formatCount(bytes.length)}`);
    at += length;
    return new Message(bytes, at - length, at);
  };
  const admit = (size: number): void => {
    inflatedTotal += size;
    if (inflatedTotal <= limits.maxBodyBytes) return;
    const what = `The first ${formatCount(at)} bytes of this OpenStreetMap PBF inflate to ${formatCount(inflatedTotal)}`;
    const cure = 'Keep the streets (osmium tags-filter FILE w/highway -o OUT.osm.pbf), or clip it (osmium extract).';
    throw tooLarge(limits, 'maxBodyBytes', what, cure);
  };
  for (let index = 0; index === 0 || at < bytes.length; index++) {
    const place = { index, offset: at };
    yield inBlock(place, () => {
      take(LENGTH_BYTES);
      const headerSize = bytes.readUInt32BE(place.offset);
      if (headerSize > MAX_HEADER_BYTES) throw new WireError('it does not begin as a block does');
      const { type, size } = readBlobHeader(take(headerSize));
      if (index === 0 && type !== 'OSMHeader') throw new WireError('it is not the header, which comes first');
      return { ...place, type, content: readBlob(take(size), place, admit) };
    });
  }
}
