import { expect, test } from 'vitest';
import { Random } from '../../src/base/random.ts';
import { coordinateToJson, parseExact, toDouble } from '../../src/geometry/exact/coordinate.ts';
import { describeShared, readShared } from '../support/shared.ts';
import { destination } from './geodesic.ts';
import { isOn, pointCloser, trueRelation } from './oracle.ts';
import { contextOf, gridRows, intervalsOf, posesOf, qualified, sceneOf } from './scenes.ts';

const snap = (rows, distance, crs = 'planar') => qualified(sceneOf(rows, crs), { snap: distance });
const rowsOf = (dipoles) => dipoles.map(({ start, end }) => [...start, ...end]);
/** A coordinate as a client would get it in a reply and send it back. */
const roundTrip = (value, digits) => parseExact(String(coordinateToJson(value)), digits);

test('an end point near a slanted segment moves onto it, at a short decimal', () => {
  const { dipoles, relations, warnings } = snap(
    [
      [0, 0, 3, 1],
      [1, 1 / 3, 1, 2],
    ],
    0.001,
  );
  expect(relations).toEqual({ '0 1': ['illr'] });
  expect(rowsOf(dipoles)).toEqual([
    [0, 0, 3, 1],
    [0.999999, 0.333333, 1, 2],
  ]);
  expect(warnings).toEqual([]);
});

test('a wall that stops short keeps its right angle', () => {
  expect(
    snap(
      [
        [0, 0, 3, 0],
        [1, 0.0004, 1, 2],
      ],
      0.001,
    ).dipoles[1].start,
  ).toEqual([1, 0]);
});

test('points that are exactly the snap distance apart stay, and closer ones merge into the most used', () => {
  const rows = [
    [0.3, 0, 0.3, -5],
    [0.2, 0, -5, 0],
    [0.2, 0, -5, 5],
  ];
  expect(rowsOf(snap(rows, 0.1).dipoles)).toEqual(rows);
  expect(snap(rows, 0.11).dipoles[0].start).toEqual([0.2, 0]);
});

test('a chain of close points merges into its middle one, with warnings for what moved far or collapsed', () => {
  const rows = [0, 1, 2, 3, 4].map((k) => [0.9 * k, 0, 100 * (k - 2), 100]);
  const { dipoles, codes } = snap([...rows, [50, -50, 50.5, -50]], 1);
  expect(dipoles.map(({ start }) => start)).toEqual(rows.map(() => [1.8, 0]));
  expect(codes).toEqual(['snap-collapsed', 'snap-moved-far', 'snap-moved-far']);
});

test('two points merge exactly if a chain of close points links them', () => {
  const random = new Random(1);
  const rows = Array.from({ length: 150 }, () => [random.below(130) / 10, random.below(130) / 10, 0]);
  // The clusters are found by brute force: each close pair relabels one's cluster as the other's.
  const group = rows.map((_, index) => index);
  for (const [a, p] of rows.entries()) {
    for (const [b, q] of rows.entries()) {
      const [from, to, end] = [group[a], group[b], q.slice(0, 2)];
      if (!pointCloser(p.slice(0, 2), { start: end, end }, 1)) continue;
      for (const member of group.keys()) if (group[member] === from) group[member] = to;
    }
  }
  const places = qualified(posesOf(rows), { snap: 1 }).dipoles.map(({ start }) => String(start));
  expect(places.map((place) => places.indexOf(place))).toEqual(group.map((id) => group.indexOf(id)));
});

test('a point follows a segment whose own ends move, in any order', () => {
  const rows = [
    [0, 0, 9, 1],
    [3, 0.334, 4, 7],
    [3.5, 3.667, 8, 5],
    [5.75, 4.3335, 6, 9],
  ];
  for (let seed = 0; seed < 10; seed++) {
    const order = new Random(seed).shuffled([0, 1, 2, 3]);
    const { dipoles, warnings } = snap(
      order.map((index) => rows[index]),
      0.01,
    );
    const at = (index) => dipoles[order.indexOf(index)];
    expect([1, 2, 3].map((index) => isOn(at(index).start, at(index - 1)))).toEqual([true, true, true]);
    expect(warnings).toEqual([]);
  }
});

test('a point on a segment stays on it when merging takes the segment far away', () => {
  const chain = [0, 1, 2, 3, 4, 5, 6].map((k) => [0, 0.9 * k, -100, 100 * (k - 3)]);
  const { dipoles } = snap([[0, 0, 100, 0], [10, 0, 10, -50], ...chain], 1);
  expect(dipoles[0].start).toEqual([0, 2.7]);
  expect(isOn(dipoles[1].start, dipoles[0])).toBe(true);
});

test('a point near a crossing goes onto both segments', () => {
  const { dipoles } = snap(
    [
      [0, 0, 3, 1],
      [1, -1, 1, 2],
      [1.0002, 0.333, 5, -4],
    ],
    0.001,
  );
  expect(dipoles[2].start).toEqual([1, { n: 1n, d: 3n }]);
});

test('overlapping walls become collinear, and three segments that each end near the next all meet', () => {
  expect(
    snap(
      [
        [0, 0, 4, 0.0002],
        [2, 0.0005, 6, 0.0001],
      ],
      0.001,
    ).relations,
  ).toEqual({ '0 1': ['ifbi'] });
  const { dipoles, warnings } = snap(
    [
      [-6, -1, 6.0003, 1],
      [9, -2, 3, 4.0002],
      [6, 8.0004, 0, 0.0003],
    ],
    0.001,
  );
  expect([0, 1, 2].map((index) => isOn(dipoles[index].end, dipoles[(index + 1) % 3]))).toEqual([true, true, true]);
  expect(warnings).toEqual([]);
});

