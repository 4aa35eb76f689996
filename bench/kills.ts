// The soak with kills. A service, a worker and Redis run on loopback, and are killed in turn while a robot writes, looks
// up, replaces a map and sends jobs, beside slow readers, stalled uploads and long searches. It fails if anything
// acknowledged is lost.
import { Agent } from 'node:http';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Random } from '../src/base/random.ts';
import { ENDLESS_SEARCH, readSlowly, search, stallUpload } from './awkward-clients.ts';
import { seededPbf } from './reading-pbf.ts';
import { formatNumber, printHeader, printRow, quantile } from './report.ts';
import { freePort, Restartable } from './restartable.ts';
import { COMMAND, createClient, type RunningService, STREETS_JSON, withTemporaryFolder } from './service.ts';

const SOLVER_THREADS = 2;
const NETWORK = '/v1/networks/robot';
/** A kill comes this long after the process before it is ready again. */
const PAUSE_MS = { least: 500, most: 2500 };
const EVERY_MS = { lookUp: 20, write: 100, job: 500, map: 2000, retry: 50 };
/** A job is long enough for kills to hit it at work. */
const JOB_PATH = '/v1/scenarios?countOnly&timeoutMs=100';
const MAP = '/v1/maps/town';
/** Such a map is written in two blocks, so a kill can leave a part of it behind. */
const MAP_SEGMENTS = 15_000;
const TURN = JSON.stringify({ calculus: 'dra-fp', constraints: [{ from: 'a', to: 'b', relations: ['errs'] }] });
const SEARCH_MS = 1000;
/** A job that was recorded but never dispatched is found within half a minute. */
const JOB_DEADLINE_MS = 120_000;

type Send = RunningService['send'];

/** The times of one kind of request. The first after each start of the service is kept apart, as it waits for a thread. */
class Times {
  readonly first: number[] = [];
  readonly later: number[] = [];
  private lastStart = 0;

  add(ms: number, start: number): void {
    (start === this.lastStart ? this.later : this.first).push(ms);
    this.lastStart = start;
  }
}

class Robot {
  readonly writes: string[] = [];
  readonly jobs: string[] = [];
  readonly lookUpTimes = new Times();
  readonly writeTimes = new Times();
  /** The versions of the map that were acknowledged. */
  readonly mapVersions: number[] = [];
  /** Replies that are neither a success nor a 503, and connections that broke while the service was up. */
  faults = 0;
  private attempts = 0;
  private readonly map = seededPbf(MAP_SEGMENTS, 1);

  constructor(
    private readonly send: Send,
    private readonly server: Restartable,
  ) {}

  async lookUp(): Promise<void> {
    const { status, ms } = await this.send('GET', `${NETWORK}/relations/s7/s9`);
    if (this.hasSucceeded(status)) this.lookUpTimes.add(ms, this.server.starts);
  }

  async write(): Promise<void> {
    const id = `w${this.attempts++}`;
    const body = JSON.stringify({ constraints: [{ from: `${id}a`, to: `${id}b`, relations: ['errs'], id }] });
    const { status, ms } = await this.send('POST', `${NETWORK}/constraints`, { body });
    if (!this.hasSucceeded(status)) return;
    this.writes.push(id);
    this.writeTimes.add(ms, this.server.starts);
  }

  async replaceMap(): Promise<void> {
    const { status, text } = await this.send('PUT', MAP, { body: this.map });
    if (this.hasSucceeded(status)) this.mapVersions.push(JSON.parse(text).version);
  }

  /** Every fourth job searches the map, which may be replaced before the job runs. */
  async sendJob(): Promise<void> {
    const [path, body] = this.jobs.length % 4 === 3 ? [`${MAP}/matches?countOnly`, TURN] : [JOB_PATH, ENDLESS_SEARCH];
    const { status, text } = await this.send('POST', path, { body, headers: { prefer: 'respond-async' } });
    if (this.hasSucceeded(status)) this.jobs.push(JSON.parse(text).id);
  }

  /** Connections break at every kill of the service, so only a failure between two kills is a fault. */
  async repeat(action: () => Promise<void>, pauseMs: number, signal: AbortSignal): Promise<void> {
    const { server } = this;
    while (!signal.aborted) {
      const { isUp, starts } = server;
      await action().catch((error) => {
        if (signal.aborted || !isUp || !server.isUp || server.starts !== starts) return;
        this.faults++;
        console.error(error);
      });
      await sleep(pauseMs);
    }
  }

  async isMapLost(): Promise<boolean> {
    const { version, dipoles } = JSON.parse((await this.send('GET', MAP)).text);
    return !(version >= Math.max(...this.mapVersions) && dipoles.length === MAP_SEGMENTS);
  }

  async lostWrites(): Promise<number> {
    const { constraints } = JSON.parse((await this.send('GET', NETWORK)).text);
    const stored = new Set(constraints.map(({ id }: { id: string }) => id));
    return this.writes.filter((id) => !stored.has(id)).length;
  }

