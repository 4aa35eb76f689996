// What jobs and /readyz say when the storage fails.
import { execFileSync, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { connect as connectTo } from 'node:net';
import { join } from 'node:path';
import { createServer } from 'node:tls';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { freePort } from '../../bench/restartable.ts';
import { EXIT } from '../../src/cli/exit.ts';
import { connect } from '../../src/store/database.ts';
import { POLLING, resultOf, submit, untilJob } from '../support/jobs.ts';
import { endless, streets } from '../support/networks.ts';
import { scratchFolder, startProcess } from '../support/process.ts';
import { deployment, HAS_REDIS } from '../support/redis.ts';
import { describeNeeding } from '../support/shared.ts';

const SLOW = { timeout: 120_000 };
/** A small body whose reply has about 8 MB. */
const INTERVALS = { intervals: Array.from({ length: 600 }, (_, start) => ({ start, end: start + 2 })) };

const linesOf = ({ logs }, pattern) => logs.filter(({ msg }) => pattern.test(msg));
const untilLogged = (process, pattern) => vi.waitUntil(() => linesOf(process, pattern).length > 0, POLLING);
const untilReadiness = (http, expected) =>
  vi.waitFor(async () => expect((await http.get('/readyz').expect(200)).body).toMatchObject(expected), POLLING);
const degraded = (check, cause) => ({
  status: 'degraded',
  checks: { [check]: false },
  causes: { [check]: expect.stringMatching(cause) },
});

async function expectFailure(http, location, cause) {
  await untilJob(http, location, { state: 'failed' });
  const { body } = await http.get(`${location}/result`).expect(503);
  expect(body).toMatchObject({ code: 'storage-unavailable', detail: expect.stringMatching(cause) });
  expect(body.detail).toContain('could not be stored');
}

describe('with SQLite', () => {
  it('a result outlasts a lock that is held for longer than the lease, and is computed once', SLOW, async () => {
    const file = join(scratchFolder(), 'locked.db');
    const server = await startProcess('serve', { DIPOLAR_DB: file, DIPOLAR_JOB_WORKERS: '2' });
    const location = await submit(server.http, '/v1/scenarios?countOnly&timeoutMs=1500', endless);
    await untilJob(server.http, location, { state: 'running' });
    const other = connect(file);
    onTestFinished(() => other.close());
    other.exec('BEGIN IMMEDIATE; UPDATE jobs SET leased_until = 0');
    await untilLogged(server, /cannot be stored yet/);
    expect((await server.http.get('/readyz')).body.status).toBe('ready');
    other.exec('COMMIT');
    expect((await resultOf(server.http, location)).body.status).toBe('found');
    await untilLogged(server, /job ended/);
    expect(linesOf(server, /job started/)).toHaveLength(1);
  });

  it('the service stops without a crash while a write waits for a lock', SLOW, async () => {
    const file = join(scratchFolder(), 'locked.db');
    const server = await startProcess('serve', { DIPOLAR_DB: file, DIPOLAR_GRACE_MS: '0' });
    await untilJob(server.http, await submit(server.http, '/v1/scenarios?countOnly', endless), { state: 'running' });
    const other = connect(file);
    onTestFinished(() => other.close());
    other.exec('BEGIN IMMEDIATE');
    expect(await server.kill('SIGTERM')).toBe(EXIT.fault);
  });

  it('the service is degraded until a worker serves the queue, and the worker has its own probes', SLOW, async () => {
    const env = { DIPOLAR_DB: join(scratchFolder(), 'shared.db'), DIPOLAR_JOB_WORKERS: '0' };
    const { http } = await startProcess('serve', env);
    await untilReadiness(http, degraded('jobWorkers', /dipolar worker/));
    const worker = await startProcess('worker', { ...env, DIPOLAR_WORKER_PORT: '0', DIPOLAR_API_KEYS: 'secret' });
    await untilReadiness(http, { status: 'ready' });
    await resultOf(http, await submit(http, '/v1/closure', streets));

    await worker.http.get('/healthz').expect(200);
    await worker.http.get('/readyz').expect(200, { status: 'ready', checks: { accepting: true, jobs: true } });
    await worker.http.get('/metrics').expect(401);
    await untilLogged(worker, /job ended/);
    const { text } = await worker.http.get('/metrics').auth('secret', { type: 'bearer' }).expect(200);
    expect(text).toContain('dipolar_jobs_ended_total{state="done"} 1');
    expect(text).toContain('dipolar_verdicts_total{operation="closure",status="closed"} 1');
    await worker.kill('SIGKILL');
    await untilReadiness(http, degraded('jobWorkers', /dipolar worker/));
  });
});

describeNeeding('prlimit', existsSync('/usr/bin/prlimit'), 'with a full disk', () => {
  async function start(env) {
    const server = await startProcess('serve', { DIPOLAR_DB: join(scratchFolder(), 'full.db'), ...env });
    const limit = (bytes) => execFileSync('/usr/bin/prlimit', [`--pid=${server.pid}`, `--fsize=${bytes}:`]);
    return { ...server, limit };
  }

  it('a result is kept whole until there is room, and the service is degraded', SLOW, async () => {
    const server = await start();
    const { http, limit } = server;
    limit(4_000_000);
    const location = await submit(http, '/v1/qualify', INTERVALS);
    await untilLogged(server, /cannot be stored yet/);
    limit(4096);
    await untilReadiness(http, degraded('writes', /disk/));
    limit('unlimited');
    expect((await resultOf(http, location)).text).toBe((await http.post('/v1/qualify').send(INTERVALS)).text);
    expect(linesOf(server, /job started/)).toHaveLength(1);
    await untilReadiness(http, { status: 'ready' });
  });

  it('a job fails with that cause once its time for writing is up', SLOW, async () => {
    const server = await start({ DIPOLAR_JOB_WRITE_TIMEOUT_MS: '200' });
    server.limit(4_000_000);
    await expectFailure(server.http, await submit(server.http, '/v1/qualify', INTERVALS), /disk/);
    expect(linesOf(server, /job started/)).toHaveLength(1);
  });
});

describeNeeding('redis-server', HAS_REDIS, 'with Redis', () => {
  it('a result that does not fit is kept, then fails with that cause, and leaves room for others', SLOW, async () => {
    const start = await deployment();
    await start.redis('--maxmemory', '5mb');
    const [{ http }, worker] = await Promise.all([start.api(), start.worker({ DIPOLAR_JOB_WRITE_TIMEOUT_MS: '2500' })]);
    await expectFailure(http, await submit(http, '/v1/qualify', INTERVALS), /Redis is full/);
    await resultOf(http, await submit(http, '/v1/closure', streets));

    const location = await submit(http, '/v1/qualify', INTERVALS);
    await vi.waitUntil(() => linesOf(worker, /cannot be stored yet/).length === 2, POLLING);
    start.cli('CONFIG', 'SET', 'maxmemory', 0);
    expect((await resultOf(http, location)).body.constraints).toHaveLength((600 * 599) / 2);
    expect(linesOf(worker, /job started/)).toHaveLength(3);
  });

  it('a result of which Redis evicts a part is never given out as whole', SLOW, async () => {
    const start = await deployment();
    await start.redis('--maxmemory', '5mb', '--maxmemory-policy', 'volatile-lru');
    const [{ http }] = await Promise.all([start.api(), start.worker({ DIPOLAR_JOB_WRITE_TIMEOUT_MS: '0' })]);
    await expectFailure(http, await submit(http, '/v1/qualify', INTERVALS), /noeviction/);

    const location = await submit(http, '/v1/closure', streets);
    await resultOf(http, location);
    start.cli('DEL', `dipolar:blocks:${location.split('/').pop()}`);
    await http.get(`${location}/result`).expect(404);
  });

  it('readiness names each fault of the queue, and the service stays available', SLOW, async () => {
    const start = await deployment();
    const killRedis = await start.redis();
    const { http } = await start.api();
    await untilReadiness(http, { ...degraded('jobWorkers', /dipolar worker/), checks: { jobs: true } });
    const worker = await start.worker({ DIPOLAR_WORKER_PORT: '0' });
    await untilReadiness(http, { status: 'ready' });

    const expectFault = async (cause) => {
      await untilReadiness(http, degraded('jobs', cause));
      const refusal = await http.post('/v1/closure').set('Prefer', 'respond-async').send(streets).expect(503);
      expect(refusal.body.detail).toMatch(cause);
      await vi.waitFor(async () => expect((await worker.http.get('/readyz').expect(503)).text).toMatch(cause), POLLING);
    };
    start.cli('CONFIG', 'SET', 'maxmemory', 1);
    await expectFault(/is full/);
    start.cli('CONFIG', 'SET', 'maxmemory', 0);
    start.cli('REPLICAOF', '127.0.0.1', await freePort());
    await expectFault(/read-only/);
    await killRedis();
    await expectFault(/does not answer/);
    const killCluster = await start.redis('--cluster-enabled', 'yes', '--cluster-port', String(await freePort()));
    await expectFault(/cluster mode/);
    await killCluster();
    await start.redis('--requirepass', 'secret');
    await expectFault(/password/);
  });
});

describeNeeding('redis-server and openssl', HAS_REDIS && spawnSync('openssl', ['version']).status === 0, 'TLS', () => {
  it('sends the name of the server, and checks its certificate', SLOW, async () => {
    const [key, cert] = ['key.pem', 'cert.pem'].map((name) => join(scratchFolder(), name));
    const request = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 1 -subj /CN=localhost';
    const name = ['-addext', 'subjectAltName=DNS:localhost'];
    execFileSync('openssl', [...request.split(' '), ...name, '-keyout', key, '-out', cert], { stdio: 'ignore' });
    const start = await deployment();
    await start.redis();
    // As hosted Redis does, this serves only the clients that name it.
    const front = createServer({ key: readFileSync(key), cert: readFileSync(cert) }, (client) => {
      if (client.servername !== 'localhost') return client.destroy();
      const redis = connectTo(start.port, '127.0.0.1');
      for (const socket of [client, redis]) socket.on('error', () => {});
      client.pipe(redis).pipe(client);
    }).listen(0, '127.0.0.1');
    onTestFinished(() => void front.close());
    await once(front, 'listening');

    const untrusting = { DIPOLAR_REDIS_URL: `rediss://localhost:${front.address().port}` };
    const env = { ...untrusting, NODE_EXTRA_CA_CERTS: cert };
    const [{ http }, stranger] = await Promise.all([start.api(env), start.api(untrusting), start.worker(env)]);
    await untilReadiness(http, { status: 'ready' });
    expect((await resultOf(http, await submit(http, '/v1/scenarios', streets))).body.count).toBe(3);
    await untilReadiness(stranger.http, degraded('jobs', /certificate/));
  });
});
