// Tests locations and alignments through a real service: as routes, as jobs, in GraphQL and against the library.
import { SaxesParser } from 'saxes';
import { beforeAll, describe, expect, test } from 'vitest';
import { isMostlyRight, scoreLines } from '../../../bench/streets/scoring.ts';
import * as library from '../../../src/library/index.ts';
import { resultOf, submit } from '../../support/jobs.ts';
import { useServer } from '../../support/server.ts';
import {
  collection,
  errorOf,
  feature,
  INPUTS,
  lineString,
  SKETCH,
  sketch,
  TOWN,
  TRACK,
  townIn,
  townPlan,
  withoutTimes,
} from '../../support/town.ts';

const server = useServer();
const store = (name, map, query = '') => server.http.put(`/v1/maps/${name}?${query}`).send(map);
const post = (path, body) => server.http.post(`/v1/maps/${path}`).send(body);
const replyTo = async (path, body) => (await post(path, body).expect(200)).body;
const ESTIMATES = Object.entries({ locations: TRACK, alignments: SKETCH });

beforeAll(() => store('town', TOWN).expect(201));

/** Parses the picture strictly, and gives its texts. */
async function textsOfPicture(path, body) {
  const { body: bytes, headers } = await post(`${path}?format=svg`, body).buffer().expect(200);
  const texts = [];
  const parser = new SaxesParser();
  parser.on('text', (text) => text.trim() && texts.push(text));
  parser.write(String(bytes)).close();
  expect(String(bytes)).not.toMatch(/NaN|Infinity/);
  return { texts, status: headers['dipolar-status'] };
}

describe('locations', () => {
  test('finds the end of a drive, and counts its verdict', async () => {
    const reply = await replyTo('town/locations', TRACK);
    expect(reply).toMatchObject({ status: 'located', estimate: true, crs: 'planar' });
    expect(reply.stats).toMatchObject({ points: TRACK.poses.length, length: expect.closeTo(1000, -2.5) });
    expect(errorOf(reply.locations[0].position)).toBeLessThan(30);
    expect((await server.http.get('/metrics')).text).toContain('{operation="locations",status="located"}');
  });

  test.each([
    ['EPSG:2249', 3937 / 1200, [656_167, 2_950_000]],
    ['EPSG:3857', 2, [1_000_000, 8_399_738]],
  ])('measures a map in %s in metres, and answers in its coordinates', async (srs, perMetre, origin) => {
    const place = (point) => point.map((metres, axis) => origin[axis] + metres * perMetre);
    await store('projected', townIn(srs, place));
    const reply = await replyTo('projected/locations', TRACK);
    expect(reply).toMatchObject({ status: 'located', srs });
    expect(errorOf(reply.locations[0].position, place)).toBeLessThan(30 * perMetre);
    const { crs } = await replyTo('projected/locations?format=geojson', TRACK);
    expect(crs.properties.name).toContain(srs.replace(':', '::'));
  });

  test('takes a track in degrees, and warns if it is not said to be', async () => {
    const degrees = lineString(TRACK.poses.map(({ x, y }) => [10 + x / 55_800, 60 + y / 111_412]));
    const { locations } = await replyTo('town/locations?crs=lonlat', degrees);
    expect(errorOf(locations[0].position)).toBeLessThan(30);
    const { status, warnings } = await replyTo('town/locations', degrees);
    expect(status).not.toBe('located');
    expect(warnings).toMatchObject([{ code: 'guessed-crs', message: expect.stringContaining('crs=lonlat') }]);
  });

  test('takes a track of any unit with scale=unknown', async () => {
    const huge = lineString(TRACK.poses.map(({ x, y }) => [x * 1e6, y * 1e6]));
    expect((await post('town/locations', huge).expect(400)).body.detail).toContain('scale=unknown');
    const { locations } = await replyTo('town/locations?scale=unknown&limit=1', huge);
    expect(locations.map(({ position }) => errorOf(position) < 30)).toEqual([true]);
  });

  test('writes the route and the end point as GeoJSON', async () => {
    const [{ confidence, position, theta, route, path }] = (await replyTo('town/locations', TRACK)).locations;
    const { features, ...head } = await replyTo('town/locations?format=geojson', TRACK);
    const shared = { estimate: true, status: 'located', rank: 1, confidence };
    expect(head).toMatchObject({ type: 'FeatureCollection', estimate: true, status: 'located' });
    expect(features.slice(0, 2)).toMatchObject([
      { properties: { ...shared, kind: 'route', ids: route }, geometry: lineString(path) },
      { properties: { ...shared, kind: 'position', theta }, geometry: { type: 'Point', coordinates: position } },
    ]);
  });

  test('draws the track beside the candidates', async () => {
    const { texts, status } = await textsOfPicture('town/locations', TRACK);
    expect(status).toBe('located');
    expect(texts.join('|')).toMatch(/An estimate: located.*The track\|Candidate 1: confidence 0\.\d\d.*whole map/);
  });
});

