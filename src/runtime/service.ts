// Everything that the HTTP doors stand on.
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
  /** `degraded`: requests are served, but jobs cannot be taken. */
  status: 'ready' | 'degraded' | 'unavailable';
  checks: { accepting: boolean; workers: boolean; database: boolean; jobs: boolean };
}

export class Service {
  readonly metrics = new Metrics();
  readonly pool: WorkerPool;
  /** Absent if other processes run the jobs. */
  private readonly jobPool?: JobWorkerPool;
  /** Set once the service has been told to stop. */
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
    const { admission } = this.pool;
    metrics.gauge('dipolar_queue_depth', 'Requests that wait for a worker.', () => admission.waiting);
    metrics.gauge('dipolar_workers', 'Threads for requests.', () => settings.workers);
    metrics.gauge('dipolar_busy_workers', 'Threads at work on a request.', () => admission.running);
    metrics.gauge(
      'dipolar_busy_job_workers',
      'Threads of this process at work on a job.',
      () => this.jobPool?.busyThreads ?? 0,
    );
    metrics.gauge('dipolar_jobs_waiting', 'Jobs that wait.', () => jobs.waiting().catch(() => Number.NaN));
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
    const jobs = this.settings.redisUrl
      ? await this.jobs.waiting().then(
          () => true,
          () => false,
        )
      : database;
    const checks = { accepting: !this.stopping, workers: this.pool.threadCount > 0, database, jobs };
    const serves = checks.accepting && checks.workers && checks.database;
    return { status: serves ? (jobs ? 'ready' : 'degraded') : 'unavailable', checks };
  }

  async close(): Promise<void> {
    await Promise.all([this.pool.close(), this.jobs.close(), this.jobPool?.close()]);
    this.database.close();
  }

  /** A file that was deleted still answers through an open connection, but what is written to it is lost. */
  private databaseAnswers(): boolean {
    try {
      this.database.prepare('SELECT count(*) FROM calculus_tables').get();
      return this.settings.db === ':memory:' || existsSync(this.database.name);
    } catch (error) {
      return (error as { code?: string }).code === 'SQLITE_BUSY';
    }
  }
}
