// Jobs run in a pool of their own, so that a long job never keeps a request waiting.
import type { Logger } from 'pino';
import { pickLimits, type Settings } from '../base/settings.ts';
import type { KnownTables } from '../calculi/catalog.ts';
import type { JobPool, JobResult, JobRunOptions } from '../jobs/pool.ts';
import type { Task } from '../operations/task.ts';
import type { MapMemory } from './map-memory.ts';
import type { Metrics } from './metrics.ts';
import { collectBody, WorkerDied, WorkerPool } from './pool.ts';

/** Nothing says when a map that a job has loaded is out of date, so it is dropped after this long without use. */
const MAP_IDLE_MS = 600_000;

export class JobWorkerPool implements JobPool {
  private readonly workers: WorkerPool;
  private readonly maps: MapMemory;

  /**
   * The threads get no database, as the queue holds all the data that a job needs.
   */
  constructor(
    readonly size: number,
    tables: KnownTables,
    { settings, log, metrics, maps }: { settings: Settings; log: Logger; metrics: Metrics; maps: MapMemory },
  ) {
    const limits = { ...pickLimits(settings), maxTimeoutMs: settings.maxJobTimeoutMs };
    const setup = { tables, limits, logLevel: settings.logLevel };
    const maxQueue = Number.POSITIVE_INFINITY;
    this.workers = new WorkerPool({ threads: size, maxQueue, lazy: true, setup, log, metrics, maps });
    this.maps = maps;
  }

  get busyThreads(): number {
    return this.workers.admission.running;
  }

  async run(task: Task, body: Uint8Array[], { map: needed, ...options }: JobRunOptions): Promise<JobResult> {
    try {
      const buffer = needed && (await this.maps.open(needed.key, needed.load, MAP_IDLE_MS));
      const map = needed && buffer && { key: needed.key, buffer };
      const reply = await this.workers.run(task, body, { ...options, map });
      return { head: reply.head, body: await collectBody(reply, options.maxResultBytes, options.tooLarge) };
    } catch (error) {
      // For a request, a dead thread is a problem to report. A job is tried again, which it is not after a `Problem`.
      throw error instanceof WorkerDied ? new Error(error.message, { cause: error }) : error;
    }
  }

  close(): Promise<void> {
    return this.workers.close();
  }
}
