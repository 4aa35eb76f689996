// Clients that hold on to the service for as long as they can. Each ends when its signal is aborted or its connection breaks.
import { once } from 'node:events';
import { request } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';

const SLOW_BYTES_PER_SECOND = 200_000;
/** Its reply has about 12 MB. */
const LARGE_REQUEST = JSON.stringify({
  intervals: Array.from({ length: 700 }, (_, start) => ({ start, end: start + 2 })),
});
const STALLED_BYTES = 4 * 2 ** 20;

/** Twelve unconstrained nodes have more scenarios than any search can list. */
export const ENDLESS_SEARCH = JSON.stringify({ calculus: 'dra-fp', nodes: [...'abcdefghijkl'], constraints: [] });

function checkStatus(status: number | undefined, expected: number): void {
  if (status !== expected && status !== 503) throw new Error(`An awkward client got ${status}, not ${expected}`);
}

export async function readSlowly(url: string, signal: AbortSignal): Promise<void> {
  const [reply] = await once(
    request(`${url}/v1/qualify`, { method: 'POST', signal })
      .on('error', () => {})
      .end(LARGE_REQUEST),
    'response',
  );
  checkStatus(reply.statusCode, 200);
  for await (const { length } of reply) await sleep((1000 * length) / SLOW_BYTES_PER_SECOND, undefined, { signal });
}

/** Sends the start of a body, and then nothing. */
export async function stallUpload(url: string, signal: AbortSignal): Promise<void> {
  const upload = request(`${url}/v1/closure`, { method: 'POST', signal }).on('error', () => {});
  upload.write(Buffer.alloc(STALLED_BYTES, ' '));
  const [reply] = await once(upload, 'response');
  upload.destroy();
  checkStatus(reply.statusCode, 408);
}

/** Keeps one solver thread busy for this long. */
export async function search(url: string, ms: number, signal: AbortSignal): Promise<void> {
  const request = { method: 'POST', body: ENDLESS_SEARCH, signal };
  const reply = await fetch(`${url}/v1/scenarios?countOnly&timeoutMs=${ms}`, request);
  await reply.text();
  checkStatus(reply.status, 200);
}
