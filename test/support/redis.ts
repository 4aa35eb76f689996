import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { onTestFinished } from 'vitest';
import { freePort } from '../../bench/restartable.ts';
import { scratchFolder, startProcess } from './process.ts';

export const HAS_REDIS = spawnSync('redis-server', ['--version']).status === 0;

/** Starts a Redis server that saves nothing, and returns the function that kills it. */
async function startRedis(port, flags) {
  const place = ['--port', String(port), '--bind', '127.0.0.1', '--dir', scratchFolder()];
  const redis = spawn('redis-server', [...place, '--save', '', ...flags]);
  const exited = once(redis, 'exit');
  const kill = () => redis.kill('SIGKILL') && exited;
  onTestFinished(kill);
  await new Promise((resolve) => redis.stdout.on('data', (text) => /Ready to accept/.test(text) && resolve()));
  return kill;
}

/** Returns functions that start the parts of one deployment, which all use the same port for Redis. */
export async function deployment() {
  const port = await freePort();
  const env = { DIPOLAR_REDIS_URL: `redis://127.0.0.1:${port}`, DIPOLAR_GRACE_MS: '2000' };
  return {
    port,
    redis: (...flags) => startRedis(port, flags),
    cli: (...words) =>
      execFileSync('redis-cli', ['-p', String(port), ...words.map(String)], { encoding: 'utf8' }).trim(),
    api: (more = {}) => startProcess('serve', { ...env, ...more }),
    worker: (more = {}) => startProcess('worker', { ...env, ...more }),
  };
}
