// Stored networks and matching on a real map, over HTTP, against a service with its database on disk.
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Random } from '../src/base/random.ts';
import { readSettings } from '../src/base/settings.ts';
import { startServer } from '../src/http/server.ts';
import { createLog } from '../src/runtime/log.ts';

type Street = { id: string; start: number[]; end: number[] };
type Observation = { from: string; to: string; relations: string[] };
type Observed = { calculus: string; constraints: Observation[]; dipoles: Street[] };
type Call = <Reply>(method: string, path: string, body?: unknown, status?: number) => Promise<Reply>;

export interface Timing {
  what: string;
  runs: number;
  medianMs: number;
  p95Ms: number;
  maxMs: number;
}

const ADDITIONS = 300;
const SLOW_RUNS = 10;
const PATTERNS = 30;
const PATTERN_SIZE = 8;
const COPIES = [1, 4, 16];

function caller(url: string): Call {
  return async (method, path, given, status) => {
    const body = given instanceof Buffer ? new Uint8Array(given) : JSON.stringify(given);
    const response = await fetch(url + path, { method, body });
    const text = await response.text();
    if (status ? response.status !== status : !response.ok)
      throw new Error(`${method} ${path}: ${response.status} ${text}`);
    return text && JSON.parse(text);
  };
}

async function timeEach<T>(what: string, items: readonly T[], work: (item: T) => Promise<unknown>): Promise<Timing> {
  const times: number[] = [];
  for (const item of items) {
    const started = performance.now();
    await work(item);
    times.push(performance.now() - started);
  }
  times.sort((a, b) => a - b);
  const at = (share: number): number => Number(times[Math.round(share * (times.length - 1))].toFixed(1));
  return { what, runs: times.length, medianMs: at(0.5), p95Ms: at(0.95), maxMs: at(1) };
}

/** Some segments are left out at first, and then observed one constraint at a time. */
async function timeNetwork(
  call: Call,
  { calculus, constraints, dipoles }: Observed,
  random: Random,
): Promise<Timing[]> {
  const path = '/v1/networks/bench';
  const unseen = new Set(
    random
      .shuffled(dipoles)
      .slice(0, ADDITIONS / 5)
      .map(({ id }) => id),
  );
  const isLater = ({ from, to }: Observation): boolean => unseen.has(from) || unseen.has(to);
  const first = { calculus, constraints: constraints.filter((one) => !isLater(one)) };
  const later = random.shuffled(constraints.filter(isLater)).slice(0, ADDITIONS);
  const few = later.slice(0, SLOW_RUNS);
  const ids: string[] = [];
  const lookUp = ({ from, to }: Observation): Promise<unknown> =>
    call('GET', `${path}/relations/${encodeURIComponent(from)}/${encodeURIComponent(to)}`);
  const add = (one: Observation, status?: number): Promise<{ ids: string[] }> =>
    call('POST', `${path}/constraints`, { constraints: [one] }, status);
  return [
    await timeEach(`store ${first.constraints.length} observations`, [1, 2, 3], () => call('PUT', path, first)),
    await timeEach('add one', later, async (one) => ids.push(...(await add(one)).ids)),
    await timeEach('look a pair up', later, lookUp),
    await timeEach('refuse and explain one', few, (one) =>
      add({ ...one, relations: [one.relations[0] === 'errs' ? 'ells' : 'errs'] }, 409),
    ),
    await timeEach('retract one, then look up', few, async (one) => {
      await call('DELETE', `${path}/constraints/${ids.shift()}`);
      await lookUp(one);
    }),
  ];
}

/** Segments that hang together by their end points. */
function connectedPiece(streets: readonly Street[], random: Random): Street[] {
  const meet = (a: Street, b: Street): boolean =>
    [a.start, a.end].some(([x, y]) => [b.start, b.end].some((end) => end[0] === x && end[1] === y));
  for (let tries = 0; tries < 1000; tries++) {
    const piece = [random.pick(streets)];
    while (piece.length < PATTERN_SIZE) {
      const next = streets.filter((street) => !piece.includes(street) && piece.some((other) => meet(street, other)));
      if (next.length === 0) break;
      piece.push(random.pick(next));
    }
    if (piece.length === PATTERN_SIZE) return piece;
  }
  throw new Error(`The map has no ${PATTERN_SIZE} connected segments`);
}

/** Copies of the map side by side. */
function tiled(streets: readonly Street[], copies: number): Street[] {
  const xs = streets.flatMap(({ start, end }) => [start[0], end[0]]).sort((a, b) => a - b);
  const width = Math.ceil(xs[xs.length - 1] - xs[0]) + 1;
  return Array.from({ length: copies }, (_, copy) => {
    const moved = ([x, y]: number[]): number[] => [x + copy * width, y];
    return streets.map(({ id, start, end }) => ({ id: `${copy}/${id}`, start: moved(start), end: moved(end) }));
  }).flat();
}

/** The patterns hold only the relations of segments that meet, which is the least that a robot sees. */
async function timeMatching(call: Call, streets: readonly Street[], random: Random): Promise<Timing[]> {
  const patterns: Observed[] = [];
  while (patterns.length < PATTERNS) {
    patterns.push(await call('POST', '/v1/qualify?pairs=connected', { dipoles: connectedPiece(streets, random) }));
  }
  const match =
    (query: string) =>
    async (pattern: Observed): Promise<void> => {
      const { count, complete } = await call<{ count: number; complete: boolean }>(
        'POST',
        `/v1/maps/bench/matches?${query}`,
        pattern,
      );
      if (!complete || count === 0) throw new Error('A piece of the map was not matched completely');
    };
  const timings: Timing[] = [];
  for (const copies of COPIES) {
    await call('PUT', '/v1/maps/bench', { dipoles: tiled(streets, copies) });
    const size = `${streets.length * copies} segments`;
    timings.push(await timeEach(`first match in ${size}`, patterns.slice(0, 1), match('countOnly=true')));
    timings.push(await timeEach(`count matches in ${size}`, patterns, match('countOnly=true')));
    if (copies > 1) continue;
    timings.push(await timeEach(`list matches in ${size}`, patterns, match('limit=all')));
    timings.push(await timeEach(`count undirected in ${size}`, patterns, match('countOnly=true&undirected=true')));
  }
  return timings;
}

/** `mapFile` is geometry in any format. The service runs from dist, which must be built. */
export async function measureStored(mapFile: string, seed = 1): Promise<Timing[]> {
  const folder = mkdtempSync(join(tmpdir(), 'dipolar-bench-'));
  const settings = readSettings({
    DIPOLAR_PORT: '0',
    DIPOLAR_LOG_LEVEL: 'silent',
    DIPOLAR_DB: join(folder, 'bench.db'),
    DIPOLAR_MAX_NODES: '10000000',
  });
  const server = await startServer(settings, createLog(settings.logLevel));
  try {
    const call = caller(server.url);
    const observed = await call<Observed>('POST', '/v1/qualify?pairs=local', readFileSync(mapFile));
    const random = new Random(seed);
    return [...(await timeNetwork(call, observed, random)), ...(await timeMatching(call, observed.dipoles, random))];
  } finally {
    await server.stop();
    rmSync(folder, { recursive: true });
  }
}
