// The outer layer of a PBF file: a sequence of blocks, each a length, a BlobHeader and a Blob that may be compressed.
import { tooLarge } from '../../base/limits.ts';
import { formatCount, type Problem, problemAt, quote } from '../../base/problem.ts';
import type { Limits } from '../../base/settings.ts';
import { zlib } from '../archive/inflate.ts';
import { inflateLz4Block } from '../compression/lz4.ts';
import { inflateZstd } from '../compression/zstd.ts';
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
const BLOB = { raw: 1, rawSize: 2 };

/** A decoder throws if its output would have more than `limit` bytes. */
type Decoder = (data: Buffer, limit: number) => Buffer;

/** By the number of the Blob's field that holds the data. No current program writes the two without a decoder. */
const COMPRESSIONS = new Map<number, { name: string; decode?: Decoder }>([
  [3, { name: 'zlib', decode: (data, limit) => zlib().inflateSync(data, { maxOutputLength: Math.max(1, limit) }) }],
  [4, { name: 'LZMA' }],
  [5, { name: 'bzip2' }],
  [6, { name: 'LZ4', decode: inflateLz4Block }],
  [7, { name: 'Zstandard', decode: inflateZstd }],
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

function inflate(data: Buffer, decode: Decoder, size: number): Buffer {
  try {
    const content = decode(data, size);
    if (content.length === size) return content;
  } catch {
    throw new WireError('its data is damaged, and does not inflate to the stated size');
  }
  throw new WireError('its data is shorter than it states');
}

/** `admit` is told the size of the content before that is inflated. */
function readBlob(blob: Message, place: BlockPlace, admit: (size: number) => void): Buffer {
  let data: Buffer | undefined;
  let decode: Decoder | undefined;
  let rawSize = -1;
  while (blob.next()) {
    const compression = COMPRESSIONS.get(blob.field);
    if (compression && !compression.decode) {
      throw blockProblem(place, `is compressed with ${compression.name}. Export it again with zlib, the default.`);
    }
    if (compression || blob.field === BLOB.raw) [data, decode] = [blob.bytes(), compression?.decode];
    else if (blob.field === BLOB.rawSize) rawSize = blob.integer();
  }
  if (!data) throw new WireError('it holds no data');
  const size = decode ? rawSize : data.length;
  if (size < 0 || size > MAX_BLOCK_BYTES) throw new WireError('its size is missing, or over the 32 MiB of the format');
  admit(size);
  return decode ? inflate(data, decode, size) : data;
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
