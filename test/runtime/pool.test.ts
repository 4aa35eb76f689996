import { describe, expect, it, vi } from 'vitest';
import { endless, streets } from '../support/networks.ts';
import { useServer } from '../support/server.ts';

const PATIENCE = { timeout: 20_000 };

function helpers(server) {
  const admission = () => server.service.pool.admission;
  const until = (running, waiting) =>
    vi.waitFor(() => expect(admission()).toMatchObject({ running, waiting }), PATIENCE);
  const begin = (query, body = endless) => {
    const client = new AbortController();
    const request = { method: 'POST', body: JSON.stringify(body).padEnd(1000), signal: client.signal };
    return {
      leave: () => client.abort(),
      reply: fetch(`${server.url}/v1/scenarios?timeoutMs=200000&${query}`, request).catch(() => null),
    };
  };
  return { until, begin };
}

describe('one worker and a queue of one', () => {
  const server = useServer({ DIPOLAR_MAX_QUEUE: '1' });
  const { until, begin } = helpers(server);
  const threads = () => server.service.pool.threads.threads;

  it('turns the third request away, serves look-ups meanwhile, and stops when the clients go', async () => {
    await server.http.post('/v1/closure').send(streets).expect(200);
    const [thread] = threads();
    const running = begin('countOnly');
    await until(1, 0);
    const waiting = begin('countOnly');
    await until(1, 1);
    const { body } = await server.http.post('/v1/closure').send(streets).expect(503).expect('retry-after', '1');
    expect(body.code).toBe('busy');
    await server.http.get('/v1/calculi/allen/converse/b').expect(200);
    waiting.leave();
    await until(1, 0);
    running.leave();
    await until(0, 0);
    expect(threads()).toEqual([thread]);
  });

  it('streams while it searches, and stops when the reader goes', async () => {
    const stream = begin('format=ndjson');
    const { value } = await (await stream.reply).body.getReader().read();
    expect(Buffer.from(value).toString()).toMatch(/^\{"calculus":"dra-fp"/);
    await until(1, 0);
    stream.leave();
    await until(0, 0);
  });

  it('loses one request with a worker that dies', async () => {
    const doomed = begin('countOnly');
    await until(1, 0);
    const next = begin('countOnly', streets);
    await until(1, 1);
    await threads()[0].terminate();
    expect(await (await doomed.reply).json()).toMatchObject({ status: 500, code: 'internal' });
    expect(await (await next.reply).json()).toMatchObject({ count: 3 });
  });
});

describe('tight caps', () => {
  const server = useServer({
    DIPOLAR_MAX_BUFFERED_BYTES: '1500',
    DIPOLAR_MAX_TIMEOUT_MS: '3000',
    DIPOLAR_WORKER_MEMORY_MB: '128',
  });
  const { until, begin } = helpers(server);

  it('turns a body away while others fill the room, and cuts a long time limit', async () => {
    const running = begin('countOnly');
    await until(1, 0);
    expect(await (await begin('countOnly').reply).json()).toMatchObject({
      code: 'busy',
      detail: expect.stringContaining('BUFFERED'),
    });
    expect(await (await running.reply).json()).toMatchObject({ status: 'found', complete: false });
  });

  it("refuses a body that would not fit a worker's heap, and lives on", async () => {
    const { body } = await server.http
      .post('/v1/closure')
      .type('json')
      .send(`{"constraints":[${'{},'.repeat(1e7)}{}]}`);
    expect(body).toMatchObject({ code: 'too-large', detail: expect.stringContaining('DIPOLAR_WORKER_MEMORY_MB') });
    await server.http.post('/v1/closure').send(streets).expect(200);
  });
});
