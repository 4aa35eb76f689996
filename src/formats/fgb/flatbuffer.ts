// Reads the tables of a FlatBuffer, checking every offset. The flatbuffers package checks none: past the end of its
// bytes it reads zeros, which would turn a damaged file into wrong coordinates.
import { Problem } from '../../base/problem.ts';

const OFFSET_BYTES = 4;
/** Offsets may share their targets, so a few bytes can describe a huge tree. Reading may take this many times its size. */
const MAX_READS_PER_BYTE = 4;

export function damaged(cause: string): Problem {
  return new Problem('invalid-input', `${cause}, so the file is cut off or damaged. Copy it or export it again.`);
}

class BoundedBytes {
  private allowance: number;

  constructor(readonly bytes: Buffer) {
    this.allowance = MAX_READS_PER_BYTE * bytes.length;
  }

  /** Returns `at` if this many bytes lie there. */
  checked(at: number, length: number): number {
    if (at < 0 || at + length > this.bytes.length) throw damaged('an offset points outside its part of the file');
    return at;
  }

  uint16(at: number): number {
    return this.bytes.readUInt16LE(this.checked(at, 2));
  }

  uint32(at: number): number {
    return this.bytes.readUInt32LE(this.checked(at, 4));
  }

  /** Where the offset at `at` points. */
  target(at: number): number {
    return at + this.uint32(at);
  }

  spend(length: number): void {
    this.allowance -= length;
    if (this.allowance < 0) throw damaged('the same bytes are used again and again');
  }
}

/** A table's fields are asked for by their place in the schema. */
export class Table {
  private readonly vtable: number;

  private constructor(
    private readonly buffer: BoundedBytes,
    private readonly start: number,
  ) {
    this.vtable = start - (buffer.uint32(start) | 0);
  }

  static root(bytes: Buffer): Table {
    const buffer = new BoundedBytes(bytes);
    return new Table(buffer, buffer.target(0));
  }

  /** An unsigned integer of one, two, four or eight bytes, or undefined if the field has its default. */
  uint(field: number, length: number): number | undefined {
    const at = this.locate(field);
    if (at === undefined) return undefined;
    const { bytes } = this.buffer;
    this.buffer.checked(at, length);
    return length === 8 ? Number(bytes.readBigUInt64LE(at)) : bytes.readUIntLE(at, length);
  }

  /** The bytes of a vector's items. A vector that is absent is empty. */
  vector(field: number, itemBytes: number): Buffer {
    const [start, end] = this.vectorRange(field, itemBytes);
    return this.buffer.bytes.subarray(start, end);
  }

  text(field: number): string {
    return this.vector(field, 1).toString();
  }

  table(field: number): Table | undefined {
    const at = this.locate(field);
    return at === undefined ? undefined : new Table(this.buffer, this.buffer.target(at));
  }

  *tables(field: number): Generator<Table> {
    const [start, end] = this.vectorRange(field, OFFSET_BYTES);
    for (let at = start; at < end; at += OFFSET_BYTES) yield new Table(this.buffer, this.buffer.target(at));
  }

  /** A table's vtable has two lengths, and then each field's offset in the table, or 0 if it is absent. */
  private locate(field: number): number | undefined {
    const entry = 4 + 2 * field;
    const offset = entry < this.buffer.uint16(this.vtable) ? this.buffer.uint16(this.vtable + entry) : 0;
    return offset === 0 ? undefined : this.start + offset;
  }

  private vectorRange(field: number, itemBytes: number): [start: number, end: number] {
    const at = this.locate(field);
    if (at === undefined) return [0, 0];
    const counted = this.buffer.target(at);
    const length = itemBytes * this.buffer.uint32(counted);
    const start = this.buffer.checked(counted + OFFSET_BYTES, length);
    this.buffer.spend(length);
    return [start, start + length];
  }
}