describe('alignments', () => {
  const renamed = (...names) => ({
    ...SKETCH,
    features: SKETCH.features.map((each, at) => ({ ...each, id: names[at] ?? each.id })),
  });

  test('finds the streets of a sketch, also one from a screen', async () => {
    const reply = await replyTo('town/alignments', SKETCH);
    expect(reply).toMatchObject({ estimate: true, stats: { lines: sketch.lines.length } });
    const streets = new Map(Object.entries(reply.alignments[0].streets));
    expect(isMostlyRight(scoreLines(townPlan, sketch, { streets }))).toBe(true);
    const flipped = sketch.lines.map(({ name, strokes }) =>
      feature(name, lineString(strokes[0].map(([x, y]) => [x, -y]))),
    );
    expect((await replyTo('town/alignments?frame=screen', collection(flipped))).alignments).toEqual(reply.alignments);
  });

  test('keeps a line on its anchor, which may name a source of a simplified map', async () => {
    const [[line, ids]] = sketch.truth;
    const id = ids[ids.length >> 1];
    await store('simple', TOWN, 'simplify=3');
    const { dipoles } = (await server.http.get('/v1/maps/simple')).body;
    const { alignments } = await replyTo(`simple/alignments?anchor=${encodeURIComponent(`${line}=${id}`)}`, SKETCH);
    expect(alignments[0].streets[line].ids).toContain(dipoles.find(({ sources }) => sources.includes(id)).id);
  });

  test('keeps odd names as plain data in every format', async () => {
    const names = ['__proto__', '<b>&"'];
    const [{ streets, unmatched }] = (await replyTo('town/alignments', renamed(...names))).alignments;
    expect([...Object.keys(streets), ...unmatched]).toEqual(expect.arrayContaining(names));
    const { features } = await replyTo('town/alignments?format=geojson&limit=1', renamed(...names));
    expect(features.map(({ properties }) => properties.line)).toEqual([...Object.keys(streets), ...unmatched]);
    expect((await textsOfPicture('town/alignments', renamed(...names))).texts).toEqual(expect.arrayContaining(names));
  });
});

describe.each(ESTIMATES)('%s', (search, input) => {
  test('is unknown if time runs out while the graph is built', async () => {
    await store('fresh', TOWN);
    expect(await replyTo(`fresh/${search}?timeoutMs=0`, input)).toMatchObject({ status: 'unknown', [search]: [] });
  });

  test('finds nothing in an empty box or on an empty map, and says why', async () => {
    const nothing = { status: 'none', [search]: [], warnings: [{ code: 'no-streets' }] };
    expect(await replyTo(`town/${search}?bbox=1e6,1e6,2e6,2e6`, input)).toMatchObject(nothing);
    await store('empty', { dipoles: [] });
    expect((await textsOfPicture(`empty/${search}`, input)).status).toBe('none');
  });

  test('refuses a map of poses, a bad limit, an old version and a map that is missing', async () => {
    await store('poses', TRACK);
    expect((await post(`poses/${search}`, input).expect(400)).body.detail).toMatch(/holds poses.*map of lines/);
    for (const limit of [0, 101, 'all']) await post(`town/${search}?limit=${limit}`, input).expect(400);
    await post(`town/${search}`, input).set('If-Match', '"99"').expect(412);
    await post(`nowhere/${search}`, input).expect(404);
  });

  test('runs as a job on the map as it was', async () => {
    await store('changing', TOWN);
    const path = `changing/${search}?limit=2&names=index`;
    const direct = await replyTo(path, input);
    const location = await submit(server.http, `/v1/maps/${path}`, input);
    await store('changing', { dipoles: [] });
    expect(withoutTimes((await resultOf(server.http, location)).body)).toEqual(withoutTimes(direct));
    await post(`changing/${search}`, collection([])).set('Prefer', 'respond-async').expect(400);
  });
});

test('GraphQL gives the replies of the routes', async () => {
  const { data, errors } = await server.graphql(
    `query ($track: GeometryInput!, $sketch: GeometryInput!) {
      locations(name: "town", track: $track, limit: 1) {
        status estimate locations { confidence position theta route path }
      }
      alignments(name: "town", sketch: $sketch, limit: 1) {
        status estimate alignments { confidence streets unmatched differences { from to drawn mapped } }
      }
    }`,
    { track: TRACK, sketch: { geojson: SKETCH } },
  );
  expect(errors).toBeUndefined();
  for (const [search, input] of ESTIMATES)
    expect(await replyTo(`town/${search}?limit=1`, input)).toMatchObject(data[search]);
  const refused = await server.graphql(
    'query ($sketch: JSON) { alignments(name: "town", sketch: { geojson: $sketch }, anchor: ["nowhere=a"]) { status } }',
    { sketch: SKETCH },
  );
  expect(refused.errors).toMatchObject([
    { extensions: { code: 'invalid-input' }, message: expect.stringContaining('nowhere') },
  ]);
});

test('the library gives the replies of the routes', async () => {
  const { body: stored } = await store('shared', TOWN, 'simplify=2');
  const simplified = library.readMap(JSON.stringify(TOWN), { simplify: 2 });
  expect(stored).toMatchObject(simplified);
  expect(simplified.count).toBeLessThan(library.readMap(TOWN).count);
  const searches = { matches: library.matches, locations: library.locations, alignments: library.alignments };
  for (const [search, input] of Object.entries(INPUTS)) {
    const reply = await replyTo(`shared/${search}?limit=2`, input);
    expect(reply[search].length).toBeGreaterThan(0);
    expect(withoutTimes(searches[search](simplified, input, { limit: 2 }))).toEqual(withoutTimes(reply));
  }
});
