// Reads the fields of an MCAP record, and refuses a record that is shorter than its fields claim.
import { type Problem, problemAt } from '../../base/problem.ts';

export const RECOVER = 'Copy the file again, or keep what can be read with mcap recover.';

/** `fault` is a phrase, such as "this chunk fails its CRC". */
export function damaged(pointer: string, fault: string): Problem {
  return problemAt({ pointer }, `the MCAP file is damaged: ${fault}. ${RECOVER}`);
}

export class Fields {
  private position = 0;

  /** `pointer` is the place of the record, for a refusal. */
  constructor(
    private readonly content: Buffer,
    readonly pointer: string,
  ) {}

  get atEnd(): boolean {
    return this.position === this.content.length;
  }

  /** Passes over some bytes, and returns where they begin. */
  skip(count: number): number {
    if (count > this.content.length - this.position) throw damaged(this.pointer, 'a field runs past its record');
    this.position += count;
    return this.position - count;
  }

  uint16(): number {
    return this.content.readUInt16LE(this.skip(2));
  }

  uint32(): number {
    return this.content.readUInt32LE(this.skip(4));
  }

  /** A size, an offset or a count. Past 2^53 it is rounded, but then it is wrong anyway. */
  uint64(): number {
    return this.uint32() + this.uint32() * 2 ** 32;
  }

  /** A time in nanoseconds, which does pass 2^53. */
  timestamp(): bigint {
    return this.content.readBigUInt64LE(this.skip(8));
  }

  bytes(count = this.content.length - this.position): Buffer {
    return this.content.subarray(this.skip(count), this.position);
  }

  string(): string {
    return this.bytes(this.uint32()).toString();
  }

  /** A map from the ids of channels to offsets or counts. */
  numbersByChannel(): Map<number, number> {
    const entries = new Fields(this.bytes(this.uint32()), this.pointer);
    const numbers = new Map<number, number>();
    while (!entries.atEnd) numbers.set(entries.uint16(), entries.uint64());
    return numbers;
  }
}
