// Reads the wire format of Protocol Buffers. The usual packages read past the end of a message and round large
// integers without saying so, which would turn a damaged file into a wrong map.

/** Damage in a message. The reader of the file knows the place, and turns this into a Problem. */
export class WireError extends Error {}

const VARINT = 0;
const FIXED_64 = 1;
const LENGTH_DELIMITED = 2;
const FIXED_32 = 5;
const MAX_VARINT_BITS = 70;

export type IntegerType = 'int' | 'sint';

export class Message {
  /** The number of the field that `next` has moved to. */
  field = 0;
  private wireType = VARINT;
  private isUnread = false;
  /** The upper 32 bits of the last varint. */
  private high = 0;

  constructor(
    private readonly buffer: Buffer,
    private at = 0,
    private readonly end = buffer.length,
  ) {}

  /** Moves to the next field, past the current one if it has not been read. Returns false at the end. */
  next(): boolean {
    if (this.isUnread) this.skip();
    if (this.at === this.end) return false;
    const key = this.varint();
    this.field = key >>> 3;
    this.wireType = key & 7;
    if (this.field === 0 || this.high !== 0) throw new WireError('a field has no valid number');
    this.isUnread = true;
    return true;
  }

  /** An `int` is in two's complement, and a `sint` in zigzag encoding. */
  integer(type: IntegerType = 'int'): number {
    this.expect(VARINT);
    return this.decode(type);
  }

  bytes(): Buffer {
    const start = this.delimited();
    return this.buffer.subarray(start, this.at);
  }

  string(): string {
    const start = this.delimited();
    return this.buffer.toString('utf8', start, this.at);
  }

  message(): Message {
    const start = this.delimited();
    return new Message(this.buffer, start, this.at);
  }

  /** Appends the values of a repeated field, which may be packed or come one by one. `checkCount` may stop that. */
  appendTo(values: number[], type: IntegerType, checkCount?: (count: number) => void): void {
    if (this.wireType === VARINT) {
      values.push(this.integer(type));
      checkCount?.(values.length);
      return;
    }
    for (const packed = this.message(); packed.at < packed.end; ) {
      values.push(packed.decode(type));
      checkCount?.(values.length);
    }
  }

  private expect(wireType: number): void {
    if (this.wireType !== wireType) throw new WireError(`field ${this.field} has the wrong type`);
    this.isUnread = false;
  }

  /** Moves past a field that begins with its length, and returns where its content starts. */
  private delimited(): number {
    this.expect(LENGTH_DELIMITED);
    const length = this.decode('int');
    this.advance(length);
    return this.at - length;
  }

  private advance(length: number): void {
    if (length < 0 || length > this.end - this.at) throw new WireError('a field is longer than its message');
    this.at += length;
  }

  private skip(): void {
    if (this.wireType === VARINT) this.varint();
    else if (this.wireType === FIXED_64) this.advance(8);
    else if (this.wireType === FIXED_32) this.advance(4);
    else this.delimited();
    this.isUnread = false;
  }

  /** Returns the lower 32 bits, and leaves the upper ones in `high`. */
  private varint(): number {
    let low = 0;
    this.high = 0;
    for (let shift = 0; shift < MAX_VARINT_BITS && this.at < this.end; shift += 7) {
      const byte = this.buffer[this.at++];
      const bits = byte & 0x7f;
      if (shift < 32) low |= bits << shift;
      if (shift >= 28) this.high |= shift === 28 ? bits >>> 4 : bits << (shift - 32);
      if (byte < 0x80) return low;
    }
    throw new WireError('a number has no end');
  }

  private decode(type: IntegerType): number {
    const low = this.varint();
    let value = this.high * 2 ** 32 + (low >>> 0);
    if (type === 'sint') {
      const half = (this.high >>> 0) * 2 ** 31 + (low >>> 1);
      value = low & 1 ? -half - 1 : half;
    }
    return exact(value);
  }
}

/** Refuses an integer that a double may have rounded. */
export function exact(value: number): number {
  if (Math.abs(value) <= Number.MAX_SAFE_INTEGER) return value;
  throw new WireError('an id or a coordinate is past 2^53 (osmium renumber gives small ids)');
}
