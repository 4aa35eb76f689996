// A built checkout, reached as its users reach it. The recorder uses this too, so it must not import vitest.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, openSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';

export const CHECKOUT = fileURLToPath(new URL('../../', import.meta.url));

export const manifest = (root) => JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const commandFile = (root) => join(root, manifest(root).bin.dipolar);

/** With `unwritable`, standard output is a file that is open for reading only. */
export async function runNode(args, { input = '', env = {}, cwd = undefined, unwritable = false } = {}) {
  const output = unwritable ? openSync(fileURLToPath(import.meta.url), 'r') : 'pipe';
  const child = spawn(process.execPath, args, {
    cwd,
    env: { PATH: process.env.PATH, ...env },
    stdio: ['pipe', output, 'pipe'],
  });
  if (unwritable) closeSync(output);
  // A command that refuses its arguments exits without reading its input.
  child.stdin.on('error', () => {}).end(typeof input === 'string' ? input : JSON.stringify(input));
  const [stdout, stderr, [code]] = await Promise.all([
    unwritable ? '' : text(child.stdout),
    text(child.stderr),
    once(child, 'close'),
  ]);
  return { stdout, stderr, code };
}

export const runCommand = (root, args, options = {}) => runNode([commandFile(root), ...args], options);

/** Runs `dipolar serve` on a free loopback port until `stop` is called. */
export async function startService(root, database = ':memory:') {
  const child = spawn(process.execPath, [commandFile(root), 'serve'], {
    env: { PATH: process.env.PATH, DIPOLAR_PORT: '0', DIPOLAR_DB: database, DIPOLAR_WORKERS: '1' },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exited = once(child, 'close');
  const url = await new Promise((resolve, reject) => {
    createInterface(child.stdout).on('line', (line) => {
      const entry = JSON.parse(line);
      if (entry.msg === 'ready') resolve(entry.url);
    });
    exited.then(([code]) => reject(new Error(`dipolar serve exited with ${code}`)));
  });
  const stop = async () => {
    child.kill('SIGTERM');
    await exited;
  };
  return { url, stop };
}

export async function withService(root, database, use) {
  const { url, stop } = await startService(root, database);
  try {
    return await use(url);
  } finally {
    await stop();
  }
}

/** Maps two items at a time, as each one starts a process. */
export async function mapInPairs(items, work) {
  const results = [];
  for (let at = 0; at < items.length; at += 2) results.push(...(await Promise.all(items.slice(at, at + 2).map(work))));
  return results;
}
