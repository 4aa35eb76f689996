import { expect, test } from 'vitest';
import { Random } from '../../src/base/random.ts';
import { catalog } from '../support/catalog.ts';
import { destination } from './geodesic.ts';
import { trueRelation } from './oracle.ts';
import { GRID_SCALES, gridRows, intervalsOf, posesOf, qualified, sceneOf } from './scenes.ts';

/** Qualifies the measured scene, and lists the pairs whose set lacks the relation that they have in the true one. */
function pairsMissingTheTruth(truth, measured, options) {
  const { network, relations } = qualified(measured, options);
  return Object.entries(relations).filter(([pair, names]) => {
    const [a, b] = pair.split(' ').map((index) => truth.dipoles[index]);
    return !names.includes(network.calculus.definition.imageOf(trueRelation(a, b)));
  });
}

/** Moves a point at random, most often by nearly the whole tolerance, where a bound that is too small would show. */
function perturbed(random, [x, y], tolerance, crs = 'planar') {
  const angle = random.pick([random.between(0, 2 * Math.PI), (random.below(8) * Math.PI) / 4]);
  const length = tolerance * random.pick([0.999999, 0.999999, random.next()]);
  return crs === 'lonlat'
    ? destination([x, y], angle, length)
    : [x + length * Math.cos(angle), y + length * Math.sin(angle)];
}

const perturbedRows = (random, rows, tolerance, crs) =>
  rows.map((row) => [row.slice(0, 2), row.slice(2)].flatMap((point) => perturbed(random, point, tolerance, crs)));

test.each([1e-6, 0.05, 0.3, 0.8])('dipoles moved by less than %d keep their true relation', (tolerance) => {
  const random = new Random(1);
  const rows = gridRows(random, 90, 5);
  const measured = sceneOf(perturbedRows(random, rows, tolerance));
  for (const calculus of ['dra-fp', 'dra-opp'])
    expect(pairsMissingTheTruth(sceneOf(rows), measured, { tolerance, calculus })).toEqual([]);
  expect(pairsMissingTheTruth(measured, sceneOf(rows), { tolerance })).toEqual([]);
});

test.each([
  [0, 1e-4, 1],
  [56, 1e-4, 2],
  [-89.9, 1e-2, 0.5],
  [0, 20, 50_000],
])(
  'under lonlat the true relation is kept at latitude %d, on a grid of %d°, with a tolerance of %d m',
  (lat, step, tolerance) => {
    const random = new Random(2);
    const rows = gridRows(random, 80, 5).map((row) =>
      row.map((k, at) => Number(((at % 2 ? lat : 10) + k * step).toFixed(6))),
    );
    const measured = sceneOf(perturbedRows(random, rows, tolerance, 'lonlat'), 'lonlat');
    expect(pairsMissingTheTruth(sceneOf(rows), measured, { tolerance })).toEqual([]);
  },
);

test.each(Object.entries(GRID_SCALES))('the set always holds the exact relation: %s', (_, scale) => {
  const scene = sceneOf(gridRows(new Random(3), 20, 6).map((row) => row.map(scale)));
  for (const tolerance of [5e-324, 1, 1e308]) expect(pairsMissingTheTruth(scene, scene, { tolerance })).toEqual([]);
});

test.each([1e-200, 1e-3, 1e200])('the sets do not depend on the unit %d', (unit) => {
  const rows = gridRows(new Random(4), 30, 6);
  const scaled = sceneOf(rows.map((row) => row.map((k) => Number((k * unit).toPrecision(1)))));
  expect(qualified(scaled, { tolerance: 0.13 * unit }).relations).toEqual(
    qualified(sceneOf(rows), { tolerance: 0.13 }).relations,
  );
});

test('pairs far from a boundary have one relation, and tolerance=0 is exact', () => {
  const random = new Random(5);
  const generic = sceneOf(Array.from({ length: 50 }, () => [0, 0, 0, 0].map(() => random.next())));
  expect(qualified(generic, { tolerance: 1e-7 }).relations).toEqual(qualified(generic).relations);
  const grid = sceneOf(gridRows(random, 30, 4));
  expect(qualified(grid, { tolerance: 0 }).relations).toEqual(qualified(grid).relations);
});

