import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import supertest from 'supertest';
import { onTestFinished } from 'vitest';
import { TEST_ENV } from './server.ts';

export const COMMAND = fileURLToPath(new URL('../../dist/cli/main.js', import.meta.url));

/** Creates a temporary folder, which is removed after the running test. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'dipolar-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/**
 * Starts `dipolar serve` or `dipolar worker`, and resolves when it is ready. It is killed after the running test.
 * `logs` collects its log lines, and `kill` resolves to its exit code.
 */
export async function startProcess(command, env = {}, flags = []) {
  const child = spawn(process.execPath, [COMMAND, command, ...flags], {
    env: { PATH: process.env.PATH, ...TEST_ENV, DIPOLAR_LOG_LEVEL: 'info', ...env },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exited = once(child, 'close').then(([code]) => code);
  const kill = (signal) => {
    child.kill(signal);
    return exited;
  };
  onTestFinished(() => kill('SIGKILL'));
  const logs = [];
  const { url } = await new Promise((resolve, reject) => {
    createInterface(child.stdout).on('line', (line) => {
      logs.push(JSON.parse(line));
      if (logs.at(-1).msg === 'ready') resolve(logs.at(-1));
    });
    exited.then((code) => reject(new Error(`dipolar ${command} exited with ${code}`)));
  });
  return { url, http: url && supertest(url), logs, kill, pid: child.pid };
}
