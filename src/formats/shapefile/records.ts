// Finds the records of a .shp file, as the ESRI Shapefile Technical Description lays them out. Lengths and offsets in
// the file count 16-bit words.
import { formatCount, Problem } from '../../base/problem.ts';

const FILE_CODE = 9994;
const HEADER_BYTES = 100;
/** A record begins with its number and its length. An entry of the index, an offset and a length, is as long. */
const RECORD_HEADER_BYTES = 8;

/** The refusal for a fault in any file of a Shapefile. The caller gives it its place. */
export function damaged(cause: string): Problem {
  return new Problem('invalid-input', `${cause}, so it is cut off or damaged. Copy it or export it again.`);
}

export function startsAsShp(bytes: Buffer): boolean {
  return bytes.length >= 4 && bytes.readInt32BE(0) === FILE_CODE;
}

/** The header of a .shp or a .shx file. */
export function readHeader(bytes: Buffer): { length: number; shapeType: number } {
  if (!startsAsShp(bytes)) throw damaged(`the file does not begin with the code ${FILE_CODE}`);
  if (bytes.length < HEADER_BYTES) throw damaged(`the file ends at byte ${bytes.length}, within its header`);
  return { length: 2 * bytes.readUInt32BE(24), shapeType: bytes.readInt32LE(32) };
}

function checkWhole(bytes: Buffer): number {
  const { length } = readHeader(bytes);
  if (length <= bytes.length) return length;
  throw damaged(`the file has ${formatCount(bytes.length)} bytes where its header says ${formatCount(length)}`);
}

/** Where each record begins, by the .shx file. */
export function readIndex(shx: Buffer): number[] {
  const count = (checkWhole(shx) - HEADER_BYTES) / RECORD_HEADER_BYTES;
  if (count < 0 || !Number.isInteger(count)) throw damaged('the index ends within an entry');
  return Array.from({ length: count }, (_, index) => 2 * shx.readUInt32BE(HEADER_BYTES + index * RECORD_HEADER_BYTES));
}

function numberAt(shp: Buffer, offset: number): number | undefined {
  return offset + RECORD_HEADER_BYTES <= shp.length ? shp.readUInt32BE(offset) : undefined;
}

function endOfRecord(shp: Buffer, offset: number): number {
  const hasHeader = offset >= HEADER_BYTES && numberAt(shp, offset) !== undefined;
  const end = hasHeader ? offset + RECORD_HEADER_BYTES + 2 * shp.readUInt32BE(offset + 4) : Number.POSITIVE_INFINITY;
  if (end > shp.length) throw damaged(`the record at byte ${formatCount(offset)} does not lie within the file`);
  return end;
}

/** The bytes of the record that begins at an offset, without its header. */
export function recordAt(shp: Buffer, offset: number): Buffer {
  return shp.subarray(offset + RECORD_HEADER_BYTES, endOfRecord(shp, offset));
}

/** Records are numbered from 1, though some programs begin at 0. */
function firstNumber(shp: Buffer): number {
  return numberAt(shp, HEADER_BYTES) === 0 && shp.readUInt32BE(HEADER_BYTES + 4) > 0 ? 0 : 1;
}

/** Where each record begins, for a file that came without its index. */
export function scanRecords(shp: Buffer): number[] {
  const length = checkWhole(shp);
  // An index has the same header. Its first entry is the offset of the first record, where that record's number would be.
  if (numberAt(shp, HEADER_BYTES) === HEADER_BYTES / 2) {
    throw new Problem(
      'invalid-input',
      'this is the .shx file, an index. Send the .shp file, or a zip of all the files.',
    );
  }
  const first = firstNumber(shp);
  const offsets: number[] = [];
  // The header's length may be too short, so a record that follows it is read as well.
  for (let at = HEADER_BYTES; at < length || numberAt(shp, at) === first + offsets.length; ) {
    const end = endOfRecord(shp, at);
    // An editor leaves the old copy of a record in place and appends the new one. Only the index tells which counts.
    if (numberAt(shp, at) !== first + offsets.length) {
      const cure = 'Send the .shx file with it in a zip, or export it again.';
      throw new Problem('invalid-input', `the record at byte ${formatCount(at)} is out of order. ${cure}`);
    }
    offsets.push(at);
    at = end;
  }
  return offsets;
}

/** Checks that the offsets from an index are those of this file's records, and of all of them. */
export function checkIndex(shp: Buffer, offsets: readonly number[]): void {
  const first = firstNumber(shp);
  let previousEnd = HEADER_BYTES;
  let lastEnd = HEADER_BYTES;
  let total = 0;
  for (const [index, offset] of offsets.entries()) {
    const end = endOfRecord(shp, offset);
    total += end - offset;
    // In a file that was edited, a record may lie anywhere. It must then have the right number.
    const isInPlace = offset === previousEnd || numberAt(shp, offset) === first + index;
    if (!isInPlace || total > shp.length) {
      throw damaged(`the .shx file puts record ${formatCount(index)} at byte ${formatCount(offset)}, where it is not`);
    }
    previousEnd = end;
    lastEnd = Math.max(lastEnd, end);
  }
  if (numberAt(shp, lastEnd) === first + offsets.length) {
    throw damaged(`the file has more than the ${formatCount(offsets.length)} records that the .shx file lists`);
  }
}
