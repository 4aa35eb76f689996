// The job queue in Redis, for a service that runs on several machines. BullMQ only delivers the ids of jobs to workers,
// and delivers one again if its worker dies. A job's state, body and result are in our own records (records.ts).
import { once } from 'node:events';
import { type Job, Queue, WaitingError, Worker } from 'bullmq';
import type { Redis, RedisOptions } from 'ioredis';
import type { Logger } from 'pino';
import { Problem } from '../../base/problem.ts';
import type { SharedMap } from '../../base/shared-map.ts';
import { type JobBackend, PRESENCE } from '../backend.ts';
import type { Asynchronous, JobLimits, JobRecords } from '../records.ts';
import type { JobRunner } from '../runner.ts';
import { causeOf } from './causes.ts';
import { connectToRedis } from './connection.ts';
import { RedisJobRecords } from './records.ts';

const QUEUE_NAME = 'dipolar';
const COMMAND_TIMEOUT_MS = 1500;
/** Every worker process keeps setting this key, which expires when none does. */
const PRESENCE_KEY = 'dipolar:jobs:served';
/** BullMQ takes a worker for dead if it has not renewed its lock on a job for this long. */
const LOCK_MS = 6000;
/** A worker looks this often for queued jobs that BullMQ was never told of. */
const RECONCILE_MS = 30_000;
/** Our processor throws only when the records cannot be read or written. BullMQ then delivers the id again. */
const DELIVERY_RETRIES = { attempts: 1000, backoff: { type: 'fixed', delay: 1000 } };
const CURE_FOR_A_NEW_JOB = 'Try again shortly, or send the request without Prefer: respond-async.';

export class RedisBackend implements JobBackend {
  readonly records: Asynchronous<JobRecords>;
  private readonly connections: Redis[] = [];
  /** The connection for our own commands. BullMQ's worker blocks while it waits for a job, so it gets another. */
  private readonly redis: Redis;
  /** The same as `records`, except that it throws Redis's own errors. */
  private readonly rawRecords: RedisJobRecords;
  private queue?: Queue;
  private worker?: Worker;
  private reconciling?: NodeJS.Timeout;
  /** Why the last attempt to connect failed, while there is no connection. */
  private outage?: Error;

  private constructor(
    private readonly url: string,
    limits: JobLimits,
    private readonly log: Logger,
  ) {
    // No command waits for Redis to come back: a request is refused at once instead.
    this.redis = this.connect({
      enableOfflineQueue: false,
      maxRetriesPerRequest: 0,
      commandTimeout: COMMAND_TIMEOUT_MS,
    });
    this.logOutages();
    const raw = new RedisJobRecords(this.redis, limits);
    this.rawRecords = raw;
    this.records = {
      add: (...args) => this.orUnavailable(() => this.add(...args), CURE_FOR_A_NEW_JOB),
      readMapBlock: (...args) => this.orUnavailable(() => raw.readMapBlock(...args)),
      status: (id) => this.orUnavailable(() => raw.status(id)),
      readFinished: (id) => this.orUnavailable(() => raw.readFinished(id)),
      cancel: (id) => this.orUnavailable(() => raw.cancel(id)),
      purge: (id) => this.orUnavailable(() => raw.purge(id)),
      list: (query) => this.orUnavailable(() => raw.list(query)),
      countWaiting: () => this.orUnavailable(() => raw.countWaiting()),
      begin: (id) => this.orUnavailable(() => raw.begin(id)),
      heartbeat: (...args) => this.orUnavailable(() => raw.heartbeat(...args)),
      finish: (...args) => this.orUnavailable(() => raw.finish(...args)),
      requeue: (...args) => this.orUnavailable(() => raw.requeue(...args)),
    };
  }

  /** Waits a moment for Redis to answer. If it does not, the service starts all the same, and connects later. */
  static async open(url: string, limits: JobLimits, log: Logger): Promise<RedisBackend> {
    const backend = new RedisBackend(url, limits, log);
    await once(backend.redis, 'ready', { signal: AbortSignal.timeout(COMMAND_TIMEOUT_MS) }).catch(() => {});
    return backend;
  }