  /** A job counts as lost unless it has its result, so one that was given up does too. */
  async lostJobs(): Promise<number> {
    const deadline = Date.now() + JOB_DEADLINE_MS;
    let lost = 0;
    for (const id of this.jobs) {
      const statusOfResult = async (): Promise<number> => (await this.send('GET', `/v1/jobs/${id}/result`)).status;
      while ([409, 503].includes(await statusOfResult()) && Date.now() < deadline) await sleep(EVERY_MS.retry);
      if ((await statusOfResult()) !== 200) lost++;
    }
    return lost;
  }

  private hasSucceeded(status: number): boolean {
    if (status >= 300 && status !== 503) this.faults++;
    return status < 300;
  }
}

function startClients(robot: Robot, url: string, signal: AbortSignal): Promise<unknown> {
  const others = (count: number, action: () => Promise<void>): Promise<void>[] =>
    Array.from({ length: count }, () => robot.repeat(action, EVERY_MS.retry, signal));
  return Promise.all([
    robot.repeat(() => robot.lookUp(), EVERY_MS.lookUp, signal),
    robot.repeat(() => robot.write(), EVERY_MS.write, signal),
    robot.repeat(() => robot.sendJob(), EVERY_MS.job, signal),
    robot.repeat(() => robot.replaceMap(), EVERY_MS.map, signal),
    ...others(2, () => readSlowly(url, signal)),
    ...others(2, () => stallUpload(url, signal)),
    // One more than there are threads, so that a thread has its next search at once.
    ...others(SOLVER_THREADS + 1, () => search(url, SEARCH_MS, signal)),
  ]);
}

async function killInTurn(processes: readonly Restartable[], kills: number, random: Random): Promise<void> {
  for (let kill = 0; kill < kills; kill++) {
    await sleep(random.between(PAUSE_MS.least, PAUSE_MS.most));
    const victim = processes[kill % processes.length];
    if (!(await victim.kill())) throw new Error('A process had ended without being killed');
    await victim.start();
  }
}

async function report(robot: Robot, kills: number): Promise<void> {
  const [lostJobs, lostWrites] = [await robot.lostJobs(), await robot.lostWrites()];
  const isMapLost = await robot.isMapLost();
  const spread = (times: number[]): string =>
    `${[0.5, 0.99, 1].map((share) => formatNumber(quantile(times, share))).join(', ')} (of ${times.length})`;
  printHeader(`Soak with ${kills} kills`, 'What', 'Measured');
  printRow('Writes acknowledged, lost', `${robot.writes.length}, ${lostWrites}`);
  printRow('Jobs accepted, lost', `${robot.jobs.length}, ${lostJobs}`);
  printRow(
    'Versions of the map acknowledged',
    `${robot.mapVersions.length}; the last is ${isMapLost ? 'lost' : 'whole'}`,
  );
  printRow('Errors other than 503, and connections broken between kills', robot.faults);
  printRow('Look-up ms: median, 99th percentile, most', spread(robot.lookUpTimes.later));
  printRow('The first after each start of the service', spread(robot.lookUpTimes.first));
  printRow('Write ms: median, 99th percentile, most', spread(robot.writeTimes.later));
  const didWork = robot.writes.length > 0 && robot.jobs.length > 0;
  if (!didWork || isMapLost || lostWrites + lostJobs + robot.faults > 0) throw new Error('The soak with kills failed');
}

async function soakWithKills(kills: number, seed: number, folder: string): Promise<void> {
  const [port, redisPort] = [await freePort(), await freePort()];
  const env = {
    DIPOLAR_PORT: String(port),
    DIPOLAR_DB: join(folder, 'kills.db'),
    DIPOLAR_REDIS_URL: `redis://127.0.0.1:${redisPort}`,
  };
  const dipolar = (command: string, threads: number): Restartable =>
    new Restartable(
      [process.execPath, COMMAND, command],
      { ...env, DIPOLAR_WORKERS: String(threads) },
      /"msg":"ready"/,
    );
  const redisFlags = `--port ${redisPort} --bind 127.0.0.1 --appendonly yes --appendfsync always`.split(' ');
  const redis = new Restartable(['redis-server', ...redisFlags, '--dir', folder], {}, /Ready to accept/);
  const server = dipolar('serve', SOLVER_THREADS);
  const processes = [redis, server, dipolar('worker', 1)];
  const url = `http://127.0.0.1:${port}`;
  const agent = new Agent({ keepAlive: true });
  const clients = new AbortController();
  try {
    for (const each of processes) await each.start();
    const send = createClient(url, agent);
    await send('PUT', NETWORK, { body: STREETS_JSON });
    const robot = new Robot(send, server);
    await robot.replaceMap();
    const running = startClients(robot, url, clients.signal);
    await killInTurn(processes, kills, new Random(seed));
    clients.abort();
    await running;
    await report(robot, kills);
  } finally {
    clients.abort();
    agent.destroy();
    await Promise.all(processes.map((each) => each.kill()));
  }
}

export function runKills(kills: number, seed: number): Promise<void> {
  return withTemporaryFolder((folder) => soakWithKills(kills, seed, folder));
}
