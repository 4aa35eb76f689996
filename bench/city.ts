// Stores a city from a seeded PBF in a service with default settings, searches it, and does so again after a restart.
// A small town is searched in the same run, as a search within a box should take no longer in the city.
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Random } from '../src/base/random.ts';
import { seededPbf } from './reading-pbf.ts';
import { formatNumber, medianWithRange, printHeader, printRow, quantile } from './report.ts';
import {
  peakMemoryMbOf,
  type RequestOptions,
  type RunningService,
  STREETS_JSON,
  type TimedReply,
  withService,
  withTemporaryFolder,
} from './service.ts';

/** Each map reaches at least `extent` degrees to the north and east of `CORNER`. */
const MAPS = { city: { segments: 2_000_000, extent: 0.54 }, town: { segments: 20_000, extent: 0.05 } };
const CORNER = [8.3, 48.9];
/** In degrees. Such a box is 2.2 km wide and 3.3 km high, and holds about 5,800 segments. */
const BOX_SIDE = 0.03;
const BOXES = 100;
/** A road of five segments that bends to the right. */
const PATTERN = 'LINESTRING (0 0, 10 2, 20 3, 30 3, 40 2, 50 0)';
const PAUSE_MS = 20;
/** By then the threads have collected their garbage. */
const SETTLE_MS = 2000;

type MapName = keyof typeof MAPS;

async function expectSuccess(sent: Promise<TimedReply>): Promise<TimedReply> {
  const reply = await sent;
  if (reply.status >= 300) throw new Error(`A request failed with ${reply.status}: ${reply.text}`);
  return reply;
}

function randomBox(name: MapName, random: Random): string {
  const low = CORNER.map((degrees) => degrees + (random.below(1000) / 1000) * (MAPS[name].extent - BOX_SIDE));
  return `bbox=${[...low, ...low.map((degrees) => degrees + BOX_SIDE)]}`;
}

function match({ send }: RunningService, name: MapName, query: string, more?: RequestOptions): Promise<TimedReply> {
  const path = `/v1/maps/${name}/matches?countOnly&undirected&${query}`;
  return expectSuccess(send('POST', path, { body: PATTERN, ...more }));
}

function checkFound({ text, ms }: TimedReply): number {
  const { count, complete } = JSON.parse(text);
  if (!complete || count === 0) throw new Error(`A search found nothing, or did not end: ${text}`);
  return ms;
}

function spread(times: readonly number[]): string {
  const [median, high, most] = [0.5, 0.99, 1].map((share) => formatNumber(quantile(times, share)));
  return `median ${median} ms, 99th percentile ${high} ms, at most ${most} ms`;
}

/** Meanwhile a robot adds observations, which need the same lock on the database. */
async function storeCity({ send }: RunningService, body: Buffer, what: string): Promise<void> {
  await expectSuccess(send('PUT', '/v1/networks/robot', { body: STREETS_JSON }));
  let isStored = false;
  const storing = expectSuccess(send('PUT', '/v1/maps/city', { body })).finally(() => {
    isStored = true;
  });
  const additions: number[] = [];
  for (let at = 0; !isStored; at++) {
    const constraints = [{ from: `${at}a`, to: `${at}b`, relations: ['errs'] }];
    const adding = send('POST', '/v1/networks/robot/constraints', { body: JSON.stringify({ constraints }) });
    additions.push((await expectSuccess(adding)).ms);
    await sleep(PAUSE_MS);
  }
  printRow(what, `${formatNumber((await storing).ms / 1000)} s`);
  printRow('Additions to a network meanwhile', spread(additions));
}

async function searchBoxes(service: RunningService, random: Random, query: string): Promise<void> {
  const times = { city: [] as number[], town: [] as number[] };
  for (let box = 0; box < BOXES; box++) {
    for (const name of ['city', 'town'] as const) {
      times[name].push(checkFound(await match(service, name, `${randomBox(name, random)}&${query}`)));
    }
  }
  const ratio = formatNumber(quantile(times.city, 0.5) / quantile(times.town, 0.5));
  printRow(`Match in a new box ${query}`, `${spread(times.city)}; ${ratio} times as long as in the town`);
}

async function runJob(service: RunningService, random: Random): Promise<number> {
  const started = performance.now();
  const accepted = await match(service, 'city', randomBox('city', random), { headers: { prefer: 'respond-async' } });
  const result = (): Promise<TimedReply> => service.send('GET', `/v1/jobs/${JSON.parse(accepted.text).id}/result`);
  // The status is 409 for as long as the job has not ended.
  while ((await result()).status === 409) await sleep(1);
  checkFound(await result());
  return performance.now() - started;
}

export function runCity(seed: number, runs: number): Promise<void> {
  const [city, town] = [MAPS.city, MAPS.town].map(({ segments }) => seededPbf(segments, seed));
  const random = new Random(seed);
  const repeated = async (measure: () => Promise<number>): Promise<string> => {
    const times: number[] = [];
    while (times.length < runs) times.push(await measure());
    return medianWithRange(times, ' ms');
  };
  printHeader(`A city of ${formatNumber(MAPS.city.segments)} segments`, 'What', 'Measured');
  return withTemporaryFolder(async (folder) => {
    const env = { DIPOLAR_DB: join(folder, 'city.db') };
    await withService(env, async (service) => {
      await storeCity(service, city, 'Store it');
      await expectSuccess(service.send('PUT', '/v1/maps/town', { body: town }));
      for (const query of ['', 'angleTolerance=0.05']) await searchBoxes(service, random, query);
      printRow('Match in all of it', await repeated(async () => checkFound(await match(service, 'city', ''))));
      printRow('Match in a box as a job, up to its result', await repeated(() => runJob(service, random)));
      await storeCity(service, city, 'Replace it');
      await sleep(SETTLE_MS);
      const [peak, last] = [peakMemoryMbOf(service.pid) ?? Number.NaN, await service.residentMb()];
      printRow('Memory of the process', `at most ${formatNumber(peak)} MB, and ${formatNumber(last)} MB at the end`);
    });
    const firstAnswer = async (service: RunningService): Promise<number> =>
      service.startMs + checkFound(await match(service, 'city', randomBox('city', random)));
    printRow('From a restart to the first match', await repeated(() => withService(env, firstAnswer)));
  });
}
