import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { networkFrom, streets } from '../support/networks.ts';
import { useServer } from '../support/server.ts';

describe('with API keys and a rate limit', () => {
  const server = useServer({ DIPOLAR_API_KEYS: 'first, second,third', DIPOLAR_RATE_LIMIT: '8' });
  const withKey = (key, request) => request.set('Authorization', `Bearer ${key}`);

  it('requires a key on /v1, /graphql and /metrics, however the path is spelled', async () => {
    for (const path of ['/v1/calculi', '/%761/calculi', '/v1/nothing', '/metrics']) {
      const { body, headers } = await server.http.get(path).expect(401);
      expect([body.code, headers['www-authenticate']]).toEqual(['unauthorized', 'Bearer']);
    }
    await withKey('firs', server.http.post('/graphql')).send({ query: '{calculi{id}}' }).expect(401);
    await withKey('first', server.http.post('/graphql')).send({ query: '{calculi{id}}' }).expect(200);
    for (const path of ['/healthz', '/readyz', '/openapi.yaml']) await server.http.get(path).expect(200);
  });

  it('gives each key its own allowance', async () => {
    for (let request = 0; request < 8; request++) await withKey('second', server.http.get('/v1/calculi')).expect(200);
    const { body, headers } = await withKey('second', server.http.get('/v1/calculi')).expect(429);
    expect([body.code, Number(headers['retry-after']) > 0]).toEqual(['rate-limited', true]);
    await withKey('third', server.http.get('/v1/calculi')).expect(200);
  });
});

describe('without keys', () => {
  const server = useServer({ DIPOLAR_CORS_ORIGINS: 'https://maps.example' });
  const postFrom = (origin) =>
    server.http.post('/v1/closure').set('Origin', origin).type('text').send(JSON.stringify(streets));

  it('refuses a page of another origin, and one whose name was rebound to this machine', async () => {
    for (const request of [
      postFrom('https://other.example'),
      postFrom('null'),
      postFrom('http://other.example').set('Host', 'other.example'),
    ]) {
      const { body, headers } = await request.expect(403);
      expect([body.code, headers['access-control-allow-origin']]).toEqual(['forbidden', undefined]);
    }
    await server.http.post('/graphql').set('Origin', 'http://127.0.0.1:1').send({ query: '{calculi{id}}' }).expect(403);
  });

  it('accepts its own page and one of a listed origin', async () => {
    await postFrom(server.url).expect(200);
    await postFrom('https://maps.example').expect(200).expect('access-control-allow-origin', 'https://maps.example');
    const preflight = server.http
      .options('/v1/closure')
      .set({ Origin: 'https://maps.example', 'Access-Control-Request-Method': 'POST' });
    await preflight.expect(204).expect('access-control-allow-methods', /POST/);
  });

  it('sends security headers, and the request id back', async () => {
    const { headers } = await server.http.get('/v1/calculi').set('X-Request-Id', 'trace-1');
    expect(headers).toMatchObject({ 'x-content-type-options': 'nosniff', 'x-request-id': 'trace-1' });
    expect(headers['content-security-policy']).toContain("default-src 'self'");
  });
});

describe('each limit allows its value and refuses one more, on REST and GraphQL', () => {
  const server = useServer({
    DIPOLAR_MAX_BODY_BYTES: '2000',
    DIPOLAR_GRAPHQL_MAX_BYTES: '2000',
    DIPOLAR_MAX_NODES: '6',
    DIPOLAR_MAX_CONSTRAINTS: '6',
    DIPOLAR_MAX_KNOWN_PAIRS: '6',
    DIPOLAR_MAX_SEARCH_NODES: '3',
    DIPOLAR_MAX_DIGITS: '400',
  });
  const listOf = (length, build) => Array.from({ length }, (_, index) => build(index));
  const chain = (nodes) => networkFrom('allen', ...listOf(nodes - 1, (index) => `n${index} m n${index + 1}`));
  const dipoles = (length, y = '1') => ({ dipoles: listOf(length, (x) => ({ start: [x, 0], end: [x, y] })) });

  it.each([
    ['MAX_NODES', 'closure', 6, (n) => ({ ...chain(2), nodes: listOf(n, (index) => `n${index}`) })],
    ['MAX_CONSTRAINTS', 'closure', 6, (n) => networkFrom('allen', ...listOf(n, () => 'a m b'))],
    ['MAX_CONSTRAINTS', 'qualify', 4, dipoles],
    ['MAX_KNOWN_PAIRS', 'closure', 4, chain],
    ['MAX_KNOWN_PAIRS', 'explanation', 4, chain],
    ['MAX_SEARCH_NODES', 'scenarios', 3, chain],
    ['MAX_DIGITS', 'qualify', 400, (n) => dipoles(1, '7'.repeat(n))],
  ])('%s in %s', async (setting, operation, largest, build) => {
    const [name, type] = operation === 'qualify' ? ['geometry', 'GeometryInput'] : ['network', 'NetworkInput'];
    const ask = (size) =>
      server.graphql(`query($x: ${type}!) { ${operation}(${name}: $x) { __typename } }`, { x: build(size) });
    await server.http.post(`/v1/${operation}`).send(build(largest)).expect(200);
    expect((await ask(largest)).errors).toBeUndefined();
    const { body } = await server.http
      .post(`/v1/${operation}`)
      .send(build(largest + 1))
      .expect(413);
    expect(body.detail).toContain(`DIPOLAR_${setting}`);
    expect((await ask(largest + 1)).errors).toMatchObject([{ extensions: { code: 'too-large' } }]);
  });

  it.each([
    ['/v1/closure', chain(2)],
    ['/graphql', { query: '{calculi{id}}' }],
  ])('the bytes of a body for %s, after decompression too', async (path, value) => {
    const send = async (bytes, zipped) => {
      const text = JSON.stringify(value).padEnd(bytes);
      const headers = { 'content-encoding': zipped ? 'gzip' : 'identity' };
      return (await fetch(server.url + path, { method: 'POST', headers, body: zipped ? gzipSync(text) : text })).status;
    };
    const statuses = [
      send(2000, false),
      send(2001, false),
      send(2000, true),
      send(2001, true),
      send(1e6, true),
      send(2e7, false),
    ];
    expect(await Promise.all(statuses)).toEqual([200, 413, 200, 413, 413, 413]);
  });
});
