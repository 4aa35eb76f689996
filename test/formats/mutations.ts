// Seeded damage to valid files. A reader must then give valid geometry or a Problem, and never crash.
// FUZZ_RUNS sets the number of damaged copies of each file, for a longer run than CI's.
import { expect } from 'vitest';
import { Problem } from '../../src/base/problem.ts';
import { Random } from '../../src/base/random.ts';
import { sceneOf } from './support.ts';

const RUNS = Number(process.env.FUZZ_RUNS ?? 200);
/** Bytes that often mean something: small and extreme counts, signs, and the punctuation of text formats. */
const TELLING_BYTES = [0, 1, 2, 0x7f, 0x80, 0xff, ...Buffer.from('<>&"\',.-/\n {}[]9e')];

function mutate(bytes, random) {
  const below = (bound) => random.below(bound);
  const at = below(bytes.length);
  const length = 1 + below(8);
  const [before, after] = [bytes.subarray(0, at), bytes.subarray(at + length)];
  const mutations = [
    () => Buffer.from(bytes).fill(bytes[at] ^ (1 << below(8)), at, at + 1),
    () => Buffer.from(bytes).fill(TELLING_BYTES[below(TELLING_BYTES.length)], at, at + 1),
    () => Buffer.from(bytes).fill(0xff, at, Math.min(bytes.length, at + length)),
    () => Buffer.concat([before, after]),
    () => Buffer.concat([bytes.subarray(0, at + length), bytes.subarray(at)]),
    () => before,
  ];
  return bytes.length === 0 ? bytes : mutations[below(mutations.length)]();
}

function expectValidScene({ rows, dipoles }) {
  expect(new Set(rows.map(([id]) => id)).size).toBe(rows.length);
  const isValid = ([id, ...values]) =>
    id !== '' &&
    values.every((value) => typeof value === 'string' || Number.isFinite(value)) &&
    (values[0] !== values[2] || values[1] !== values[3]);
  expect(rows.filter((row) => !isValid(row))).toEqual([]);
  // A stored map keeps the properties as JSON, and this throws for what JSON cannot hold.
  JSON.stringify(dipoles.map(({ properties }) => properties));
}

/**
 * Reads damaged copies of a valid file, in turn by its content and as `options.format`. `wrap` packs each copy, so that
 * damage can reach what lies behind a checksum or compression.
 */
export function expectSurvivesDamage(file, options, wrap = (bytes) => bytes) {
  const valid = Buffer.from(file);
  expect(sceneOf(wrap(valid), options).rows.length).toBeGreaterThan(0);
  const random = new Random(valid.length);
  for (let run = 0; run < RUNS; run++) {
    let damaged = valid;
    for (let edits = 0; edits <= run % 3; edits++) damaged = mutate(damaged, random);
    try {
      expectValidScene(sceneOf(wrap(damaged), { ...options, format: run % 2 ? options.format : undefined }));
    } catch (error) {
      if (!(error instanceof Problem)) throw new Error(`Run ${run} failed: ${error.message}`, { cause: error });
    }
  }
}