  serve(runner: JobRunner, concurrency: number): void {
    const processJob = async (job: Job, token?: string): Promise<void> => {
      const id = job.id as string;
      // BullMQ delivers a job again if its lock could not be renewed, even to the worker that still has it.
      const ended = await (runner.underWay.get(id) ?? runner.run(await this.records.begin(id)));
      if (ended) return;
      // This is BullMQ's way of putting a job back in the queue without counting it as a failure.
      await job.moveToWait(token);
      throw new WaitingError();
    };
    this.worker = new Worker(QUEUE_NAME, processJob, {
      connection: this.connect({ maxRetriesPerRequest: null }),
      concurrency,
      lockDuration: LOCK_MS,
      stalledInterval: LOCK_MS / 3,
      // BullMQ must never give a job up. The runner counts the crashes itself, and stores a result when it gives up.
      maxStalledCount: Number.MAX_SAFE_INTEGER,
    });
    this.worker.on('error', (error) => this.log.debug({ err: error }, 'the job queue cannot be reached'));
    this.reconciling = setInterval(() => this.reconcile().catch(() => {}), RECONCILE_MS);
  }

  fault(): Promise<string | undefined> {
    return this.rawRecords.probe().then(
      () => undefined,
      (error) => `${causeOf(this.outage ?? error)}.`,
    );
  }

  async announceWorker(): Promise<void> {
    await this.redis.set(PRESENCE_KEY, '', 'PX', PRESENCE.lastsMs);
  }

  async isServed(): Promise<boolean> {
    return (await this.redis.exists(PRESENCE_KEY)) === 1;
  }

  async drain(): Promise<void> {
    clearInterval(this.reconciling);
    // An orderly close needs Redis, and would wait until it is back.
    const force = this.redis.status !== 'ready';
    await this.worker?.close(force);
  }

  async close(): Promise<void> {
    for (const connection of this.connections) connection.disconnect();
  }

  private async add(id: string, task: string, body: Uint8Array[], map?: SharedMap): Promise<void> {
    await this.rawRecords.add(id, task, body, map);
    try {
      await this.dispatch(id);
    } catch (error) {
      // The client is told that the job was refused, so it must not run later.
      await this.rawRecords.cancel(id);
      throw error;
    }
  }

  /** Tells BullMQ of a job. It ignores an id that it already has, so this may be repeated. */
  private async dispatch(id: string): Promise<void> {
    // The queue is created only after Redis has answered, because one that is created without Redis never recovers.
    this.queue ??= new Queue(QUEUE_NAME, { connection: this.redis, skipVersionCheck: true }).on('error', () => {});
    await this.queue.add('job', {}, { jobId: id, removeOnComplete: true, removeOnFail: true, ...DELIVERY_RETRIES });
  }

  /** Picks up a job whose API process died between recording and dispatching it, and tidies the index and the maps. */
  private async reconcile(): Promise<void> {
    for (const id of await this.rawRecords.waitingIds()) await this.dispatch(id);
    await this.rawRecords.index.dropExpired();
    await this.rawRecords.maps.releaseForgotten();
  }

  private connect(options: RedisOptions): Redis {
    const connection = connectToRedis(this.url, options);
    this.connections.push(connection);
    return connection;
  }

  /** Logs one line for each outage, rather than one for each attempt to reconnect. */
  private logOutages(): void {
    this.redis.on('error', (error) => {
      if (!this.outage) this.log.warn({ cause: error.message }, 'Redis cannot be reached');
      this.outage = error;
    });
    this.redis.on('ready', () => {
      this.log.info('connected to Redis');
      this.outage = undefined;
    });
  }

  /** Turns a failure of Redis into a `storage-unavailable` problem. */
  private async orUnavailable<T>(command: () => Promise<T>, cure = 'Try again shortly.'): Promise<T> {
    try {
      return await command();
    } catch (error) {
      if (error instanceof Problem) throw error;
      this.log.debug({ cause: (error as Error).message }, 'a Redis command failed');
      const cause = causeOf(this.outage ?? (error as Error));
      throw new Problem('storage-unavailable', `The job queue is unavailable: ${cause}. ${cure}`);
    }
  }
}
