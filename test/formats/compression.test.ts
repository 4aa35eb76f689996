import { describe, expect, test } from 'vitest';
import { Random } from '../../src/base/random.ts';
import { inflateLz4, inflateLz4Block } from '../../src/formats/compression/lz4.ts';
import { CorruptData, OutputTooLarge } from '../../src/formats/compression/output.ts';
import { inflateZstd } from '../../src/formats/compression/zstd.ts';
import { SAMPLES } from './compression-samples.ts';

const RUNS = Number(process.env.FUZZ_RUNS ?? 200);
const LIMIT = 1_000_000;

describe.each(SAMPLES)('what $command makes of $content.length bytes', ({ command, content, compressed }) => {
  const inflate = command.startsWith('zstd') ? inflateZstd : inflateLz4;

  test('inflates to its content, and not past the limit', () => {
    expect(inflate(compressed, content.length).equals(content)).toBe(true);
    expect(() => inflate(compressed, content.length - 1)).toThrow(OutputTooLarge);
  });

  test('may be followed by a frame to skip and another frame', () => {
    const skippable = Buffer.from('532a4d1802000000ffff', 'hex');
    const inflated = inflate(Buffer.concat([compressed, skippable, compressed]), LIMIT);
    expect(inflated.equals(Buffer.concat([content, content]))).toBe(true);
  });

  test('is refused when it is cut off', () => {
    for (let length = 1; length < compressed.length; length += 1 + (length >> 5)) {
      expect(() => inflate(compressed.subarray(0, length), LIMIT)).toThrow(CorruptData);
    }
  });

  test('never gives other content when it is damaged', () => {
    const random = new Random(compressed.length);
    for (let run = 0; run < RUNS; run++) {
      const damaged = Buffer.from(compressed);
      damaged[random.below(damaged.length)] ^= 1 + random.below(255);
      let inflated = content;
      try {
        inflated = inflate(damaged, LIMIT);
      } catch (error) {
        if (!(error instanceof CorruptData || error instanceof OutputTooLarge)) throw error;
      }
      expect(inflated.equals(content), `run ${run}`).toBe(true);
    }
  });
});

test('a match cannot reach before the start of the data', () => {
  expect(inflateLz4Block(Buffer.of(0x21, 97, 98, 2, 0), LIMIT).toString()).toBe('abababa');
  expect(() => inflateLz4Block(Buffer.of(0x21, 97, 98, 3, 0), LIMIT)).toThrow('a match lies before the start');
});
