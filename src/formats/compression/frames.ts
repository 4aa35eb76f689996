// Zstandard and LZ4 both store their data as a series of frames, and share the frames that a decoder is to skip.
import { check, Output } from './output.ts';

/** The last four bits of a skippable frame's magic number are free. */
const SKIPPABLE_MAGIC = 0x184d2a50;

/** Reads compressed bytes from the front, and refuses to read past their end. */
export class ByteReader {
  position = 0;

  constructor(readonly data: Buffer) {}

  get remaining(): number {
    return this.data.length - this.position;
  }

  /** Passes over some bytes, and returns where they begin. */
  skip(count: number): number {
    check(count <= this.remaining, 'it stops short');
    this.position += count;
    return this.position - count;
  }

  take(count: number): Buffer {
    return this.data.subarray(this.skip(count), this.position);
  }

  byte(): number {
    return this.data[this.skip(1)];
  }

  /** A little-endian number of up to eight bytes. Past 2^53 it is rounded, which no real size comes near. */
  integer(size: number): number {
    const start = this.skip(size);
    let value = 0;
    for (let at = start + size - 1; at >= start; at--) value = value * 256 + this.data[at];
    return value;
  }
}

/** Inflates all frames into at most `limit` bytes. `readFrame` is called behind each magic number. */
export function inflateFrames(
  data: Buffer,
  limit: number,
  magic: number,
  readFrame: (input: ByteReader, output: Output) => void,
): Buffer {
  const input = new ByteReader(data);
  const output = new Output(limit);
  while (input.remaining > 0) {
    const found = input.integer(4);
    if (found === magic) readFrame(input, output);
    else {
      check(found >>> 4 === SKIPPABLE_MAGIC >>> 4, 'a frame lacks its magic number');
      input.skip(input.integer(4));
    }
  }
  return output.bytes();
}
