import { expect, test } from 'vitest';
import { refusal, sceneOf } from './support.ts';

test.each([
  ['COMPOUNDCURVE((0 0,1 1),(1 1,3 2))', 'LINESTRING(0 0,1 1,3 2)'],
  ['MULTICURVE((0 0,1 1),COMPOUNDCURVE((2 2,3 3),(3 3,4 3)),EMPTY)', 'MULTILINESTRING((0 0,1 1),(2 2,3 3,4 3))'],
  ['MultiCurveZ (CompoundCurveZ ((0 0 5,1 1 5)),LineString Z (2 2 5,3 3 5))', 'MULTILINESTRING((0 0,1 1),(2 2,3 3))'],
  ['CURVEPOLYGON(COMPOUNDCURVE((0 0,1 0),(1 0,1 1,0 0)))', 'POLYGON((0 0,1 0,1 1,0 0))'],
  [
    'MULTISURFACE(((0 0,1 0,1 1,0 0)),CURVEPOLYGON((5 5,6 5,6 6,5 5)))',
    'MULTIPOLYGON(((0 0,1 0,1 1,0 0)),((5 5,6 5,6 6,5 5)))',
  ],
])('%s has no arcs, and is read', (curved, straight) => {
  expect(sceneOf(curved)).toMatchObject({ rows: sceneOf(straight).rows, warnings: [] });
});

test.each([
  ['MULTICURVE((0 0,1 1),CIRCULARSTRING(0 0,1 1,2 0))', /CIRCULARSTRING has curves/],
  ['MULTISURFACE(CURVEPOLYGON(COMPOUNDCURVE(CIRCULARSTRING Z(0 0 0,1 1 0,2 0 0))))', /has curves/],
  ['COMPOUNDCURVE((0 0,1 1),(2 2,3 3))', /do not meet/],
  ['CURVEPOLYGON(COMPOUNDCURVE((0 0,1 0),(1 0,1 1)))', /ring does not end/],
  ['MULTICURVE(POINT(0 0))', /expected.*LINESTRING or COMPOUNDCURVE/],
])('%s is refused', (text, message) => {
  expect(refusal(() => sceneOf(text))).toMatch(message);
});
