import { gzipSync } from 'node:zlib';
import { beforeAll, describe, expect, test } from 'vitest';
import { useServer } from '../../support/server.ts';
import { jobResult } from './support.ts';

const server = useServer({ DIPOLAR_WORKERS: '1' });

/** A street that bends a little at a junction, with a side street to its left. */
const TOWN = 'id,x1,y1,x2,y2\nwest,0,0,-100,0\neast,0,0,100,5\nnorth,0,0,10,80\n';
const T = 'MULTILINESTRING ((0 0, -1 0), (0 0, 1 0), (0 0, 0 1))';
const FOUND = { '0:0': 'west', '0:1': 'east', '0:2': 'north' };
const geoJson = (...coordinates) => JSON.stringify({ type: 'MultiLineString', coordinates });
// biome-ignore format: a line for each arm
const SHAKY_T = geoJson([[0, 0], [-1, 0]], [[0, 0], [1, 0]], [[0.01, 0.01], [0, 1]]);

const post = (path, body) => server.http.post(path).type('text/plain').send(body);
const matches = (query, body, name = 'town') => post(`/v1/maps/${name}/matches?${query}`, body);
const codesOf = ({ warnings = [] }) => warnings.map(({ code }) => code);
const withoutStats = ({ stats, ...reply }) => reply;

beforeAll(async () => {
  await server.http.put('/v1/maps/town').type('text/csv').send(TOWN).expect(201);
});

describe('a pattern that is geometry', () => {
  test.each([
    ['WKT', '', T],
    ['CSV', '', 'x1,y1,x2,y2\n0,0,-1,0\n0,0,1,0\n0,0,0,1'],
    ['a table without a header', '&columns=_,x1,y1,x2,y2', 'a 0 0 -1 0\nb 0 0 1 0\nc 0 0 0 1'],
    ['SparQ', '', '((a 0 0 -1 0) (b 0 0 1 0) (c 0 0 0 1))'],
    ['GeoJSON, in which snap is not in metres', '&snap=0.05', SHAKY_T],
    [
      'a screen',
      '&frame=screen&pairs=connected&calculus=dra-f',
      'MULTILINESTRING ((0 0, -1 0), (0 0, 1 0), (0 0, 0 -1))',
    ],
  ])('is read from %s', async (_, query, body) => {
    const reply = (await matches(`angleTolerance=0.1${query}`, body).expect(200)).body;
    expect(reply.matches.map(({ nodes }) => Object.values(nodes))).toEqual([['west', 'east', 'north']]);
    expect(codesOf(reply)).toEqual([]);
  });

  test.each([
    ['application/geo+json', SHAKY_T],
    ['application/gzip', gzipSync(SHAKY_T)],
  ])('is taken as %s', async (type, body) => {
    const request = server.http.post('/v1/maps/town/matches?angleTolerance=0.1&snap=0.05').type(type);
    expect((await request.send(body).expect(200)).body.matches).toEqual([{ nodes: FOUND }]);
  });

  test('may be poses that only a reader of geometry recognises', async () => {
    const poses = '1 0 0 0 0 0 0 1\n2 5 0.1 0 0 0 0 1\n';
    await server.http.put('/v1/maps/poses').type('text/csv').send(poses).expect(201);
    const request = server.http.post('/v1/maps/poses/matches?angleTolerance=0.1').type('text/csv');
    expect((await request.send(poses.replace('0.1', '0')).expect(200)).body.count).toBe(1);
  });

  test('is a network if it has constraints too, even faulty ones', async () => {
    const qualified = (await post('/v1/qualify', T)).body;
    const withConstraints = (constraints, query = '') => matches(query, JSON.stringify({ ...qualified, constraints }));
    expect((await withConstraints([]).expect(200)).body.count).toBe(6);
    const faulty = await withConstraints([{ from: '0:0', to: '0:1', relations: ['nonsense'] }]).expect(400);
    expect(faulty.body.code).toBe('unknown-relation');
    expect((await withConstraints([], 'snap=1').expect(400)).body.detail).toMatch(/snap is for a pattern that is geom/);
  });

  test('is split where its lines meet on request, and else gets a warning', async () => {
    const twoLines = 'id,x1,y1,x2,y2\nbar,-1,0,1,0\nbar:0,0.3,0.01,0.3,1';
    const query = 'angleTolerance=0.1&undirected=true&snap=0.05';
    const whole = (await matches(query, twoLines)).body;
    expect(whole.warnings[0]).toEqual({ code: 'unsplit-lines', message: expect.stringContaining('split=true') });
    expect(codesOf((await matches(`${query}&split=false`, twoLines)).body)).toEqual([]);
    expect((await matches(`${query}&split=true`, twoLines)).body.matches).toEqual([
      { nodes: { 'bar:1': 'west', 'bar:2': 'east', 'bar:0': 'north' }, reversed: ['bar:1'] },
    ]);
  });

  test('gets hints if it is slightly bent, or matches nothing as it is drawn', async () => {
    const bentTheOtherWay = T.replace('0 0, 1 0', '0 0, 1 -0.02');
    expect(codesOf((await matches('angleTolerance=0.1&undirected', bentTheOtherWay)).body)).toEqual(['slight-bend']);
    const { count, warnings } = (await matches('', T)).body;
    expect(count).toBe(0);
    expect(warnings).toEqual([
      { code: 'strict-pattern', message: expect.stringMatching(/undirected.*angleTolerance/) },
    ]);
  });

  test('is told if opposite sides are nearly parallel', async () => {
    const reply = await matches('angleTolerance=0.1&undirected', 'POLYGON ((0 0, 1 0, 1 1, 0 1.05, 0 0))');
    expect(reply.body.warnings[0]).toEqual({ code: 'slight-bend', message: expect.stringMatching(/"0:0" and "0:2"/) });
  });

  test.each([
    ['stops short', 'MULTILINESTRING ((-1 0, 1 0), (0 0.03, 0 1))'],
    ['runs over', 'MULTILINESTRING ((-1 0, 1 0), (0 -0.03, 0 1))'],
    ['misses a vertex', 'MULTILINESTRING ((-100 0, 0 0, 100 0), (1 3, 0 100))'],
  ])('is told a snap that finds the junction, if its stem %s', async (_, drawing) => {
    const query = 'angleTolerance=0.1&undirected';
    const { warnings } = (await matches(query, drawing)).body;
    const [snap] = warnings.find(({ code }) => code === 'near-misses').message.match(/snap=[\d.]+/);
    const cured = (await matches(`${query}&split=true&${snap}`, drawing)).body;
    expect([cured.count, codesOf(cured)]).toEqual([1, []]);
    expect(codesOf((await matches(`${query}&snap=0`, drawing)).body)).not.toContain('near-misses');
  });

  test('has an incomplete list, and no error, if time ends while it is qualified', async () => {
    const unknown = { count: 0, complete: false, matches: [] };
    expect((await matches('timeoutMs=0', T).expect(200)).body).toMatchObject(unknown);
    expect((await jobResult(server.http, matches('timeoutMs=0', T))).body).toMatchObject(unknown);
    await matches('timeoutMs=0&format=svg', T).expect(200);
  });

  test.each([
    ['angleTolerance=10', T, 400, /radians/],
    ['angleTolerance=-0.1', T, 400, /radians/],
    ['maxViolations=1.5', T, 400, /whole number/],
    ['', 'POINT (1 1)', 400, /no lines/],
    ['snap=5', T, 400, /crs=lonlat/],
    ['pairs=within', T, 400, /needs a distance/],
    ['split=true', '{"intervals": [{"start": 0, "end": 1}]}', 400, /cuts lines/],
    ['', `LINESTRING (${Array.from({ length: 1002 }, (_, x) => `${x} 0`)})`, 413, /1,001 nodes/],
    [
      'split=true',
      `MULTILINESTRING (${Array.from({ length: 50 }, (_, x) => `(${x} 0, ${-x * x} 99)`)})`,
      413,
      /pieces/,
    ],
  ])('is refused with "%s" where that makes no sense (%#)', async (query, body, status, detail) => {
    expect((await matches(query, body).expect(status)).body.detail).toMatch(detail);
  });

  test('has no angles on a map of intervals', async () => {
    const intervals = { intervals: [{ start: 0, end: 1 }] };
    await server.http.put('/v1/maps/shifts').send(intervals).expect(201);
    expect((await matches('angleTolerance=0', JSON.stringify(intervals), 'shifts')).body.count).toBe(1);
    await matches('angleTolerance=0.1', JSON.stringify(intervals), 'shifts').expect(400);
  });
});

