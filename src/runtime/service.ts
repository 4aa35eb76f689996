// The parts of a running service that REST and GraphQL share: the database, the calculi, the pools of threads, the jobs
// and the metrics. They are created and connected here.

import { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from 'pino';
import { pickLimits, type Settings } from '../base/settings.ts';
import { Catalog } from '../calculi/catalog.ts';
import { Jobs } from '../jobs/jobs.ts';
import { isWrite, servedOperation } from '../operations/registry.ts';
import type { Task } from '../operations/task.ts';
import { countCalculi, storedCalculi } from '../store/calculus-rows.ts';
import { type Database, locateDatabase, openDatabase, storageProblem } from '../store/database.ts';
import { readFault, writeFault } from '../store/health.ts';
import { unpackedMapNames } from '../store/map-rows.ts';
import { loadTables } from '../store/table-cache.ts';
import { isLocked } from '../store/transactions.ts';
import { JobWorkerPool } from './job-pool.ts';
import { Lanes, laneOf } from './lanes.ts';
import { MapMemory } from './map-memory.ts';
import { Metrics } from './metrics.ts';
import type { RunOptions, WorkerReply } from './pool.ts';
import { type Readiness, readinessOf } from './readiness.ts';
import { Spool } from './spool.ts';
import { logWrite } from './write-log.ts';

/** A database in memory has no write-ahead log, so a writer locks readers out. */
const LOCKED_READS = { tries: 300, pauseMs: 10 };

/** What a request says about how its work is to be run. */
export interface Caller extends Pick<RunOptions, 'signal' | 'maxWaitMs'> {
  /** The fingerprint of its API key, which is logged with a write. */
  key?: string;
}

export class Service {
  readonly metrics = new Metrics();
  readonly lanes: Lanes;
  private readonly spool: Spool;
  private readonly maps: MapMemory;
  /** This is absent if the jobs are left to `dipolar worker` processes, as they always are with Redis. */
  private readonly jobPool?: JobWorkerPool;
  /** This is set once the service has been told to stop. New requests are then refused. */
  stopping = false;

  private constructor(
    readonly settings: Settings,
    readonly log: Logger,
    readonly catalog: Catalog,
    readonly jobs: Jobs,
    private readonly database: Database,
    private readonly atStart: { hasNetworks: boolean; unpackedMaps: string[] },
  ) {
    this.maps = new MapMemory(settings.mapCacheMb);
    const { metrics, maps } = this;
    const tables = catalog.sharedTables();
    const limits = pickLimits(settings);
    const setup = { tables, limits, logLevel: settings.logLevel, databaseLocation: database.name };
    this.lanes = new Lanes(settings, { setup, log, metrics, maps });
    this.spool = new Spool(settings.maxSpoolBytes, log);
    if (!settings.redisUrl && settings.jobWorkers > 0) {
      this.jobPool = new JobWorkerPool(settings.jobWorkers, tables, { settings, log, metrics, maps });
      jobs.serve(this.jobPool, (state) => metrics.countJob(state));
    }
    this.addGauges();
  }

  private addGauges(): void {
    const { metrics, settings, jobs, lanes, spool } = this;
    const [solver, store] = [lanes.solver.admission, lanes.store.admission];
    metrics.addGauge('dipolar_queue_depth', 'Requests that wait for a worker.', () => lanes.waiting);
    metrics.addGauge('dipolar_workers', 'Solver threads.', () => settings.workers);
    metrics.addGauge('dipolar_busy_workers', 'Solver threads at work on a request.', () => solver.running);
    metrics.addGauge('dipolar_busy_store_workers', 'Store threads at work on a request.', () => store.running);
    metrics.addGauge(
      'dipolar_spooled_bytes',
      'Bytes held for slow readers.',
      () => spool.memoryBytes + spool.diskBytes,
    );
    metrics.addMapGauge(this.maps);
    metrics.addJobGauges(jobs, this.jobPool);
  }

  static async open(settings: Settings, log: Logger): Promise<Service> {
    const database = openDatabase(locateDatabase(settings.db));
    const catalog = new Catalog(loadTables(database, log)).withUserCalculi(storedCalculi(() => database));
    const hasNetworks = database.prepare('SELECT 1 FROM networks LIMIT 1').get() !== undefined;
    const atStart = { hasNetworks, unpackedMaps: unpackedMapNames(database) };
    // From here on this connection serves only readiness checks and look-ups, and must not make the main thread wait.
    database.pragma('busy_timeout = 0');
    return new Service(settings, log, catalog, await Jobs.open(settings, database.name, log), database, atStart);
  }

  /** The store threads take time and memory to start, so they wait for the first sign of stored data. */
  startThreads(): void {
    this.lanes.solver.start();
    if (this.atStart.hasNetworks) this.lanes.store.start();
    void this.packOldMaps();
  }

  /** A request would pack such a map too, but a client that gives up stops the work, and the next would begin anew. */
  private async packOldMaps(): Promise<void> {
    const { signal } = new AbortController();
    for (const name of this.atStart.unpackedMaps) {
      if (this.stopping) return;
      await this.run({ operation: 'packOldMap', requestId: 'start', params: { name } }, [], { signal }).catch(
        (error) => {
          if (!this.stopping) this.log.warn({ err: error, name }, 'a map of an older release could not be packed');
        },
      );
    }
  }

  /** Runs a step of the main thread that may read the database. It never waits for a lock, but tries again later. */
  async whenUnlocked<T>(read: () => T): Promise<T> {
    for (let tries = 1; ; tries++) {
      try {
        return read();
      } catch (error) {
        if (!isLocked(error) || tries === LOCKED_READS.tries) throw storageProblem(error);
      }
      await sleep(LOCKED_READS.pauseMs);
    }
  }

  hasUserCalculi(): Promise<boolean> {
    return this.whenUnlocked(() => countCalculi(this.database) > 0);
  }

  /** Runs a request's task in its lane. Only a stream that may never end makes its thread wait for the reader. */
  async run(task: Task, body: Uint8Array[], { signal, maxWaitMs, key }: Caller): Promise<WorkerReply> {
    const { operation, requestId: reqId, params, options } = task;
    const served = servedOperation(operation);
    const lane = laneOf(
      task,
      body.reduce((sum, { length }) => sum + length, 0),
    );
    // A large network is stored by a solver thread, and the look-ups that follow should find their threads ready.
    if (served.lane) this.lanes.store.start();
    const running = this.lanes.run(lane, task, body, { signal, maxWaitMs });
    const write = { reqId, key, operation, params, dryRun: options?.dryRun };
    const reply = await (isWrite(served) ? logWrite(this.log, write, running, signal) : running);
    if (lane === 'stream' || reply.body instanceof Uint8Array) return reply;
    return { ...reply, body: this.spool.hold(reply.body, reqId) };
  }

  /** A large result goes through the spool, as slow readers would otherwise each hold a copy in memory. */
  async jobResult(id: string, reqId: string): Promise<WorkerReply> {
    const { head, body } = await this.jobs.result(id);
    if (body.length === 1) return { head, body: body[0] };
    function* emptying(): Generator<Uint8Array> {
      while (body.length > 0) yield body.shift() as Uint8Array;
    }
    return { head, body: this.spool.hold(Readable.from(emptying()), reqId) };
  }

  /** The service is unavailable only where another instance could do better. docs/deployment.md has the reasons. */
  async readiness(): Promise<Readiness> {
    const database = readFault(this.database);
    const writes = database ?? writeFault(this.database);
    const [jobs, isServed] = await Promise.all([this.jobs.queueFault(), this.jobPool ?? this.jobs.isServed()]);
    const vital = {
      accepting: this.stopping ? 'The service is stopping.' : undefined,
      workers: this.lanes.solver.threadCount > 0 ? undefined : 'No worker thread runs.',
      database,
    };
    return readinessOf(vital, {
      writes,
      jobs: this.settings.redisUrl ? jobs : writes,
      jobWorkers: isServed
        ? undefined
        : 'No `dipolar worker` process has reported to the job queue in the last seconds.',
    });
  }

  async close(): Promise<void> {
    await Promise.all([this.lanes.close(), this.jobs.close(), this.jobPool?.close()]);
    this.maps.close();
    this.database.close();
  }
}
