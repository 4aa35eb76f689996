// The option `simplify`, and the `sources` that it gives, through every interface.
import { expect, test } from 'vitest';
import { qualify } from '../../src/library/index.ts';
import { dipolar } from '../cli/support.ts';
import { useServer } from '../support/server.ts';
import { jobResult } from './stored/support.ts';

const server = useServer();

const feature = (id, properties, ...coordinates) => ({
  type: 'Feature',
  id,
  properties,
  geometry: { type: 'LineString', coordinates },
});
const collection = (...features) => ({ type: 'FeatureCollection', features });

/** A street of two features that bends by about a metre, and then turns right. */
const TOWN = collection(
  feature('a', { highway: 'minor', name: 'Lower' }, [8, 50], [8.00001, 50.001], [8, 50.002]),
  feature('b', { highway: 'minor', name: 'Upper' }, [8, 50.002], [8, 50.003], [8.002, 50.003]),
);
const STREETS = [
  { id: 'a:0..b:0', start: [8, 50], end: [8, 50.003], sources: ['a:0', 'a:1', 'b:0'] },
  { id: 'b:1', start: [8, 50.003], end: [8.002, 50.003], sources: ['b:1'] },
];
const PROPERTIES = [
  { highway: 'minor', sources: STREETS[0].sources },
  { highway: 'minor', name: 'Upper', sources: ['b:1'] },
];
const RIGHT_TURN = { calculus: 'dra-fp', constraints: [{ from: 'in', to: 'out', relations: ['errs'] }] };

const propertiesOf = ({ body }) => body.features.map(({ properties }) => properties);
const pairsOf = ({ constraints }) => constraints.map(({ from, to }) => `${from} ${to}`);

test('REST, jobs, GraphQL, the library and the command give the same streets', async () => {
  const request = () => server.http.post('/v1/qualify?simplify=2').send(TOWN);
  const { body } = await request().expect(200);
  expect(body).toMatchObject({ dipoles: STREETS, constraints: [{ relations: ['errs'] }] });
  expect(body.warnings).toEqual([{ code: 'guessed-crs', message: expect.stringContaining('simplify is in metres') }]);
  expect((await jobResult(server.http, request())).body).toEqual(body);
  expect(qualify(TOWN, { simplify: 2 })).toEqual(body);
  expect(JSON.parse((await dipolar(['qualify', '--simplify', '2'], JSON.stringify(TOWN))).stdout)).toEqual(body);
  const query =
    'query ($g: GeometryInput!) { qualify(geometry: $g, simplify: 2) { dipoles { id start end sources } } }';
  expect((await server.graphql(query, { g: { geojson: TOWN } })).data.qualify.dipoles).toEqual(STREETS);
  expect(
    (await server.graphql(query, { g: { dipoles: STREETS, srs: 'EPSG:4326' } })).data.qualify.dipoles,
  ).toHaveLength(2);
});

test('a reply can be posted again, and its sources are passed over', async () => {
  const { body } = await server.http.post('/v1/qualify?simplify=2').send(TOWN);
  const again = await server.http.post('/v1/qualify').send(body).expect(200);
  expect(again.body.dipoles).toEqual(STREETS.map(({ sources, ...rest }) => rest));
  expect((await server.http.post('/v1/closure').send(body)).body.status).toBe('closed');
});

test('a stored map keeps its sources, for its matches too', async () => {
  expect((await server.http.put('/v1/maps/town?simplify=2').send(TOWN).expect(201)).body.count).toBe(2);
  const { body: stored } = await server.http.get('/v1/maps/town');
  expect(stored.dipoles).toEqual(STREETS);
  await server.http.put('/v1/maps/copy').send(stored).expect(201);
  expect(propertiesOf(await server.http.get('/v1/maps/town?format=geojson'))).toEqual(PROPERTIES);
  const matches = server.http.post('/v1/maps/town/matches?format=geojson').send(RIGHT_TURN);
  expect(propertiesOf(await jobResult(server.http, matches))).toMatchObject(PROPERTIES);
  const mutation = 'mutation ($g: JSON) { putMap(name: "g", geometry: { geojson: $g }, simplify: 2) { count } }';
  expect((await server.graphql(mutation, { g: TOWN })).data.putMap.count).toBe(2);
});

test("in GeoJSON the sources do not replace a property of the user's", async () => {
  const town = collection(feature('a', { sources: 'survey' }, [0, 0], [1, 0]), feature('b', {}, [0, 1], [1, 1]));
  expect(propertiesOf(await server.http.post('/v1/qualify?simplify=0&format=geojson').send(town))).toEqual([
    { sources: 'survey', dipolar_sources: ['a'] },
    { dipolar_sources: ['b'] },
  ]);
});

test('it runs after snap, in the same unit', () => {
  const feet = 'SRID=2249;MULTILINESTRING((770000 2950000, 770002 2950100), (770003 2950100, 770000 2950200))';
  expect(qualify(feet, { simplify: 1, unit: 'metre' }).nodes).toHaveLength(2);
  expect(qualify(feet, { snap: 1, simplify: 1, unit: 'metre' })).toMatchObject({ nodes: ['0:0..0:1'], warnings: [] });
  expect(qualify(feet, { snap: 1.5, simplify: 1 })).toMatchObject({
    nodes: ['0:0', '0:1'],
    warnings: [{ code: 'map-units', message: expect.stringContaining('snap and simplify are') }],
  });
});

test('consecutive pairs follow a line through its junctions, and into the line that it is joined to', () => {
  const lines = 'MULTILINESTRING((0 0, 1 0, 2 0, 4 0), (2 0, 2 -2), (6 3, 6 0, 4 0), (6 3, 9 3))';
  expect(pairsOf(qualify(lines, { simplify: 0.1, pairs: 'consecutive' }))).toEqual([
    '0:0..0:1 0:2..0:5',
    '0:2..0:5 0:4',
    '0:4 0:6',
  ]);
});

test('tolerance applies to the ends of the streets', () => {
  const line = 'LINESTRING(0 0, 0.1 5, 0 10, 0.5 20)';
  const relations = (tolerance) =>
    qualify(line, { simplify: 0.2, tolerance }).constraints.map((each) => each.relations);
  expect(relations(0)).toEqual([['errs']]);
  expect(relations(1)).toEqual([expect.arrayContaining(['errs', 'ells', 'efbs'])]);
});

test.each([
  ['1', { poses: [{ x: 0, y: 0, theta: 0 }] }, /simplify is for lines, and these are poses/],
  ['0', { intervals: [{ start: 0, end: 1 }] }, /simplify is for lines, and these are intervals/],
  ['-1', TOWN, /simplify/],
  ['1&unit=metre', { dipoles: [{ start: [0, 0], end: [1, 1] }] }, /states no reference system/],
])('simplify=%s is refused where it cannot apply', async (value, body, detail) => {
  for (const [method, path] of Object.entries({ post: '/v1/qualify', put: '/v1/maps/refused' })) {
    const reply = await server.http[method](`${path}?simplify=${value}`).send(body).expect(400);
    expect(reply.body).toMatchObject({ code: 'invalid-input', detail: expect.stringMatching(detail) });
  }
});
