import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { networkFrom, streets } from '../support/networks.ts';
import { useServer } from '../support/server.ts';
import { describeShared, readShared } from '../support/shared.ts';

const server = useServer();
const get = async (path) => (await server.http.get(path).expect(200)).body;
const post = async (path, body) => (await server.http.post(path).send(body).expect(200)).body;
const parseNdjson = (text) =>
  text
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

describe('tables', () => {
  it('lists and describes the calculi, by id or alias', async () => {
    expect((await get('/v1/calculi')).calculi.map(({ size }) => size)).toEqual([
      14, 24, 72, 80, 20, 28, 20, 28, 13, 72, 156, 272,
    ]);
    const coarse = await get('/v1/calculi/Dipole-Coarse');
    expect(coarse).toMatchObject({ id: 'dra-c', identity: 'sese' });
    expect(coarse.relations[1]).toMatchObject({
      name: 'errs',
      converse: 'rser',
      description: expect.stringContaining("A's end"),
    });
    expect((await get('/v1/calculi/dra-lr')).identity).toBeNull();
  });

  it('gives the converse and the composition of sets of any size, also with + in the path', async () => {
    expect(await get('/v1/calculi/dra-fp/converse/errs,rrll+')).toEqual({ relations: ['llrr-', 'rser'] });
    expect(await get('/v1/calculi/allen/composition/%3C/m,o')).toEqual({ relations: ['b'] });
    const all = (await get('/v1/calculi/dra-fp/converse/*')).relations;
    expect((await get(`/v1/calculi/dra-fp/composition/${all}/sese`)).relations).toEqual(all);
    expect(await post('/v1/calculi/dra-fp/expression', { expression: 'compose(errs, converse(bsef))' })).toEqual({
      relations: ['rrrb'],
    });
  });

  it('gives the table with its hash as the ETag, and as the digest of its text', async () => {
    const { body, headers } = await server.http.get('/v1/calculi/allen/table').expect(200);
    expect([body.composition.m.m, body.converse.d, headers.etag]).toEqual([['b'], 'di', `"${body.hash}"`]);
    const { text } = await server.http.get('/v1/calculi/allen/table').accept('text/plain');
    expect(`sha256:${createHash('sha256').update(text).digest('hex')}`).toBe(body.hash);
    await server.http.get('/v1/calculi/allen/table').set('If-None-Match', headers.etag).expect(304);
  });

  it('gives properties and examples', async () => {
    expect(await get('/v1/calculi/dra-op/properties')).toMatchObject({
      nonAssociativeTriples: 1664,
      composition: 'weak',
    });
    const { constraints } = await post('/v1/qualify', await get('/v1/calculi/dra-fp/examples/errs/efbs/rrrb'));
    expect(constraints.flatMap(({ relations }) => relations)).toEqual(['errs', 'rrrb', 'efbs']);
  });
});

describe('bodies and replies', () => {
  it('lets each reply be the next body, from geometry to a drawing and back', async () => {
    const dipoles = [0, 1, 2].map((x) => ({ id: `d${x}`, start: [x, x * x], end: [x + 1, (x + 1) ** 2] }));
    const closed = await post('/v1/closure', await post('/v1/qualify', { dipoles }));
    const drawn = await post('/v1/consistency', closed);
    expect(drawn.status).toBe('consistent');
    expect((await post('/v1/qualify', drawn)).constraints).toEqual(closed.constraints);
  });

  it("lets the content decide under curl's default type, and Accept pick the writer", async () => {
    const reply = await server.http
      .post('/v1/closure?calculus=ia')
      .type('form')
      .accept('text/csv')
      .send('((a m b) (b m c))');
    expect(reply.headers).toMatchObject({ 'content-type': 'text/csv; charset=utf-8', 'dipolar-status': 'closed' });
    expect(reply.text).toMatch(/^a,b,c/m);
  });

  it('answers a file of several networks with a line each', async () => {
    const file = '1 #fine\n0 1 ( < )\n.\n1 #clash\n0 1 ( < )\n1 0 ( < )\n.\n';
    const { text, type } = await server.http.post('/v1/closure?calculus=allen').type('text').send(file).buffer();
    expect(type).toBe('application/x-ndjson');
    expect(parseNdjson(text)).toMatchObject([
      { name: 'fine', status: 'closed' },
      { name: 'clash', status: 'inconsistent' },
    ]);
  });

  it('streams scenarios, then their summary', async () => {
    const { text } = await server.http.post('/v1/scenarios').accept('application/x-ndjson').send(streets).buffer();
    const scenario = { calculus: 'dra-fp', constraints: { length: 66 } };
    expect(parseNdjson(text)).toMatchObject([
      scenario,
      scenario,
      scenario,
      { status: 'found', count: 3, complete: true },
    ]);
  });

  it('decompresses a body, and compresses a long reply only on request', async () => {
    const body = gzipSync(JSON.stringify({ calculus: 'allen', nodes: [...'abcd'], constraints: [] }));
    for (const encoding of ['gzip', 'br', 'identity']) {
      const headers = { 'content-encoding': 'gzip', 'accept-encoding': encoding };
      const reply = await fetch(`${server.url}/v1/scenarios?format=ndjson`, { method: 'POST', body, headers });
      expect(reply.headers.get('content-encoding') ?? 'identity').toBe(encoding);
      expect(parseNdjson(await reply.text())).toHaveLength(23_918);
    }
  });

  it('keeps any name as text', async () => {
    const names = ['__proto__', 'constructor', '<b>"é😀\u0000'];
    const { nodes } = await post(
      '/v1/closure',
      networkFrom('allen', `${names[0]} m ${names[1]}`, `${names[1]} m ${names[2]}`),
    );
    expect(nodes).toEqual(names);
  });
});

