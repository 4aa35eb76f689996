import { expect, test } from 'vitest';
import { DEFAULT_LIMITS } from '../../../src/base/settings.ts';
import { matchSnapshot } from '../../../src/operations/geometry/matches.ts';
import { execute, newContext } from '../../../src/operations/operation.ts';
import { catalog } from '../../support/catalog.ts';
import { useServer } from '../../support/server.ts';
import { jobResult } from './support.ts';

const server = useServer();

/** A right turn in US feet, whose second street begins a foot from the end of the first. */
const CORNER = 'SRID=2249;MULTILINESTRING((770000 2950000, 770000 2950100), (770001 2950100, 770100 2950100))';
const NAMED = { type: 'name', properties: { name: 'urn:ogc:def:crs:EPSG::2249' } };
const RIGHT_TURN = { calculus: 'dra-fp', constraints: [{ from: 'in', to: 'out', relations: ['errs'] }] };

test('a reply of qualify has srs, and can be posted again', async () => {
  const { body } = await server.http.post('/v1/qualify?snap=0.5&unit=meter').type('text').send(CORNER).expect(200);
  expect(body).toMatchObject({ crs: 'planar', srs: 'EPSG:2249', constraints: [{ relations: ['errs'] }], warnings: [] });
  expect((await server.http.post('/v1/qualify').send(body)).body).toEqual(body);
  expect((await server.http.post('/v1/qualify?format=geojson').send(body)).body.crs).toEqual(NAMED);
  expect((await server.http.post('/v1/closure').send(body)).body.status).toBe('closed');
});

test('a stored map keeps its system, for its matches too', async () => {
  const put = (query) => server.http.put(`/v1/maps/corner${query}`).type('text').send(CORNER);
  const matches = () => server.http.post('/v1/maps/corner/matches?format=geojson').send(RIGHT_TURN);
  expect((await put('?snap=0.5')).body).toMatchObject({ srs: 'EPSG:2249', warnings: [{ code: 'map-units' }] });
  expect((await matches()).body.count).toBe(0);
  expect((await put('?snap=0.5&unit=metre')).body).toMatchObject({ srs: 'EPSG:2249', warnings: [] });

  expect((await server.http.get('/v1/maps')).body.maps).toMatchObject([{ srs: 'EPSG:2249' }]);
  const { body: stored } = await server.http.get('/v1/maps/corner');
  expect((await server.http.put('/v1/maps/copy').send(stored)).body.srs).toBe('EPSG:2249');
  expect((await server.http.get('/v1/maps/corner?format=geojson')).body.crs).toEqual(NAMED);
  expect((await matches()).body).toMatchObject({ crs: NAMED, count: 1 });
  expect((await jobResult(server.http, matches())).body).toMatchObject({ crs: NAMED, count: 1 });
});

test('a job that was stored without srs still runs', () => {
  // biome-ignore format: the body as it was stored
  const features = [{ segments: [['a', 0, 0, 0, 1], ['b', 0, 1, 1, 1]] }];
  const content = JSON.stringify({ kind: 'dipoles', crs: 'planar', pattern: RIGHT_TURN, features, warnings: [] });
  const request = { body: { content }, options: { format: 'geojson' } };
  const reply = JSON.parse([...execute(matchSnapshot, request, newContext(catalog, DEFAULT_LIMITS)).chunks].join(''));
  expect(reply).toMatchObject({ count: 1, crs: { properties: { name: 'LOCAL_CS["planar"]' } } });
});

test('GraphQL takes a file as base64, and has unit and srs', async () => {
  const query = `query ($geometry: GeometryInput!) {
    qualify(geometry: $geometry, snap: 0.5, unit: "metre") { srs constraints { relations } dipoles { start end } }
  }`;
  const ask = (geometry) => server.graphql(query, { geometry });
  // UTF-16 would not survive being taken for text on the way.
  const base64 = Buffer.from(`\ufeff${CORNER}`, 'utf16le').toString('base64');
  const { qualify } = (await ask({ base64: base64.replace(/.{76}/g, '$&\n') })).data;
  expect(qualify).toMatchObject({ srs: 'EPSG:2249', constraints: [{ relations: ['errs'] }] });
  expect((await ask({ dipoles: qualify.dipoles, srs: qualify.srs })).data.qualify).toEqual(qualify);
  for (const wrong of [{ base64: `data:;base64,${base64}` }, { base64, text: CORNER }, { base64, srs: 'EPSG:2249' }]) {
    expect((await ask(wrong)).errors[0].extensions.code).toBe('invalid-input');
  }
  const stored = await server.graphql(`mutation { putMap(name: "g", geometry: { base64: "${base64}" }) { srs } }`);
  expect(stored.data.putMap.srs).toBe('EPSG:2249');
});
