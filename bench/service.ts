// A service in a process of its own, on loopback, and a lean client for it.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { Agent, request } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';

const COMMAND = join(import.meta.dirname, '../dist/cli/main.js');

export const STREETS: Buffer = readFileSync(join(import.meta.dirname, '../examples/streets.json'));

export interface Sending {
  body?: string | Buffer;
  headers?: Record<string, string>;
  signal?: AbortSignal;
  /** Read the reply without keeping it. */
  discard?: boolean;
}

export interface Received {
  status: number;
  text: string;
  ms: number;
}

export interface RunningService {
  pid: number;
  startMs: number;
  send(method: string, path: string, sending?: Sending): Promise<Received>;
  residentMb(): Promise<number>;
}

function sender(url: string, agent: Agent): RunningService['send'] {
  return (method, path, { body, headers, signal, discard } = {}) =>
    new Promise((resolve, reject) => {
      const started = performance.now();
      const outgoing = request(url + path, { method, headers, signal, agent }, (reply) => {
        const chunks: Buffer[] = [];
        reply.on('error', reject).on('data', (chunk) => discard || chunks.push(chunk));
        reply.on('end', () =>
          resolve({
            status: reply.statusCode ?? 0,
            text: Buffer.concat(chunks).toString(),
            ms: performance.now() - started,
          }),
        );
      });
      outgoing.on('error', reject).end(body);
    });
}

export async function withFolder<T>(use: (folder: string) => Promise<T>): Promise<T> {
  const folder = mkdtempSync(join(tmpdir(), 'dipolar-bench-'));
  try {
    return await use(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** It logs at the default level, as it would in use. */
export async function withService<T>(
  env: Record<string, string>,
  use: (service: RunningService) => Promise<T>,
): Promise<T> {
  const started = performance.now();
  const child = spawn(process.execPath, [COMMAND, 'serve'], {
    env: { DIPOLAR_PORT: '0', DIPOLAR_DB: ':memory:', ...env },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exited = once(child, 'exit');
  const agent = new Agent({ keepAlive: true });
  try {
    let url: string | undefined;
    for await (const line of createInterface(child.stdout)) {
      url = JSON.parse(line).url;
      if (url) break;
    }
    if (!url) throw new Error('The service did not start');
    child.stdout.resume();
    const send = sender(url, agent);
    await send('GET', '/readyz');
    const residentMb = async (): Promise<number> =>
      Number(/^process_resident_memory_bytes (\d+)/m.exec((await send('GET', '/metrics')).text)?.[1]) / 2 ** 20;
    return await use({ pid: child.pid as number, startMs: performance.now() - started, send, residentMb });
  } finally {
    agent.destroy();
    child.kill();
    await exited;
  }
}

/** Keeps so many clients at work until the time is up, and gives how many rounds they made a second. */
export async function keepBusy(
  clients: number,
  ms: number,
  round: (client: number) => Promise<unknown>,
): Promise<number> {
  const started = performance.now();
  let rounds = 0;
  const work = async (client: number): Promise<void> => {
    for (; performance.now() - started < ms; rounds++) await round(client);
  };
  await Promise.all(Array.from({ length: clients }, (_, client) => work(client)));
  return (rounds * 1000) / (performance.now() - started);
}
