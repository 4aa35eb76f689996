// A job is a request that runs in the background, and whose reply is stored until the client fetches it. This class is
// all that the rest of the service uses: it hides whether the queue is in SQLite or in Redis.
import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from 'pino';
import { Problem, problemFrom, quote } from '../base/problem.ts';
import type { Settings } from '../base/settings.ts';
import type { SharedMap } from '../base/shared-map.ts';
import type { Task } from '../operations/task.ts';
import { type JobBackend, PRESENCE } from './backend.ts';
import type { JobPool, JobResult } from './pool.ts';
import type { FinishedJob, JobPage, JobQuery, JobStatus } from './records.ts';
import { type JobOutcome, JobRunner } from './runner.ts';
import { SqliteBackend } from './sqlite/backend.ts';

export class Jobs {
  private runner?: JobRunner;
  private announcing?: NodeJS.Timeout;

  private constructor(
    private readonly backend: JobBackend,
    private readonly settings: Settings,
    private readonly log: Logger,
  ) {}

  static async open(settings: Settings, databaseLocation: string, log: Logger): Promise<Jobs> {
    if (!settings.redisUrl) return new Jobs(new SqliteBackend(databaseLocation, settings, log), settings, log);
    // BullMQ and ioredis are loaded only here, so that a service without Redis does not take the time to load them.
    const { RedisBackend } = await import('./redis/backend.ts');
    return new Jobs(await RedisBackend.open(settings.redisUrl, settings, log), settings, log);
  }

  /** Starts taking jobs from the queue and running them in this pool. The caller closes the pool. */
  serve(pool: JobPool, onEnd: (state: FinishedJob['state']) => void): void {
    this.runner = new JobRunner(this.backend.records, pool, this.settings, this.log, onEnd);
    this.backend.serve(this.runner, pool.size);
  }

  /** Lets the services know, until `drain`, that this process serves the queue. */
  announceWorker(): void {
    // A report that fails is followed by the next one soon enough.
    const announce = (): void => void this.backend.announceWorker().catch(() => {});
    announce();
    this.announcing = setInterval(announce, PRESENCE.everyMs);
  }

  isServed(): Promise<boolean> {
    return this.backend.isServed().catch(() => false);
  }

  queueFault(): Promise<string | undefined> {
    return this.backend.fault();
  }

  countWaiting(): Promise<number> {
    return this.backend.records.countWaiting();
  }

  /**
   * Resolves once the job is stored. The blocks of `body` may be moved to another thread, and cannot be used
   * afterwards. `key` is the fingerprint of the client's API key, for the log.
   */
  async submit(task: Task, body: Uint8Array[], key?: string, map?: SharedMap): Promise<JobStatus> {
    const id = randomUUID();
    await this.backend.records.add(id, JSON.stringify({ ...task, jobId: id }), body, map);
    this.log.info({ reqId: task.requestId, key, jobId: id, operation: task.operation }, 'job accepted');
    return { id, state: 'queued', progress: {} };
  }

  async status(id: string): Promise<JobStatus> {
    return orNotFound(id, await this.backend.records.status(id));
  }

  async cancel(id: string): Promise<JobStatus> {
    return orNotFound(id, await this.backend.records.cancel(id));
  }

  async purge(id: string): Promise<void> {
    if (!(await this.backend.records.purge(id))) throw notFound(id);
  }

  list(query: JobQuery): Promise<JobPage> {
    return this.backend.records.list(query);
  }

  /** Returns the reply that the route would have given. If that is a problem, it is thrown. */
  async result(id: string): Promise<JobResult> {
    const { state } = await this.status(id);
    if (state !== 'done' && state !== 'failed') {
      const cure = state === 'cancelled' ? 'Send the request again.' : 'Ask again when it is done.';
      throw new Problem('no-result', `The job is ${state}, so it has no result. ${cure}`);
    }
    const finished = orNotFound(id, await this.backend.records.readFinished(id));
    const outcome: JobOutcome = JSON.parse(finished.outcome);
    if ('problem' in outcome) throw problemFrom(outcome.problem);
    return { head: outcome.head, body: finished.body };
  }

  /** Starts no more jobs. The running ones get `finishMs` to end, and are then stopped and put back in the queue. */
  async drain(finishMs: number): Promise<void> {
    clearInterval(this.announcing);
    const drained = this.backend.drain();
    await Promise.race([drained, sleep(finishMs, undefined, { ref: false })]);
    this.runner?.requeueAll();
    await drained;
  }

  async close(): Promise<void> {
    await this.backend.close();
  }
}

function notFound(id: string): Problem {
  const why = 'An ended job expires after a while (DIPOLAR_JOB_TTL_MS).';
  return new Problem('not-found', `There is no job ${quote(id)}. ${why}`);
}

function orNotFound<T>(id: string, value: T | null): T {
  if (value === null) throw notFound(id);
  return value;
}
