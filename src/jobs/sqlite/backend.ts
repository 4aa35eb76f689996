import { randomUUID } from 'node:crypto';
import type { Logger } from 'pino';
import { Piscina } from 'piscina';
import { problemFrom } from '../../base/problem.ts';
import { transferListOf } from '../../base/transferable.ts';
import type { JobBackend } from '../backend.ts';
import type { Asynchronous, JobBounds, JobRecords } from '../records.ts';
import type { JobRunner } from '../runner.ts';
import type { SqliteJobs } from './records.ts';
import type { JobThreadAnswer, JobThreadCall, JobThreadSetup } from './thread.ts';

const THREAD = new URL('../../../dist/jobs/sqlite/thread.js', import.meta.url).href;
/** How soon a job that another process added or lost is noticed. This process's own start at once. */
const POLL_MS = 500;

export class SqliteBackend implements JobBackend {
  readonly records: Asynchronous<JobRecords>;
  private readonly thread: Piscina<JobThreadCall, JobThreadAnswer>;
  private readonly lanes = new Set<Promise<void>>();
  private serving?: { runner: JobRunner; concurrency: number };
  private readonly poll: NodeJS.Timeout;

  constructor(
    location: string,
    { maxJobs, jobTtlMs }: JobBounds,
    private readonly log: Logger,
  ) {
    const workerData: JobThreadSetup = { location, bounds: { maxJobs, jobTtlMs }, token: randomUUID() };
    const idleTimeout = Number.POSITIVE_INFINITY;
    this.thread = new Piscina({
      filename: THREAD,
      minThreads: 0,
      maxThreads: 1,
      idleTimeout,
      execArgv: [],
      workerData,
    });
    this.thread.on('error', (error) => log.error({ err: error }, "the jobs' storage thread died"));
    this.records = {
      add: async (id, task, body) => {
        await this.call('add', [id, task, body], body);
        this.addLane();
      },
      status: (...args) => this.call('status', args),
      end: (...args) => this.call('end', args),
      cancel: (...args) => this.call('cancel', args),
      waiting: (...args) => this.call('waiting', args),
      begin: (...args) => this.call('begin', args),
      heartbeat: (...args) => this.call('heartbeat', args),
      finish: (...args) => this.call('finish', args, args[2].body),
      handBack: (...args) => this.call('handBack', args),
    };
    this.poll = setInterval(() => {
      this.addLane();
      // It is tried again at the next poll.
      this.call('dropExpired', []).catch(() => {});
    }, POLL_MS);
  }

  serve(runner: JobRunner, concurrency: number): void {
    this.serving = { runner, concurrency };
    this.addLane();
  }

  async drain(): Promise<void> {
    this.serving = undefined;
    clearInterval(this.poll);
    await Promise.all(this.lanes);
  }

  close(): Promise<void> {
    clearInterval(this.poll);
    return this.thread.destroy();
  }

  /** A lane takes jobs one after the other until none waits. */
  private addLane(): void {
    if (!this.serving || this.lanes.size >= this.serving.concurrency) return;
    const lane = this.takeJobs(this.serving.runner)
      .catch((error) => this.log.warn({ err: error }, 'the job queue cannot be reached'))
      .finally(() => this.lanes.delete(lane));
    this.lanes.add(lane);
  }

  private async takeJobs(runner: JobRunner): Promise<void> {
    while (this.serving) {
      const job = await this.call('claim', []);
      if (!job) return;
      this.addLane();
      await runner.run(job);
    }
  }

  private async call<Method extends keyof SqliteJobs>(
    method: Method,
    args: Parameters<SqliteJobs[Method]>,
    moved: Uint8Array[] = [],
  ): Promise<ReturnType<SqliteJobs[Method]>> {
    const answer = await this.thread.run({ method, args }, { transferList: transferListOf(moved) as never });
    if ('problem' in answer) throw problemFrom(answer.problem);
    return answer.value as ReturnType<SqliteJobs[Method]>;
  }
}
