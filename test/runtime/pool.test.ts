import { describe, expect, it, vi } from 'vitest';
import { endless, streets } from '../support/networks.ts';
import { useServer } from '../support/server.ts';

const POLLING = { timeout: 20_000 };

function poolControls(server) {
  const admission = () => server.service.lanes.solver.admission;
  const untilTasks = (counts) => vi.waitFor(() => expect(admission()).toMatchObject(counts), POLLING);
  // The search ends only when it is stopped. The body is padded to a known size, for the test of the limit on buffered
  // bytes.
  const startSearch = (query, body = endless) => {
    const client = new AbortController();
    const request = { method: 'POST', body: JSON.stringify(body).padEnd(1000), signal: client.signal };
    return {
      disconnect: () => client.abort(),
      reply: fetch(`${server.url}/v1/scenarios?timeoutMs=200000&${query}`, request).catch(() => null),
    };
  };
  return { untilTasks, startSearch };
}

describe('one worker and a queue of one', () => {
  const server = useServer({ DIPOLAR_MAX_QUEUE: '1' });
  const { untilTasks, startSearch } = poolControls(server);
  const threads = () => server.service.lanes.solver.threads.threads;

  it('refuses a third request, serves look-ups meanwhile, and stops the work when the clients disconnect', async () => {
    await server.http.post('/v1/closure').send(streets).expect(200);
    const [thread] = threads();
    const running = startSearch('countOnly');
    await untilTasks({ running: 1, waiting: 0 });
    const waiting = startSearch('countOnly');
    await untilTasks({ running: 1, waiting: 1 });
    const { body } = await server.http.post('/v1/closure').send(streets).expect(503).expect('retry-after', '1');
    expect(body.code).toBe('busy');
    await server.http.get('/v1/calculi/allen/converse/b').expect(200);
    waiting.disconnect();
    await untilTasks({ running: 1, waiting: 0 });
    running.disconnect();
    await untilTasks({ running: 0, waiting: 0 });
    expect(threads()).toEqual([thread]);
  });

  it('fails only the running request when a worker dies', async () => {
    const interrupted = startSearch('countOnly');
    await untilTasks({ running: 1, waiting: 0 });
    const next = startSearch('countOnly', streets);
    await untilTasks({ running: 1, waiting: 1 });
    await threads()[0].terminate();
    expect(await (await interrupted.reply).json()).toMatchObject({ status: 500, code: 'internal' });
    expect(await (await next.reply).json()).toMatchObject({ count: 3 });
  });
});

describe('low limits', () => {
  const server = useServer({
    DIPOLAR_MAX_BUFFERED_BYTES: '1500',
    DIPOLAR_MAX_TIMEOUT_MS: '3000',
    DIPOLAR_WORKER_MEMORY_MB: '128',
  });
  const { untilTasks, startSearch } = poolControls(server);

  it('refuses a body while the buffer is full, and caps a long time limit', async () => {
    const running = startSearch('countOnly');
    await untilTasks({ running: 1, waiting: 0 });
    expect(await (await startSearch('countOnly').reply).json()).toMatchObject({
      code: 'busy',
      detail: expect.stringContaining('BUFFERED'),
    });
    expect(await (await running.reply).json()).toMatchObject({ status: 'found', complete: false });
  });

  it("refuses a body that would not fit a worker's heap, and goes on serving", async () => {
    const { body } = await server.http
      .post('/v1/closure')
      .type('json')
      .send(`{"constraints":[${'{},'.repeat(1e7)}{}]}`);
    expect(body).toMatchObject({ code: 'too-large', detail: expect.stringContaining('DIPOLAR_WORKER_MEMORY_MB') });
    await server.http.post('/v1/closure').send(streets).expect(200);
  });
});
