import { describe, expect, test } from 'vitest';
import { Random } from '../../src/base/random.ts';
import { toDouble } from '../../src/geometry/exact/coordinate.ts';
import { geodesicDistance } from '../../src/geometry/geodesy/ellipsoid.ts';
import { refusal, sceneOf } from '../formats/support.ts';
import { describeShared, readShared } from '../support/shared.ts';
import { destination } from './geodesic.ts';
import { pairsWhere, qualified } from './scenes.ts';

const DEGREE = Math.PI / 180;
const RADIUS = 6_378_137;
const METRES = { unit: 'metre' };

const sceneIn = (srs, rows) =>
  sceneOf({ srs, dipoles: rows.map(([x1, y1, x2, y2]) => ({ start: [x1, y1], end: [x2, y2] })) });
const within = (scene, distance, options = METRES) => qualified(scene, { pairs: 'within', distance, ...options });

/** These projections are written out, so that the tests do not rest on the library that the product uses. */
const PROJECTIONS = {
  'EPSG:3857': ([lon, lat]) => [RADIUS * lon * DEGREE, RADIUS * Math.asinh(Math.tan(lat * DEGREE))],
  // On a sphere, and far from its central meridian, the sinusoidal projection shears a square into a thin rhombus.
  'ESRI:53008': ([lon, lat]) => [6_371_000 * lon * DEGREE * Math.cos(lat * DEGREE), 6_371_000 * lat * DEGREE],
};
const PLACES = [
  [10, 0],
  [100, 60],
  [-60, -75],
];

describe.each(Object.entries(PROJECTIONS))('unit=metre in %s', (srs, project) => {
  const rowOf = (start, end) => [...project(start), ...project(end)];
  const randomPoint = (random, centre, metres) =>
    destination(centre, random.below(360) * DEGREE, 1 + random.below(metres));
  const randomLines = (random, count, metres) =>
    PLACES.flatMap((place) =>
      Array.from({ length: count }, () => [0, 1].map(() => randomPoint(random, place, metres))),
    );

  test('measures in each direction and at each place of one file, to a millimetre', () => {
    const rows = [];
    for (const place of PLACES) {
      for (let turn = 0; turn < 8; turn++) {
        const centre = [place[0] + turn, place[1]];
        const azimuth = turn * 45 * DEGREE;
        const ray = (from, to) => rowOf(destination(centre, azimuth, from), destination(centre, azimuth, to));
        rows.push(ray(-5, 0), ray(20, 25));
      }
    }
    const scene = sceneIn(srs, rows);
    expect(within(scene, 19.999).pairs).toEqual([]);
    expect(within(scene, 20.001).pairs).toEqual(
      pairsWhere(scene.dipoles, (a, b) => a.id % 2 === 0 && b.id - a.id === 1),
    );
  });

  test('finds the pairs that the same lines have in longitude and latitude', () => {
    const lines = randomLines(new Random(1), 25, 150);
    const expected = within(
      sceneIn(
        'EPSG:4326',
        lines.map((line) => line.flat()),
      ),
      15,
    ).pairs;
    expect(expected.length).toBeGreaterThan(100);
    expect(
      within(
        sceneIn(
          srs,
          lines.map((line) => rowOf(...line)),
        ),
        15,
      ).pairs,
    ).toEqual(expected);
  });

  test('leaves out no relation that the tolerance allows, and does not allow all', () => {
    const random = new Random(2);
    const lines = randomLines(random, 6, 40);
    const { relations } = qualified(
      sceneIn(
        srs,
        lines.map((line) => rowOf(...line)),
      ),
      { tolerance: 2, ...METRES },
    );
    expect(Object.values(relations).filter((names) => names.length === 1).length).toBeGreaterThan(0);
    for (let run = 0; run < 100; run++) {
      const moved = lines.map((line) => rowOf(...line.map((end) => destination(end, random.below(360) * DEGREE, 2))));
      const found = Object.entries(qualified(sceneIn(srs, moved)).relations);
      expect(found.filter(([pair, [name]]) => !relations[pair].includes(name))).toEqual([]);
    }
  });

  test('snaps an end onto a segment at the nearest point on the ground', () => {
    const foot = [100, 60];
    const [west, east, north] = [-90, 90, 0].map((azimuth) => (metres) => destination(foot, azimuth * DEGREE, metres));
    const scene = sceneIn(srs, [rowOf(west(10), east(10)), rowOf(north(10), north(1))]);
    expect(qualified(scene, { snap: 0.99, ...METRES }).dipoles).toEqual(scene.dipoles);
    const { dipoles, relations, codes } = qualified(scene, { snap: 1.01, ...METRES });
    expect([relations['0 1'][0].slice(0, 2), codes]).toEqual(['li', []]);
    const end = scene.ground.toLonLat(...dipoles[1].end.map(toDouble));
    expect(geodesicDistance(end.x, end.y, ...foot)).toBeLessThan(0.02);
  });
});

