import { expect, test } from 'vitest';
import { Random } from '../../src/base/random.ts';
import { geodesicDistance } from '../../src/geometry/geodesy/ellipsoid.ts';
import { destination } from './geodesic.ts';
import { closer, intersect } from './oracle.ts';
import { exact, GRID_SCALES, gridRows, pairsWhere, posesOf, qualified, sceneOf } from './scenes.ts';

const connected = (a, b) => [a.start, a.end].some((p) => [b.start, b.end].some((q) => String(p) === String(q)));
/** Whether the two objects of a scene are paired by `within`. */
const isWithin = (scene, distance) => qualified(scene, { pairs: 'within', distance }).pairs.length === 1;

test.each(Object.entries(GRID_SCALES))('connected, local and intersecting agree with brute force: %s', (_, scale) => {
  const rows = gridRows(new Random(1), 30, 7);
  const { dipoles } = sceneOf(rows);
  const scene = sceneOf(rows.map((row) => row.map(scale)));
  const local = (a, b) => dipoles.some((via) => connected(a, via) && connected(via, b));
  expect(qualified(scene, { pairs: 'connected' }).pairs).toEqual(pairsWhere(dipoles, connected));
  expect(qualified(scene, { pairs: 'local' }).pairs).toEqual(pairsWhere(dipoles, local));
  expect(qualified(scene, { pairs: 'intersecting' }).pairs).toEqual(pairsWhere(dipoles, intersect));
});

test.each([
  ['integers', 1],
  ['tenths', 0.1],
  ['tenths', 0.3],
  ['far from the origin', 0.2],
  ['thirds', 1],
  ['finer than doubles', 2e-24],
  ['products that underflow', 1e-162],
  ['subnormal', 5e-324],
  ['below doubles', 5e-324],
  ['products that overflow', 3e153],
  ['around the largest double', 1.4e308],
  ['above doubles', 1e308],
])('within is strict and exact: %s, %d', (scaleName, distance) => {
  const scene = sceneOf(gridRows(new Random(2), 30, 9).map((row) => row.map(GRID_SCALES[scaleName])));
  expect(qualified(scene, { pairs: 'within', distance }).pairs).toEqual(
    pairsWhere(scene.dipoles, (a, b) => closer(a, b, distance)),
  );
});

test('nothing is closer than 0, and a gap that is under the distance by less than doubles can tell is closer', () => {
  expect(
    isWithin(
      sceneOf([
        [0, 0, 1, 0],
        [0, 0, 0, 1],
      ]),
      0,
    ),
  ).toBe(false);
  expect(
    isWithin(
      sceneOf([
        [0, 0, 1, 0],
        [0, exact('0.09999999999999999999999'), 0, 1],
      ]),
      0.1,
    ),
  ).toBe(true);
});

test('poses are paired by their positions, not their tips', () => {
  const scene = posesOf([
    [0, 0, 0],
    [1, 0, 0],
    [0, 0, 2],
    [0.5, -0.5, Math.PI / 2],
  ]);
  for (const pairs of ['connected', 'local', 'intersecting'])
    expect(qualified(scene, { pairs }).pairs).toEqual(['0 2']);
  expect(qualified(scene, { pairs: 'within', distance: 1 }).pairs).toEqual(['0 2', '0 3', '1 3', '2 3']);
});

test('geodesic distances are right to three millionths up to 10,000 km', () => {
  const random = new Random(3);
  for (let trial = 0; trial < 200; trial++) {
    const [from, metres] = [[random.between(-180, 180), random.between(-75, 75)], 10 ** random.between(-1, 7)];
    const to = destination(from, random.between(0.4, 2.7), metres, metres > 1e4 ? 5000 : 20);
    expect(Math.abs(geodesicDistance(...from, ...to) / metres - 1)).toBeLessThan(3e-6);
  }
});

test('within measures in metres at any latitude, and across the antimeridian', () => {
  const random = new Random(4);
  const wrap = ([lon, lat]) => [lon > 180 ? lon - 360 : lon, lat];
  for (let trial = 0; trial < 200; trial++) {
    const from = [random.pick([179.9999999, random.between(-170, 170)]), random.between(-89, 89)];
    const [azimuth, metres] = [random.between(0.1, 3), 10 ** random.between(-1, 4)];
    const scene = posesOf(
      [
        [...from, 0],
        [...wrap(destination(from, azimuth, metres, 100)), 0],
      ],
      'lonlat',
    );
    expect([isWithin(scene, metres * 0.9999), isWithin(scene, metres * 1.0001)]).toEqual([false, true]);
  }
});

test('within measures to a segment that is straight in degrees, and over a pole', () => {
  const beside = sceneOf(
    [
      [-40, 60, 40, 60],
      [...destination([7, 60], 0, 100), 7, 61],
    ],
    'lonlat',
  );
  expect([isWithin(beside, 99.99), isWithin(beside, 100.01)]).toEqual([false, true]);
  // A thousandth of a degree is 111.694 m there.
  const polar = sceneOf(
    [
      [10, 89, 10, 89.999],
      [-170, 89, -170, 89.999],
    ],
    'lonlat',
  );
  expect([isWithin(polar, 223.38), isWithin(polar, 223.4)]).toEqual([false, true]);
});

test('within agrees with sampling along long segments', () => {
  const random = new Random(5);
  const samples = ([x1, y1, x2, y2]) =>
    Array.from({ length: 101 }, (_, k) => [x1 + ((x2 - x1) * k) / 100, y1 + ((y2 - y1) * k) / 100]);
  for (let trial = 0; trial < 30; trial++) {
    const rows = [0, 50].map((west) => [0, 1].flatMap(() => [west + random.between(0, 30), random.between(-70, 70)]));
    const least = Math.min(
      ...samples(rows[0]).map((p) => Math.min(...samples(rows[1]).map((q) => geodesicDistance(...p, ...q)))),
    );
    const scene = sceneOf(rows, 'lonlat');
    expect([isWithin(scene, least * 0.995), isWithin(scene, least * 1.0001)]).toEqual([false, true]);
  }
});
