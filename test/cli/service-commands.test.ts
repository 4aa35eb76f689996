import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { freePort } from '../../bench/restartable.ts';
import { readSettings } from '../../src/base/settings.ts';
import { COMMAND, scratchFolder, startProcess } from '../support/process.ts';
import { TEST_ENV } from '../support/server.ts';

const SLOW = { timeout: 60_000 };

const run = (args, env = {}) =>
  spawnSync(process.execPath, [COMMAND, ...args], { env: { ...TEST_ENV, ...env }, encoding: 'utf8', timeout: 30_000 });

it('takes flags in place of the settings, even of bad ones', SLOW, async () => {
  const [file, copy] = ['a.db', 'b.db'].map((name) => join(scratchFolder(), name));
  const port = await freePort();
  const env = { DIPOLAR_HOST: 'no host', DIPOLAR_PORT: 'none' };
  const { url } = await startProcess('serve', env, ['--host', '127.0.0.1', '--port', String(port), '--db', file]);
  expect(url).toBe(`http://127.0.0.1:${port}`);
  expect([run(['backup', '--db', file, copy]).status, existsSync(copy)]).toEqual([0, true]);
  const clash = run(['worker', '--db', file, '--port', String(port)]);
  expect([clash.status, clash.stderr]).toEqual([2, expect.stringContaining('DIPOLAR_WORKER_PORT')]);
});

it.each([
  [['serve', '--port', '70000'], {}, /--port must be a whole number/],
  [['serve'], { DIPOLAR_TRUSTED_PROXIES: '10.0.0.1, 300.1.1.1' }, /DIPOLAR_TRUSTED_PROXIES .* "300.1.1.1"/],
  [['serve'], { DIPOLAR_TRUSTED_PROXIES: '10.0.0.0/99' }, /DIPOLAR_TRUSTED_PROXIES .* "10.0.0.0\/99"/],
  [['worker'], { DIPOLAR_REDIS_URL: 'redis://:hunter2@127.0.0.1:99999' }, /DIPOLAR_REDIS_URL must be/],
])('refuses %j with %j in one line', SLOW, (args, env, message) => {
  const { status, stderr } = run(args, env);
  expect([status, stderr.trim().split('\n')]).toEqual([2, [expect.stringMatching(message)]]);
  expect(stderr).not.toContain('hunter2');
});

it('knows a Redis URL that the client can use from one that it cannot', () => {
  const read = (url) => () => readSettings({ DIPOLAR_REDIS_URL: url }).redisUrl;
  for (const url of ['redis://redis', 'rediss://user:p%40ss@[::1]:6380/2', 'redis://host/?family=6']) {
    expect(read(url)()).toBe(url);
  }
  for (const url of [
    'redis://[',
    'redis://:100%@host',
    'redis://:a/b@host',
    'redis://host:port',
    'redis://host/jobs',
  ]) {
    expect(read(url)).toThrow('DIPOLAR_REDIS_URL must be');
  }
});
