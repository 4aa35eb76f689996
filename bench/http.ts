// The service over HTTP. The client shares the machine's cores with it.
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Network } from '../src/algebra/network.ts';
import { Random } from '../src/base/random.ts';
import { jsonChunks, networkJson } from '../src/formats/json/write.ts';
import type { Dipole } from '../src/geometry/scene.ts';
import { crookedStreets, gridTown, randomScene } from './geometries.ts';
import { observe } from './networks.ts';
import { figure, printHeader, printRow, quantile, spread } from './report.ts';
import { keepBusy, type Received, type RunningService, STREETS, withFolder, withService } from './service.ts';
import { catalog } from './workloads.ts';

const LOAD_MS = 5000;

const bodyOf = (network: Network): Buffer => Buffer.from([...jsonChunks(networkJson(network))].join(''));

async function post({ send }: RunningService, path: string, body: Buffer | string, discard = true): Promise<Received> {
  const reply = await send('POST', path, { body, discard });
  if (reply.status !== 200) throw new Error(`${path} gave ${reply.status} ${reply.text}`);
  return reply;
}

async function repeat(runs: number, measure: (run: number) => Promise<number>): Promise<number[]> {
  const values: number[] = [];
  for (let run = 0; run < runs; run++) values.push(await measure(run));
  return values;
}

async function starting(runs: number): Promise<void> {
  await withFolder(async (folder) => {
    const start = (run: number): Promise<number> =>
      withService({ DIPOLAR_DB: join(folder, `${run}.db`) }, async ({ startMs }) => startMs);
    printRow('Start to ready, empty database', spread(await repeat(runs, start), ' ms'));
    printRow('Start to ready, warm database', spread(await repeat(runs, start), ' ms'));
  });
}

async function onMap(service: RunningService, map: readonly Dipole[], runs: number): Promise<void> {
  const time = async (what: string, path: string, body: (run: number) => string): Promise<void> =>
    printRow(what, spread(await repeat(runs, async (run) => (await post(service, path, body(run))).ms), ' ms'));
  const geometry = JSON.stringify({ dipoles: map.map(({ id, start, end }) => ({ id, start, end })) });
  const { text } = await post(service, '/v1/qualify?pairs=local', geometry, false);
  await time(`Qualify the map (${map.length} segments, local pairs)`, '/v1/qualify?pairs=local', () => geometry);
  await time('Close it, with the whole reply', '/v1/closure', () => text);
  const { calculus, constraints } = JSON.parse(text);
  const withWrongOne = (run: number): string => {
    const at = new Random(run).below(constraints.length);
    return JSON.stringify({ calculus, constraints: constraints.with(at, { ...constraints[at], relations: ['sese'] }) });
  };
  await time('Explain one wrong observation in it', '/v1/explanation', withWrongOne);
}

async function lookUpsUnderLoad(service: RunningService, seed: number): Promise<void> {
  const large = bodyOf(observe(catalog.fine, randomScene(700, 1000, new Random(seed)), 'all'));
  const times: number[] = [];
  const lookUp = async (): Promise<void> => {
    times.push((await service.send('GET', '/v1/calculi/dra-fp/composition/errs/rrll+,ells')).ms);
    await sleep(2);
  };
  await Promise.all([
    keepBusy(4, 2 * LOAD_MS, () => post(service, '/v1/closure', large)),
    keepBusy(1, 2 * LOAD_MS, lookUp),
  ]);
  const [median, p99] = [0.5, 0.99].map((share) => figure(quantile(times, share)));
  printRow(
    `Look-ups while all workers close ${figure(large.length / 2 ** 20)} MB bodies`,
    `median ${median} ms, 99th percentile ${p99} ms`,
  );
}

async function throughput(service: RunningService, clients: number, path: string, body: Buffer): Promise<number> {
  await keepBusy(clients, LOAD_MS, () => post(service, path, body));
  return keepBusy(clients, LOAD_MS, () => post(service, path, body));
}

export async function runHttp(map: readonly Dipole[] | undefined, seed: number, runs: number): Promise<void> {
  printHeader('Over HTTP', 'What', 'Measured');
  await starting(runs);
  await withService({}, async (service) => {
    await onMap(service, map ?? crookedStreets(29, new Random(seed)), runs);
    printRow(
      "Closures of the paper's street network, 16 clients",
      `${figure(await throughput(service, 16, '/v1/closure', STREETS))} a second`,
    );
    await lookUpsUnderLoad(service, seed);
    printRow('Resident memory after all that', `${figure(await service.residentMb())} MB`);
  });
  const town = bodyOf(observe(catalog.fine, gridTown(14, new Random(seed)), 'local'));
  const [one, two] = await repeat(2, (run) =>
    withService({ DIPOLAR_WORKERS: String(run + 1) }, (service) =>
      throughput(service, 4, '/v1/closure?maxRelations=0', town),
    ),
  );
  printRow(
    'Closures of a town: one worker, two workers',
    `${figure(one)} and ${figure(two)} a second, ${figure(two / one)}×`,
  );
}
