// Sends a request that is just within each default limit, which must succeed, and one just beyond it, which must get a
// 413. The service's memory is capped meanwhile, with Linux's prlimit.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { DEFAULT_LIMITS } from '../src/base/settings.ts';
import { formatNumber, printHeader, printRow } from './report.ts';
import { type RequestOptions, STREETS_JSON, withService } from './service.ts';

interface LimitCase {
  name: string;
  path: string;
  /** The largest size that the limit allows. */
  maxSize: number;
  requestOfSize(size: number): RequestOptions;
}

const MEMORY_CAP_MB = 3072;
/** 1,414 segments have 998,991 pairs, and one segment more takes them past the limit of a million. */
const MAX_QUALIFIED_SEGMENTS = 1414;
/**
 * Closure relates every pair in a chain of intervals. 495 chains of 201 have 9,949,500 pairs, and chains of 202 pass
 * the limit of ten million while they are still within the limit on nodes.
 */
const CHAINS = { count: 495, maxLength: 201 };
/** The line of /proc/PID/status that holds a process's peak resident memory, in kilobytes. */
const PEAK_MEMORY_LINE = /VmHWM:\s+(\d+)/;

const range = (length: number): number[] => Array.from({ length }, (_, index) => index);
const jsonRequest = (value: unknown): RequestOptions => ({ body: JSON.stringify(value) });
const beforeNext = (node: number): object => ({ from: node, to: node + 1, relations: ['b'] });

function paddedNetwork(bytes: number): Buffer {
  return Buffer.concat([STREETS_JSON, Buffer.alloc(bytes - STREETS_JSON.length, ' ')]);
}

function unconstrainedNodes(count: number): RequestOptions {
  return jsonRequest({ calculus: 'allen', nodes: range(count), constraints: [] });
}

/** The constraints repeat on disjoint pairs, so that they pass no other limit and closure derives nothing. */
function repeatedConstraints(count: number): RequestOptions {
  const pairs = DEFAULT_LIMITS.maxNodes / 2;
  return jsonRequest({ calculus: 'allen', constraints: range(count).map((index) => beforeNext(2 * (index % pairs))) });
}

function intervalChains(length: number): RequestOptions {
  const allButLastOfEach = range(CHAINS.count * length).filter((node) => (node + 1) % length !== 0);
  return jsonRequest({ calculus: 'allen', constraints: allButLastOfEach.map(beforeNext) });
}

/** The object itself is the first level. */
function nestedJson(depth: number): RequestOptions {
  return { body: `{"type":"Point","coordinates":[0,0],"x":${'['.repeat(depth - 1)}${']'.repeat(depth - 1)}}` };
}

const LIMIT_CASES: readonly LimitCase[] = [
  {
    name: 'Bytes in a body',
    path: '/v1/closure',
    maxSize: DEFAULT_LIMITS.maxBodyBytes,
    requestOfSize: (bytes) => ({ body: paddedNetwork(bytes) }),
  },
  {
    name: 'The same, gzipped',
    path: '/v1/closure',
    maxSize: DEFAULT_LIMITS.maxBodyBytes,
    requestOfSize: (bytes) => ({ body: gzipSync(paddedNetwork(bytes)), headers: { 'content-encoding': 'gzip' } }),
  },
  { name: 'Nodes', path: '/v1/closure', maxSize: DEFAULT_LIMITS.maxNodes, requestOfSize: unconstrainedNodes },
  {
    name: 'Constraints',
    path: '/v1/closure',
    maxSize: DEFAULT_LIMITS.maxConstraints,
    requestOfSize: repeatedConstraints,
  },
  {
    name: 'Qualified pairs, by segments',
    path: '/v1/qualify',
    maxSize: MAX_QUALIFIED_SEGMENTS,
    requestOfSize: (count) => jsonRequest({ dipoles: range(count).map((x) => ({ start: [x, 0], end: [0, x + 1] })) }),
  },
  {
    name: `Known pairs, by the length of ${CHAINS.count} chains`,
    path: '/v1/closure?timeoutMs=300000',
    maxSize: CHAINS.maxLength,
    requestOfSize: intervalChains,
  },
  {
    name: 'Nodes in a search',
    path: '/v1/scenarios?countOnly&timeoutMs=5000',
    maxSize: DEFAULT_LIMITS.maxSearchNodes,
    requestOfSize: unconstrainedNodes,
  },
  { name: 'Nesting', path: '/v1/qualify', maxSize: DEFAULT_LIMITS.maxNesting, requestOfSize: nestedJson },
  {
    name: 'Digits',
    path: '/v1/qualify',
    maxSize: DEFAULT_LIMITS.maxDigits,
    requestOfSize: (digits) => jsonRequest({ dipoles: [{ start: [0, 0], end: [1, '7'.repeat(digits)] }] }),
  },
];

export function runLimits(): Promise<void> {
  return withService({}, async ({ pid, send }) => {
    execFileSync('prlimit', [`--pid=${pid}`, `--data=${MEMORY_CAP_MB * 2 ** 20}`]);
    printHeader(
      `Limits, with ${MEMORY_CAP_MB} MB for the process`,
      'Limit',
      'Size',
      '200 after',
      'One more: 413 after',
    );
    for (const { name, path, maxSize, requestOfSize } of LIMIT_CASES) {
      const within = await send('POST', path, { ...requestOfSize(maxSize), discard: true });
      const beyond = await send('POST', path, requestOfSize(maxSize + 1));
      if (within.status !== 200 || beyond.status !== 413) {
        throw new Error(`${name}: ${within.status}, then ${beyond.status} ${beyond.text.slice(0, 300)}`);
      }
      printRow(name, maxSize, `${formatNumber(within.ms)} ms`, `${formatNumber(beyond.ms)} ms`);
    }
    const peakKb = PEAK_MEMORY_LINE.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1];
    console.log(`\nPeak resident memory: ${formatNumber(Number(peakKb) / 1024)} MB`);
  });
}
