// A soak test. It starts a service on loopback, and overloads it for a set time with a mix of good, bad and abandoned
// requests. It fails on any 500 or broken connection, on any acknowledged write or job that is lost, and if memory
// keeps growing.
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { Random } from '../src/base/random.ts';
import { networkJson } from '../src/formats/json/write.ts';
import { ENDLESS_SEARCH } from './awkward-clients.ts';
import { crookedStreets, gridTown } from './geometries.ts';
import { observe } from './networks.ts';
import { formatNumber, printHeader, printRow, quantile, sum } from './report.ts';
import {
  generateLoad,
  type RequestOptions,
  type RunningService,
  STREETS_JSON,
  type TimedReply,
  withService,
  withTemporaryFolder,
} from './service.ts';
import { catalog } from './workloads.ts';

const CLIENTS = 32;
const STORED_NETWORKS = 8;
const BACK_OFF_MS = 50;
const MAX_ABANDON_DELAY_MS = 150;
const MAX_BODY_BYTES = 8 * 2 ** 20;
const OVERSIZED_BYTES = 20 * 2 ** 20;
const MEMORY_SAMPLES = 200;
/** After the load ends, the service gets this long to empty its queue, and the remaining jobs this long to finish. */
const QUEUE_DRAIN_MS = 1000;
const JOB_DEADLINE_MS = 60_000;
/** Memory in the last fifth of the run may be this many times that in the second fifth. The first is a warm-up. */
const MAX_MEMORY_GROWTH = 1.25;

/** What the service has confirmed, and so must still have at the end. */
interface Acknowledged {
  /** For each stored network, the ids of the constraints that were added. */
  writes: Set<string>[];
  /** The ids of the jobs that were accepted. */
  jobs: string[];
}

type SendRequest = () => Promise<TimedReply>;

/** The street network with the bytes between two random offsets overwritten by one random byte. */
function damagedBody(random: Random): Buffer {
  const byte = random.below(256);
  const [a, b] = [random.below(STREETS_JSON.length - 3), 3 + random.below(STREETS_JSON.length - 3)];
  return Buffer.from(STREETS_JSON).fill(byte, Math.min(a, b), Math.max(a, b));
}

