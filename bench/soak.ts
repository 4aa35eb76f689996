// Mixed, bad and abandoned requests at overload, for a bounded time, against a service of its own on loopback.
// It fails on any 500, any acknowledged write or job that is lost, and memory that keeps growing.
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { Random } from '../src/base/random.ts';
import { networkJson } from '../src/formats/json/write.ts';
import { crookedStreets, gridTown } from './geometries.ts';
import { observe } from './networks.ts';
import { figure, printHeader, printRow, quantile } from './report.ts';
import { keepBusy, type Received, type RunningService, STREETS, withFolder, withService } from './service.ts';
import { catalog } from './workloads.ts';

const CLIENTS = 32;
const NETWORKS = 8;
const BACK_OFF_MS = 50;
/** The last fifth of the run may use this much more memory than the second. */
const MAX_GROWTH = 1.25;
const ENDLESS = JSON.stringify({ calculus: 'dra-fp', nodes: [...'abcdefghijkl'], constraints: [] });

interface Acknowledged {
  writes: Set<string>[];
  jobs: string[];
}

type Request = () => Promise<Received>;

function requestMix({ send }: RunningService, random: Random, { writes, jobs }: Acknowledged): Request[] {
  const map = JSON.stringify({ dipoles: crookedStreets(12, random) });
  const town = JSON.stringify(networkJson(observe(catalog.fine, gridTown(8, random), 'local')));
  const bomb = gzipSync(Buffer.alloc(20 * 2 ** 20, ' '));
  const post = (path: string, body: string | Buffer, rest = {}): Promise<Received> =>
    send('POST', path, { body, discard: true, ...rest });
  const abandon = (path: string, body: string): Promise<Received> =>
    post(path, body, { signal: AbortSignal.timeout(random.below(150)) });
  const damaged = (): Buffer =>
    Buffer.from(STREETS).fill(
      random.below(256),
      ...[0, 3].map((shift) => shift + random.below(STREETS.length - 3)).sort((a, b) => a - b),
    );
  let serial = 0;
  const write = async (): Promise<Received> => {
    const [network, id] = [random.below(NETWORKS), `w${serial++}`];
    const body = JSON.stringify({ constraints: [{ from: `${id}a`, to: `${id}b`, relations: ['errs'], id }] });
    const reply = await post(`/v1/networks/n${network}/constraints`, body);
    if (reply.status < 300) writes[network].add(id);
    return reply;
  };
  const job = async (): Promise<Received> => {
    const reply = await post('/v1/scenarios', STREETS, { headers: { prefer: 'respond-async' }, discard: false });
    if (reply.status === 202) jobs.push(JSON.parse(reply.text).id);
    return reply;
  };
  const query = JSON.stringify({
    query: 'query($n: NetworkInput!) { closure(network: $n) { status } }',
    variables: { n: JSON.parse(STREETS.toString()) },
  });
  return [
    () => send('GET', '/v1/calculi/dra-fp/composition/errs/rr..'),
    () => post('/v1/closure', STREETS),
    () => post('/v1/closure', town, { headers: { 'accept-encoding': 'gzip' } }),
    () => post('/v1/explanation?from=s7&to=s9', STREETS),
    () => post('/v1/qualify?pairs=local', map),
    () => post('/graphql', query),
    () => send('GET', `/v1/networks/n${random.below(NETWORKS)}/relations/a/b`),
    write,
    job,
    () => post('/v1/closure', damaged()),
    () => post('/v1/qualify', map.slice(0, random.below(map.length))),
    () => post('/v1/closure', bomb, { headers: { 'content-encoding': 'gzip' } }),
    () => abandon('/v1/scenarios?countOnly', ENDLESS),
    () => abandon('/v1/scenarios?format=ndjson', ENDLESS),
    () => abandon('/v1/qualify', map),
  ];
}

async function countLost(
  { send }: RunningService,
  { writes, jobs }: Acknowledged,
): Promise<{ writes: number; jobs: number }> {
  const lost = { writes: 0, jobs: 0 };
  for (const [network, ids] of writes.entries()) {
    const { constraints } = JSON.parse((await send('GET', `/v1/networks/n${network}`)).text);
    const stored = new Set(constraints.map(({ id }: { id: string }) => id));
    lost.writes += [...ids].filter((id) => !stored.has(id)).length;
  }
  const deadline = Date.now() + 60_000;
  for (const id of jobs) {
    const result = (): Promise<Received> => send('GET', `/v1/jobs/${id}/result`, { discard: true });
    while ((await result()).status === 409 && Date.now() < deadline) await sleep(BACK_OFF_MS);
    if ((await result()).status !== 200) lost.jobs++;
  }
  return lost;
}

async function soak(service: RunningService, ms: number, seed: number): Promise<void> {
  const random = new Random(seed);
  const acknowledged: Acknowledged = { writes: Array.from({ length: NETWORKS }, () => new Set()), jobs: [] };
  const body = JSON.stringify({ calculus: 'dra-fp', constraints: [{ from: 'a', to: 'b', relations: ['errs'] }] });
  for (const network of acknowledged.writes.keys()) await service.send('PUT', `/v1/networks/n${network}`, { body });
  const mix = requestMix(service, random, acknowledged);
  const outcomes = new Map<string, number>();
  const memory: number[] = [];
  const request = async (): Promise<void> => {
    const outcome = await random
      .pick(mix)()
      .then(
        ({ status }) => String(status),
        (error) => (error.name === 'AbortError' ? 'abandoned' : `broken (${error.code})`),
      );
    outcomes.set(outcome, (outcomes.get(outcome) ?? 0) + 1);
    if (outcome === '503') await sleep(BACK_OFF_MS);
  };
  const sample = async (): Promise<void> => {
    memory.push(await service.residentMb());
    await sleep(ms / 200);
  };
  await Promise.all([keepBusy(CLIENTS, ms, request), keepBusy(1, ms, sample)]);
  await sleep(1000);
  const lost = await countLost(service, acknowledged);
  const fifths = [0, 1, 2, 3, 4].map((part) =>
    quantile(memory.slice((part * memory.length) / 5, ((part + 1) * memory.length) / 5), 0.5),
  );

  printHeader(`Soak of ${figure(ms / 60_000)} minutes, ${CLIENTS} clients`, 'What', 'Measured');
  for (const [outcome, count] of [...outcomes].sort()) printRow(outcome, count);
  printRow(
    'Writes acknowledged, lost',
    `${acknowledged.writes.reduce((sum, { size }) => sum + size, 0)}, ${lost.writes}`,
  );
  printRow('Jobs accepted, lost', `${acknowledged.jobs.length}, ${lost.jobs}`);
  printRow(
    'Resident MB, median of each fifth',
    `${fifths.map(figure).join(', ')}; peak ${figure(Math.max(...memory))}`,
  );
  if (outcomes.has('500') || lost.writes + lost.jobs > 0 || fifths[4] > fifths[1] * MAX_GROWTH)
    throw new Error('The soak failed');
}

export function runSoak(minutes: number, seed: number): Promise<void> {
  const tight = { DIPOLAR_MAX_QUEUE: '16', DIPOLAR_MAX_BODY_BYTES: String(8 * 2 ** 20) };
  return withFolder((folder) =>
    withService({ ...tight, DIPOLAR_DB: join(folder, 'soak.db') }, (service) => soak(service, minutes * 60_000, seed)),
  );
}
