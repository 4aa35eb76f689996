// What the checks of the start, the package and the container share.
import assert from 'node:assert/strict';
import { execFile, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, cpSync, existsSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { promisify } from 'node:util';

/** @typedef {{ cwd: string, env?: NodeJS.ProcessEnv, uid?: number, gid?: number }} ProcessOptions */

export const CHECKOUT = join(import.meta.dirname, '..');

/** This process's environment without the service's settings, and with npm told to spare the network. */
export const USER_ENV = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith('DIPOLAR_'))),
  npm_config_prefer_offline: 'true',
  npm_config_audit: 'false',
};

/** Closure derives `a rrrb c` from these two constraints. */
export const NETWORK = {
  calculus: 'dra-fp',
  constraints: [
    { from: 'a', to: 'b', relations: ['errs'] },
    { from: 'b', to: 'c', relations: ['efbs'] },
  ],
};

/** @returns {string} A folder outside the checkout that lasts as long as this process. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'dipolar-check-'));
  chmodSync(folder, 0o755);
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** @param {string[]} command @param {ProcessOptions} where @returns {Promise<string>} Its standard output. */
export async function run([file, ...args], where) {
  return (await promisify(execFile)(file, args, { ...where, maxBuffer: 2 ** 26 })).stdout;
}

/** Copies what a commit of the working tree would hold. @param {string} target @returns {void} */
export function copySources(target) {
  const listed = execFileSync('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'], {
    cwd: CHECKOUT,
    encoding: 'utf8',
  });
  for (const path of listed.split('\0')) {
    if (path && path !== 'node_modules' && existsSync(join(CHECKOUT, path))) {
      cpSync(join(CHECKOUT, path), join(target, path));
    }
  }
}

/** @param {string} path @returns {string} */
export function createFolder(path) {
  mkdirSync(path, { recursive: true });
  return path;
}

/** @param {string} url @returns {Promise<void>} */
async function checkRoutes(url) {
  assert.equal((await (await fetch(`${url}/readyz`)).json()).status, 'ready');
  const reply = await fetch(`${url}/v1/closure`, { method: 'POST', body: JSON.stringify(NETWORK) });
  assert.deepEqual((await reply.json()).constraints[1], { from: 'a', to: 'c', relations: ['rrrb'] });
  const stored = await fetch(`${url}/v1/networks/check`, { method: 'PUT', body: JSON.stringify(NETWORK) });
  assert.equal(stored.status, 201, await stored.text());
  const page = await fetch(`${url}/`);
  assert.equal(page.status, 200);
  const assets = [...(await page.text()).matchAll(/<(?:script|link)[^>]* (?:src|href)="(?!data:)([^"]+)"/g)];
  assert.ok(assets.length > 0, 'the page at / loads no script');
  for (const path of [...assets.map((match) => match[1]), '/docs', '/graphiql', '/openapi.yaml']) {
    const response = await fetch(new URL(path, url));
    await response.arrayBuffer();
    assert.equal(response.status, 200, path);
  }
}

/**
 * Starts the service on a free port, tries its routes and `more`, and stops it.
 * @param {string[]} command @param {ProcessOptions} where @param {(port: string) => Promise<unknown>} [more]
 * @returns {Promise<string>} The port that it had.
 */
export async function checkService([file, ...args], where, more) {
  const env = { ...where.env, DIPOLAR_PORT: '0' };
  const service = spawn(file, args, { ...where, env, stdio: ['ignore', 'pipe', 'inherit'], timeout: 300_000 });
  process.on('exit', () => service.kill('SIGKILL'));
  const exited = once(service, 'exit');
  /** @type {string} */
  const port = await new Promise((resolve, reject) => {
    createInterface(service.stdout).on('line', (line) => {
      const { msg, url } = JSON.parse(line);
      if (msg === 'ready') resolve(new URL(url).port);
    });
    exited.then(([code]) => reject(new Error(`The service exited with ${code} before it was ready`)), reject);
  });
  await checkRoutes(`http://127.0.0.1:${port}`);
  await more?.(port);
  service.kill('SIGTERM');
  assert.deepEqual(await exited, [0, null]);
  return port;
}
