import { expect, test } from 'vitest';
import { Random } from '../../src/base/random.ts';
import { FINE_NAMES } from '../../src/calculi/dra-fp.ts';
import { ExactDipoles } from '../../src/geometry/exact/predicates.ts';
import { describeShared, readSharedJson } from '../support/shared.ts';
import { trueRelation } from './oracle.ts';
import { dipolesOf, GRID_SCALES, gridRows } from './scenes.ts';

function allRelations(dipoles) {
  const geometry = new ExactDipoles(dipoles);
  return dipoles.flatMap((_, a) => dipoles.map((_, b) => FINE_NAMES[geometry.relation(a, b)]));
}
const allTrueRelations = (dipoles) => dipoles.flatMap((a) => dipoles.map((b) => trueRelation(a, b)));

test('all 80 relations come out right on a grid', () => {
  const dipoles = dipolesOf(gridRows(new Random(1), 220, 4));
  const relations = allRelations(dipoles);
  expect(relations).toEqual(allTrueRelations(dipoles));
  expect(new Set(relations).size).toBe(80);
});

test.each(Object.entries(GRID_SCALES))('relations do not depend on the scale of the coordinates: %s', (_, scale) => {
  const rows = gridRows(new Random(2), 60, 6);
  expect(allRelations(dipolesOf(rows.map((row) => row.map(scale))))).toEqual(allTrueRelations(dipolesOf(rows)));
});

test('points that miss a line by a rounding error get their exact side', () => {
  const random = new Random(3);
  for (const origin of [0, 1, 458074.1, -1e12]) {
    const rows = gridRows(random, 40, 30).filter(([s, t]) => s !== t);
    const dipoles = dipolesOf(rows.map(([s, t]) => [s, t].flatMap((k) => [origin + k * 0.1, origin + k * 0.7])));
    expect(allRelations(dipoles)).toEqual(allTrueRelations(dipoles));
  }
});

test('relations are exact where one scene mixes all magnitudes', () => {
  const random = new Random(4);
  const scales = Object.values(GRID_SCALES);
  const dipoles = dipolesOf(gridRows(random, 40, 6).map((row) => row.map((k) => random.pick(scales)(k))));
  expect(allRelations(dipoles)).toEqual(allTrueRelations(dipoles));
});

describeShared('the reference geometries', () => {
  test('each pair has the relation that is recorded for it', () => {
    for (const { about, a, b, 'dra-fp': name } of readSharedJson('reference/geometry.json')) {
      expect(allRelations(dipolesOf([a.flat(), b.flat()]))[1], about).toBe(name);
    }
  });
});
