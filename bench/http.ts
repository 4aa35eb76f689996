// Measures the service over HTTP: start-up, latency, throughput, and the gain from a second worker. The client shares
// the machine's cores with the service.
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Network } from '../src/algebra/network.ts';
import { Random } from '../src/base/random.ts';
import { jsonChunks, networkJson } from '../src/formats/json/write.ts';
import type { Dipole } from '../src/geometry/scene.ts';
import { gridTown, randomScene } from './geometries.ts';
import { observe } from './networks.ts';
import { formatNumber, medianWithRange, printHeader, printRow, quantile } from './report.ts';
import {
  generateLoad,
  type RunningService,
  STREETS_JSON,
  type TimedReply,
  withService,
  withTemporaryFolder,
} from './service.ts';
import { catalog } from './workloads.ts';

const LOAD_MS = 5000;
const SMALL_BODY_CLIENTS = 16;
/** There are more of these clients than workers, so that no worker is ever idle. */
const LARGE_BODY_CLIENTS = 4;
const PAUSE_BETWEEN_LOOK_UPS_MS = 2;

function jsonBody(network: Network): Buffer {
  return Buffer.from([...jsonChunks(networkJson(network))].join(''));
}

/** A refused request is quick and would flatter the figures, so any status but 200 is an error. */
async function post(
  { send }: RunningService,
  path: string,
  body: Buffer | string,
  { discard = true } = {},
): Promise<TimedReply> {
  const reply = await send('POST', path, { body, discard });
  if (reply.status !== 200) throw new Error(`${path} gave ${reply.status} ${reply.text}`);
  return reply;
}

async function printTimes(name: string, runs: number, measureMs: (run: number) => Promise<number>): Promise<void> {
  const times: number[] = [];
  for (let run = 0; run < runs; run++) times.push(await measureMs(run));
  printRow(name, medianWithRange(times, ' ms'));
}

async function measureStartUp(runs: number): Promise<void> {
  await withTemporaryFolder(async (folder) => {
    const start = (run: number): Promise<number> =>
      withService({ DIPOLAR_DB: join(folder, `${run}.db`) }, async ({ startMs }) => startMs);
    await printTimes('Start to ready, empty database', runs, start);
    // The second series opens the databases that the first one created.
    await printTimes('Start to ready, warm database', runs, start);
  });
}

async function measureMapRequests(service: RunningService, map: readonly Dipole[], runs: number): Promise<void> {
  const measure = (name: string, path: string, bodyFor: (run: number) => string): Promise<void> =>
    printTimes(name, runs, async (run) => (await post(service, path, bodyFor(run))).ms);
  const geometry = JSON.stringify({ dipoles: map.map(({ id, start, end }) => ({ id, start, end })) });
  const { text: network } = await post(service, '/v1/qualify?pairs=local', geometry, { discard: false });
  await measure(`Qualify the map (${map.length} segments, local pairs)`, '/v1/qualify?pairs=local', () => geometry);
  await measure('Close it, with the whole reply', '/v1/closure', () => network);

  const { calculus, constraints } = JSON.parse(network);
  const withWrongObservation = (run: number): string => {
    const index = new Random(run).below(constraints.length);
    // This claims that two different segments are the same one.
    const wrong = { ...constraints[index], relations: ['sese'] };
    return JSON.stringify({ calculus, constraints: constraints.with(index, wrong) });
  };
  await measure('Explain one wrong observation in it', '/v1/explanation', withWrongObservation);
}

/** The main thread answers look-ups in the tables itself, so they should stay quick while every worker is busy. */
async function measureLookUpsUnderLoad(service: RunningService, seed: number): Promise<void> {
  const largeBody = jsonBody(observe(catalog.fine, randomScene(700, 1000, new Random(seed)), 'all'));
  const times: number[] = [];
  const lookUp = async (): Promise<void> => {
    const { ms } = await service.send('GET', '/v1/calculi/dra-fp/composition/errs/rrll+,ells');
    times.push(ms);
    await sleep(PAUSE_BETWEEN_LOOK_UPS_MS);
  };
  await Promise.all([
    generateLoad(LARGE_BODY_CLIENTS, 2 * LOAD_MS, () => post(service, '/v1/closure', largeBody)),
    generateLoad(1, 2 * LOAD_MS, lookUp),
  ]);
  const [median, p99] = [0.5, 0.99].map((share) => formatNumber(quantile(times, share)));
  printRow(
    `Look-ups while all workers close ${formatNumber(largeBody.length / 2 ** 20)} MB bodies`,
    `median ${median} ms, 99th percentile ${p99} ms`,
  );
}

/** The requests answered per second, after a warm-up of the same length as the measurement. */
async function throughput(service: RunningService, clients: number, path: string, body: Buffer): Promise<number> {
  const load = (): Promise<number> => generateLoad(clients, LOAD_MS, () => post(service, path, body));
  await load();
  return load();
}

async function measureSecondWorker(seed: number): Promise<void> {
  const town = jsonBody(observe(catalog.fine, gridTown(14, new Random(seed)), 'local'));
  const throughputWith = (workers: number): Promise<number> =>
    withService({ DIPOLAR_WORKERS: String(workers) }, (service) =>
      throughput(service, LARGE_BODY_CLIENTS, '/v1/closure?maxRelations=0', town),
    );
  const one = await throughputWith(1);
  const two = await throughputWith(2);
  printRow(
    'Closures of a town: one worker, two workers',
    `${formatNumber(one)} and ${formatNumber(two)} a second, ${formatNumber(two / one)}×`,
  );
}

export async function runHttp(map: readonly Dipole[], seed: number, runs: number): Promise<void> {
  printHeader('Over HTTP', 'What', 'Measured');
  await measureStartUp(runs);
  await withService({}, async (service) => {
    await measureMapRequests(service, map, runs);
    const perSecond = await throughput(service, SMALL_BODY_CLIENTS, '/v1/closure', STREETS_JSON);
    printRow(
      `Closures of the paper's street network, ${SMALL_BODY_CLIENTS} clients`,
      `${formatNumber(perSecond)} a second`,
    );
    await measureLookUpsUnderLoad(service, seed);
    printRow('Resident memory after all that', `${formatNumber(await service.residentMb())} MB`);
  });
  await measureSecondWorker(seed);
}
