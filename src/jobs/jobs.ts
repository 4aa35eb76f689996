// Jobs as the doors see them.
import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from 'pino';
import { Problem, problemFrom, quote } from '../base/problem.ts';
import { pickLimits, type Settings } from '../base/settings.ts';
import type { Head, Task } from '../runtime/messages.ts';
import type { Metrics } from '../runtime/metrics.ts';
import { WorkerPool } from '../runtime/pool.ts';
import type { JobBackend } from './backend.ts';
import type { JobStatus } from './records.ts';
import { type JobOutcome, JobRunner } from './runner.ts';
import { SqliteBackend } from './sqlite/backend.ts';

/** Work gets this share of the grace period. The rest is for handing it back and closing. */
export const FINISH_SHARE = 0.7;

export class Jobs {
  private running?: { pool: WorkerPool; runner: JobRunner };

  private constructor(
    private readonly backend: JobBackend,
    private readonly settings: Settings,
    private readonly log: Logger,
  ) {}

  static async open(settings: Settings, databaseLocation: string, log: Logger): Promise<Jobs> {
    if (!settings.redisUrl) return new Jobs(new SqliteBackend(databaseLocation, settings, log), settings, log);
    const { RedisBackend } = await import('./redis/backend.ts');
    return new Jobs(await RedisBackend.open(settings.redisUrl, settings, log), settings, log);
  }

  /** Runs jobs in threads of their own, so that long ones never keep a request waiting. */
  serve(threads: number, tables: SharedArrayBuffer, metrics: Metrics): void {
    const { settings, log, backend } = this;
    const limits = { ...pickLimits(settings), maxTimeoutMs: settings.maxJobTimeoutMs };
    const setup = { tables, limits, logLevel: settings.logLevel };
    const pool = new WorkerPool({ threads, maxQueue: Number.POSITIVE_INFINITY, lazy: true, setup, log, metrics });
    this.running = { pool, runner: new JobRunner(backend.records, pool, settings.maxJobResultBytes, log) };
    backend.serve(this.running.runner, threads);
  }

  get busyWorkers(): number {
    return this.running?.pool.turnstile.running ?? 0;
  }

  waiting(): Promise<number> {
    return this.backend.records.waiting();
  }

  async submit(task: Task, body: Uint8Array[]): Promise<JobStatus> {
    const id = randomUUID();
    await this.backend.records.add(id, JSON.stringify({ ...task, jobId: id }), body);
    this.log.info({ reqId: task.requestId, jobId: id, operation: task.operation }, 'job accepted');
    return { id, state: 'queued', progress: {} };
  }

  async status(id: string): Promise<JobStatus> {
    return found(id, await this.backend.records.status(id));
  }

  async cancel(id: string): Promise<JobStatus> {
    return found(id, await this.backend.records.cancel(id));
  }

  /** The reply that the route would have given. If that is a problem, it is thrown. */
  async result(id: string): Promise<{ head: Head; body: Uint8Array[] }> {
    const { state } = await this.status(id);
    if (state !== 'done' && state !== 'failed') {
      const cure = state === 'cancelled' ? 'Send the request again.' : 'Ask again when it is done.';
      throw new Problem('no-result', `The job is ${state}, so it has no result. ${cure}`);
    }
    const end = found(id, await this.backend.records.end(id));
    const outcome: JobOutcome = JSON.parse(end.outcome);
    if ('problem' in outcome) throw problemFrom(outcome.problem);
    return { head: outcome.head, body: end.body };
  }

  /** Gives running jobs `finishMs` to end, then hands them back. */
  async drain(finishMs: number): Promise<void> {
    const drained = this.backend.drain();
    await Promise.race([drained, sleep(finishMs, undefined, { ref: false })]);
    this.running?.runner.handBackAll();
    await drained;
  }

  async close(): Promise<void> {
    await Promise.all([this.backend.close(), this.running?.pool.close()]);
  }
}

function found<T>(id: string, value: T | null): T {
  if (value !== null) return value;
  throw new Problem(
    'not-found',
    `There is no job ${quote(id)}. An ended job expires after a while (DIPOLAR_JOB_TTL_MS).`,
  );
}
