// That the library's replies equal those of the routes is tested with the routes, where a service is running.
import { expect, test } from 'vitest';
import { alignments, locations, matches, Problem, readMap } from '../../src/library/index.ts';
import { lineString, PATTERN, SKETCH, TOWN, TRACK } from '../support/town.ts';

const map = readMap(TOWN);

test('a pattern may be drawn, and may break constraints', () => {
  const straight = 'LINESTRING (0 0, 1 0, 2 0)';
  const count = (options) => matches(map, straight, { countOnly: true, ...options }).count;
  expect(count({ angleTolerance: 0.2 })).toBeGreaterThan(count({}));
  expect(matches(map, straight, { maxViolations: 1 }).matches[0]).toHaveProperty('violated');
});

test.each([
  ['invalid-input', /readMap/, () => locations(TOWN, TRACK)],
  ['invalid-input', /readMap/, () => matches({ ...map }, PATTERN)],
  ['invalid-input', /readMap/, () => alignments()],
  ['invalid-input', /"format" is unknown/, () => alignments(map, SKETCH, { format: 'svg' })],
  ['invalid-input', /too small/, () => alignments(map, 'LINESTRING (0 0, 1e-200 0)')],
  ['invalid-input', /top level/, () => locations(map)],
  ['invalid-input', /at least two positions/, () => locations(map, lineString([]))],
  ['too-large', /MAX_TRACK_POINTS/, () => locations(map, TRACK, {}, { maxTrackPoints: 5 })],
  ['too-large', /MAX_MAP_OBJECTS/, () => readMap(TOWN, {}, { maxNodes: 5 })],
])('a search throws a Problem: %s %s', (code, message, call) => {
  expect(call).toThrow(Problem);
  expect(call).toThrow(expect.objectContaining({ code, message: expect.stringMatching(message) }));
});
