// Times the requests on stored networks and maps, with a real map, against a service whose database is on disk.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Random } from '../src/base/random.ts';
import { readSettings } from '../src/base/settings.ts';
import { type Server, startServer } from '../src/http/server.ts';
import { createLog } from '../src/runtime/log.ts';
import { readSlowly, search, stallUpload } from './awkward-clients.ts';
import { quantile } from './report.ts';
import { STREETS_JSON, withTemporaryFolder } from './service.ts';

type Street = { id: string; start: number[]; end: number[] };
type Observation = { from: string; to: string; relations: string[] };
type ObservedMap = { calculus: string; constraints: Observation[]; dipoles: Street[] };
/** Sends a request, and throws unless the reply has `expectedStatus`, or by default any successful status. */
type Call = <Reply>(method: string, path: string, body?: unknown, expectedStatus?: number) => Promise<Reply>;

interface Timing {
  what: string;
  runs: number;
  medianMs: number;
  p95Ms: number;
  p99Ms: number;
  maxMs: number;
}

/** Does some work while every solver thread searches. */
type WhileBusy = <T>(work: () => Promise<T>) => Promise<T>;

const UNSEEN_SEGMENTS = 120;
/** So many are timed on the idle service, and as many again on the busy one. */
const ADDITIONS = 300;
/** Refusals and retractions take longer than additions, so fewer of them are timed. */
const SLOW_RUNS = 10;
const SEARCH_START_MS = 500;
/** By then the replies to the slow readers have been computed. */
const SLOW_READERS_START_MS = 3000;
const LONGEST_SEARCH_MS = 300_000;
const PATTERN_COUNT = 30;
const PATTERN_SEGMENTS = 8;
const MAX_PIECE_ATTEMPTS = 1000;
const MAP_COPIES = [1, 4, 16];

function createClient(url: string): Call {
  return async (method, path, given, expectedStatus) => {
    const body = given instanceof Buffer ? new Uint8Array(given) : JSON.stringify(given);
    const response = await fetch(url + path, { method, body });
    const text = await response.text();
    const isExpected = expectedStatus ? response.status === expectedStatus : response.ok;
    if (!isExpected) throw new Error(`${method} ${path}: ${response.status} ${text}`);
    return text && JSON.parse(text);
  };
}

function busySolvers({ url, service }: Server): WhileBusy {
  return async (work) => {
    const { workers } = service.settings;
    const { admission } = service.lanes.solver;
    const clients = new AbortController();
    for (let client = 0; client < workers; client++) search(url, LONGEST_SEARCH_MS, clients.signal).catch(() => {});
    await sleep(SEARCH_START_MS);
    const result = await work();
    const stayedBusy = admission.running === workers;
    clients.abort();
    if (!stayedBusy) throw new Error('The searches did not keep every solver thread busy');
    return result;
  };
}

async function timeEach<T>(what: string, items: readonly T[], work: (item: T) => Promise<unknown>): Promise<Timing> {
  const times: number[] = [];
  for (const item of items) {
    const started = performance.now();
    await work(item);
    times.push(performance.now() - started);
  }
  const [medianMs, p95Ms, p99Ms, maxMs] = [0.5, 0.95, 0.99, 1].map((share) =>
    Number(quantile(times, share).toFixed(1)),
  );
  return { what, runs: times.length, medianMs, p95Ms, p99Ms, maxMs };
}

/** Times a small closure, alone and beside a slow reader and a stalled upload for each solver thread. */
async function timeBesideSlowClients(call: Call, { url, service }: Server): Promise<Timing[]> {
  const timeClosures = (what: string): Promise<Timing> =>
    timeEach(what, Array(ADDITIONS).fill(STREETS_JSON), (body) => call('POST', '/v1/closure', body));
  const alone = await timeClosures('close a small network');
  const clients = new AbortController();
  let ended = 0;
  for (let thread = 0; thread < service.settings.workers; thread++) {
    for (const client of [readSlowly, stallUpload])
      client(url, clients.signal)
        .catch(() => {})
        .finally(() => ended++);
  }
  await sleep(SLOW_READERS_START_MS);
  const beside = await timeClosures('the same, beside slow readers and stalled uploads');
  const stayed = ended === 0;
  clients.abort();
  if (!stayed) throw new Error('A slow client ended before the measurement did');
  return [alone, beside];
}

/** Stores the map's observations without those of some segments, and then adds those one at a time, as a robot would. */
async function timeStoredNetwork(
  call: Call,
  { calculus, constraints, dipoles }: ObservedMap,
  random: Random,
  whileBusy: WhileBusy,
): Promise<Timing[]> {
  const path = '/v1/networks/bench';
  const unseen = random.shuffled(dipoles).slice(0, UNSEEN_SEGMENTS);
  const unseenIds = new Set(unseen.map(({ id }) => id));
  const isHeldBack = ({ from, to }: Observation): boolean => unseenIds.has(from) || unseenIds.has(to);
  const initial = { calculus, constraints: constraints.filter((observation) => !isHeldBack(observation)) };
  const shuffled = random.shuffled(constraints.filter(isHeldBack));
  const [heldBack, later] = [shuffled.slice(0, ADDITIONS), shuffled.slice(ADDITIONS, 2 * ADDITIONS)];
  const few = heldBack.slice(0, SLOW_RUNS);
  const addedIds: string[] = [];
  const lookUp = ({ from, to }: Observation): Promise<unknown> =>
    call('GET', `${path}/relations/${encodeURIComponent(from)}/${encodeURIComponent(to)}`);
  const add = (observation: Observation, status?: number): Promise<{ ids: string[] }> =>
    call('POST', `${path}/constraints`, { constraints: [observation] }, status);
  const addContradicting = (observation: Observation): Promise<unknown> => {
    const otherRelation = observation.relations[0] === 'errs' ? 'ells' : 'errs';
    return add({ ...observation, relations: [otherRelation] }, 409);
  };
  return [
    await timeEach(`store ${initial.constraints.length} observations`, [1, 2, 3], () => call('PUT', path, initial)),
    await timeEach('add one', heldBack, async (observation) => addedIds.push(...(await add(observation)).ids)),
    await timeEach('look a pair up', heldBack, lookUp),
    ...(await whileBusy(async () => [
      await timeEach('add one, with every solver thread busy', later, add),
      await timeEach('look a pair up, with every solver thread busy', later, lookUp),
    ])),
    await timeEach('refuse and explain one', few, addContradicting),
    await timeEach('retract one, then look up', few, async (observation) => {
      await call('DELETE', `${path}/constraints/${addedIds.shift()}`);
      await lookUp(observation);
    }),
  ];
}

