// How the service tells its clients apart, and keeps one from hurting the others.
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { request } from 'node:http';
import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it, vi } from 'vitest';
import { POLLING, submit } from '../support/jobs.ts';
import { streets } from '../support/networks.ts';
import { startProcess } from '../support/process.ts';
import { useServer } from '../support/server.ts';

describe('the rate limit behind proxies', () => {
  const server = useServer({
    DIPOLAR_API_KEYS: 'one,two,three',
    DIPOLAR_RATE_LIMIT: '3',
    DIPOLAR_TRUSTED_PROXIES: '127.0.0.1, 10.0.0.0/8',
  });
  const statusFor = async (forwardedFor, key = undefined) => {
    const headers = { 'X-Forwarded-For': forwardedFor, ...(key && { Authorization: `Bearer ${key}` }) };
    return (await server.http.get('/v1/calculi').set(headers)).status;
  };

  it.each([
    [['192.0.2.1:1001', '192.0.2.1:1002', '::ffff:192.0.2.1', '192.0.2.1, 10.1.1.1:80'], '192.0.2.2'],
    [['2001:db8:0:1::1', '2001:DB8:0:1:f::2', '[2001:db8:0:1::3]:4711', '[2001:db8:0:1::4]'], '2001:db8:0:2::1'],
  ])('counts %j as one client, and %s as another', async (forms, neighbour) => {
    const statuses = [];
    for (const address of [...forms, neighbour]) statuses.push(await statusFor(address));
    expect(statuses).toEqual([401, 401, 401, 429, 401]);
  });

  it('does not show a client the right key once its guesses are used up', async () => {
    for (const guess of ['a', 'b', 'c']) expect(await statusFor('192.0.2.7', guess)).toBe(401);
    expect([await statusFor('192.0.2.7', 'd'), await statusFor('192.0.2.7', 'one')]).toEqual([429, 429]);
    expect(await statusFor('192.0.2.8', 'one')).toBe(200);
  });

  it('does not take a missing key for a guess', async () => {
    for (const _ of [1, 2, 3, 4]) await statusFor('192.0.2.9');
    expect(await statusFor('192.0.2.9', 'two')).toBe(200);
  });
});

describe('an upload', () => {
  const server = useServer({ DIPOLAR_BODY_TIMEOUT_MS: '1000', DIPOLAR_MAX_BUFFERED_BYTES: '1000000' });
  const padding = (bytes) => ' '.repeat(bytes);

  function upload(first) {
    const sent = request(`${server.url}/v1/closure`, { method: 'POST' }).on('error', () => {});
    const reply = new Promise((resolve) =>
      sent.on('response', async (head) => resolve({ status: head.statusCode, ...JSON.parse(await text(head)) })),
    );
    sent.write(first);
    return { sent, reply };
  }

  it.each([
    ['stops', 0],
    ['trickles', 200],
  ])('that %s is dropped, and gives back its room', async (_, bytes) => {
    const { sent, reply } = upload(padding(900_000));
    const trickle = setInterval(() => bytes > 0 && sent.write(padding(bytes)), 50);
    expect(await reply.finally(() => clearInterval(trickle))).toMatchObject({ status: 408, code: 'request-timeout' });
    await server.http
      .post('/v1/closure')
      .type('json')
      .send(padding(900_000) + JSON.stringify(streets))
      .expect(200);
  });

  it('that outlasts the time for a whole request gets 408 too', async () => {
    const connected = once(server.app.server, 'connection');
    const client = connect(Number(new URL(server.url).port), '127.0.0.1');
    const [socket] = await connected;
    // Node reports its own time limit in this way, but only after five minutes.
    server.app.server.emit('clientError', Object.assign(new Error(), { code: 'ERR_HTTP_REQUEST_TIMEOUT' }), socket);
    expect(await text(client)).toMatch(/^HTTP\/1.1 408 .*"request-timeout"/s);
  });

  it('that is slow but steady is read to its end', async () => {
    const { sent, reply } = upload(JSON.stringify(streets));
    for (let part = 0; part < 15; part++) await sleep(100).then(() => sent.write(padding(2000)));
    sent.end();
    expect((await reply).status).toBe('closed');
  });
});

it('logs each write with the fingerprint of its key, and never the key', { timeout: 60_000 }, async () => {
  const keys = ['first-secret', 'second-secret'];
  const [first, second] = keys.map((key) => createHash('sha256').update(key).digest('hex').slice(0, 12));
  const { http, logs } = await startProcess('serve', { DIPOLAR_API_KEYS: keys.join() });
  const as = (key, sent) => sent.auth(key, { type: 'bearer' });
  await as(keys[0], http.put('/v1/networks/tour')).send(streets).expect(201);
  await as(keys[0], http.get('/v1/networks/tour')).expect(200);
  await as(keys[0], http.post('/v1/calculi/dra-f/expression')).send({ expression: 'errs' }).expect(200);
  await as(keys[1], http.post('/graphql')).send({ query: 'mutation {deleteNetwork(name: "tour")}' }).expect(200);
  await as(keys[1], http.delete('/v1/maps/none')).expect(404);
  const location = await submit({ post: (path) => as(keys[0], http.post(path)) }, '/v1/closure', streets);
  await as(keys[1], http.delete(`${location}?purge`)).expect(204);

  await vi.waitFor(() => {
    expect(logs.filter(({ msg }) => msg === 'write' || msg === 'job accepted')).toMatchObject([
      { key: first, operation: 'putNetwork', params: { name: 'tour' }, outcome: 'done' },
      { key: second, operation: 'deleteNetwork', params: { name: 'tour' }, outcome: 'done' },
      { key: second, operation: 'deleteMap', params: { name: 'none' }, outcome: 'not-found' },
      { key: first, operation: 'closure', msg: 'job accepted' },
      { key: second, operation: 'purgeJob', outcome: 'done' },
    ]);
  }, POLLING);
  expect(JSON.stringify(logs)).not.toContain('secret');
});
