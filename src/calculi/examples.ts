// Small integer dipoles for every base relation and every triple of a table. They are the geometric realizations
// (section 3.2.1) from which the table is derived.
import { NO_IMAGE } from '../algebra/homomorphism.ts';
import type { SmallDipole } from './classifiers.ts';
import { visitTriples } from './condensed-semantics.ts';
import type { DipoleCalculus } from './dipole-calculus.ts';

type Example = readonly SmallDipole[];

interface Examples {
  pairs: Map<number, Example>;
  triples: Map<number, Example>;
}

const examplesOf = new WeakMap<DipoleCalculus, Examples>();

function span(example: Example, axis: 0 | 1): [low: number, high: number] {
  let [low, high] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
  for (const dipole of example) {
    low = Math.min(low, dipole[axis], dipole[axis + 2]);
    high = Math.max(high, dipole[axis], dipole[axis + 2]);
  }
  return [low, high];
}

function extent(example: Example): number {
  const [[left, right], [bottom, top]] = [span(example, 0), span(example, 1)];
  return right - left + top - bottom;
}

function keepSmaller(examples: Map<number, Example>, key: number, example: Example): void {
  const kept = examples.get(key);
  if (!kept || extent(example) < extent(kept)) examples.set(key, example);
}

function smallestExamples(calculus: DipoleCalculus): Examples {
  const cached = examplesOf.get(calculus);
  if (cached) return cached;
  const { size } = calculus;
  const { imageOf } = calculus.fromFine;
  const examples: Examples = { pairs: new Map(), triples: new Map() };
  visitTriples((fineR, fineS, fineT, a, b, c) => {
    const [r, s, t] = [imageOf[fineR], imageOf[fineS], imageOf[fineT]];
    if (r === NO_IMAGE || s === NO_IMAGE || t === NO_IMAGE) return;
    keepSmaller(examples.pairs, r, [a, b]);
    keepSmaller(examples.triples, (r * size + s) * size + t, [a, b, c]);
  });
  examplesOf.set(calculus, examples);
  return examples;
}

/**
 * Turns the example half round if A points left, so that intervals run forwards, and moves it to the origin.
 * Neither changes a relation.
 */
function normalize(example: Example): Example {
  const sign = example[0][2] < example[0][0] ? -1 : 1;
  const turned = example.map(([x1, y1, x2, y2]): SmallDipole => [sign * x1, sign * y1, sign * x2, sign * y2]);
  const [[left], [bottom]] = [span(turned, 0), span(turned, 1)];
  return turned.map(([x1, y1, x2, y2]) => [x1 - left, y1 - bottom, x2 - left, y2 - bottom]);
}

/** A and B with A r B. */
export function relationExample(calculus: DipoleCalculus, r: number): Example {
  return normalize(smallestExamples(calculus).pairs.get(r) as Example);
}

/** A, B and C with A r B, B s C and A t C; undefined if t is not in r;s. */
export function tripleExample(calculus: DipoleCalculus, r: number, s: number, t: number): Example | undefined {
  const example = smallestExamples(calculus).triples.get((r * calculus.size + s) * calculus.size + t);
  return example && normalize(example);
}
