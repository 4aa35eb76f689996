// The parts of a running service that REST and GraphQL share: the database, the calculi, the pools of threads, the jobs
// and the metrics. They are created and connected here.
import type { Logger } from 'pino';
import { pickLimits, type Settings } from '../base/settings.ts';
import type { Catalog } from '../calculi/catalog.ts';
import { Jobs } from '../jobs/jobs.ts';
import { isWrite, servedOperation } from '../operations/registry.ts';
import type { Task } from '../operations/task.ts';
import { type Database, locateDatabase, openDatabase } from '../store/database.ts';
import { readFault, writeFault } from '../store/health.ts';
import { loadCatalog } from '../store/table-cache.ts';
import { JobWorkerPool } from './job-pool.ts';
import { Metrics } from './metrics.ts';
import { WorkerPool, type WorkerReply } from './pool.ts';
import { type Readiness, readinessOf } from './readiness.ts';
import { logWrite } from './write-log.ts';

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
      jobs.serve(this.jobPool, (state) => metrics.countJob(state));
    }
    this.addGauges();
  }

  private addGauges(): void {
    const { metrics, settings, jobs } = this;
    const { admission } = this.pool;
    metrics.addGauge('dipolar_queue_depth', 'Requests that wait for a worker.', () => admission.waiting);
    metrics.addGauge('dipolar_workers', 'Threads for requests.', () => settings.workers);
    metrics.addGauge('dipolar_busy_workers', 'Threads at work on a request.', () => admission.running);
    metrics.addJobGauges(jobs, this.jobPool);
  }

  static async open(settings: Settings, log: Logger): Promise<Service> {
    const database = openDatabase(locateDatabase(settings.db));
    const catalog = loadCatalog(database, log);
    // From here on this connection only answers readiness checks, and must not make the main thread wait.
    database.pragma('busy_timeout = 0');
    return new Service(settings, log, catalog, await Jobs.open(settings, database.name, log), database);
  }

  /** Runs a request's task in the pool. `key` is the fingerprint of its API key, which is logged with a write. */
  run(task: Task, body: Uint8Array[], { signal, key }: { signal: AbortSignal; key?: string }): Promise<WorkerReply> {
    const { operation, requestId: reqId, params, options } = task;
    const reply = this.pool.run(task, body, { signal });
    if (!isWrite(servedOperation(operation))) return reply;
    return logWrite(this.log, { reqId, key, operation, params, dryRun: options?.dryRun }, reply, signal);
  }

  /** The service is unavailable only where another instance could do better. docs/deployment.md has the reasons. */
  async readiness(): Promise<Readiness> {
    const database = readFault(this.database);
    const writes = database ?? writeFault(this.database);
    const [jobs, isServed] = await Promise.all([this.jobs.queueFault(), this.jobPool ?? this.jobs.isServed()]);
    const vital = {
      accepting: this.stopping ? 'The service is stopping.' : undefined,
      workers: this.pool.threadCount > 0 ? undefined : 'No worker thread runs.',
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
    await Promise.all([this.pool.close(), this.jobs.close(), this.jobPool?.close()]);
    this.database.close();
  }
}
