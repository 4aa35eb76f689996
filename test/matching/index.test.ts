// The indexes against plain exact arithmetic, on coordinates that doubles get wrong.
import { expect, test } from 'vitest';
import { Random } from '../../src/base/random.ts';
import { FINE_NAMES } from '../../src/calculi/dra-fp.ts';
import { parseExact, toCoordinate, toRational } from '../../src/geometry/exact/coordinate.ts';
import { Points } from '../../src/geometry/exact/points.ts';
import { ExactDipoles } from '../../src/geometry/exact/predicates.ts';
import { add, compare, cross, multiply, vectorBetween } from '../../src/geometry/exact/rational.ts';
import { objectsIn } from '../../src/matching/box.ts';
import { MapIndex } from '../../src/matching/map-index.ts';
import { parallelTo } from '../../src/matching/parallels.ts';

const exact = (text) => parseExact(text, 1000);
const VALUES = [
  ...[0, -0, 1, -1, 0.1, 0.3, 0.3333333333333333, 0.33333333333333337, 1e-320, 1e308],
  ...['1/3', '-1/3', '0.33333333333333330001', '0.10000000000000000001', '1e-400', '1e400', '-1e400'].map(exact),
];
const order = (a, b) => compare(toRational(a), toRational(b));
const indexOf = (segments, kind = 'dipoles') =>
  new MapIndex({ kind, crs: 'planar', dipoles: segments.map(([start, end], id) => ({ id: `${id}`, start, end })) });

test('ranks compare as the coordinates do, and equal positions are one point', () => {
  const random = new Random(1);
  const positions = Array.from({ length: 150 }, () => [random.pick(VALUES), random.pick(VALUES)]);
  const { idOf, xRank, yRank } = new Points(positions);
  const byRanks = (a, b) => [Math.sign(xRank[a] - xRank[b]), Math.sign(yRank[a] - yRank[b]), a === b];
  const byValues = (a, b) => [order(a[0], b[0]), order(a[1], b[1]), !order(a[0], b[0]) && !order(a[1], b[1])];
  expect([...idOf].map((a) => [...idOf].map((b) => byRanks(a, b)))).toEqual(
    positions.map((a) => positions.map((b) => byValues(a, b))),
  );
});

test('a box holds the poses that lie in it, to the last digit', () => {
  const random = new Random(2);
  const starts = Array.from({ length: 200 }, () => [random.pick(VALUES), random.pick(VALUES)]);
  const map = indexOf(
    starts.map((start) => [start, [7, 7]]),
    'poses',
  );
  const bounds = [...VALUES.filter((value) => typeof value === 'number'), 0.2, -5];
  for (let round = 0; round < 100; round++) {
    const [xs, ys] = [0, 1].map(() => [random.pick(bounds), random.pick(bounds)].sort((a, b) => a - b));
    const isIn = (start) =>
      [xs, ys].every(([low, high], axis) => order(low, start[axis]) <= 0 && order(start[axis], high) <= 0);
    expect([...objectsIn(map, [xs[0], ys[0], xs[1], ys[1]])]).toEqual(
      [...starts.keys()].filter((at) => isIn(starts[at])),
    );
  }
});

test('a box between all coordinates holds the segment that passes through it', () => {
  const segments = [
    [
      [0, 0],
      [10, 10],
    ],
    [
      [0, 3],
      [10, 13],
    ],
  ];
  expect([...objectsIn(indexOf(segments), [4, 4, 5, 5])]).toEqual([0]);
  expect([...objectsIn(indexOf([]), [4, 4, 5, 5])]).toEqual([]);
});

test.each([
  ['0', '1'],
  ['48.1234567', '0.0000001'],
  ['5400000.1', '0.1'],
  ['1e30', '1/3'],
  ['0', '1e400'],
  ['0', '1e-400'],
])('no parallel is missed, and few others are offered, at %s in steps of %s', (origin, step) => {
  const random = new Random(3);
  const place = (steps) =>
    toCoordinate(add(toRational(exact(origin)), multiply(toRational(exact(step)), toRational(steps))));
  // The last two lie on either side of the slope at which the order wraps round.
  const directions = [...[-2, 0, 1, 3].flatMap((dx) => [-3, 0, 1].map((dy) => [dx, dy])), [1e15, 1], [1e15, -1]];
  const segments = Array.from({ length: 120 }, () => {
    const [dx, dy] = random.pick(directions.filter(([x, y]) => x || y));
    const [x, y, times] = [random.below(1000), random.below(1000), random.pick([-3, -1, 1, 2])];
    return [[x, y].map(place), [x + times * dx, y + times * dy].map(place)];
  });
  const region = indexOf(segments).region();
  const steps = segments.map(([start, end]) => vectorBetween(start, end));
  for (const [object, own] of steps.entries()) {
    const found = [...parallelTo(object, region)];
    expect(found).toEqual(expect.arrayContaining([...steps.keys()].filter((at) => cross(own, steps[at]).n === 0n)));
    expect(found.length).toBeLessThan(segments.length / 2);
  }
});

test('relations stay exact on more lines than are kept in integers', () => {
  // Each segment has a slope of its own, and its neighbour continues it, which doubles cannot confirm.
  const dipoles = Array.from({ length: 420_000 }, (_, at) => {
    const [rise, step] = [(at >> 1) + 1, at & 1];
    return { id: '', start: [step, step * rise], end: [step + 1, (step + 1) * rise] };
  });
  const geometry = new ExactDipoles(dipoles);
  const pairs = [...Array(dipoles.length / 2).keys(), 0, 1, 2];
  expect(new Set(pairs.map((pair) => FINE_NAMES[geometry.relation(2 * pair, 2 * pair + 1)]))).toEqual(
    new Set(['efbs']),
  );
});
