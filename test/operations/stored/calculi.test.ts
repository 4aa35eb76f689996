// Users' calculi through the service, its jobs and the command.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { dipolar } from '../../cli/support.ts';
import { resultOf, submit, untilJob } from '../../support/jobs.ts';
import { scratchFolder, startProcess } from '../../support/process.ts';
import { deployment, HAS_REDIS } from '../../support/redis.ts';
import { startTestServer, useServer } from '../../support/server.ts';
import { describeNeeding } from '../../support/shared.ts';

const SLOW = { timeout: 120_000 };
const example = (name) => readFileSync(new URL(`../../../examples/${name}`, import.meta.url), 'utf8');
const [POINT, RCC8] = ['point.txt', 'rcc8.json'].map(example);
/** In this one, two steps the same way may lead back to the start. */
const LOOSER = POINT.replace('compose < < = <', 'compose < < = < =').replace('compose > > = >', 'compose > > = = >');
const chain = (calculus, ...relations) => ({
  calculus,
  constraints: relations.map((relation, at) => ({ from: 'abc'[at], to: 'abc'[at + 1], relations: [relation] })),
});
const CHAIN = chain('point', '<', '<');
const derived = ({ body }) => body.constraints.find(({ from, to }) => from === 'a' && to === 'c').relations;
const put = (http, id, body) => http.put(`/v1/calculi/${id}`).type('text/plain').send(body);

