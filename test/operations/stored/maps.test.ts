import { describe, expect, test } from 'vitest';
import { useServer } from '../../support/server.ts';
import { describeShared, readShared } from '../../support/shared.ts';
import { jobResult } from './support.ts';

const server = useServer({ DIPOLAR_WORKERS: '2' });

const street = (id, name, coordinates) => ({
  type: 'Feature',
  id,
  properties: { name, tags: { lanes: 2 } },
  geometry: { type: 'LineString', coordinates },
});
// biome-ignore format: a picture of the map
const TOWN = {
  type: 'FeatureCollection',
  features: [street('high', 'High St', [[0, 0], [0, 1], [0, 2]]), street('mill', 'Mill Rd', [[0, 1], [1, 1]])],
};
const RIGHT_TURN = { calculus: 'dra-fp', constraints: [{ from: 'in', to: 'out', relations: ['errs'] }] };

const put = (name, body = TOWN, query = '') => server.http.put(`/v1/maps/${name}${query}`).send(body);
const matches = (name, query = '', pattern = RIGHT_TURN) =>
  server.http.post(`/v1/maps/${name}/matches${query}`).send(pattern);

describe('maps', () => {
  test('are stored, listed, replaced and deleted, and a version number is never used twice', async () => {
    const first = await put('life').expect(201);
    expect(first.body).toEqual({ name: 'life', version: expect.any(Number), count: 3, crs: 'lonlat', warnings: [] });
    expect((await server.http.get('/v1/maps')).body.maps).toContainEqual({ ...first.body, warnings: undefined });
    await server.http.get('/v1/maps/life').set('If-None-Match', first.headers.etag).expect(304);
    await put('life').set('If-None-Match', '*').expect(412);
    await matches('life').expect(200);

    const second = await put('life', { dipoles: [] }).set('If-Match', first.headers.etag).expect(200);
    expect((await matches('life')).body.count).toBe(0);
    await server.http.delete('/v1/maps/life').set('If-Match', first.headers.etag).expect(412);
    await server.http.delete('/v1/maps/life').expect(204);
    await matches('life').expect(404);
    expect((await put('life').expect(201)).body.version).toBeGreaterThan(second.body.version);
  });

  test('keep coordinates exactly, and can be put again', async () => {
    const dipoles = [{ id: '__proto__', start: ['1/3', 0.1], end: ['12345678901234567890123', 1e-300] }];
    await put('exact', { dipoles }).expect(201);
    const { body } = await server.http.get('/v1/maps/exact');
    expect(body.dipoles).toEqual(dipoles);
    await put('exact', body).expect(200);
    await server.http.post('/v1/qualify').send(body).expect(200);
  });

  test('are read in other formats, and snapped', async () => {
    const wkt = 'LINESTRING (0 0, 0 10)\nLINESTRING (0 10.01, 10 10)';
    await put('wkt', wkt).expect(201);
    expect((await matches('wkt')).body.count).toBe(0);
    await put('wkt', wkt, '?snap=0.1&crs=planar').expect(200);
    expect((await matches('wkt')).body.matches).toEqual([{ nodes: { in: '0', out: '1' } }]);
  });
});

describe('matches', () => {
  test('come as JSON, NDJSON and GeoJSON, directly or as a job', async () => {
    await put('town');
    const found = { nodes: { in: 'high:0', out: 'mill' } };
    expect((await matches('town')).body).toMatchObject({ count: 1, complete: true, matches: [found] });
    const lines = (await matches('town', '?format=ndjson').buffer()).text.trim().split('\n');
    expect(lines.map((line) => JSON.parse(line))).toMatchObject([found, { count: 1, complete: true }]);

    const collection = JSON.parse((await matches('town', '?format=geojson')).text);
    expect(collection).toMatchObject({ type: 'FeatureCollection', count: 1, complete: true });
    expect(collection.features[1]).toEqual({
      ...TOWN.features[1],
      id: '0:out',
      properties: {
        ...TOWN.features[1].properties,
        dipolar_match: 0,
        dipolar_node: 'out',
        dipolar_id: 'mill',
        dipolar_reversed: false,
      },
    });
    const job = await jobResult(server.http, matches('town', '?format=geojson&bbox=0,0,2,2'));
    expect(JSON.parse(job.text).features).toEqual(collection.features);
  });

  test('may be reversed, and limited to a bounding box', async () => {
    await put('town');
    const { body } = await matches('town', '?undirected=true');
    expect(body.count).toBe(2);
    expect(body.matches).toContainEqual({ nodes: { in: 'mill', out: 'high:1' }, reversed: ['in'] });
    expect((await matches('town', '?undirected=true&bbox=0,0,1,0.5')).body.count).toBe(0);
    expect((await matches('town', '?bbox=1,0,0,1').expect(400)).body.detail).toContain('minX,minY,maxX,maxY');
  });

  test('of poses need a calculus of points', async () => {
    const poses = [0, 1].map((x) => ({ id: `r${x}`, x, y: 0, theta: x * Math.PI }));
    await put('robots', { poses });
    const facing = { calculus: 'dra-opp', constraints: [{ from: '__proto__', to: 'b', relations: ['FRONTfront'] }] };
    expect((await matches('robots', '', facing)).text).toContain('{"nodes":{"__proto__":"r0","b":"r1"}}');
    expect((await matches('robots').expect(400)).body.detail).toContain('poses');
    await matches('robots', '?undirected=true', facing).expect(400);
  });

  test('are offered by GraphQL', async () => {
    const store = 'mutation ($g: JSON) { putMap(name: "gq", geometry: {geojson: $g}, ifVersion: 0) { count } }';
    expect(await server.graphql(store, { g: TOWN })).toEqual({ data: { putMap: { count: 3 } } });
    expect((await server.graphql(store, { g: TOWN })).errors[0].extensions.code).toBe('stale-version');
    const { data } = await server.graphql(
      `query ($p: NetworkInput!) {
        maps { name }
        map(name: "gq") { dipoles { id } }
        matches(name: "gq", pattern: $p, bbox: [0, 0, 2, 2]) { complete matches { nodes } }
      }`,
      { p: RIGHT_TURN },
    );
    expect(data.maps).toContainEqual({ name: 'gq' });
    expect(data.map.dipoles).toHaveLength(3);
    expect(data.matches).toEqual({ complete: true, matches: [{ nodes: { in: 'high:0', out: 'mill' } }] });
    expect(await server.graphql('mutation { deleteMap(name: "gq") }')).toEqual({ data: { deleteMap: true } });
  });
});

describeShared('a real town', () => {
  test('has as many right turns as its connected pairs show', async () => {
    const town = readShared('data/cambridge.geojson').toString();
    await put('cambridge', town).expect(201);
    const { body } = await server.http.post('/v1/qualify?pairs=connected').send(town);
    const turns = body.constraints.filter(({ relations }) => ['errs', 'rser'].includes(relations[0]));
    expect(turns.length).toBeGreaterThan(10);
    expect((await matches('cambridge', '?countOnly')).body).toMatchObject({ count: turns.length, complete: true });
  });
});
