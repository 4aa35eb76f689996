import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { connect } from '../../src/store/database.ts';
import { POLLING, submit, untilJob } from '../support/jobs.ts';
import { endless, streets } from '../support/networks.ts';
import { scratchFolder } from '../support/process.ts';
import { startTestServer, useServer } from '../support/server.ts';

const SLOW = { timeout: 60_000 };
/** A small body whose reply has about 30 MB, which is more than the buffers of a socket hold. */
const INTERVALS = { intervals: Array.from({ length: 1100 }, (_, start) => ({ start, end: start + 2 })) };

/** Sends a request whose reply is read only as far as the test does that. */
function start({ url }, path, body) {
  const client = new AbortController();
  onTestFinished(() => client.abort());
  const request = { method: 'POST', body: JSON.stringify(body), headers: { 'accept-encoding': 'identity' } };
  return {
    leave: () => client.abort(),
    reply: fetch(url + path, { ...request, signal: client.signal }).catch(() => null),
  };
}

const gauge = async ({ http }, name) =>
  Number(new RegExp(`^${name} (.+)$`, 'm').exec((await http.get('/metrics')).text)[1]);
const untilGauge = (server, name, value) =>
  vi.waitFor(async () => expect(await gauge(server, name)).toBe(value), POLLING);

describe.each([1, 2])('with %d solver threads', (workers) => {
  const server = useServer({ DIPOLAR_WORKERS: String(workers) });
  const search = (query) => start(server, `/v1/scenarios?timeoutMs=200000&${query}`, endless);

  it('endless streams leave a thread for others, and take turns', SLOW, async () => {
    const first = search('format=ndjson');
    const { value } = await (await first.reply).body.getReader().read();
    expect(Buffer.from(value).toString()).toMatch(/^\{"calculus":"dra-fp"/);
    const second = search('format=NDJSON&limit=1000000000');
    await untilGauge(server, 'dipolar_queue_depth', 1);
    await server.http.post('/v1/closure?maxWaitMs=0').send(streets).expect(200);
    await server.http.post('/v1/scenarios?format=ndjson&limit=3').send(streets).expect(200);
    await server.http.post('/v1/scenarios?format=ndjson&maxWaitMs=20').send(streets).expect(503);
    first.leave();
    expect((await second.reply).status).toBe(200);
    second.leave();
    await server.http.post('/v1/scenarios?format=ndjson').send(streets).expect(200);
  });

  it('stored data is served while all of them search, and maxWaitMs bounds the wait of the rest', SLOW, async () => {
    const { http, graphql } = server;
    await untilGauge(server, 'dipolar_busy_workers', 0);
    const searches = Array.from({ length: workers }, () => search('countOnly'));
    await untilGauge(server, 'dipolar_busy_workers', workers);
    await http.put('/v1/networks/tour').send(streets).expect(201);
    const constraints = [{ from: 's2', to: 's13', relations: ['efbs'] }];
    await http.post('/v1/networks/tour/constraints').send({ constraints }).expect(200);
    await http.get('/v1/networks/tour/relations/s1/s13?maxWaitMs=5000').expect(200, { relations: ['ffbb'] });
    expect((await graphql('{networks {name}}')).data).toEqual({ networks: [{ name: 'tour' }] });

    const { body } = await http.get('/v1/networks/tour/closure?maxWaitMs=30').expect(503).expect('retry-after', '1');
    expect(body).toMatchObject({ code: 'busy', detail: expect.stringContaining('maxWaitMs') });
    const query = '{storedClosure(name: "tour") {status}}';
    expect((await http.post('/graphql?maxWaitMs=0').send({ query })).body.errors[0].extensions.code).toBe('busy');
    await http.post('/v1/closure?maxWaitMs=soon').send(streets).expect(400);
    expect(await gauge(server, 'dipolar_queue_depth')).toBe(0);

    const patient = http
      .post('/v1/closure?maxWaitMs=99999999999')
      .send(streets)
      .then(({ status }) => status);
    await untilGauge(server, 'dipolar_queue_depth', 1);
    for (const { leave } of searches) leave();
    expect(await patient).toBe(200);
  });
});

it('additions that wait for the write lock leave a thread for look-ups', SLOW, async () => {
  const file = join(scratchFolder(), 'locked.db');
  const server = await startTestServer({ DIPOLAR_DB: file });
  onTestFinished(server.stop);
  await server.http.put('/v1/networks/tour').send(streets).expect(201);
  const other = connect(file);
  onTestFinished(() => other.close());
  other.exec('BEGIN IMMEDIATE');
  const add = (to) =>
    start(server, '/v1/networks/tour/constraints', { constraints: [{ from: 's2', to, relations: ['efbs'] }] }).reply;
  const additions = [add('x'), add('y')];
  await untilGauge(server, 'dipolar_queue_depth', 1);
  await server.http.get('/v1/networks/tour/relations/s1/s2?maxWaitMs=0').expect(200);
  other.exec('ROLLBACK');
  expect(await Promise.all(additions)).toMatchObject([{ status: 200 }, { status: 200 }]);
});

describe('a client that does not read its reply', () => {
  const server = useServer({ DIPOLAR_MAX_SPOOL_BYTES: '45000000', DIPOLAR_MAX_BUFFERED_BYTES: '40000' });
  const unread = async () => {
    const { reply, leave } = start(server, '/v1/qualify', INTERVALS);
    const response = await reply;
    await untilGauge(server, 'dipolar_busy_workers', 0);
    return { response, leave };
  };
  const countOf = async ({ response }) => (await response.json()).constraints.length;

  it('holds no worker and no room for bodies, and later gets all of it', SLOW, async () => {
    const { response } = await unread();
    expect(await gauge(server, 'dipolar_spooled_bytes')).toBeGreaterThan(10_000_000);
    const direct = await server.http.post('/v1/qualify').send(INTERVALS).expect(200);
    expect((await response.text()) === direct.text).toBe(true);
    await untilGauge(server, 'dipolar_spooled_bytes', 0);
  });

  it("gets a job's result from the spool too", SLOW, async () => {
    const location = await submit(server.http, '/v1/qualify', INTERVALS);
    await untilJob(server.http, location, { state: 'done' });
    const response = await fetch(`${server.url}${location}/result`, { headers: { 'accept-encoding': 'identity' } });
    await vi.waitFor(async () => expect(await gauge(server, 'dipolar_spooled_bytes')).toBeGreaterThan(1e7), POLLING);
    expect(await countOf({ response })).toBe((1100 * 1099) / 2);
    await untilGauge(server, 'dipolar_spooled_bytes', 0);
  });

  it('gives its room back when it leaves', SLOW, async () => {
    (await unread()).leave();
    await untilGauge(server, 'dipolar_spooled_bytes', 0);
  });

  it('is cut off where the spool would overflow, while the others go on', SLOW, async () => {
    const clients = [await unread(), await unread(), await unread(), await unread()];
    const outcomes = await Promise.all(clients.map((client) => countOf(client).catch(() => 'cut off')));
    expect(new Set(outcomes)).toEqual(new Set(['cut off', (1100 * 1099) / 2]));
    await untilGauge(server, 'dipolar_spooled_bytes', 0);
  });

  it('still gets all of it where no temporary file can be written', SLOW, async () => {
    vi.stubEnv('TMPDIR', '/no/such/folder');
    onTestFinished(() => vi.unstubAllEnvs());
    const response = await start(server, '/v1/qualify', INTERVALS).reply;
    await sleep(500);
    expect(await gauge(server, 'dipolar_spooled_bytes')).toBeLessThan(6_000_000);
    expect(await countOf({ response })).toBe((1100 * 1099) / 2);
  });
});
