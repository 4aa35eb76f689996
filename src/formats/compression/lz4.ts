// Inflates the LZ4 frame format, and checks each checksum that a frame has.
import { ByteReader, inflateFrames } from './frames.ts';
import { check, Output } from './output.ts';
import { xxHash32 } from './xxhash.ts';

const MAGIC = 0x184d2204;
const VERSION = 1;
const FLAGS = {
  independentBlocks: 0x20,
  blockChecksums: 0x10,
  contentSize: 0x08,
  contentChecksum: 0x04,
  dictionary: 0x01,
};
/** This bit of a block's size says that the block is stored as it is. */
const UNCOMPRESSED_BIT = 0x8000_0000;
const MIN_MATCH_LENGTH = 4;

/** A length is four bits. If those are all set, further bytes are added to it, up to the first that is not 255. */
function readLength(input: ByteReader, bits: number): number {
  let length = bits;
  for (let more = bits === 15; more; ) {
    const byte = input.byte();
    length += byte;
    more = byte === 255;
  }
  return length;
}

/** A block is a series of literals, each followed by a match, except for the last. */
function readBlock(block: Buffer, output: Output, earliest: number): void {
  const input = new ByteReader(block);
  while (input.remaining > 0) {
    const token = input.byte();
    const literals = readLength(input, token >> 4);
    output.append(block, input.skip(literals), literals);
    if (input.remaining === 0) return;
    const distance = input.integer(2);
    output.appendMatch(distance, readLength(input, token & 15) + MIN_MATCH_LENGTH, earliest);
  }
}

function readFrame(input: ByteReader, output: Output): void {
  const descriptorStart = input.position;
  const flags = input.byte();
  check(flags >> 6 === VERSION, 'a frame has an unknown version');
  check(!(flags & FLAGS.dictionary), 'a frame needs a dictionary');
  // The next byte bounds the size of a block, which matters only to a decoder with fixed buffers.
  input.skip(1);
  const contentSize = flags & FLAGS.contentSize ? input.integer(8) : undefined;
  const descriptorHash = xxHash32(input.data.subarray(descriptorStart, input.position));
  check(input.byte() === ((descriptorHash >> 8) & 0xff), "a frame's header fails its checksum");

  const start = output.length;
  for (let size = input.integer(4); size !== 0; size = input.integer(4)) {
    const block = input.take(size & ~UNCOMPRESSED_BIT);
    if (flags & FLAGS.blockChecksums) check(input.integer(4) === xxHash32(block), 'a block fails its checksum');
    if (size & UNCOMPRESSED_BIT) output.append(block, 0, block.length);
    else readBlock(block, output, flags & FLAGS.independentBlocks ? output.length : start);
  }
  const content = output.bytes(start);
  check(contentSize === undefined || contentSize === content.length, 'a frame has another size than it states');
  if (flags & FLAGS.contentChecksum) check(input.integer(4) === xxHash32(content), 'a frame fails its checksum');
}

/** Throws CorruptData, or OutputTooLarge if there are more than `limit` bytes. */
export function inflateLz4(data: Buffer, limit: number): Buffer {
  return inflateFrames(data, limit, MAGIC, readFrame);
}

/** Inflates one block that has no frame around it, and so no checksum. It throws as `inflateLz4` does. */
export function inflateLz4Block(block: Buffer, limit: number): Buffer {
  const output = new Output(limit);
  readBlock(block, output, 0);
  return output.bytes();
}