test('long lines are closest where the scale is, not where the map is', () => {
  const meridian = (lon) => [0, 70].flatMap((lat) => PROJECTIONS['EPSG:3857']([lon, lat]));
  const scene = sceneIn('EPSG:3857', [meridian(0), meridian(1)]);
  const gap = geodesicDistance(0, 70, 1, 70);
  expect([0.999, 1.001].map((share) => within(scene, share * gap).pairs)).toEqual([[], ['0 1']]);
});

test('lines on either side of the antimeridian are close in Web Mercator, but are not snapped together', () => {
  const edge = Math.PI * RADIUS;
  const scene = sceneIn('EPSG:3857', [
    [edge - 100, 0, edge - 5, 0],
    [5 - edge, 0, 100 - edge, 0],
  ]);
  expect([9.99, 10.01].map((distance) => within(scene, distance).pairs)).toEqual([[], ['0 1']]);
  expect(qualified(scene, { snap: 20, ...METRES }).dipoles).toEqual(scene.dipoles);
});

const parallelLines = (x, y, gap) => [
  [x, y, x + gap, y],
  [x, y + gap, x + gap, y + gap],
];

test.each([
  ['grads', 'EPSG:4807', parallelLines(0, 50, 0.001), 100.0],
  ['a local grid in feet', 'LOCAL_CS["site",UNIT["foot",0.3048]]', parallelLines(0, 0, 100), 30.48],
  ['degrees on the moon', 'ESRI:104903', parallelLines(0, 0, 0.001), 30.32],
])('%s are measured in metres', (_, srs, rows, metres) => {
  const scene = sceneIn(srs, rows);
  expect([metres - 0.05, metres + 0.05].map((distance) => within(scene, distance).pairs)).toEqual([[], ['0 1']]);
});

test.each([
  ['EPSG:27700', 400_000, 300_000, []],
  ['EPSG:3857', 0, 0, []],
  ['EPSG:3857', 0, 5_000_000, ['map-units']],
  ['EPSG:2249', 770_000, 2_950_000, ['map-units']],
  ['EPSG:6933', 0, 6_000_000, ['map-units']],
  ['ESRI:54030', 0, 0, ['unknown-srs']],
  ['EPSG:990001', 0, 0, ['unknown-srs']],
])('without unit, a distance in %s at (%i, %i) is in map units, with the warnings %j', (srs, x, y, codes) => {
  const scene = sceneIn(srs, parallelLines(x, y, 10));
  expect(within(scene, 10, {})).toMatchObject({ pairs: [], codes });
  expect(within(scene, 10.000001, {}).pairs).toEqual(['0 1']);
  expect(qualified(scene).codes).toEqual([]);
});

test.each([
  [undefined, 0, /states no reference system/],
  ['EPSG:990001', 0, /EPSG:990001 is not in/],
  ['ESRI:54030', 0, /cannot compute the projection of ESRI:54030/],
  ['EPSG:4978', 0, /geocentric/],
  ['EPSG:3035', 1e8, /\/dipoles\/0.*no place on the ground in EPSG:3035/],
  ['EPSG:27700', '1e400', /no place on the ground/],
])('unit=metre is refused in %s at x = %s', (srs, x, message) => {
  const scene = sceneIn(srs, [[x, 0, x, 1]]);
  expect(refusal(() => within(scene, 1))).toMatch(message);
  expect(qualified(scene, METRES).dipoles).toHaveLength(1);
});

test('the hint suggests snap in the unit that it would have', () => {
  const corners = [0, 1, 2, 3, 4].flatMap((at) => [
    [770_000 + 500 * at, 2_950_000, 770_100 + 500 * at, 2_950_000],
    [770_100.1 + 500 * at, 2_950_000, 770_100.1 + 500 * at, 2_950_100],
  ]);
  const hintWith = (options) => qualified(sceneIn('EPSG:2249', corners), options).warnings[0].message;
  expect(hintWith({})).toContain('snap=0.2; if not, snap=0. Here snap is in the units of the coordinates.');
  expect(hintWith(METRES)).toContain('snap=0.05; if not, snap=0. Here snap is in metres.');
});

describeShared('real maps', () => {
  test.each([
    ['cambridge-3857.geojson', 'EPSG:3857', ['map-units']],
    ['cambridge-feet.shp.zip', 'EPSG:2249', ['map-units']],
    ['cambridge.fgb', expect.stringMatching(/^EPSG:/), []],
    ['cambridge.gpkg', expect.stringMatching(/^EPSG:/), []],
    ['cambridge.kml', 'EPSG:4326', []],
  ])('%s has 1,173 pairs within 20 m', (name, srs, codes) => {
    const scene = sceneOf(readShared(`data/exports/${name}`));
    expect([scene.dipoles.length, scene.srs]).toEqual([177, srs]);
    const measured = within(scene, 20);
    expect([measured.pairs.length, measured.codes]).toEqual([1173, []]);
    expect(within(scene, 20, {}).codes).toEqual(codes);
  });

  test('a compound system in degrees is measured in metres', () => {
    const scene = sceneOf(readShared('faults/compound-crs.geojson'));
    expect([scene.crs, scene.srs, within(scene, 20, {}).pairs]).toEqual(['lonlat', 'EPSG:6697', []]);
  });
});
