import { expect, test } from 'vitest';
import { sceneOf } from './support.ts';

const TUM_ROWS = '1 0 0 0 0 0 0 1\n2 4 0 0 0 0 0 1\n';

test.each([
  'x,y,down\n0,0,0\n4,0,0\n',
  'time_boot_ms,x,y,z\n1,0,0,0\n2,4,0,0\n',
  'timestamp,x,y,z,heading,xy_valid\n1,0,0,0,0,1\n2,4,0,0,0,1\n',
  '# frame: local_NED\nx,y,yaw\n0,0,0\n4,0,0\n',
  `# Positions are north-east-down\n${TUM_ROWS}`,
])('a sign that x is north gets a warning, which either frame ends: %j', (text) => {
  const read = (frame) => {
    const { rows, warnings } = sceneOf(text, { frame });
    return [...rows[0].slice(3).map(Math.sign), ...warnings];
  };
  expect([read(), read('enu'), read('ned')]).toEqual([
    [1, 0, 'maybe-swapped-axes'],
    [1, 0],
    [0, 1],
  ]);
});

test.each([
  `# converted from NED to ENU\n${TUM_ROWS}`,
  `# PLANNED by Ned\n${TUM_ROWS}`,
  '# NED\nnorth,east\n0,0\n0,4\n',
  'x,y,z\n0,0,0\n4,0,0\n',
])('%j gets none', (text) => {
  expect(sceneOf(text).warnings).toEqual([]);
});
