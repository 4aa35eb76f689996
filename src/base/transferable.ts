/**
 * The memory behind these blocks, as a transfer list, so that it is moved to another thread instead of copied.
 * A `Buffer` is left out, and so gets copied, because it may share its memory with other buffers.
 */
export function transferListOf(blocks: readonly Uint8Array[]): ArrayBuffer[] {
  const owned = blocks.filter((block) => !Buffer.isBuffer(block));
  return [...new Set(owned.map((block) => block.buffer as ArrayBuffer))];
}
