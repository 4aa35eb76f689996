// Runs API and worker processes against a real Redis server, which each test starts for itself.
import { expect, it, vi } from 'vitest';
import { seededPbf } from '../../bench/reading-pbf.ts';
import { POLLING, resultOf, submit, untilJob } from '../support/jobs.ts';
import { endless, streets } from '../support/networks.ts';
import { deployment, HAS_REDIS } from '../support/redis.ts';
import { describeNeeding } from '../support/shared.ts';
import { INPUTS, TOWN, withoutTimes } from '../support/town.ts';

const SLOW = { timeout: 180_000 };

/** A process's log lines with this message about the job at `location`. */
const jobLogLines = ({ logs }, msg, location) =>
  logs.filter((line) => line.msg === msg && location.endsWith(line.jobId));

/** Waits until one of the workers has started this run of the job, and returns that worker. */
const workerRunning = (workers, location, run) =>
  vi.waitUntil(
    () => workers.find((worker) => jobLogLines(worker, 'job started', location).some((line) => line.run === run)),
    POLLING,
  );

describeNeeding('redis-server', HAS_REDIS, 'jobs in Redis', () => {
  it('are served by two workers, answered by either API process, and outlive a worker', SLOW, async () => {
    const start = await deployment();
    await start.redis();
    const [a, b, ...workers] = await Promise.all([start.api(), start.api(), start.worker(), start.worker()]);
    const large = { intervals: Array.from({ length: 300 }, (_, start) => ({ start, end: start + 2 })) };
    expect((await resultOf(b.http, await submit(a.http, '/v1/qualify', large))).body.constraints).toHaveLength(44_850);
    const binary = a.http.post('/v1/qualify?where=highway').type('application/octet-stream').send(seededPbf(20, 1));
    const { headers } = await binary.set('Prefer', 'respond-async').expect(202);
    expect((await resultOf(b.http, headers.location)).body.nodes).toHaveLength(20);

    await a.http.put('/v1/maps/town').send(TOWN).expect(201);
    for (const [search, input] of Object.entries(INPUTS)) {
      const path = `/v1/maps/town/${search}`;
      const result = await resultOf(b.http, await submit(a.http, path, input));
      expect(withoutTimes(result.body)).toEqual(withoutTimes((await a.http.post(path).send(input)).body));
    }

    const cancelled = await submit(b.http, '/v1/scenarios?countOnly&timeoutMs=600000', endless);
    await untilJob(a.http, cancelled, { state: 'running', progress: { scenarios: expect.any(Number) } });
    expect((await a.http.delete(cancelled)).body.state).toBe('cancelled');
    await vi.waitUntil(() => workers.some((worker) => jobLogLines(worker, 'job stopped', cancelled).length), POLLING);

    const location = await submit(a.http, '/v1/scenarios?countOnly&timeoutMs=3000', endless);
    await (await workerRunning(workers, location, 1)).kill('SIGKILL');
    expect((await resultOf(b.http, location)).text).toBe((await resultOf(a.http, location)).text);
    const ends = () => workers.flatMap((worker) => jobLogLines(worker, 'job ended', location));
    await vi.waitFor(
      () => expect(ends()).toMatchObject([{ reqId: jobLogLines(a, 'job accepted', location)[0].reqId }]),
      POLLING,
    );
  });

  it('go back to the queue on SIGTERM, and fail after three workers have died on them', SLOW, async () => {
    const start = await deployment();
    await start.redis();
    const { http } = await start.api();
    const location = await submit(http, '/v1/scenarios?countOnly&timeoutMs=600000', endless);
    expect(await (await workerRunning([await start.worker()], location, 1)).kill('SIGTERM')).toBe(0);
    expect((await http.get(location)).body.state).toBe('queued');
    for (const run of [2, 3, 4]) await (await workerRunning([await start.worker()], location, run)).kill('SIGKILL');
    await start.worker();
    await untilJob(http, location, { state: 'failed' });
    expect((await http.get(`${location}/result`)).body.detail).toMatch(/died 3 times/);
  });

  it('are refused while Redis is down, at the start or later, and accepted again without a restart', SLOW, async () => {
    const start = await deployment();
    const [{ http }] = await Promise.all([start.api(), start.worker()]);
    const untilStatus = (status) =>
      vi.waitFor(async () => expect((await http.get('/readyz')).body.status).toBe(status), POLLING);
    for (const _outage of [1, 2]) {
      await untilStatus('degraded');
      const { body } = await http
        .post('/v1/closure')
        .set('Prefer', 'respond-async')
        .send(streets)
        .expect(503)
        .expect('retry-after', '1');
      expect(body.code).toBe('storage-unavailable');
      await http.post('/v1/closure').send(streets).expect(200);
      const killRedis = await start.redis();
      await untilStatus('ready');
      expect((await resultOf(http, await submit(http, '/v1/scenarios', streets))).body.count).toBe(3);
      await killRedis();
    }
  });
});
