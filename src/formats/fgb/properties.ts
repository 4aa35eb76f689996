// A feature's properties are a run of values, each behind the 16-bit index of its column.
import { Problem } from '../../base/problem.ts';
import { parseJson } from '../json/parse.ts';
import { doubleValue, floatValue, integerValue } from '../layers/values.ts';
import type { ReadContext } from '../source.ts';
import { damaged, type Table } from './flatbuffer.ts';

interface ColumnType {
  /** Undefined where each value stands behind its length. */
  length?: number;
  /** Returns undefined for a value that JSON cannot hold. */
  read(bytes: Buffer, context: ReadContext): unknown;
}

export interface Column {
  name: string;
  type: ColumnType;
}

/** A value that is not valid JSON stays text. */
function readJson(bytes: Buffer, context: ReadContext): unknown {
  const text = bytes.toString();
  try {
    return parseJson(text, context);
  } catch (error) {
    if (error instanceof Problem) return text;
    throw error;
  }
}

const signed = (length: number): ColumnType => ({ length, read: (bytes) => bytes.readIntLE(0, length) });
const unsigned = (length: number): ColumnType => ({ length, read: (bytes) => bytes.readUIntLE(0, length) });
const TEXT: ColumnType = { read: (bytes) => bytes.toString() };

/** In the order of their codes. */
const COLUMN_TYPES = Object.values<ColumnType>({
  Byte: signed(1),
  UByte: unsigned(1),
  Bool: { length: 1, read: (bytes) => bytes[0] !== 0 },
  Short: signed(2),
  UShort: unsigned(2),
  Int: signed(4),
  UInt: unsigned(4),
  Long: { length: 8, read: (bytes) => integerValue(bytes.readBigInt64LE(0)) },
  ULong: { length: 8, read: (bytes) => integerValue(bytes.readBigUInt64LE(0)) },
  Float: { length: 4, read: (bytes) => floatValue(bytes.readFloatLE(0)) },
  Double: { length: 8, read: (bytes) => doubleValue(bytes.readDoubleLE(0)) },
  String: TEXT,
  Json: { read: readJson },
  DateTime: TEXT,
  Binary: { read: () => undefined },
});

const COLUMN = { name: 0, type: 1 };

export function readColumns(tables: Iterable<Table>): Column[] {
  return Array.from(tables, (table) => {
    const code = table.uint(COLUMN.type, 1) ?? 0;
    if (code >= COLUMN_TYPES.length) throw damaged(`a column has the unknown type ${code}`);
    return { name: table.text(COLUMN.name), type: COLUMN_TYPES[code] };
  });
}

/** A null is not written, so the feature lacks that property. */
export function readProperties(
  bytes: Buffer,
  columns: readonly Column[],
  context: ReadContext,
): Record<string, unknown> {
  const entries: [string, unknown][] = [];
  let at = 0;
  const take = (length: number): Buffer => {
    at += length;
    if (at > bytes.length) throw damaged('a value runs past the end of the properties');
    return bytes.subarray(at - length, at);
  };
  // Some writers leave one byte after the last value.
  while (at + 1 < bytes.length) {
    const column: Column | undefined = columns[take(2).readUInt16LE(0)];
    if (!column) throw damaged('a property belongs to no column');
    const { length = take(4).readUInt32LE(0), read } = column.type;
    const value = read(take(length), context);
    if (value !== undefined) entries.push([column.name, value]);
  }
  return Object.fromEntries(entries);
}
