import { join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { POLLING, resultOf, submit, untilJob } from '../support/jobs.ts';
import { endless, streets } from '../support/networks.ts';
import { scratchFolder, startProcess } from '../support/process.ts';
import { startTestServer, useServer } from '../support/server.ts';

const ENDLESS_SEARCH = '/v1/scenarios?countOnly&timeoutMs=600000';

describe('jobs in SQLite', () => {
  const server = useServer({
    DIPOLAR_MAX_JOBS: '2',
    DIPOLAR_MAX_TIMEOUT_MS: '20000',
    DIPOLAR_MAX_JOB_RESULT_BYTES: '2000000',
  });

  it.each([
    ['/v1/closure?format=csv', streets],
    ['/v1/projection?to=dra-f', streets],
    ['/v1/explanation?from=s7&to=s9', streets],
    ['/v1/qualify', { intervals: Array.from({ length: 200 }, (_, start) => ({ start, end: start + 2 })) }],
  ])('give the reply that %s gives', async (path, body) => {
    const direct = await server.http.post(path).send(body).expect(200);
    const { text, type } = await resultOf(server.http, await submit(server.http, path, body));
    expect({ text, type }).toEqual({ text: direct.text, type: direct.type });
  });

  it.each([
    ['/v1/closure', { calculus: 'x', constraints: [] }, 400, 'unknown-calculus'],
    ['/v1/scenarios?format=ndjson', endless, 413, 'too-large'],
  ])('fail with the problem of %s', async (path, body, status, code) => {
    const location = await submit(server.http, path, body);
    await untilJob(server.http, location, { state: 'failed' });
    expect((await server.http.get(`${location}/result`).expect(status)).body.code).toBe(code);
  });

  it('report progress, wait in a bounded queue without blocking requests, and can be cancelled', async () => {
    const { http } = server;
    const running = await submit(http, ENDLESS_SEARCH, endless);
    await untilJob(http, running, { state: 'running', progress: { scenarios: expect.any(Number) } });
    const [dropped, last] = [await submit(http, ENDLESS_SEARCH, endless), await submit(http, '/v1/scenarios', streets)];
    expect((await http.post(ENDLESS_SEARCH).set('Prefer', 'respond-async').send(endless).expect(503)).body.code).toBe(
      'busy',
    );
    await http.post('/v1/closure').send(streets).expect(200);
    expect((await http.get(`${running}/result`).expect(409)).body.code).toBe('no-result');
    for (const location of [dropped, running]) expect((await http.delete(location)).body.state).toBe('cancelled');
    expect((await resultOf(http, last)).body.count).toBe(3);
    await http.get(`${running}/result`).expect(409);
    expect((await http.delete(last)).body.state).toBe('done');
  });

  it('fail after their thread has died three times', async () => {
    const location = await submit(server.http, ENDLESS_SEARCH, endless);
    const killThreads = async () => {
      const { state } = (await server.http.get(location)).body;
      const { threads, admission } = server.service.jobPool.workers;
      if (admission.running > 0) await Promise.all((threads?.threads ?? []).map((thread) => thread.terminate()));
      expect(state).toBe('failed');
    };
    await vi.waitFor(killThreads, POLLING);
    expect((await server.http.get(`${location}/result`)).body.detail).toMatch(/died 3 times/);
    await resultOf(server.http, await submit(server.http, '/v1/closure', streets));
  });
});

it('gives jobs a longer time cap, and lets their results expire', async () => {
  const { http, stop } = await startTestServer({ DIPOLAR_MAX_TIMEOUT_MS: '1', DIPOLAR_JOB_TTL_MS: '2000' });
  onTestFinished(stop);
  const intervals = { calculus: 'allen', nodes: [...'abcde'], constraints: [] };
  expect((await http.post('/v1/scenarios?countOnly').send(intervals)).body.complete).toBe(false);
  const location = await submit(http, '/v1/scenarios?countOnly', intervals);
  expect((await resultOf(http, location)).body).toMatchObject({ complete: true, count: 2_244_361 });
  await untilJob(http, location, { code: 'not-found' });
});

it.each(['SIGKILL', 'SIGTERM'])('resumes accepted jobs after %s', async (signal) => {
  const env = { DIPOLAR_DB: join(scratchFolder(), 'jobs.db'), DIPOLAR_GRACE_MS: '1500' };
  const first = await startProcess('serve', env);
  const running = await submit(first.http, '/v1/scenarios?countOnly&timeoutMs=2500', endless);
  const waiting = await submit(first.http, '/v1/scenarios', streets);
  await untilJob(first.http, running, { state: 'running' });
  expect(await first.kill(signal)).toBe(signal === 'SIGTERM' ? 0 : null);
  const { http, logs } = await startProcess('serve', env);
  expect((await resultOf(http, running)).body.status).toBe('found');
  expect((await resultOf(http, waiting)).body.count).toBe(3);
  expect(logs).toContainEqual(expect.objectContaining({ msg: 'job started', run: 2 }));
});

it('lets `dipolar worker` run the jobs in the same database file', async () => {
  const env = { DIPOLAR_DB: join(scratchFolder(), 'jobs.db'), DIPOLAR_JOB_WORKERS: '0' };
  const { http } = await startProcess('serve', env);
  const location = await submit(http, '/v1/scenarios', streets);
  const worker = await startProcess('worker', env);
  expect((await resultOf(http, location)).body.count).toBe(3);
  expect(await worker.kill('SIGTERM')).toBe(0);
});
