// A version of a stored map as bytes in shared memory. The layers that store it and pass it on do not look inside.

export interface SharedMap {
  /** This is never used for other bytes. */
  key: string;
  buffer: SharedArrayBuffer;
}

/** A map is written and read in blocks of this size, so that no single step takes long. */
const BLOCK_BYTES = 2 ** 20;

export function blockCountOf({ buffer }: SharedMap): number {
  return Math.ceil(buffer.byteLength / BLOCK_BYTES);
}

/** The block is a copy, because drivers need not accept shared memory. */
export function blockOf({ buffer }: SharedMap, position: number): Buffer {
  return Buffer.from(new Uint8Array(buffer).subarray(position * BLOCK_BYTES, (position + 1) * BLOCK_BYTES));
}
