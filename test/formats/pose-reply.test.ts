import { expect, test } from 'vitest';
import { runOperation } from '../support/networks.ts';

test('reads back the reply for poses at the edge of the map, whose tips are past it', () => {
  const poses = [
    { x: 180, y: 0, theta: 0 },
    { x: -180, y: 89.9, theta: Math.PI },
    { x: 10, y: 90, direction: [0, 9] },
  ];
  const reply = runOperation('qualify', { poses }, { crs: 'lonlat' });
  expect(Number(reply.dipoles[0].end[0])).toBeGreaterThan(180);
  expect(runOperation('qualify', reply).constraints).toEqual(reply.constraints);
});
