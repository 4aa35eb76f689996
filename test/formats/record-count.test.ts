import { expect, test } from 'vitest';
import { bagOf, path, serialize } from './ros-support.ts';
import { refusal, sceneOf } from './support.ts';

const limits = { maxNodes: 100 };

test('a table of positions is refused before all its rows are held', () => {
  const standingStill = (rows) => `x,y\n${'0,0\n'.repeat(rows)}1,1\n`;
  expect(sceneOf(standingStill(9000), { limits }).rows).toEqual([['0:8999', 0, 0, 1, 1]]);
  expect(refusal(() => sceneOf(standingStill(20_000), { limits }))).toMatch(
    /^too-large.*line 10002.*too many positions/,
  );
  expect(refusal(() => sceneOf(`x,y\n0,0\n${',\n'.repeat(20_000)}1,1\n`, { limits }))).toMatch(/too many positions/);
});

test('so is a bag of messages that hold no poses', () => {
  const messages = new Array(10_100).fill(serialize(path()));
  const bag = bagOf([{ topic: '/plan', type: 'nav_msgs/msg/Path', messages }]);
  expect(refusal(() => sceneOf(bag, { limits }))).toMatch(/^too-large.*too many messages/);
});
