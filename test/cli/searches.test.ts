import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../support/process.ts';
import { errorOf, PATTERN, SKETCH, TOWN, TRACK } from '../support/town.ts';
import { dipolar } from './support.ts';

function fileOf(name, content) {
  const file = join(scratchFolder(), name);
  writeFileSync(file, typeof content === 'string' ? content : JSON.stringify(content));
  return file;
}

const search = (name, args, input) => dipolar([name, '--map', fileOf('town.geojson', TOWN), ...args], input);

test('the map and the input each have their own options', async () => {
  const mirrored = TRACK.poses.map(({ x, y }) => `${x},${-y}`).join('\n');
  const args = ['--map-where', 'highway', '--map-simplify', '1', '--frame', 'screen', fileOf('track.csv', mirrored)];
  const { stdout, stderr, code } = await search('locations', args);
  expect([stderr, code]).toEqual(['', 0]);
  expect(errorOf(JSON.parse(stdout).locations[0].position)).toBeLessThan(30);
});

test.each([
  ['matches', PATTERN, /^MATCH +NODES\n1 +a=\S+ b=.*found: 10 matches, and there may be more/s],
  ['locations', TRACK, /^RANK +CONFIDENCE.*\n1 +0\.\d\d +\(.*located: .*an estimate, not a proof/s],
  ['alignments', SKETCH, /^Candidate 1: confidence 0\.\d\d\nLINE +STREET\n.*an estimate, not a proof/s],
])('%s reads standard input, and writes tables', async (name, input, expected) => {
  expect(await search(name, ['--pretty'], input)).toMatchObject({ stdout: expect.stringMatching(expected), code: 0 });
});

test('the map may be standard input, and nothing found exits with 1', async () => {
  const args = ['locations', '--map', '-', '--map-where', 'railway', '--format', 'svg', fileOf('track.json', TRACK)];
  const { stdout, stderr, code } = await dipolar(args, TOWN);
  expect([stdout.slice(0, 4), code]).toEqual(['<svg', 1]);
  expect(stderr).toMatch(/warning: In the map.*"railway".*\n.*The map has no lines/);
});

test.each([
  ['matches --map town.csv --simplify 5', /give --map-simplify\./],
  ['locations --map town.csv --snap=5', /give --map-snap\./],
  ['locations --map -', /cannot both be standard input/],
])('%s is refused', async (line, message) => {
  expect(await dipolar(line.split(' '), '')).toMatchObject({ code: 2, stderr: expect.stringMatching(message) });
});

test.each([
  [['--timeout-ms', '0'], 3, /^$/],
  [['--map-snap', 'far'], 2, /In the map.*snap must be/],
  [['--map', 'other.csv'], 2, /--map is given more than once/],
])('locations %j exits with %i', async (args, code, message) => {
  expect(await search('locations', args, TRACK)).toMatchObject({ code, stderr: expect.stringMatching(message) });
});
