// Reads the dBASE table that holds a Shapefile's attributes. Its records have a fixed length, and most values are text.
import { formatCount } from '../../base/problem.ts';
import type { Warnings } from '../../base/warnings.ts';
import { doubleValue, integerValue } from '../layers/values.ts';
import { type Decode, dbfDecoder, type EncodingHints } from './encoding.ts';
import { damaged } from './records.ts';

type Value = string | number | boolean | null;

interface Field {
  name: string;
  start: number;
  end: number;
  read(bytes: Buffer, decode: Decode): Value;
}

export interface AttributeTable {
  count: number;
  /** A record's attributes, or undefined if it is marked as deleted. */
  record(index: number): Record<string, Value> | undefined;
}

/** The header begins with a part of this length, and has another for each field. */
const BLOCK_BYTES = 32;
const NAME_BYTES = 11;
const END_OF_FIELDS = 0x0d;
const DELETED = 0x2a;
const BLANK = 0x20;
const UNIX_EPOCH_JULIAN_DAY = 2_440_588;
const DAY_MS = 86_400_000;

/** Text is padded with blanks, or ends at a zero byte. */
function withoutPadding(bytes: Buffer): Buffer {
  const zero = bytes.indexOf(0);
  let [start, end] = [0, zero < 0 ? bytes.length : zero];
  while (end > start && bytes[end - 1] === BLANK) end--;
  while (start < end && bytes[start] === BLANK) start++;
  return bytes.subarray(start, end);
}

function readText(bytes: Buffer, decode: Decode): string | null {
  return decode(withoutPadding(bytes)) || null;
}

/** Asterisks mean that there is no value. What is no number stays text, so that nothing is lost. */
function readNumber(bytes: Buffer, decode: Decode): Value {
  const text = readText(bytes, decode);
  if (text === null || text[0] === '*') return null;
  if (/^-?\d+$/.test(text)) return integerValue(BigInt(text));
  const isDecimal = /^[-+]?(\d+([.,]\d*)?|[.,]\d+)(e[-+]?\d+)?$/i.test(text);
  return isDecimal ? doubleValue(Number(text.replace(',', '.'))) : text;
}

function readDate(bytes: Buffer, decode: Decode): Value {
  const text = readText(bytes, decode);
  return text === null || /^0+$/.test(text) ? null : text.replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3');
}

function readLogical(bytes: Buffer): Value {
  const letter = withoutPadding(bytes).toString('latin1', 0, 1);
  if (/[ty1]/i.test(letter)) return true;
  return /[fn0]/i.test(letter) ? false : null;
}

/** A Julian day and the milliseconds since midnight, in no stated time zone. */
function readDateTime(bytes: Buffer): Value {
  const day = bytes.readUInt32LE(0);
  const date = new Date((day - UNIX_EPOCH_JULIAN_DAY) * DAY_MS + bytes.readUInt32LE(4));
  return day === 0 || Number.isNaN(date.getTime()) ? null : date.toISOString().slice(0, -1);
}

/** By a field's type, and its length too for FoxPro's binary types. Other types, such as memos, are in other files. */
const READERS = new Map<string, Field['read']>([
  ['C', readText],
  ['N', readNumber],
  ['F', readNumber],
  ['D', readDate],
  ['L', readLogical],
  ['I4', (bytes) => bytes.readInt32LE(0)],
  ['B8', (bytes) => doubleValue(bytes.readDoubleLE(0))],
  ['Y8', (bytes) => Number(bytes.readBigInt64LE(0)) / 10_000],
  ['T8', readDateTime],
]);

function readFields(header: Buffer, recordLength: number, decode: Decode): Field[] {
  const blocks: Buffer[] = [];
  for (let at = BLOCK_BYTES; at + BLOCK_BYTES <= header.length && header[at] !== END_OF_FIELDS; at += BLOCK_BYTES) {
    blocks.push(header.subarray(at, at + BLOCK_BYTES));
  }
  const typeOf = (block: Buffer): string => block.toString('latin1', NAME_BYTES, NAME_BYTES + 1).toUpperCase();
  // Clipper allows longer texts by using the next byte too. The length of a record shows whether it was used so.
  const longLength = (block: Buffer): number => (typeOf(block) === 'C' ? block.readUInt16LE(16) : block[16]);
  const hasLongTexts = blocks.reduce((sum, block) => sum + longLength(block), 1) === recordLength;
  const fields: Field[] = [];
  const uses = new Map<string, number>();
  // A record begins with the byte that marks it as deleted.
  let start = 1;
  for (const block of blocks) {
    const length = hasLongTexts ? longLength(block) : block[16];
    // Names are cut to ten letters, so two may come out the same.
    const name = decode(withoutPadding(block.subarray(0, NAME_BYTES)));
    const use = (uses.get(name) ?? 0) + 1;
    uses.set(name, use);
    const read = READERS.get(typeOf(block)) ?? READERS.get(`${typeOf(block)}${length}`);
    if (read && length > 0) fields.push({ name: use > 1 ? `${name}~${use}` : name, start, end: start + length, read });
    start += length;
  }
  if (start > recordLength) throw damaged('the fields of the table are longer than its records');
  return fields;
}

export function readDbf(bytes: Buffer, hints: Omit<EncodingHints, 'languageByte'>, warnings: Warnings): AttributeTable {
  if (bytes.length < BLOCK_BYTES) throw damaged(`the file ends at byte ${bytes.length}, within its header`);
  const [count, headerLength, recordLength] = [bytes.readUInt32LE(4), bytes.readUInt16LE(8), bytes.readUInt16LE(10)];
  if (headerLength < BLOCK_BYTES) throw damaged('the header of the table is too short');
  const length = headerLength + count * recordLength;
  if (length > bytes.length) {
    throw damaged(`the file has ${formatCount(bytes.length)} bytes where its header says ${formatCount(length)}`);
  }
  const decode = dbfDecoder({ ...hints, languageByte: bytes[29] }, warnings);
  // Some programs give a table without fields records of no length.
  const fields = readFields(bytes.subarray(0, headerLength), Math.max(1, recordLength), decode);
  const record: AttributeTable['record'] = (index) => {
    const at = headerLength + index * recordLength;
    if (bytes[at] === DELETED) return undefined;
    return Object.fromEntries(
      fields.map(({ name, start, end, read }) => [name, read(bytes.subarray(at + start, at + end), decode)]),
    );
  };
  return { count, record };
}
