// The job queue in the service's own database, which is the default. SQLite calls block, so they are all made in one
// extra thread (thread.ts). Nothing tells a process of another's writes, so the queue is also polled.

import { randomUUID } from 'node:crypto';
import type { Logger } from 'pino';
import { Piscina } from 'piscina';
import { problemFrom } from '../../base/problem.ts';
import { threadFiles } from '../../base/thread-files.ts';
import { transferListOf } from '../../base/transferable.ts';
import type { JobBackend } from '../backend.ts';
import type { Asynchronous, JobLimits, JobRecords } from '../records.ts';
import type { JobRunner } from '../runner.ts';
import { announcePresence, isWorkerPresent } from './presence.ts';
import type { SqliteJobRecords } from './records.ts';
import type { JobThreadAnswer, JobThreadCall, JobThreadSetup } from './thread.ts';

/** A job that another process added or lost is noticed within this time. One that this process adds starts at once. */
const POLL_MS = 500;

export class SqliteBackend implements JobBackend {
  readonly records: Asynchronous<JobRecords>;
  private readonly thread: Piscina<JobThreadCall, JobThreadAnswer>;
  /** The loops that are taking jobs. Each runs one job at a time, and ends when it finds the queue empty. */
  private readonly consumers = new Set<Promise<void>>();
  private serving?: { runner: JobRunner; concurrency: number };
  private readonly poll: NodeJS.Timeout;

  constructor(
    private readonly location: string,
    { maxJobs, jobTtlMs }: JobLimits,
    private readonly log: Logger,
  ) {
    const setup: JobThreadSetup = { location, limits: { maxJobs, jobTtlMs }, token: randomUUID() };
    this.thread = new Piscina({
      ...threadFiles('jobs/sqlite/thread.js', setup),
      minThreads: 0,
      maxThreads: 1,
      idleTimeout: Number.POSITIVE_INFINITY,
      execArgv: [],
    });
    this.thread.on('error', (error) => log.error({ err: error }, "the jobs' storage thread died"));
    this.records = {
      add: async (id, task, body, map) => {
        // The thread would hold on to a map's memory for long, so it gets that only if the database lacks the map.
        const isAdded = map && (await this.call('addIfMapIsStored', [id, task, body, map.key]));
        if (!isAdded) await this.call('add', [id, task, body, map], body);
        this.startConsumer();
      },
      readMapBlock: (...args) => this.call('readMapBlock', args),
      status: (...args) => this.call('status', args),
      readFinished: (...args) => this.call('readFinished', args),
      cancel: (...args) => this.call('cancel', args),
      purge: (...args) => this.call('purge', args),
      list: (...args) => this.call('list', args),
      countWaiting: (...args) => this.call('countWaiting', args),
      begin: (...args) => this.call('begin', args),
      heartbeat: (...args) => this.call('heartbeat', args),
      finish: (id, run, finished, progress) => this.call('finish', [id, run, finished, progress], finished.body),
      requeue: (...args) => this.call('requeue', args),
    };
    let isDropping = false;
    this.poll = setInterval(async () => {
      this.startConsumer();
      // This waits while the database is locked, and a line of such calls would hold up all others.
      if (isDropping) return;
      isDropping = true;
      // A failure can be ignored, as this is tried again at the next poll.
      await this.call('dropExpired', []).catch(() => {});
      isDropping = false;
    }, POLL_MS);
  }

  serve(runner: JobRunner, concurrency: number): void {
    this.serving = { runner, concurrency };
    this.startConsumer();
  }

  async fault(): Promise<undefined> {
    return undefined;
  }

  announceWorker(): Promise<void> {
    return announcePresence(this.location);
  }

  isServed(): Promise<boolean> {
    return isWorkerPresent(this.location);
  }

  async drain(): Promise<void> {
    this.serving = undefined;
    clearInterval(this.poll);
    await Promise.all(this.consumers);
  }

  close(): Promise<void> {
    clearInterval(this.poll);
    return this.thread.destroy();
  }

  /** Starts another consumer, unless as many are at work as jobs may run at a time. */
  private startConsumer(): void {
    if (!this.serving || this.consumers.size >= this.serving.concurrency) return;
    const consumer = this.takeJobs(this.serving.runner)
      .catch((error) => this.log.warn({ err: error }, 'the job queue cannot be reached'))
      .finally(() => this.consumers.delete(consumer));
    this.consumers.add(consumer);
  }

  private async takeJobs(runner: JobRunner): Promise<void> {
    while (this.serving) {
      const job = await this.call('claim', [[...runner.underWay.keys()]]);
      if (!job) return;
      // More jobs may be waiting, and they should not have to wait for this one.
      this.startConsumer();
      await runner.run(job);
    }
  }

  /**
   * Calls a method of the records in their thread. The blocks in `moved` are transferred to it instead of copied. If the
   * call ends with a problem, that list holds them again.
   */
  private async call<Method extends keyof SqliteJobRecords>(
    method: Method,
    args: Parameters<SqliteJobRecords[Method]>,
    moved: Uint8Array[] = [],
  ): Promise<ReturnType<SqliteJobRecords[Method]>> {
    const answer = await this.thread.run({ method, args, moved }, { transferList: transferListOf(moved) as never });
    if ('value' in answer) return answer.value as ReturnType<SqliteJobRecords[Method]>;
    Object.assign(moved, answer.moved);
    throw problemFrom(answer.problem);
  }
}
