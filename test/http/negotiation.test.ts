// How the headers Accept and Prefer choose a reply, and what HEAD and Vary say about it.
import { beforeAll, describe, expect, it, vi } from 'vitest';
import { resultOf, submit } from '../support/jobs.ts';
import { endless, streets } from '../support/networks.ts';
import { send } from '../support/raw-http.ts';
import { useServer } from '../support/server.ts';

const ORIGIN = 'https://maps.example';
const server = useServer({ DIPOLAR_CORS_ORIGINS: `${ORIGIN},https://other.example` });
const ask = (...request) => send(server, ...request);
const ASYNC = { prefer: 'respond-async' };

beforeAll(async () => {
  await ask('PUT /v1/networks/tour', {}, streets);
  await ask('PUT /v1/networks/endless', {}, endless);
});

describe('Accept', () => {
  const [JSON_TYPE, CSV, TEXT, REFUSED] = ['application/json', 'text/csv', 'text/plain', 'application/problem+json'];
  it.each([
    ['application/json; charset=utf-8', JSON_TYPE],
    ['Application/JSON;CHARSET="UTF-8"', JSON_TYPE],
    ['text/csv ; charset=utf8', CSV],
    ['text/*;charset=utf-8', TEXT],
    ['*/*;charset=utf-8', JSON_TYPE],
    ['application/json;charset=utf-8;q=0.9, text/csv;q=0.5', JSON_TYPE],
    ['application/json;Q=0.1, text/csv;q=0.5;charset=utf-8', CSV],
    ['text/csv, application/json;charset=utf-8', CSV],
    ['application/json;charset=utf-8;q=0, application/json, text/csv;q=0.1', CSV],
    ['application/json;charset=utf-8;q=0, */*', TEXT],
    ['text/csv;header=present', CSV],
    ['text/csv;q=0.5;extension=1', CSV],
    ['text/csv;note="a \\" ,application/json;q=1"', CSV],
    ['text/csv;version=2, application/json;q=0.1', JSON_TYPE],
    ['text/plain;format=flowed;q=0, text/plain', TEXT],
    ['text/csv;charset=latin1, application/json;q=0.1', JSON_TYPE],
    ['text/html, image/gif, *; q=.2, */*; q=.2', JSON_TYPE],
    [', ,text/csv;', CSV],
    ['', JSON_TYPE],
    ['text/csv;charset=latin1', REFUSED],
    ['application/json;charset=utf-8;q=0', REFUSED],
    ['image/png;charset=utf-8', REFUSED],
    ['";', REFUSED],
  ])('%s gets %s', async (accept, type) => {
    expect(await ask('GET /v1/calculi/allen/table', { accept })).toMatchObject({
      type,
      status: type === REFUSED ? 406 : 200,
    });
  });

  it.each([
    'application/json',
    'application/x-ndjson',
    'application/geo+json',
    'text/csv',
    'text/plain',
    'image/svg+xml',
  ])('accepts %s with the charset that its Content-Type has, for a job too', async (type) => {
    const accept = `${type}; charset=utf-8`;
    const network = { calculus: 'dra-fp', constraints: streets.constraints.slice(0, 1) };
    expect((await ask('POST /v1/consistency', { accept }, network)).headers['content-type']).toBe(accept);
    const { location } = (await ask('POST /v1/consistency', { accept, ...ASYNC }, network)).headers;
    await resultOf(server.http, location);
    for (const later of [accept, 'application/json'])
      expect(await ask(`GET ${location}/result`, { accept: later })).toMatchObject({ status: 200, type });
  });
});

describe('Prefer', () => {
  it.each([
    ['Respond-Async', 202],
    ['wait=10, respond-async; x=1', 202],
    ['respond-async=""', 202],
    [['return=minimal', 'respond-async'], 202],
    ['note="a, respond-async, b"', 200],
    ['note; respond-async', 200],
    ['respond-asynchronously', 200],
  ])('%s gets %i', async (prefer, status) => {
    const reply = await ask('GET /v1/networks/tour/closure', { prefer });
    expect([reply.status, reply.headers['preference-applied']]).toEqual([
      status,
      status === 202 ? ASYNC.prefer : undefined,
    ]);
  });

  it('starts no job for HEAD, nor where a precondition decides the reply', async () => {
    const submitted = vi.spyOn(server.service.jobs, 'submit');
    const { status, headers } = await ask('HEAD /v1/networks/tour/closure', ASYNC);
    expect([status, headers.location, headers['preference-applied']]).toEqual([200, undefined, undefined]);
    expect((await ask('GET /v1/networks/tour/closure', { ...ASYNC, 'if-match': '"0"' })).status).toBe(412);
    expect((await ask('GET /v1/networks/tour/closure', { ...ASYNC, 'if-none-match': '*' })).status).toBe(304);
    expect(submitted).not.toHaveBeenCalled();
    await submit(server.http, '/v1/closure', streets);
    expect(submitted).toHaveBeenCalledOnce();
  });
});

describe('HEAD', () => {
  // The date and the framing may differ between HEAD and GET.
  const comparable = ({ status, headers: { date, 'transfer-encoding': _, ...headers } }) => ({ status, headers });

  it.each(['calculi/allen/table', 'calculi/dra-fp/table?format=csv', 'networks/tour?format=sparq', 'networks/none'])(
    'has the headers of GET /v1/%s',
    async (path) => {
      for (const more of [{}, { 'accept-encoding': 'gzip' }, { 'if-none-match': '*' }, { 'if-match': '"0"' }]) {
        const headers = { 'x-request-id': 'same', ...more };
        expect(comparable(await ask(`HEAD /v1/${path}`, headers))).toEqual(
          comparable(await ask(`GET /v1/${path}`, headers)),
        );
      }
    },
  );

  it('frees the only worker from a stream that is not sent', async () => {
    const path = '/v1/networks/endless/scenarios?format=ndjson&limit=all&timeoutMs=600000';
    expect((await ask(`HEAD ${path}`, { 'accept-encoding': 'gzip' })).status).toBe(200);
    expect((await ask(`GET ${path}`, { 'if-none-match': '*' })).status).toBe(304);
    expect((await ask('GET /v1/networks/tour')).status).toBe(200);
  });
});

it.each([
  ['GET /v1/networks/tour/closure', {}, 200, ['prefer']],
  ['GET /v1/networks/tour/closure', ASYNC, 202, ['prefer']],
  ['HEAD /v1/networks/tour/closure', ASYNC, 200, ['prefer']],
  ['POST /v1/closure', {}, 400, ['prefer']],
  ['POST /v1/closure', { accept: 'image/png' }, 406, ['prefer']],
  ['POST /v1/closure', { origin: 'https://unlisted.example' }, 403, ['prefer']],
  ['GET /v1/networks/tour', { 'if-none-match': '*' }, 304, []],
  ['GET /v1/networks/tour', { 'if-match': '"0"' }, 412, []],
  ['GET /v1/calculi/dra-fp/table', {}, 200, []],
  ['POST /graphql', {}, 400, []],
])('Vary of %s with %o names each header once', async (line, more, status, names) => {
  for (const coding of ['gzip', 'identity']) {
    const reply = await ask(line, { origin: ORIGIN, 'accept-encoding': coding, ...more });
    const vary = reply.headers.vary.toLowerCase().split(', ').sort();
    expect([reply.status, vary]).toEqual([status, ['accept', 'accept-encoding', 'origin', ...names]]);
  }
});
