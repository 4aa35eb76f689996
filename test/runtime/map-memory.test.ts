import { expect, onTestFinished, test, vi } from 'vitest';
import { MapMemory } from '../../src/runtime/map-memory.ts';

const MB = 2 ** 20;
const loader = (megabytes) => vi.fn(async () => new SharedArrayBuffer(megabytes * MB));

function memoryOf(megabytes) {
  const memory = new MapMemory(megabytes);
  onTestFinished(() => memory.close());
  return memory;
}

test('a map is loaded once for all who ask at the same time, and by the next in line if that fails', async () => {
  const [memory, load] = [memoryOf(4), loader(1)];
  const failing = memory.open('a', () => Promise.reject(new Error('no disk')));
  const others = Promise.all([1, 2, 3].map(() => memory.open('a', load)));
  await expect(failing).rejects.toThrow('no disk');
  expect([new Set(await others).size, load.mock.calls.length, memory.bytes]).toEqual([1, 1, MB]);
});

test('the least recently used map makes room, and one that is too large is kept alone', async () => {
  const [memory, small, large] = [memoryOf(4), loader(2), loader(5)];
  for (const key of 'abaca') await memory.open(key, small);
  expect([small.mock.calls.length, memory.bytes]).toEqual([3, 4 * MB]);
  for (const key of 'dd') await memory.open(key, large);
  expect([large.mock.calls.length, memory.bytes]).toEqual([1, 5 * MB]);
});
