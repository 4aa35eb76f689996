// Inflates Zstandard (RFC 8878): this file reads frames and blocks, and the files named zstd-* read what is in a block.
//
// Node has a decoder only from 22.15 on, and the WebAssembly builds of the reference decoder start asynchronously. The
// package fzstd allocates the window that a header claims, checks no checksum, and does not bound the work of a block.
import { ByteReader, inflateFrames } from './frames.ts';
import { check, type Output } from './output.ts';
import { xxHash64Low } from './xxhash.ts';
import { LiteralsDecoder, MAX_BLOCK_SIZE } from './zstd-literals.ts';
import { SequencesDecoder } from './zstd-sequences.ts';

const MAGIC = 0xfd2fb528;
const FLAGS = { singleSegment: 0x20, reserved: 0x08, checksum: 0x04 };
const BLOCK_TYPES = { raw: 0, repeatedByte: 1, compressed: 2 };

export function startsAsZstd(bytes: Buffer): boolean {
  return bytes.length >= 4 && bytes.readUInt32LE(0) === MAGIC;
}

/** Reads the rest of a frame's header, and returns the size of the content if that is stated. */
function readHeader(input: ByteReader, flags: number): number | undefined {
  check(!(flags & FLAGS.reserved), "a frame's header has a reserved bit set");
  const isSingleSegment = (flags & FLAGS.singleSegment) !== 0;
  // The size of the window does not matter here, because the whole output is kept.
  if (!isSingleSegment) input.skip(1);
  check(input.integer([0, 1, 2, 4][flags & 3]) === 0, 'a frame needs a dictionary');
  const sizeBytes = [isSingleSegment ? 1 : 0, 2, 4, 8][flags >> 6];
  if (sizeBytes === 0) return undefined;
  // Two bytes count from 256, since one byte holds the sizes below that.
  return input.integer(sizeBytes) + (sizeBytes === 2 ? 256 : 0);
}

function readFrame(input: ByteReader, output: Output): void {
  const flags = input.byte();
  const contentSize = readHeader(input, flags);
  const start = output.length;
  // A block may use the tables of the blocks before it in its frame, so the decoders last as long as the frame.
  const literals = new LiteralsDecoder();
  const sequences = new SequencesDecoder(output);
  for (let isLast = false; !isLast; ) {
    const header = input.integer(3);
    const [type, size] = [(header >> 1) & 3, header >> 3];
    isLast = (header & 1) === 1;
    check(size <= MAX_BLOCK_SIZE, 'a block is too large');
    if (type === BLOCK_TYPES.raw) output.append(input.data, input.skip(size), size);
    else if (type === BLOCK_TYPES.repeatedByte) output.fill(input.byte(), size);
    else {
      check(type === BLOCK_TYPES.compressed, 'a block has a reserved type');
      const block = new ByteReader(input.take(size));
      sequences.execute(block, literals.read(block));
    }
  }
  const content = output.bytes(start);
  check(contentSize === undefined || contentSize === content.length, 'a frame has another size than it states');
  if (flags & FLAGS.checksum) check(input.integer(4) === xxHash64Low(content), 'a frame fails its checksum');
}

/** Throws CorruptData, or OutputTooLarge if there are more than `limit` bytes. */
export function inflateZstd(data: Buffer, limit: number): Buffer {
  return inflateFrames(data, limit, MAGIC, readFrame);
}
