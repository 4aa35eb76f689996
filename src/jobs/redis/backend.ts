// Jobs on several machines. BullMQ hands their ids to workers and notices a dead one; the records say what is true.
import { once } from 'node:events';
import { type Job, Queue, WaitingError, Worker } from 'bullmq';
import { Redis, type RedisOptions } from 'ioredis';
import type { Logger } from 'pino';
import { Problem } from '../../base/problem.ts';
import type { JobBackend } from '../backend.ts';
import type { Asynchronous, JobBounds, JobRecords } from '../records.ts';
import type { JobRunner } from '../runner.ts';
import { RedisJobs } from './records.ts';

const QUEUE = 'dipolar';
const COMMAND_TIMEOUT_MS = 1500;
const RECONNECT_MS = 250;
const LOCK_MS = 6000;
const RECONCILE_MS = 30_000;

export class RedisBackend implements JobBackend {
  readonly records: Asynchronous<JobRecords>;
  private readonly connections: Redis[] = [];
  private readonly redis: Redis;
  private readonly jobs: RedisJobs;
  private queue?: Queue;
  private worker?: Worker;
  private reconciling?: NodeJS.Timeout;

  private constructor(
    private readonly url: string,
    bounds: JobBounds,
    private readonly log: Logger,
  ) {
    // No command waits for Redis to come back: a request is refused at once instead.
    this.redis = this.connect({
      enableOfflineQueue: false,
      maxRetriesPerRequest: 0,
      commandTimeout: COMMAND_TIMEOUT_MS,
    });
    this.logOutages();
    const jobs = new RedisJobs(this.redis, bounds);
    this.jobs = jobs;
    this.records = {
      add: (...args) => this.reach(() => this.add(...args)),
      status: (id) => this.reach(() => jobs.status(id)),
      end: (id) => this.reach(() => jobs.end(id)),
      cancel: (id) => this.reach(() => jobs.cancel(id)),
      waiting: () => this.reach(() => jobs.waiting()),
      begin: (id) => this.reach(() => jobs.begin(id)),
      heartbeat: (...args) => this.reach(() => jobs.heartbeat(...args)),
      finish: (...args) => this.reach(() => jobs.finish(...args)),
      handBack: (...args) => this.reach(() => jobs.handBack(...args)),
    };
  }

  /** Waits a moment for Redis, but starts without it too. */
  static async open(url: string, bounds: JobBounds, log: Logger): Promise<RedisBackend> {
    const backend = new RedisBackend(url, bounds, log);
    await once(backend.redis, 'ready', { signal: AbortSignal.timeout(COMMAND_TIMEOUT_MS) }).catch(() => {});
    return backend;
  }

  serve(runner: JobRunner, concurrency: number): void {
    const process = async (job: Job, token?: string): Promise<void> => {
      if (await runner.run(await this.records.begin(job.id as string))) return;
      await job.moveToWait(token);
      throw new WaitingError();
    };
    this.worker = new Worker(QUEUE, process, {
      connection: this.connect({ maxRetriesPerRequest: null }),
      concurrency,
      lockDuration: LOCK_MS,
      stalledInterval: LOCK_MS / 3,
      // The runner counts the crashes and gives up, with a result.
      maxStalledCount: Number.MAX_SAFE_INTEGER,
    });
    this.worker.on('error', (error) => this.log.debug({ err: error }, 'the job queue cannot be reached'));
    this.reconciling = setInterval(() => this.reconcile().catch(() => {}), RECONCILE_MS);
  }

  async drain(): Promise<void> {
    clearInterval(this.reconciling);
    await this.worker?.close(this.redis.status !== 'ready');
  }

  async close(): Promise<void> {
    for (const connection of this.connections) connection.disconnect();
  }

  private async add(id: string, task: string, body: Uint8Array[]): Promise<void> {
    await this.jobs.add(id, task, body);
    try {
      await this.dispatch(id);
    } catch (error) {
      await this.jobs.cancel(id);
      throw error;
    }
  }

  /** BullMQ ignores an id that it already has, so this may be repeated. */
  private async dispatch(id: string): Promise<void> {
    // Made only once Redis has answered, as a queue that began without it would stay failed.
    this.queue ??= new Queue(QUEUE, { connection: this.redis, skipVersionCheck: true }).on('error', () => {});
    const retries = { attempts: 1000, backoff: { type: 'fixed', delay: 1000 } };
    await this.queue.add('job', {}, { jobId: id, removeOnComplete: true, removeOnFail: true, ...retries });
  }

  /** Picks up a job whose API process died between recording and dispatching it. */
  private async reconcile(): Promise<void> {
    for (const id of await this.jobs.waitingIds()) await this.dispatch(id);
  }

  private connect(options: RedisOptions): Redis {
    const connection = new Redis(this.url, { retryStrategy: () => RECONNECT_MS, ...options });
    this.connections.push(connection.on('error', () => {}));
    return connection;
  }

  /** One line for each outage, not one for each attempt. */
  private logOutages(): void {
    let away = false;
    this.redis.on('error', (error) => {
      if (!away) this.log.warn({ cause: error.message }, 'Redis cannot be reached');
      away = true;
    });
    this.redis.on('ready', () => {
      this.log.info('connected to Redis');
      away = false;
    });
  }

  private async reach<T>(command: () => Promise<T>): Promise<T> {
    try {
      return await command();
    } catch (error) {
      if (error instanceof Problem) throw error;
      this.log.debug({ cause: (error as Error).message }, 'a Redis command failed');
      const cure = 'Try again shortly, or send the request without Prefer: respond-async.';
      throw new Problem('storage-unavailable', `The job queue in Redis is unavailable. ${cure}`);
    }
  }
}