describe('a stored calculus', () => {
  const server = useServer();

  it('is listed, looked up, reasoned in, replaced and deleted', async () => {
    const { http, graphql } = server;
    const { body } = await put(http, 'Point', POINT).expect(201);
    expect(body).toEqual((await http.get('/v1/calculi/POINT')).body);
    expect((await http.get('/v1/calculi')).body.calculi.at(-1)).toEqual({
      id: 'point',
      name: 'point',
      aliases: [],
      size: 3,
      hash: body.hash,
    });
    await http.get('/v1/calculi/point/composition/%3C/%3C').expect(200, { relations: ['<'] });
    expect(derived(await http.post('/v1/closure').send(CHAIN))).toEqual(['<']);
    expect((await http.post('/v1/scenarios').send(chain('point', '<', '>'))).body.count).toBe(3);
    expect((await http.post('/v1/explanation?from=a&to=c').send(CHAIN)).body.steps).toHaveLength(1);
    expect(derived(await http.post('/v1/projection?nodes=a&nodes=c').send(CHAIN))).toEqual(['<']);
    const textOfTable = async () => (await http.get('/v1/calculi/point/table?format=text')).text;
    expect(await textOfTable()).toContain('compose < < = <\n');
    await put(http, 'point', LOOSER).expect(200);
    expect(await textOfTable()).toContain('compose < < = < =\n');
    expect(derived(await http.post('/v1/closure').send(CHAIN))).toEqual(['<', '=']);
    expect(
      (await graphql('{ calculus(id: "point") { size identity composition(left: ["<"], right: ["<"]) } }')).data
        .calculus,
    ).toEqual({ size: 3, identity: '=', composition: ['<', '='] });
    await http.delete('/v1/calculi/point').expect(204);
    await http.delete('/v1/calculi/point').expect(404);
    expect((await http.post('/v1/closure').send(CHAIN).expect(400)).body.code).toBe('unknown-calculus');
  });

  it('has no geometry', async () => {
    const { http, graphql } = server;
    const stored = await graphql('mutation ($t: JSON) { putCalculus(id: "rcc8", table: $t) { size identity } }', {
      t: JSON.parse(RCC8),
    });
    expect(stored.data.putCalculus).toEqual({ size: 8, identity: 'EQ' });
    await http.put('/v1/maps/town').send('LINESTRING (0 0, 1 1)');
    const network = chain('rcc8', 'NTPP', 'EC');
    for (const request of [
      () => http.post('/v1/consistency').send(network),
      () => http.post('/v1/projection?to=allen').send(network),
      () => http.post('/v1/projection?to=rcc8').send(chain('allen', 'b')),
      () => http.post('/v1/maps/town/matches').send(network),
      () => http.post('/v1/qualify?calculus=rcc8').send('LINESTRING (0 0, 1 1)'),
      () => http.get('/v1/calculi/rcc8/examples/EC'),
    ]) {
      expect((await request().expect(422)).body.code).toBe('no-projection');
    }
    expect((await graphql('mutation { deleteCalculus(id: "rcc8") }')).data).toEqual({ deleteCalculus: true });
  });

  it.each([
    ['allen', 409],
    ['OPRA4', 409],
    ['a%20b', 400],
  ])('cannot have the id %s', async (id, status) => {
    await put(server.http, id, POINT).expect(status);
    await server.http.delete(`/v1/calculi/${id}`).expect(status);
  });

  it('is copied whole through its JSON table, whose ETag guards a change', async () => {
    const { http } = server;
    await put(http, 'regions', RCC8).expect(201);
    const { body, headers } = await http.get('/v1/calculi/regions/table');
    expect([body.identity, body.splitSet.length]).toEqual(['EQ', JSON.parse(RCC8).splitSet.length]);
    const renamed = JSON.stringify({ ...body, name: 'Regions' });
    await put(http, 'regions', renamed).set('if-none-match', '*').expect(412);
    await put(http, 'regions', renamed).set('if-match', headers.etag).expect(200);
    await http.get('/v1/calculi/regions/table').set('if-none-match', headers.etag).expect(200, JSON.parse(renamed));
    await http.delete('/v1/calculi/regions').set('if-match', headers.etag).expect(412);
    await http.delete('/v1/calculi/regions').set('if-match', '*').expect(204);
  });

  it('in which every node narrows pairs has a stored network of just its own nodes', async () => {
    const { http } = server;
    // No third node fits beside a pair that is "alone".
    const cells = ['alone alone =', 'alone near =', 'near alone =', 'near near = near'];
    await put(
      http,
      'shy',
      ['converse alone = alone', 'converse near = near', ...cells.map((cell) => `compose ${cell}`)].join('\n'),
    ).expect(201);
    const pair = (from, to, ...relations) => ({ from, to, relations });
    const add = (name, ...constraints) => http.post(`/v1/networks/${name}/constraints`).send({ constraints });
    await http.put('/v1/networks/two').send(chain('shy', 'alone')).expect(201);
    await add('two', pair('c', 'd', 'near')).expect(409);
    await http.get('/v1/networks/two/relations/a/b').expect(200, { relations: ['alone'] });
    await http
      .put('/v1/networks/open')
      .send({ calculus: 'shy', constraints: [pair('a', 'b', '*')] })
      .expect(201);
    await http.get('/v1/networks/open/relations/a/b').expect(200, { relations: ['alone', 'near'] });
    const { body } = await add('open', pair('b', 'c', '*')).expect(200);
    expect(body.changed).toEqual([pair('a', 'b', 'near'), pair('a', 'c', 'near'), pair('b', 'c', 'near')]);
    await http.get('/v1/networks/open/relations/a/b').expect(200, { relations: ['near'] });
  });

  it('that is wide has its table written by a worker, and is tagged as others are', async () => {
    const { headers, text } = await server.http.get('/v1/calculi/opra-3/table?format=text').expect(200);
    await server.http.get('/v1/calculi/opra-3/table?format=text').set('if-none-match', headers.etag).expect(304);
    const { body } = await put(server.http, 'wide', text).expect(201);
    expect(headers.etag).toContain(body.hash);
    expect((await server.http.get('/v1/calculi/wide/properties')).body.nonAssociativeTriples).toBe(2_963_952);
  });
});