test('a cycle too long to solve is broken in one place, with a warning', () => {
  // Each of thirty segments ends in the middle of the next, round a regular polygon.
  const corner = (k) => [100 * Math.cos((k * Math.PI) / 15), 100 * Math.sin((k * Math.PI) / 15)];
  const rows = Array.from({ length: 30 }, (_, k) => [
    ...corner(k).map((v, axis) => 2 * v - corner(k + 1)[axis]),
    ...corner(k + 1),
  ]);
  const { dipoles, codes } = snap(rows, 0.001);
  expect(dipoles.filter(({ end }, k) => !isOn(end, dipoles[(k + 1) % 30]))).toHaveLength(1);
  expect(codes).toEqual(['snap-incomplete']);
});

test('a long chain of T-junctions stays within the limit on digits, with a warning', () => {
  const rows = [[0, 0, 10, 1]];
  for (let k = 1; k < 150; k++) {
    const [x1, y1, x2, y2] = rows[k - 1];
    const [x, y] = [x1 + (x2 - x1) / Math.SQRT2, y1 + (y2 - y1) / Math.SQRT2];
    rows.push(k % 2 ? [x, y, x + 1, y + 10] : [x, y, x + 10, y + 1]);
  }
  const { dipoles, codes } = qualified(
    sceneOf(rows),
    { snap: 0.001, pairs: 'connected' },
    contextOf({ maxDigits: 400 }),
  );
  expect(new Set(codes)).toEqual(new Set(['snap-incomplete']));
  expect(rowsOf(dipoles).map((row) => row.map((value) => roundTrip(value, 400)))).toEqual(rowsOf(dipoles));
});

test('on a perturbed grid every near miss is closed or warned of, and the result is stable', () => {
  let complete = 0;
  for (let seed = 0; seed < 60; seed++) {
    const random = new Random(seed);
    const rows = gridRows(random, 10, 5).map((row) => row.map((k) => k + random.between(-2e-4, 2e-4)));
    const { dipoles, relations, codes } = snap(rows, 0.002);
    const written = rowsOf(dipoles).map((row) => row.map((value) => roundTrip(value, 1000)));
    expect(qualified(sceneOf(written)).relations).toEqual(relations);
    const ends = dipoles.flatMap(({ start, end }) => [start, end]);
    const missed = ends.some((end) =>
      dipoles.some((segment) => pointCloser(end, segment, 0.002) && !isOn(end, segment)),
    );
    expect(codes.includes('snap-incomplete')).toBe(missed);
    const moves = written.flatMap((row, index) => row.map((value, at) => Math.abs(toDouble(value) - rows[index][at])));
    expect(Math.max(...moves)).toBeLessThan(0.002);
    if (missed) continue;
    complete++;
    expect(rowsOf(snap(written, 0.002).dipoles)).toEqual(written);
  }
  expect(complete).toBeGreaterThan(50);
});

test('poses merge by position and keep their heading; intervals merge their ends', () => {
  const { relations, dipoles } = qualified(
    posesOf([
      [0, 0, 1],
      [0.01, 0, 1],
      [0.54, 0.84, 1],
    ]),
    { snap: 0.1 },
  );
  expect(relations['0 1']).toEqual(['SAMEfront']);
  expect(dipoles[2].start).toEqual([0.54, 0.84]);
  expect(trueRelation(dipoles[1], dipoles[2])).toMatch(/P$/);
  expect(
    qualified(
      intervalsOf([
        [0, 1],
        [1.01, 2],
      ]),
      { snap: 0.1 },
    ).relations,
  ).toEqual({ '0 1': ['m'] });
});

test('under lonlat, merged poses with one heading point the same way', () => {
  for (const heading of [1, -2.5, [1, 2]]) {
    const scene = posesOf(
      [
        [10, 60, heading],
        [10, 60.000001, heading],
        [10, 60.000002, heading],
      ],
      'lonlat',
    );
    expect(Object.values(qualified(scene, { snap: 1 }).relations).flat()).toEqual([
      'SAMEfront',
      'SAMEfront',
      'SAMEfront',
    ]);
  }
});

test.each([0, 56, -80])('under lonlat snap is in metres at latitude %d', (lat) => {
  const rows = [
    [10, lat - 0.01, 10, lat + 0.01],
    [...destination([10, lat], Math.PI / 2, 2), 10.1, lat],
  ];
  expect(snap(rows, 1.99, 'lonlat').relations['0 1']).toEqual(['rrrl']);
  expect(snap(rows, 2.01, 'lonlat').relations['0 1']).toEqual(['irrl']);
});

test.each([0, 89.99999, -90])('under lonlat, points do not snap across the antimeridian at latitude %d', (lat) => {
  const rows = [
    [179, 45, 179.999999, lat],
    [-179.999999, lat, -179, 45],
  ];
  expect(rowsOf(snap(rows, 1, 'lonlat').dipoles)).toEqual(rows);
});

describeShared('walls.txt', () => {
  test('its corners meet with snap=0.001', () => {
    const lines = readShared('data/walls.txt').toString().trim().split('\n');
    const scene = sceneOf(lines.map((line) => line.split(',').map(Number)));
    expect(qualified(scene, { pairs: 'connected' }).pairs).toEqual([]);
    const { pairs, warnings } = qualified(scene, { pairs: 'connected', snap: 0.001 });
    expect([pairs.length, warnings]).toEqual([1162, []]);
  });
});
