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

export async function readSlowly(url: string, signal: AbortSignal): Promise<void> {
  const [reply] = await once(
    request(`${url}/v1/qualify`, { method: 'POST', signal })
      .on('error', () => {})
      .end(LARGE_REQUEST),
    'response',
  );
  for await (const { length } of reply) await sleep((1000 * length) / SLOW_BYTES_PER_SECOND, undefined, { signal });
}

/** Sends the start of a body, and then nothing. */
export function stallUpload(url: string, signal: AbortSignal): Promise<void> {
  return new Promise((resolve, reject) => {
    const upload = request(`${url}/v1/closure`, { method: 'POST', signal }, (reply) => reply.resume());
    upload.on('error', reject).on('close', resolve).write(Buffer.alloc(STALLED_BYTES, ' '));
  });
}

/** Keeps one solver thread busy for this long. */
export async function search(url: string, ms: number, signal: AbortSignal): Promise<void> {
  const request = { method: 'POST', body: ENDLESS_SEARCH, signal };
  await (await fetch(`${url}/v1/scenarios?countOnly&timeoutMs=${ms}`, request)).text();
}
