// Runs the service as a real process, to test how it starts, logs and stops.

import { spawnSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, it, vi } from 'vitest';
import { POLLING, resultOf, submit } from '../support/jobs.ts';
import { endless, streets } from '../support/networks.ts';
import { COMMAND, scratchFolder, startProcess } from '../support/process.ts';

it.each([
  [{ DIPOLAR_WORKERS: '0' }, 'DIPOLAR_WORKERS must be a whole number from 1 to 256, not "0".'],
  [{ PORT: 'http' }, 'PORT must be a whole number from 0 to 65535, not "http".'],
  [{ DIPOLAR_REDIS_URL: 'hunter2@redis' }, 'DIPOLAR_REDIS_URL must be a URL such as redis://'],
  [{ DIPOLAR_DB: join(COMMAND, 'dipolar.db') }, '(DIPOLAR_DB)'],
])('does not start with %j', (env, message) => {
  const { status, stderr } = spawnSync(process.execPath, [COMMAND, 'serve'], {
    env,
    encoding: 'utf8',
    timeout: 30_000,
  });
  expect([status > 0, stderr]).toEqual([true, expect.stringContaining(message)]);
});

it('logs the request id in workers and jobs too, and never logs a key', async () => {
  const { url, logs } = await startProcess('serve', { DIPOLAR_API_KEYS: 'sesame', DIPOLAR_LOG_LEVEL: 'trace' });
  const headers = { authorization: 'Bearer sesame', 'x-request-id': 'trace-7', prefer: 'respond-async' };
  await fetch(`${url}/v1/closure`, { method: 'POST', headers, body: JSON.stringify(streets) });
  const messages = () => logs.filter(({ reqId }) => reqId === 'trace-7').map(({ msg }) => msg);
  await vi.waitFor(
    () => expect(messages()).toEqual(expect.arrayContaining(['request answered', 'work done', 'job ended'])),
    POLLING,
  );
  expect(JSON.stringify(logs)).not.toContain('sesame');
});

it('warns when it listens beyond loopback without keys', async () => {
  const warns = async (env) =>
    (await startProcess('serve', env)).logs.some(({ msg }) => msg.includes('without API keys'));
  expect(await warns({ DIPOLAR_HOST: '0.0.0.0' })).toBe(true);
  expect(await warns({})).toBe(false);
});

it('is not ready once its database is gone', async () => {
  const folder = scratchFolder();
  const { http } = await startProcess('serve', { DIPOLAR_DB: join(folder, 'dipolar.db') });
  await resultOf(http, await submit(http, '/v1/closure', streets));
  await http.get('/readyz').expect(200);
  rmSync(folder, { recursive: true });
  expect((await http.get('/readyz').expect(503)).body.checks.database).toBe(false);
  await http.get('/healthz').expect(200);
});

it('on SIGTERM finishes short work, answers long work with 503, and exits', async () => {
  const { http, kill } = await startProcess('serve', { DIPOLAR_WORKERS: '2', DIPOLAR_GRACE_MS: '6000' });
  const replies = [1500, 100_000].map(async (ms) => http.post(`/v1/scenarios?countOnly&timeoutMs=${ms}`).send(endless));
  await vi.waitFor(async () => expect((await http.get('/metrics')).text).toMatch(/^dipolar_busy_workers 2$/m), POLLING);
  expect(await kill('SIGTERM')).toBe(0);
  expect((await Promise.all(replies)).map(({ status }) => status)).toEqual([200, 503]);
});

it('stops cleanly while its threads are still starting', { timeout: 60_000 }, async () => {
  for (const delayMs of [30, 90, 150, 210]) {
    const { http, kill } = await startProcess('serve', { DIPOLAR_WORKERS: '3' });
    await http.get('/healthz').then(() => sleep(delayMs));
    expect(await kill('SIGTERM')).toBe(0);
  }
});
