// Runs the programs in examples/ that use stored networks and maps against a real service.
import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { useServer } from '../../support/server.ts';

const server = useServer();

async function runExample(program) {
  const file = fileURLToPath(new URL(`../../../examples/${program}`, import.meta.url));
  return (await promisify(execFile)(process.execPath, [file, server.url])).stdout;
}

test('the tour refuses and explains one observation, and ends with the survey of the paper', async () => {
  const output = await runExample('tour.js');
  expect(output.match(/^\S+(?=:.*refused)/gm)).toEqual(['mistake']);
  expect(output).toContain('leave nothing');
  expect(output).toContain('knows 66 pairs, 62 of them exactly, and has 3 scenarios');
  await server.http.get('/v1/networks').expect({ networks: [] });
});

test('the lost robot narrows its place down to the true one', async () => {
  const output = await runExample('lost-robot.js');
  const places = output.match(/(?<=likely places: )\d+/g).map(Number);
  expect(places[0]).toBeGreaterThan(10);
  expect(places.at(-1)).toBe(1);
  const [x, y, trueX, trueY] = /estimate is \((.+), (.+)\)\. In truth: \((.+), (.+)\)/
    .exec(output)
    .slice(1)
    .map(Number);
  expect(Math.hypot(x - trueX, y - trueY)).toBeLessThan(30);
  await server.http.get('/v1/maps').expect({ maps: [] });
});