function shareEndPoint(a: Street, b: Street): boolean {
  return [a.start, a.end].some(([x, y]) => [b.start, b.end].some((end) => end[0] === x && end[1] === y));
}

/** Grows a piece of the map from a random segment, by adding random segments that share an end point with it. */
function randomConnectedPiece(streets: readonly Street[], random: Random): Street[] {
  for (let attempt = 0; attempt < MAX_PIECE_ATTEMPTS; attempt++) {
    const piece = [random.pick(streets)];
    while (piece.length < PATTERN_SEGMENTS) {
      const adjacent = streets.filter(
        (street) => !piece.includes(street) && piece.some((other) => shareEndPoint(street, other)),
      );
      if (adjacent.length === 0) break;
      piece.push(random.pick(adjacent));
    }
    if (piece.length === PATTERN_SEGMENTS) return piece;
  }
  throw new Error(`The map has no ${PATTERN_SEGMENTS} connected segments`);
}

/** Copies of the map in a row, with gaps between them so that no two copies touch. */
function tileSideBySide(streets: readonly Street[], copies: number): Street[] {
  const xs = streets.flatMap(({ start, end }) => [start[0], end[0]]).sort((a, b) => a - b);
  const width = Math.ceil(xs[xs.length - 1] - xs[0]) + 1;
  return Array.from({ length: copies }, (_, copy) => {
    const moved = ([x, y]: number[]): number[] => [x + copy * width, y];
    return streets.map(({ id, start, end }) => ({ id: `${copy}/${id}`, start: moved(start), end: moved(end) }));
  }).flat();
}

/** The patterns hold only the relations of segments that meet, which is the least that a robot sees. */
async function timeMatching(call: Call, streets: readonly Street[], random: Random): Promise<Timing[]> {
  const patterns: ObservedMap[] = [];
  while (patterns.length < PATTERN_COUNT) {
    patterns.push(
      await call('POST', '/v1/qualify?pairs=connected', { dipoles: randomConnectedPiece(streets, random) }),
    );
  }
  const timings: Timing[] = [];
  const timeMatches = async (what: string, query: string, timedPatterns = patterns): Promise<void> => {
    const path = `/v1/maps/bench/matches?${query}`;
    const match = async (pattern: ObservedMap): Promise<void> => {
      const { count, complete } = await call<{ count: number; complete: boolean }>('POST', path, pattern);
      if (!complete || count === 0) throw new Error('A piece of the map was not matched completely');
    };
    timings.push(await timeEach(what, timedPatterns, match));
  };
  for (const copies of MAP_COPIES) {
    await call('PUT', '/v1/maps/bench', { dipoles: tileSideBySide(streets, copies) });
    const size = `${streets.length * copies} segments`;
    // The first search of a map is timed by itself, because it also warms its thread up.
    await timeMatches(`first match in ${size}`, 'countOnly=true', patterns.slice(0, 1));
    await timeMatches(`count matches in ${size}`, 'countOnly=true');
    if (copies > 1) continue;
    await timeMatches(`list matches in ${size}`, 'limit=all');
    await timeMatches(`count undirected in ${size}`, 'countOnly=true&undirected=true');
  }
  return timings;
}

/** `mapFile` is geometry in any format. The service runs in this process, but its workers need a built dist. */
async function measureStored(mapFile: string, seed: number, folder: string): Promise<Timing[]> {
  const settings = readSettings({
    DIPOLAR_PORT: '0',
    DIPOLAR_LOG_LEVEL: 'silent',
    DIPOLAR_DB: join(folder, 'bench.db'),
    DIPOLAR_MAX_NODES: '10000000',
  });
  const server = await startServer(settings, createLog(settings.logLevel));
  try {
    const call = createClient(server.url);
    const observed = await call<ObservedMap>('POST', '/v1/qualify?pairs=local', readFileSync(mapFile));
    const random = new Random(seed);
    const networkTimings = await timeStoredNetwork(call, observed, random, busySolvers(server));
    const matchingTimings = await timeMatching(call, observed.dipoles, random);
    return [...networkTimings, ...matchingTimings, ...(await timeBesideSlowClients(call, server))];
  } finally {
    await server.stop();
  }
}

export async function runStored(mapFile: string, seed: number): Promise<void> {
  console.table(await withTemporaryFolder((folder) => measureStored(mapFile, seed, folder)));
}