/** The kinds of request that the clients choose from. Writes and jobs record themselves once they are acknowledged. */
function requestMix({ send }: RunningService, random: Random, { writes, jobs }: Acknowledged): SendRequest[] {
  const map = JSON.stringify({ dipoles: crookedStreets(12, random) });
  const town = JSON.stringify(networkJson(observe(catalog.fine, gridTown(8, random), 'local')));
  const oversized = gzipSync(Buffer.alloc(OVERSIZED_BYTES, ' '));
  const post = (path: string, body: string | Buffer, options: RequestOptions = {}): Promise<TimedReply> =>
    send('POST', path, { body, discard: true, ...options });
  const abandon = (path: string, body: string): Promise<TimedReply> =>
    post(path, body, { signal: AbortSignal.timeout(random.below(MAX_ABANDON_DELAY_MS)) });
  let writeCount = 0;
  const addConstraint = async (): Promise<TimedReply> => {
    const [network, id] = [random.below(STORED_NETWORKS), `w${writeCount++}`];
    const body = JSON.stringify({ constraints: [{ from: `${id}a`, to: `${id}b`, relations: ['errs'], id }] });
    const reply = await post(`/v1/networks/n${network}/constraints`, body);
    if (reply.status < 300) writes[network].add(id);
    return reply;
  };
  const submitJob = async (): Promise<TimedReply> => {
    const reply = await post('/v1/scenarios', STREETS_JSON, { headers: { prefer: 'respond-async' }, discard: false });
    if (reply.status === 202) jobs.push(JSON.parse(reply.text).id);
    return reply;
  };
  const graphqlQuery = JSON.stringify({
    query: 'query($n: NetworkInput!) { closure(network: $n) { status } }',
    variables: { n: JSON.parse(STREETS_JSON.toString()) },
  });
  return [
    () => send('GET', '/v1/calculi/dra-fp/composition/errs/rr..'),
    () => post('/v1/closure', STREETS_JSON),
    () => post('/v1/closure', town, { headers: { 'accept-encoding': 'gzip' } }),
    () => post('/v1/explanation?from=s7&to=s9', STREETS_JSON),
    () => post('/v1/qualify?pairs=local', map),
    () => post('/graphql', graphqlQuery),
    () => send('GET', `/v1/networks/n${random.below(STORED_NETWORKS)}/relations/a/b`),
    addConstraint,
    submitJob,
    // These bodies are damaged, cut short, or too large once they are inflated.
    () => post('/v1/closure', damagedBody(random)),
    () => post('/v1/qualify', map.slice(0, random.below(map.length))),
    () => post('/v1/closure', oversized, { headers: { 'content-encoding': 'gzip' } }),
    // The client disconnects during these.
    () => abandon('/v1/scenarios?countOnly', ENDLESS_SEARCH),
    () => abandon('/v1/scenarios?format=ndjson', ENDLESS_SEARCH),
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
  const deadline = Date.now() + JOB_DEADLINE_MS;
  for (const id of jobs) {
    const result = (): Promise<TimedReply> => send('GET', `/v1/jobs/${id}/result`, { discard: true });
    // The status is 409 for as long as the job has not ended.
    while ((await result()).status === 409 && Date.now() < deadline) await sleep(BACK_OFF_MS);
    if ((await result()).status !== 200) lost.jobs++;
  }
  return lost;
}

/** Sends a request, and names how it ended: by its status, as abandoned by this client, or as a broken connection. */
async function outcomeOf(sendRequest: SendRequest): Promise<string> {
  try {
    return String((await sendRequest()).status);
  } catch (error) {
    const { name, code } = error as NodeJS.ErrnoException;
    return name === 'AbortError' ? 'abandoned' : `broken (${code})`;
  }
}

function medianOfEachFifth(samples: readonly number[]): number[] {
  const startOf = (fifth: number): number => (fifth * samples.length) / 5;
  return [0, 1, 2, 3, 4].map((fifth) => quantile(samples.slice(startOf(fifth), startOf(fifth + 1)), 0.5));
}

async function soak(service: RunningService, ms: number, seed: number): Promise<void> {
  const random = new Random(seed);
  const acknowledged: Acknowledged = { writes: Array.from({ length: STORED_NETWORKS }, () => new Set()), jobs: [] };
  const body = JSON.stringify({ calculus: 'dra-fp', constraints: [{ from: 'a', to: 'b', relations: ['errs'] }] });
  for (const network of acknowledged.writes.keys()) await service.send('PUT', `/v1/networks/n${network}`, { body });

  const mix = requestMix(service, random, acknowledged);
  const outcomeCounts = new Map<string, number>();
  const sendRandomRequest = async (): Promise<void> => {
    const outcome = await outcomeOf(random.pick(mix));
    outcomeCounts.set(outcome, (outcomeCounts.get(outcome) ?? 0) + 1);
    if (outcome === '503') await sleep(BACK_OFF_MS);
  };
  const residentMb: number[] = [];
  const sampleMemory = async (): Promise<void> => {
    residentMb.push(await service.residentMb());
    await sleep(ms / MEMORY_SAMPLES);
  };
  await Promise.all([generateLoad(CLIENTS, ms, sendRandomRequest), generateLoad(1, ms, sampleMemory)]);
  await sleep(QUEUE_DRAIN_MS);
  const lost = await countLost(service, acknowledged);
  const fifths = medianOfEachFifth(residentMb);

  printHeader(`Soak of ${formatNumber(ms / 60_000)} minutes, ${CLIENTS} clients`, 'What', 'Measured');
  for (const [outcome, count] of [...outcomeCounts].sort()) printRow(outcome, count);
  printRow('Writes acknowledged, lost', `${sum(acknowledged.writes.map(({ size }) => size))}, ${lost.writes}`);
  printRow('Jobs accepted, lost', `${acknowledged.jobs.length}, ${lost.jobs}`);
  const peakMb = formatNumber(Math.max(...residentMb));
  printRow('Resident MB, median of each fifth', `${fifths.map(formatNumber).join(', ')}; peak ${peakMb}`);

  const memoryGrew = fifths[4] > fifths[1] * MAX_MEMORY_GROWTH;
  const hadFault = [...outcomeCounts.keys()].some((outcome) => outcome === '500' || outcome.startsWith('broken'));
  if (hadFault || lost.writes + lost.jobs > 0 || memoryGrew) throw new Error('The soak failed');
}

export function runSoak(minutes: number, seed: number): Promise<void> {
  const lowLimits = { DIPOLAR_MAX_QUEUE: '16', DIPOLAR_MAX_BODY_BYTES: String(MAX_BODY_BYTES) };
  return withTemporaryFolder((folder) =>
    withService({ ...lowLimits, DIPOLAR_DB: join(folder, 'soak.db') }, (service) =>
      soak(service, minutes * 60_000, seed),
    ),
  );
}
