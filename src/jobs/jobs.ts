// Jobs as the doors see them.
import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from 'pino';
import { Problem, problemFrom, quote } from '../base/problem.ts';
import type { Settings } from '../base/settings.ts';
import type { Task } from '../operations/task.ts';
import type { JobBackend } from './backend.ts';
import type { JobPool, JobResult } from './pool.ts';
import type { JobStatus } from './records.ts';
import { type JobOutcome, JobRunner } from './runner.ts';
import { SqliteBackend } from './sqlite/backend.ts';

export class Jobs {
  private runner?: JobRunner;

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

  /** Starts taking jobs from the queue and running them in this pool. The caller closes the pool. */
  serve(pool: JobPool): void {
    this.runner = new JobRunner(this.backend.records, pool, this.settings.maxJobResultBytes, this.log);
    this.backend.serve(this.runner, pool.size);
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
  async result(id: string): Promise<JobResult> {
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
    this.runner?.handBackAll();
    await drained;
  }

  async close(): Promise<void> {
    await this.backend.close();
  }
}

function found<T>(id: string, value: T | null): T {
  if (value !== null) return value;
  throw new Problem(
    'not-found',
    `There is no job ${quote(id)}. An ended job expires after a while (DIPOLAR_JOB_TTL_MS).`,
  );
}