describe('a refusal is a problem that names its cause', () => {
  const json = JSON.stringify(streets);
  it.each([
    ['GET /v1/calculi/dra-x', undefined, {}, 404, 'unknown-calculus', /"dra-x"/],
    ['GET /v1/calculi/dra-fp/converse/errz', undefined, {}, 400, 'unknown-relation', /errs/],
    ['GET /v1/calculi/dra-fp/examples/errs/efbs/errs', undefined, {}, 404, 'not-found', /not in the composition/],
    ['GET /v1/calculi/dra-fp/examples/rrll', undefined, {}, 400, 'invalid-input', /several/],
    ['GET /v1/calculi?verbose=1', undefined, {}, 400, 'invalid-input', /"verbose" is unknown/],
    ['GET /v1/calculi/%zz', undefined, {}, 400, 'invalid-input', /url/i],
    [`GET /v1/calculi/${'x'.repeat(70_000)}`, undefined, {}, 413, 'too-large', /too long/],
    ['GET /v2', undefined, {}, 404, 'not-found', /no route/],
    ['GET /v1/closure', undefined, {}, 405, 'method-not-allowed', /takes POST/],
    ['POST /v1/calculi/allen', '{}', {}, 405, 'method-not-allowed', /takes GET/],
    ['POST /v1/closure', undefined, {}, 400, 'invalid-input', /empty/],
    ['POST /v1/closure', '{"calculus":\n}', {}, 400, 'invalid-input', /line 2/],
    ['POST /v1/closure', '{"calculus":"x","constraints":[]}', {}, 400, 'unknown-calculus', /"x"/],
    ['POST /v1/closure', json.replace('errs', 'errz'), {}, 400, 'unknown-relation', /\/constraints\/0\/relations\/0/],
    ['POST /v1/closure?calculus=allen', json, {}, 400, 'invalid-input', /allen/],
    ['POST /v1/closure?maxrelations=1', json, {}, 400, 'invalid-input', /Known here: maxRelations/],
    ['POST /v1/closure?timeoutMs=soon', json, {}, 400, 'invalid-input', /timeoutMs must be/],
    ['POST /v1/closure?timeoutMs=1&timeoutMs=2', json, {}, 400, 'invalid-input', /timeoutMs must be/],
    ['POST /v1/closure?nodes=s1,s2', json, {}, 400, 'invalid-input', /Repeat the option/],
    ['POST /v1/closure?format=xml', json, {}, 406, 'not-acceptable', /"xml"/],
    ['POST /v1/closure', json, { accept: 'image/png' }, 406, 'not-acceptable', /image\/png/],
    ['POST /v1/closure', json, { 'content-type': 'json' }, 415, 'unsupported-format', /no media type/],
    ['POST /v1/closure?input=wkt', json, {}, 415, 'unsupported-format', /not read here/],
    ['POST /v1/closure', json, { 'content-type': 'application/xml' }, 415, 'unsupported-format', /xml/],
    ['POST /v1/closure', json, { 'content-encoding': 'zip' }, 415, 'unsupported-format', /"zip"/],
    ['POST /v1/closure', json, { 'content-encoding': 'gzip' }, 400, 'invalid-input', /could not be read/],
    ['POST /v1/closure', '['.repeat(100_000), { 'content-type': 'application/json' }, 413, 'too-large', /NESTING/],
    ['POST /v1/projection?to=allen', json, {}, 422, 'no-projection', /"s7", "s1"/],
  ])('case %#', async (request, body, headers, status, code, detail) => {
    const [method, path] = request.split(' ');
    const reply = await fetch(server.url + path, { method, body, headers });
    expect(reply.headers.get('content-type')).toMatch(/^application\/problem\+json/);
    expect([reply.status, await reply.json()]).toMatchObject([
      status,
      { status, code, detail: expect.stringMatching(detail) },
    ]);
  });
});

it('serves the committed openapi.yaml (run `npm run generate` if it is stale)', async () => {
  const served = await (await fetch(`${server.url}/openapi.yaml`)).text();
  expect(served).toBe(readFileSync(new URL('../../openapi.yaml', import.meta.url), 'utf8'));
});

it('counts requests, verdicts and solver time', async () => {
  await post('/v1/explanation', streets);
  const { text } = await server.http.get('/metrics').expect(200);
  expect(text).toContain('dipolar_verdicts_total{operation="explanation",status="closed"} 1');
  expect(text).toContain('dipolar_solver_duration_seconds_count{operation="explanation"} 1');
  expect(text).toContain('dipolar_http_requests_total{method="POST",route="/v1/explanation",status="200"} 1');
  expect(text).toMatch(/^dipolar_queue_depth 0$/m);
});

describeShared('Edinburgh', () => {
  it('goes from its map to its closure, and one wrong observation in it is explained', async () => {
    const map = readShared('data/edinburgh.geojson').toString();
    const { body: network } = await server.http.post('/v1/qualify?pairs=local').type('application/geo+json').send(map);
    expect([network.nodes.length, network.constraints.length]).toEqual([4402, 9975]);
    expect(await post('/v1/closure', network)).toMatchObject({
      stats: { pairs: 46_647, decided: 11_807 },
      constraints: { length: 46_647 },
    });

    const wrong = Object.assign(network.constraints[5000], { relations: ['sese'], id: 'wrong' });
    expect(await post('/v1/explanation', network)).toMatchObject({
      status: 'inconsistent',
      constraints: expect.arrayContaining([wrong]),
    });
    const refusal = await server.http.post('/v1/qualify').type('text').send(map).expect(413);
    expect(refusal.body.detail).toContain('pairs=local');
  });
});
