import { describe, expect, test } from 'vitest';
import { Random } from '../../../src/base/random.ts';
import { Hypotheses, Hypothesis } from '../../../src/streets/locations/filter/hypotheses.ts';
import { FILTER_SIZE, PoseFilter } from '../../../src/streets/locations/filter/pose-filter.ts';

const NAMES = ['x', 'y', 'a', 'b', 'l'];
const transposed = (matrix) => matrix[0].map((_, column) => matrix.map((row) => row[column]));
const product = (left, right) =>
  left.map((row) => transposed(right).map((column) => row.reduce((sum, value, k) => sum + value * column[k], 0)));
const covarianceOf = (filter) => NAMES.map((a) => NAMES.map((b) => filter[a + b] ?? filter[b + a]));
const expectClose = (actual, expected) => {
  for (const [index, value] of expected.flat().entries()) expect(actual.flat()[index]).toBeCloseTo(value, 9);
};

const step = (dx, dy) => ({
  dx,
  dy,
  inX: 1,
  inY: 0,
  alongVariance: 0,
  acrossVariance: 0,
  scaleVariance: 0,
  turnVariance: 0,
  laneVariance: 0,
});

/** A filter in which every variable is correlated with every other. */
function usedFilter() {
  const filter = new PoseFilter();
  filter.reset(3, 4, 0.7, 1.1);
  filter.ll = 4;
  filter.blurPosition(0.6, 0.8, 9, 2);
  filter.blurFrame(0.01, 0.03);
  filter.predict(step(12, -5));
  filter.observe(0.28, 0.96, 1.5, 2);
  return filter;
}

describe('the pose filter agrees with the Kalman equations in matrices', () => {
  test('when it predicts', () => {
    const filter = usedFilter();
    const motion = [
      [1, 0, 7, -11, 0],
      [0, 1, 11, 7, 0],
      [0, 0, 1, 0, 0],
      [0, 0, 0, 1, 0],
      [0, 0, 0, 0, 1],
    ];
    const mean = product(motion, transposed([NAMES.map((name) => filter[name])]));
    const covariance = product(product(motion, covarianceOf(filter)), transposed(motion));
    filter.predict(step(7, 11));
    expectClose([NAMES.map((name) => filter[name]), ...covarianceOf(filter)], [...mean, ...covariance]);
  });

  test('when it observes', () => {
    const filter = usedFilter();
    const [normal, before] = [[[-0.6, 0.8, 0, 0, -1]], covarianceOf(filter)];
    const cross = product(normal, before)[0];
    const variance = product([cross], transposed(normal))[0][0] + 3;
    const mean = NAMES.map((name, index) => filter[name] - (cross[index] / variance) * 2);
    const covariance = before.map((row, i) => row.map((value, j) => value - (cross[i] * cross[j]) / variance));
    filter.observe(-0.6, 0.8, 2, 3);
    expectClose([NAMES.map((name) => filter[name]), ...covarianceOf(filter)], [mean, ...covariance]);
  });
});

test('a filter that is stored loads whole', () => {
  const [numbers, loaded] = [new Float64Array(FILTER_SIZE + 2), new PoseFilter()];
  usedFilter().store(numbers, 2);
  loaded.load(numbers, 2);
  expect(loaded).toEqual(usedFilter());
});

test('a set of hypotheses keeps the best of each cell, as it grows and shrinks', () => {
  const [random, set, hypothesis, best] = [new Random(3), new Hypotheses(), new Hypothesis(), new Map()];
  for (let count = 1; count <= 5000; count++) {
    const cell = random.below(900) - 300;
    hypothesis.score = random.next();
    set.add(cell, hypothesis);
    best.set(cell, Math.max(best.get(cell) ?? 0, hypothesis.score));
    if (count % 2000 !== 0) continue;
    set.retain((row) => set.score(row) > 0.8);
    for (const [key, score] of best) if (score <= 0.8) best.delete(key);
  }
  expect(set.ranked().map((row) => [set.cell(row), set.score(row)])).toEqual([...best].sort((a, b) => b[1] - a[1]));
});
