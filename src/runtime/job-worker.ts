// The process that `dipolar worker` starts. It runs jobs from the queue, and serves no requests of the API.
import type { Logger } from 'pino';
import type { Settings } from '../base/settings.ts';
import { Catalog } from '../calculi/catalog.ts';
import { Jobs } from '../jobs/jobs.ts';
import { type Database, locateDatabase, openDatabase } from '../store/database.ts';
import { readFault, writeFault } from '../store/health.ts';
import { FINISH_WORK_SHARE } from './grace-period.ts';
import { JobWorkerPool } from './job-pool.ts';
import { MapMemory } from './map-memory.ts';
import { Metrics } from './metrics.ts';
import { type Readiness, readinessOf } from './readiness.ts';

export class JobWorker {
  readonly metrics = new Metrics();
  private readonly pool: JobWorkerPool;
  private readonly maps: MapMemory;
  private stopping = false;

  private constructor(
    readonly settings: Settings,
    readonly log: Logger,
    private readonly jobs: Jobs,
    private readonly database?: Database,
  ) {
    this.maps = new MapMemory(settings.mapCacheMb);
    const { metrics, maps } = this;
    this.pool = new JobWorkerPool(settings.workers, new Catalog().sharedTables(), { settings, log, metrics, maps });
    metrics.addJobGauges(jobs, this.pool);
    metrics.addMapGauge(maps);
  }

  /** If the queue is in Redis, no database file is opened or created. */
  static async open(settings: Settings, log: Logger): Promise<JobWorker> {
    const location = locateDatabase(settings.db);
    const database = settings.redisUrl ? undefined : openDatabase(location);
    // This connection only answers readiness checks, and must not make the main thread wait.
    database?.pragma('busy_timeout = 0');
    return new JobWorker(settings, log, await Jobs.open(settings, location, log), database);
  }

  start(): void {
    this.jobs.serve(this.pool, (state) => this.metrics.countJob(state));
    this.jobs.announceWorker();
  }

  /** A worker is of no use without its queue, so every part is vital. */
  async readiness(): Promise<Readiness> {
    const { database, jobs, stopping } = this;
    const queueFault = database ? (readFault(database) ?? writeFault(database)) : await jobs.queueFault();
    return readinessOf({ accepting: stopping ? 'The worker is stopping.' : undefined, jobs: queueFault }, {});
  }

  async stop(): Promise<void> {
    this.stopping = true;
    await this.jobs.drain(this.settings.graceMs * FINISH_WORK_SHARE);
    await Promise.all([this.jobs.close(), this.pool.close()]);
    this.maps.close();
    this.database?.close();
  }
}
