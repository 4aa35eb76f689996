// Inflates the compressed parts of one MCAP file: the file itself, its chunks or its messages. The limit on the bytes of
// a body holds for all of them together.
import { tooLarge } from '../../base/limits.ts';
import { type Problem, problemAt, quote } from '../../base/problem.ts';
import type { Limits } from '../../base/settings.ts';
import { inflateLz4 } from '../compression/lz4.ts';
import { CorruptData, OutputTooLarge } from '../compression/output.ts';
import { inflateZstd } from '../compression/zstd.ts';
import { damaged, type Fields } from './fields.ts';
import { checkCrc } from './records.ts';

const DECODERS = new Map([
  ['zstd', inflateZstd],
  ['lz4', inflateLz4],
]);

export class Inflater {
  private remaining: number;

  constructor(private readonly limits: Limits) {
    this.remaining = limits.maxBodyBytes;
  }

  /** `statedSize` is the size that the result must have, where the file states one. */
  inflate(compression: string, data: Buffer, pointer: string, statedSize?: number): Buffer {
    const decode = DECODERS.get(compression);
    if (!decode) {
      const cure = 'Rewrite the file with mcap compress, which uses zstd.';
      throw problemAt({ pointer }, `this MCAP chunk has the unknown compression ${quote(compression)}. ${cure}`);
    }
    const limit = Math.min(this.remaining, statedSize ?? this.remaining);
    try {
      const inflated = decode(data, limit);
      this.remaining -= inflated.length;
      return inflated;
    } catch (error) {
      if (error instanceof CorruptData) throw damaged(pointer, `in the ${compression} data, ${error.message}`);
      if (!(error instanceof OutputTooLarge)) throw error;
      throw limit === statedSize ? damaged(pointer, 'this chunk is larger than it states') : this.tooLarge();
    }
  }

  /** The bytes of the records in a chunk, checked against the chunk's size and CRC. */
  openChunk(chunk: Fields): Buffer {
    const { pointer } = chunk;
    // The chunk begins with the times of its first and its last message.
    chunk.skip(16);
    const [size, crc, compression] = [chunk.uint64(), chunk.uint32(), chunk.string()];
    const data = chunk.bytes(chunk.uint64());
    const records = compression === '' ? data : this.inflate(compression, data, pointer, size);
    if (records.length !== size) throw damaged(pointer, 'this chunk has another size than it states');
    checkCrc(records, crc, pointer, 'this chunk');
    return records;
  }

  private tooLarge(): Problem {
    const cure = 'Keep only the topic with the poses: mcap filter in.mcap -o out.mcap -y /odom';
    return tooLarge(this.limits, 'maxBodyBytes', 'The MCAP file inflates to too many bytes', cure);
  }
}
