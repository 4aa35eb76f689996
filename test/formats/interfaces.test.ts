// What the readers and `qualify` find must reach the user through every interface.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { seededPbf } from '../../bench/reading-pbf.ts';
import { closure, qualify, readNetworks } from '../../src/library/index.ts';
import { dipolar } from '../cli/support.ts';
import { resultOf } from '../support/jobs.ts';
import { scratchFolder } from '../support/process.ts';
import { useServer } from '../support/server.ts';

const server = useServer();
const post = (path, text) => server.http.post(path).type('text/plain').send(text);

const COLLINEAR_ENDS = 'id,x1,y1,x2,y2\na,0,0,0,1\nb,0,1,1,1\nc,1,1,0,2\n';
const A_TO_C = /"a" \(line 2\) stands to "c" \(line 4\) in rfll/;
const WARNINGS = [{ code: 'outside-calculus', message: expect.stringMatching(A_TO_C) }];

test('outside-calculus reaches REST in every format, GraphQL, the library and the command', async () => {
  const path = '/v1/qualify?calculus=dra-c&pairs=connected';
  expect((await post(path, COLLINEAR_ENDS)).body.warnings).toEqual(WARNINGS);
  for (const format of ['csv', 'sparq', 'gqr', 'geojson', 'svg']) {
    expect((await post(`${path}&format=${format}`, COLLINEAR_ENDS)).headers['dipolar-warnings']).toBe(
      'outside-calculus',
    );
  }
  const query = `query($text: String) {
    qualify(geometry: { text: $text }, calculus: "dra-c", pairs: "connected") { warnings { code message } }
  }`;
  expect(await server.graphql(query, { text: COLLINEAR_ENDS })).toEqual({ data: { qualify: { warnings: WARNINGS } } });
  expect(qualify(COLLINEAR_ENDS, { calculus: 'dra-c', pairs: 'connected' }).warnings).toEqual(WARNINGS);
  expect(await dipolar('qualify --calculus dra-c --pairs connected --format sparq'.split(' '), COLLINEAR_ENDS)).toEqual(
    {
      stdout: '((a (errs) b)\n (b (ells) c))\n',
      stderr: expect.stringMatching(A_TO_C),
      code: 0,
    },
  );
});

test('a pattern in dra-c does not match objects with a pair outside dra-c', async () => {
  await server.http.put('/v1/maps/ends').type('text/csv').send(COLLINEAR_ENDS).expect(201);
  const count = async (calculus) =>
    (await post(`/v1/maps/ends/matches?calculus=${calculus}`, '((p errs q) (q ells r))')).body.count;
  expect([await count('dra-fp'), await count('dra-c')]).toEqual([1, 0]);
});

test('names that differ in case do not contradict each other', () => {
  const closed = closure('((a errs B) (b errs A))', { calculus: 'dra-fp' });
  expect(closed).toMatchObject({ status: 'closed', nodes: ['a', 'B', 'b', 'A'] });
  expect(closed.warnings).toBeUndefined();
});

test("SparQ's refutation is inconsistent, and its scenarios give a result a line", async () => {
  expect((await dipolar(['closure', '--calculus', 'dipole'], 'Not consistent.\n')).code).toBe(1);
  expect((await post('/v1/consistency?calculus=os1', 'Not consistent.\n=> (b () a)\n')).body.status).toBe(
    'inconsistent',
  );
  const all = `((a (errs) b))\n((a (ells) b))\n(((a (ells) b))\n ((a (errs) b))\n)\n2 scenarios found, no further scenarios exist.\n`;
  const { text } = await post('/v1/closure?calculus=dipole-fp', all).buffer();
  const lines = text.trim().split('\n');
  expect(lines.map((line) => JSON.parse(line).constraints[0].relations)).toEqual([['errs'], ['ells']]);
  expect(readNetworks(all, { calculus: 'dra-fine' })).toHaveLength(2);
});

test('a binary file and its options reach REST, a job, a stored map, GraphQL, the library and the command', async () => {
  const town = seededPbf(100, 1);
  const options = { where: ['highway', 'highway!=residential'], pairs: 'consecutive' };
  const expected = qualify(town, options);
  expect(expected.nodes.length).toBeGreaterThan(0);
  expect(expected.nodes.length).toBeLessThan(100);
  expect(expected.constraints).toHaveLength((expected.nodes.length / 5) * 4);

  const where = 'where=highway&where=highway!=residential';
  const path = `/v1/qualify?${where}&pairs=consecutive`;
  // curl sends this type unless it is told another.
  const send = (request) =>
    request
      .type('application/x-www-form-urlencoded')
      .serialize((bytes) => bytes)
      .send(town);
  expect((await send(server.http.post(path))).body).toEqual(expected);
  const job = await send(server.http.post(path).set('Prefer', 'respond-async')).expect(202);
  expect((await resultOf(server.http, job.headers.location)).body).toEqual(expected);
  await send(server.http.put(`/v1/maps/town?${where}`)).expect(201);
  expect((await server.http.get('/v1/maps/town')).body).toMatchObject({ dipoles: expected.dipoles, srs: 'EPSG:4326' });

  const query = `query($file: String, $where: [String!]) { qualify(geometry: { base64: $file }, where: $where) { nodes } }`;
  const { data } = await server.graphql(query, { file: town.toString('base64'), where: options.where });
  expect(data.qualify.nodes).toEqual(expected.nodes);

  const file = join(scratchFolder(), 'town');
  writeFileSync(file, town);
  const flags = ['--where', 'highway', '--where', 'highway!=residential', '--pairs', 'consecutive'];
  expect(JSON.parse((await dipolar(['qualify', ...flags, file])).stdout)).toEqual(expected);
});
