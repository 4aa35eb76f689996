import { expect, test } from 'vitest';
import { toDouble } from '../../src/geometry/exact/coordinate.ts';
import { poseEnd } from '../../src/geometry/pose.ts';
import { trueRelation } from './oracle.ts';
import { exact } from './scenes.ts';

const pose = (start, heading, crs = 'planar') => ({ start, end: poseEnd(start, heading, crs) });

test.each([
  [0, [1, 0]],
  [Math.PI / 2, [0, 1]],
  [Math.PI, [-1, 0]],
  [-Math.PI, [-1, 0]],
  [(3 * Math.PI) / 2, [0, -1]],
  [-Math.PI / 2, [0, -1]],
  [2 * Math.PI, [1, 0]],
  [Number('17.27875959474386281'), [0, -1]],
])('theta %d is along an axis', (theta, end) => {
  expect(poseEnd([0, 0], { theta }, 'planar')).toEqual(end);
});

test.each([1e-300, Math.PI / 2 + 2 ** -52, Math.PI - 2 ** -51])(
  'theta %d is close to an axis but not along it',
  (theta) => {
    expect(poseEnd([0, 0], { theta }, 'planar')).not.toContain(0);
  },
);

test('equal headings are parallel, however far apart the poses are', () => {
  expect(trueRelation(pose([0.1, 0.2], { theta: 1.57 }), pose([458074.1, 5429380.7], { theta: 1.57 }))).toBe('rrllP');
});

test('a direction is added exactly', () => {
  expect(poseEnd([0.1, 1], { direction: [0.2, exact('1/3')] }, 'planar')).toEqual([0.3, exact('4/3')]);
  expect(poseEnd([10, 89.5], { direction: [1, 2] }, 'lonlat')).toEqual([10.00001, 89.50002]);
});

test('a heading that points nowhere is refused', () => {
  expect(() => poseEnd([0, 0], { direction: [0, 0] }, 'planar')).toThrow(/points nowhere/);
  expect(() => poseEnd([0, 0], { theta: Number.NaN }, 'planar')).toThrow(/finite/);
});

test('under lonlat, theta is measured on the ground and the tip is a metre away', () => {
  const [x, y] = poseEnd([10, 60], { theta: Math.PI / 6 }, 'lonlat').map(toDouble);
  // At 60° a degree is 55,800 m eastwards and 111,412 m northwards.
  expect((x - 10) * 55_800).toBeCloseTo(Math.sqrt(3) / 2, 4);
  expect((y - 60) * 111_412).toBeCloseTo(0.5, 4);
  expect(poseEnd([10, 90], { theta: 0 }, 'lonlat')).toEqual([10.001, 90]);
});
