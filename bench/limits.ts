// Each default limit from both sides, on a service whose memory is capped. It needs Linux's prlimit.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { DEFAULT_LIMITS } from '../src/base/settings.ts';
import { figure, printHeader, printRow } from './report.ts';
import { type Sending, STREETS, withService } from './service.ts';

const CAP_MB = 3072;

/** `most` is the largest size that the limit allows. */
type Trial = [what: string, path: string, most: number, make: (size: number) => Sending];

const range = (length: number): number[] => Array.from({ length }, (_, index) => index);
const json = (value: unknown): Sending => ({ body: JSON.stringify(value) });
const padded = (bytes: number): Buffer => Buffer.concat([STREETS, Buffer.alloc(bytes - STREETS.length, ' ')]);
const before = (from: number): object => ({ from, to: from + 1, relations: ['b'] });
const intervals = (constraints: object[], nodes?: number[]): Sending => json({ calculus: 'allen', nodes, constraints });

function trials(): Trial[] {
  const { maxBodyBytes, maxNodes, maxConstraints, maxSearchNodes, maxNesting, maxDigits } = DEFAULT_LIMITS;
  const chains = (length: number): Sending =>
    intervals(
      range(495 * length)
        .filter((node) => (node + 1) % length !== 0)
        .map(before),
    );
  const nested = (depth: number): Sending => ({
    body: `{"type":"Point","coordinates":[0,0],"x":${'['.repeat(depth - 1)}${']'.repeat(depth - 1)}}`,
  });
  return [
    ['Bytes in a body', '/v1/closure', maxBodyBytes, (bytes) => ({ body: padded(bytes) })],
    [
      'The same, gzipped',
      '/v1/closure',
      maxBodyBytes,
      (bytes) => ({ body: gzipSync(padded(bytes)), headers: { 'content-encoding': 'gzip' } }),
    ],
    ['Nodes', '/v1/closure', maxNodes, (count) => intervals([], range(count))],
    [
      'Constraints',
      '/v1/closure',
      maxConstraints,
      (count) => intervals(range(count).map((index) => before(2 * (index % 50_000)))),
    ],
    [
      'Qualified pairs, by segments',
      '/v1/qualify',
      1414,
      (count) => json({ dipoles: range(count).map((x) => ({ start: [x, 0], end: [0, x + 1] })) }),
    ],
    ['Known pairs, by the length of 495 chains', '/v1/closure?timeoutMs=300000', 201, chains],
    [
      'Nodes in a search',
      '/v1/scenarios?countOnly&timeoutMs=5000',
      maxSearchNodes,
      (count) => intervals([], range(count)),
    ],
    ['Nesting', '/v1/qualify', maxNesting, nested],
    [
      'Digits',
      '/v1/qualify',
      maxDigits,
      (count) => json({ dipoles: [{ start: [0, 0], end: [1, '7'.repeat(count)] }] }),
    ],
  ];
}

export function runLimits(): Promise<void> {
  return withService({}, async ({ pid, send }) => {
    execFileSync('prlimit', [`--pid=${pid}`, `--data=${CAP_MB * 2 ** 20}`]);
    printHeader(`Limits, with ${CAP_MB} MB for the process`, 'Limit', 'Size', '200 after', 'One more: 413 after');
    for (const [what, path, most, make] of trials()) {
      const within = await send('POST', path, { ...make(most), discard: true });
      const beyond = await send('POST', path, make(most + 1));
      if (within.status !== 200 || beyond.status !== 413)
        throw new Error(`${what}: ${within.status}, then ${beyond.status} ${beyond.text.slice(0, 300)}`);
      printRow(what, most, `${figure(within.ms)} ms`, `${figure(beyond.ms)} ms`);
    }
    const peakKb = /VmHWM:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1];
    console.log(`\nPeak resident memory: ${figure(Number(peakKb) / 1024)} MB`);
  });
}