describe('violated constraints', () => {
  const straight = { from: '0:0', to: '0:1', relations: ['sbsb'] };

  test('are listed as they were given, with their ids', async () => {
    const given = { from: 'b', to: 'a', relations: ['sbsb', 'sese'], id: 'straight' };
    const pattern = JSON.stringify({ calculus: 'dra-fp', nodes: ['a', 'b'], constraints: [given] });
    const lines = (await matches('maxViolations=1&angleTolerance=0.1&format=ndjson', pattern)).text.trim().split('\n');
    const parsed = lines.map((line) => JSON.parse(line));
    expect(parsed.pop()).toMatchObject({ count: 6, complete: true });
    expect(parsed.map(({ violated }) => violated)).toEqual([[], [], [given], [given], [given], [given]]);
  });

  test('show in GeoJSON and SVG', async () => {
    const { features } = JSON.parse((await matches('maxViolations=1&format=geojson', T)).text);
    const shown = features.map(({ properties }) => [properties.dipolar_violations, properties.dipolar_violated]);
    // biome-ignore format: one entry for each node
    expect(shown).toEqual([[1, [straight]], [1, [straight]], [1, []]]);
    const svg = String((await matches('maxViolations=1&format=svg', T).buffer()).body);
    expect(svg).toContain('<title>1 match in dra-fp, 1 with violated constraints</title>');
    expect(svg).toContain('<title>0:0 = west (fails)</title>');
    expect(svg).toContain('<title>0:2 = north</title>');
  });

  test.each(['maxViolations=1&snap=0.05', 'angleTolerance=0.1&snap=0.05&split=true', 'pairs=local'])(
    'are the same in a job, with %s',
    async (query) => {
      const direct = (await matches(query, SHAKY_T).expect(200)).body;
      expect(withoutStats((await jobResult(server.http, matches(query, SHAKY_T))).body)).toEqual(withoutStats(direct));
    },
  );

  test('are in GraphQL, which takes a pattern or geometry', async () => {
    const ask = async (args) => {
      const query = `{ matches(name: "town", ${args}) { matches { nodes violated { from to relations } } } }`;
      return (await server.http.post('/graphql').send({ query })).body;
    };
    const { data } = await ask(`geometry: { text: "${T}" }, maxViolations: 1, angleTolerance: 0.01, pairs: "all"`);
    expect(data.matches.matches).toEqual([{ nodes: FOUND, violated: [straight] }]);
    expect((await ask('limit: 1')).errors[0].message).toMatch(/exactly one of pattern and geometry/);
  });
});
