import { expect, test } from 'vitest';
import { Budget } from '../../src/base/budget.ts';
import { coordinateToJson } from '../../src/geometry/exact/coordinate.ts';
import { satisfies, toDipoles } from '../../src/realization/drawing.ts';
import { networkFrom } from './support.ts';

/** Reads points written as 'x,y x,y …'. */
const drawingOf = (text) => text.split(' ').map((point) => point.split(',').map(BigInt));

test.each([
  ['a right drawing', 'dra-fp', ['a ells b'], '0,0 2,0 2,0 2,1', true],
  ['its mirror image', 'dra-fp', ['a ells b'], '0,1 2,1 2,1 2,0', false],
  ['a dipole of no length', 'dra-fp', [], '0,0 2,0 1,1 1,1', false],
  ['an unmentioned pair in general position', 'dra-c', [], '0,0 1,0 0,1 1,1', true],
  ['an unmentioned pair on one line', 'dra-c', [], '0,0 1,0 2,0 3,0', false],
  ['an unmentioned shared end point', 'dra-lr', [], '0,0 1,0 1,0 1,1', false],
  ['intervals on the axis', 'allen', ['a b b'], '0,0 1,0 2,0 3,0', true],
  ['intervals off the axis', 'allen', ['a b b'], '0,1 1,1 2,1 3,1', false],
  ['intervals that run backwards', 'allen', ['a b b'], '3,0 2,0 1,0 0,0', false],
])('satisfies judges %s', (_, id, rows, points, expected) => {
  expect(satisfies(networkFrom(id, rows, ['a', 'b']), drawingOf(points), new Budget())).toBe(expected);
});

test('integers past 2^53 keep every digit', () => {
  const [{ end }] = toDipoles(['a'], drawingOf('0,0 9007199254740993,1'));
  expect(end.map(coordinateToJson)).toEqual(['9007199254740993', 1]);
});