it('a calculus stays as it is while a network uses it, also after a restart', SLOW, async () => {
  const env = { DIPOLAR_DB: join(scratchFolder(), 'calculi.db') };
  const first = await startTestServer(env);
  await put(first.http, 'point', POINT).expect(201);
  await first.http.put('/v1/networks/line').send(chain('point', '<')).expect(201);
  await first.stop();
  const { http, stop } = await startTestServer(env);
  onTestFinished(stop);
  await http
    .post('/v1/networks/line/constraints')
    .send({ constraints: CHAIN.constraints.slice(1) })
    .expect(200);
  expect((await put(http, 'point', LOOSER).expect(409)).body).toMatchObject({
    code: 'id-in-use',
    detail: expect.stringContaining('"line"'),
  });
  await http.delete('/v1/calculi/point').expect(409);
  await put(http, 'point', `# The same.\n${POINT}`).expect(200);
  await http.get('/v1/networks/line/relations/a/c').expect(200, { relations: ['<'] });
  await http.delete('/v1/networks/line').expect(204);
  await http.delete('/v1/calculi/point').expect(204);
});

async function checkJobs(http, startWorker) {
  await put(http, 'point', POINT).expect(201);
  await http.put('/v1/networks/line').send(CHAIN).expect(201);
  const stored = await http.get('/v1/networks/line/closure').set('Prefer', 'respond-async').expect(202);
  const jobs = [
    stored.headers.location,
    await submit(http, '/v1/closure', CHAIN),
    await submit(http, '/v1/closure?calculus=point', 'from,relation,to\na,<,b\nb,<,c'),
  ];
  const projection = await submit(http, '/v1/projection?calculus=allen&to=point', chain('allen', 'b'));
  await http.delete('/v1/networks/line').expect(204);
  await put(http, 'point', LOOSER).expect(200);
  const later = await submit(http, '/v1/closure', CHAIN);
  await startWorker();
  for (const job of jobs) expect(derived(await resultOf(http, job))).toEqual(['<']);
  await untilJob(http, projection, { state: 'failed' });
  expect((await http.get(`${projection}/result`)).body.code).toBe('no-projection');
  expect(derived(await resultOf(http, later))).toEqual(['<', '=']);
}

it('a job in SQLite keeps the calculus that it was sent with', SLOW, async () => {
  const DIPOLAR_DB = join(scratchFolder(), 'jobs.db');
  const { http } = await startProcess('serve', { DIPOLAR_DB, DIPOLAR_JOB_WORKERS: '0' });
  await checkJobs(http, () => startProcess('worker', { DIPOLAR_DB }));
});

describeNeeding('redis-server', HAS_REDIS, 'a job in Redis', () => {
  it('does too, on a worker that has no database', SLOW, async () => {
    const start = await deployment();
    await start.redis();
    await checkJobs((await start.api()).http, start.worker);
  });
});

it("the command reads a calculus from a file, and from GQR's files beside a .spec", SLOW, async () => {
  const folder = scratchFolder();
  for (const part of ['spec', 'comp', 'conv', 'weights']) {
    writeFileSync(
      join(folder, `allen.${part}`),
      (await dipolar(['table', 'allen', '--format', 'gqr', '--part', part])).stdout,
    );
  }
  const fromSpec = await dipolar(
    ['closure', '--calculus-file', join(folder, 'allen.spec')],
    '2\n0 1 ( m )\n1 2 ( m )\n.',
  );
  expect(JSON.parse(fromSpec.stdout)).toMatchObject({
    calculus: 'allen-file',
    constraints: [{}, { relations: ['<'] }, {}],
  });
  const named = await dipolar(
    ['scenarios', '--calculus-file', 'examples/point.txt', '--calculus', 'line'],
    JSON.stringify(chain('line', '<', '>')),
  );
  expect(JSON.parse(named.stdout).count).toBe(3);
  writeFileSync(join(folder, 'allen.conv'), '< :: <<');
  expect((await dipolar(['properties', '--calculus-file', join(folder, 'allen.spec')])).stderr).toMatch(
    /In the calculus: In "allen.conv": At line 1/,
  );
});
