// Tests that the answers are those on the ground, whatever the coordinates of the map. The map is a few streets only.
import { describe, expect, test } from 'vitest';
import { writePanels } from '../../../src/formats/svg/panels.ts';
import { alignments, locations, readMap } from '../../../src/library/index.ts';
import { roundConfidence } from '../../../src/streets/estimate.ts';

/** In metres east and north. */
const [WEST, MIDDLE, EAST, NORTH, SOUTH] = [
  [-150, 10],
  [-20, 0],
  [90, -30],
  [10, 170],
  [70, -110],
];
const STREETS = { west: [WEST, MIDDLE], east: [MIDDLE, EAST], north: [MIDDLE, NORTH], south: [EAST, SOUTH] };

const drawnBy = (place) => ({
  dipoles: Object.entries(STREETS).map(([id, [start, end]]) => ({ id, start: place(start), end: place(end) })),
});
const SKETCH = drawnBy((point) => point);
const acrossAntimeridian = ([x, y]) => [x / 111_319 - 180 * Math.sign(x), y / 110_574];

describe('an exact sketch does not differ from a map', () => {
  test.each([
    ['across the antimeridian', 'EPSG:4326', acrossAntimeridian],
    ['at the edge of Web Mercator', 'EPSG:3857', ([x, y]) => [x - 20_037_508.34 * Math.sign(x), y]],
    ['whose axes are mirrored', 'EPSG:5513', ([x, y]) => [1_050_000 - y, 740_000 - x]],
  ])('%s', (_, srs, place) => {
    const [{ streets, differences }] = alignments(readMap({ srs, ...drawnBy(place) }), SKETCH).alignments;
    expect(Object.values(streets).map(({ ids }) => ids)).toEqual(Object.keys(STREETS).map((id) => [id]));
    expect(differences).toEqual([]);
  });
});

test('a picture keeps a street across the antimeridian in one piece', () => {
  const drawn = (points) =>
    [...writePanels('', [{ caption: '', crs: 'lonlat', traces: [{ points, colour: 'red' }] }])].join('');
  const points = [WEST, MIDDLE, NORTH];
  expect(drawn(points.map(acrossAntimeridian))).toBe(drawn(points.map(([x, y]) => [x / 111_319, y / 110_574])));
});

describe('a map that seems to be in another system than it was read in gets a warning', () => {
  const plan = drawnBy(([x, y]) => [x / 10, y / 10]);
  const town = drawnBy(([x, y]) => [8 + x / 73_000, 49 + y / 111_000]);

  test.each([
    ['a floor plan as degrees', plan, 'lonlat', [/km long.*crs=planar/]],
    ['a floor plan', plan, 'planar', []],
    ['degrees as planar', town, 'planar', [/look like longitude.*crs=lonlat/]],
    ['degrees', town, 'lonlat', []],
  ])('%s', (_, geometry, crs, messages) => {
    const { warnings = [] } = locations(readMap(geometry, { crs }), 'LINESTRING (0 0, 0.000001 0)');
    const guesses = warnings.filter(({ code }) => code === 'guessed-crs').map(({ message }) => message);
    expect(guesses).toEqual(messages.map((text) => expect.stringMatching(text)));
  });
});

test('a track that is too short for any candidate gets a warning', () => {
  expect(locations(readMap(SKETCH), 'LINESTRING (0 0, 1 0, 1 1)')).toMatchObject({
    status: 'ambiguous',
    locations: [],
    warnings: [{ code: 'short-track', message: expect.stringMatching(/2 m.*scale=unknown/) }],
  });
});

test.each([
  ['streets and buildings', {}, [/"b".*building.*where=highway/]],
  ['streets alone', { where: 'highway' }, []],
  ['buildings alone', { where: 'building' }, []],
])('a map of %s gets the warnings that it needs', (_, options, messages) => {
  const map = readMap('id,x1,y1,x2,y2,highway,building\na,0,0,90,0,primary,\nb,0,9,20,9,,yes\n', options);
  const { warnings = [] } = locations(map, 'LINESTRING (0 0, 60 0)');
  expect(warnings).toEqual(messages.map((text) => ({ code: 'not-streets', message: expect.stringMatching(text) })));
});

test('a confidence is rounded down to three places, and is never 1', () => {
  expect([0, 0.29, 0.9989, 1].map((confidence) => roundConfidence(confidence, 3))).toEqual([0, 0.29, 0.998, 0.999]);
  const [{ confidence }] = alignments(readMap(SKETCH), SKETCH, { anchor: ['west=west', 'north=north'] }).alignments;
  expect(String(confidence)).toMatch(/^0\.\d{1,3}$/);
});
