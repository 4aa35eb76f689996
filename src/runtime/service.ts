// The parts of a running service that REST and GraphQL share: the database, the calculi, the pools of threads, the jobs
// and the metrics. They are created and connected here.
import { existsSync } from 'node:fs';
import type { Logger } from 'pino';
import { pickLimits, type Settings } from '../base/settings.ts';
import type { Catalog } from '../calculi/catalog.ts';
import { Jobs } from '../jobs/jobs.ts';
import { type Database, locateDatabase, openDatabase } from '../store/database.ts';
import { loadCatalog } from '../store/table-cache.ts';
import { JobWorkerPool } from './job-pool.ts';
import { Metrics } from './metrics.ts';
import { WorkerPool } from './pool.ts';

export interface Readiness {
  /** `degraded` means that requests are served, but jobs cannot be accepted. */
  status: 'ready' | 'degraded' | 'unavailable';
  checks: { accepting: boolean; workers: boolean; database: boolean; jobs: boolean };
}

export class Service {
  readonly metrics = new Metrics();
  readonly pool: WorkerPool;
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
  ) {
    const { metrics } = this;
    const limits = pickLimits(settings);
    const setup = { tables: catalog.buffer, limits, logLevel: settings.logLevel, databaseLocation: database.name };
    this.pool = new WorkerPool({ threads: settings.workers, maxQueue: settings.maxQueue, setup, log, metrics });
    if (!settings.redisUrl && settings.jobWorkers > 0) {
      this.jobPool = new JobWorkerPool(settings.jobWorkers, catalog.buffer, { settings, log, metrics });
      jobs.serve(this.jobPool);
    }
    this.addGauges();
  }

  private addGauges(): void {
    const { metrics, settings, jobs } = this;
    const { admission } = this.pool;
    metrics.addGauge('dipolar_queue_depth', 'Requests that wait for a worker.', () => admission.waiting);
    metrics.addGauge('dipolar_workers', 'Threads for requests.', () => settings.workers);
    metrics.addGauge('dipolar_busy_workers', 'Threads at work on a request.', () => admission.running);
    metrics.addGauge(
      'dipolar_busy_job_workers',
      'Threads of this process at work on a job.',
      () => this.jobPool?.busyThreads ?? 0,
    );
    metrics.addGauge('dipolar_jobs_waiting', 'Jobs that wait.', () => jobs.countWaiting().catch(() => Number.NaN));
  }

  static async open(settings: Settings, log: Logger): Promise<Service> {
    const database = openDatabase(locateDatabase(settings.db));
    const catalog = loadCatalog(database, log);
    // From here on this connection only answers readiness checks, and must not make the main thread wait.
    database.pragma('busy_timeout = 0');
    return new Service(settings, log, catalog, await Jobs.open(settings, database.name, log), database);
  }

  async readiness(): Promise<Readiness> {
    const database = this.databaseAnswers();
    const jobs = this.settings.redisUrl ? await this.redisAnswers() : database;
    const checks = { accepting: !this.stopping, workers: this.pool.threadCount > 0, database, jobs };
    const servesRequests = checks.accepting && checks.workers && checks.database;
    if (!servesRequests) return { status: 'unavailable', checks };
    return { status: jobs ? 'ready' : 'degraded', checks };
  }

  async close(): Promise<void> {
    await Promise.all([this.pool.close(), this.jobs.close(), this.jobPool?.close()]);
    this.database.close();
  }

  private redisAnswers(): Promise<boolean> {
    return this.jobs.countWaiting().then(
      () => true,
      () => false,
    );
  }

  private databaseAnswers(): boolean {
    try {
      this.database.prepare('SELECT count(*) FROM calculus_tables').get();
      // A file that was deleted still answers through an open connection, but what is written to it is lost.
      return this.settings.db === ':memory:' || existsSync(this.database.name);
    } catch (error) {
      // A database that is locked for the moment is in good order.
      return (error as { code?: string }).code === 'SQLITE_BUSY';
    }
  }
}