test('a gap closes at twice the tolerance, not before', () => {
  const junction = sceneOf([
    [0, 0, 10, 0],
    [5, 0.2, 5, 9],
  ]);
  expect(qualified(junction, { tolerance: 0.0999 }).relations['0 1']).toEqual(['lllr']);
  expect(qualified(junction, { tolerance: 0.1 }).relations['0 1']).toEqual(['illr', 'lllr', 'rllr']);
  expect(qualified(junction, { tolerance: 0.1, calculus: 'dra-c' }).relations['0 1']).toEqual(['lllr', 'rllr']);
  const parallel = sceneOf([
    [0, 0, 10, 0],
    [0, 5, 10, 5.4],
  ]);
  expect(qualified(parallel, { tolerance: 0.099 }).relations['0 1']).toEqual(['llrr+']);
  expect(qualified(parallel, { tolerance: 0.101 }).relations['0 1']).toEqual(['llrr+', 'llrr-', 'llrrP']);
});

test('under lonlat a gap closes within about 1% of twice the tolerance', () => {
  const junction = sceneOf(
    [
      [10, 59.999, 10, 60.001],
      [...destination([10, 60], Math.PI / 2, 2), 10.01, 60],
    ],
    'lonlat',
  );
  expect([0.985, 1].map((tolerance) => qualified(junction, { tolerance }).relations['0 1'].length)).toEqual([1, 3]);
});

test('intervals get exactly the relations that moving their ends can give', () => {
  const { imageOf } = catalog.get('allen').definition;
  // Steps of a quarter, up to 1.25 either way, are fine enough to give every order that the four ends can have.
  const variants = ([start, end]) => {
    const near = (value) => Array.from({ length: 11 }, (_, k) => value + (k - 5) / 4);
    return intervalsOf(near(start).flatMap((a) => near(end).flatMap((b) => (a < b ? [[a, b]] : [])))).dipoles;
  };
  for (const rows of [
    [
      [0, 1],
      [1, 2],
    ],
    [
      [0, 6],
      [6, 7],
    ],
    [
      [0, 6],
      [3, 9],
    ],
    [
      [0, 9],
      [1, 8],
    ],
    [
      [0, 3],
      [4, 5],
    ],
  ]) {
    const [firsts, seconds] = rows.map(variants);
    const possible = new Set(firsts.flatMap((a) => seconds.map((b) => imageOf(trueRelation(a, b)))));
    expect(qualified(intervalsOf(rows), { tolerance: 1.25 }).relations['0 1']).toEqual([...possible].sort());
  }
  expect(
    qualified(
      intervalsOf([
        [0, 5],
        [5, 9],
      ]),
      { tolerance: 1, calculus: 'dra-fp' },
    ).relations['0 1'],
  ).toEqual(['efbs', 'ffbb', 'ifbi']);
});

test.each([
  ['planar', 0.05, 0],
  ['planar', 0, 0.1],
  ['planar', 0.6, 0.3],
  ['planar', 0.01, 2],
  ['lonlat', 2, 0],
  ['lonlat', 0, 0.1],
  ['lonlat', 1, 0.3],
  ['lonlat', 1, 2],
])('%s poses off by %d and %d rad keep their true relation', (crs, tolerance, angleTolerance) => {
  const random = new Random(6);
  const places = crs === 'planar' ? [0, 1, 2, 3] : [0, 70, 70.0001, 70.0002];
  const rows = Array.from({ length: 70 }, () => [
    random.pick(places),
    random.pick(places),
    (random.below(8) * Math.PI) / 4,
  ]);
  const measured = rows.map(([x, y, theta]) => [
    ...(tolerance ? perturbed(random, [x, y], tolerance, crs) : [x, y]),
    theta + angleTolerance * random.pick([-0.999999, 0.999999, random.next()]),
  ]);
  expect(pairsMissingTheTruth(posesOf(rows, crs), posesOf(measured, crs), { tolerance, angleTolerance })).toEqual([]);
  expect(pairsMissingTheTruth(posesOf(measured, crs), posesOf(rows, crs), { tolerance, angleTolerance })).toEqual([]);
});

test('the headings or the positions of poses stay exact if they have no tolerance', () => {
  const inLine = posesOf([
    [0, 0, 0],
    [10, 0, 0],
  ]);
  expect(qualified(inLine, { tolerance: 0.1 }).relations['0 1']).toEqual(['FRONTback', 'LEFTrightP', 'RIGHTleftP']);
  const together = posesOf([
    [1, 1, 0],
    [1, 1, 0.15],
  ]);
  expect(qualified(together, { angleTolerance: 0.07 }).relations['0 1']).toEqual(['SAMEleft']);
  expect(qualified(together, { angleTolerance: 0.08 }).relations['0 1']).toEqual([
    'SAMEfront',
    'SAMEleft',
    'SAMEright',
  ]);
  const apart = posesOf([
    [0, 0, 0],
    [3, 4, 2],
  ]);
  expect(qualified(apart, { tolerance: 0.1, angleTolerance: 0.1 }).relations).toEqual(qualified(apart).relations);
});
