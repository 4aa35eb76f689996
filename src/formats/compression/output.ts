// What the decoders of Zstandard and LZ4 share: their errors, and the buffer that they write to.

/** Compressed data that breaks its format's rules. The message is a phrase that says how. */
export class CorruptData extends Error {}

/** Data that inflates to more than its caller allows. */
export class OutputTooLarge extends Error {}

export function check(condition: boolean, fault: string): asserts condition {
  if (!condition) throw new CorruptData(fault);
}

/** Up to this many bytes, a loop copies faster than a call into the runtime does. */
const SHORT_COPY = 32;

/** Inflated bytes. The buffer grows with what is really written, so no size that a header claims is ever allocated. */
export class Output {
  private buffer = Buffer.alloc(0);
  length = 0;

  constructor(private readonly limit: number) {}

  /** What has been written from `start` on. */
  bytes(start = 0): Buffer {
    return this.buffer.subarray(start, this.length);
  }

  append(source: Uint8Array, start: number, count: number): void {
    const at = this.extend(count);
    const { buffer } = this;
    if (count > SHORT_COPY) buffer.set(source.subarray(start, start + count), at);
    else for (let done = 0; done < count; done++) buffer[at + done] = source[start + done];
  }

  fill(byte: number, count: number): void {
    const at = this.extend(count);
    this.buffer.fill(byte, at, at + count);
  }

  /** Copies from `distance` bytes back, but not from before `earliest`. The copy may overlap itself, and then repeats. */
  appendMatch(distance: number, count: number, earliest: number): void {
    const from = this.length - distance;
    check(distance > 0 && from >= earliest, 'a match lies before the start of the data');
    const at = this.extend(count);
    const { buffer } = this;
    if (count <= SHORT_COPY) {
      for (let done = 0; done < count; done++) buffer[at + done] = buffer[from + done];
      return;
    }
    // Each step copies all that is written of the repeating pattern, so that doubles.
    for (let done = 0; done < count; ) {
      const step = Math.min(count - done, distance + done);
      buffer.copyWithin(at + done, from, from + step);
      done += step;
    }
  }

  /** Makes room for more bytes, and returns where they go. */
  private extend(count: number): number {
    const at = this.length;
    this.length += count;
    if (this.length <= this.buffer.length) return at;
    if (this.length > this.limit) throw new OutputTooLarge();
    const larger = Buffer.allocUnsafe(Math.min(this.limit, 2 * this.length));
    this.buffer.copy(larger, 0, 0, at);
    this.buffer = larger;
    return at;
  }
}
