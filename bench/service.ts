// Starts the built service in a process of its own, on loopback, and sends it requests. The client is plain node:http,
// which takes little of the processor time that it shares with the service.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { Agent, request } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import type { Readable } from 'node:stream';

export const COMMAND = join(import.meta.dirname, '../dist/cli/main.js');
const RESIDENT_BYTES_METRIC = /^process_resident_memory_bytes (\d+)/m;

/** The paper's street network, as a small request body. */
export const STREETS_JSON: Buffer = readFileSync(join(import.meta.dirname, '../examples/streets.json'));

export interface RequestOptions {
  body?: string | Buffer;
  headers?: Record<string, string>;
  signal?: AbortSignal;
  /** Reads the reply to its end but does not keep it, so its `text` is empty. */
  discard?: boolean;
}

export interface TimedReply {
  status: number;
  text: string;
  ms: number;
}

export interface RunningService {
  pid: number;
  /** The time from starting the process until /readyz answered. */
  startMs: number;
  send(method: string, path: string, options?: RequestOptions): Promise<TimedReply>;
  residentMb(): Promise<number>;
}

export function createClient(url: string, agent: Agent): RunningService['send'] {
  return (method, path, { body, headers, signal, discard } = {}) =>
    new Promise((resolve, reject) => {
      const started = performance.now();
      const outgoing = request(url + path, { method, headers, signal, agent }, (reply) => {
        const chunks: Buffer[] = [];
        reply.on('error', reject);
        reply.on('data', (chunk) => {
          if (!discard) chunks.push(chunk);
        });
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

export async function withTemporaryFolder<T>(use: (folder: string) => Promise<T>): Promise<T> {
  const folder = mkdtempSync(join(tmpdir(), 'dipolar-bench-'));
  try {
    return await use(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Only Linux reports the peak memory of another process. */
export function peakMemoryMbOf(pid: number): number | undefined {
  const status = `/proc/${pid}/status`;
  return existsSync(status) ? Number(/VmHWM:\s*(\d+)/.exec(readFileSync(status, 'utf8'))?.[1]) / 1024 : undefined;
}

/** The service picks a free port, and logs its URL when it is ready. */
async function readUrlFromLog(log: Readable): Promise<string> {
  for await (const line of createInterface(log)) {
    const { url } = JSON.parse(line);
    if (url) return url;
  }
  throw new Error('The service did not start');
}

/** Runs a service for as long as `use` takes. It logs at the default level, as it would in production. */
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
    const url = await readUrlFromLog(child.stdout);
    // The rest of the log is drained, so that a full pipe does not hold the service up.
    child.stdout.resume();
    const send = createClient(url, agent);
    await send('GET', '/readyz');
    const residentMb = async (): Promise<number> => {
      const metrics = await send('GET', '/metrics');
      return Number(RESIDENT_BYTES_METRIC.exec(metrics.text)?.[1]) / 2 ** 20;
    };
    return await use({ pid: child.pid as number, startMs: performance.now() - started, send, residentMb });
  } finally {
    agent.destroy();
    child.kill();
    await exited;
  }
}

/** Runs `action` over and over in several concurrent clients, for `ms`. Returns how many actions ended per second. */
export async function generateLoad(clients: number, ms: number, action: () => Promise<unknown>): Promise<number> {
  const started = performance.now();
  let completed = 0;
  const runClient = async (): Promise<void> => {
    while (performance.now() - started < ms) {
      await action();
      completed++;
    }
  };
  await Promise.all(Array.from({ length: clients }, runClient));
  return (completed * 1000) / (performance.now() - started);
}
