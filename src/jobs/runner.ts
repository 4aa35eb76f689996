// Runs one job to its end, whichever queue it came from.
import type { Logger } from 'pino';
import type { Progress } from '../base/budget.ts';
import { formatCount, Problem, type ProblemData, problemData } from '../base/problem.ts';
import type { ReplyHead } from '../operations/reply-head.ts';
import type { Task } from '../operations/task.ts';
import type { JobPool } from './pool.ts';
import type { Asynchronous, JobEnd, JobRecords, JobRun } from './records.ts';

const HEARTBEAT_MS = 300;
const MAX_CRASHES = 3;

/** What is stored of a job's reply beside its bytes. */
export type JobOutcome = { head: ReplyHead } | { problem: ProblemData };

function failure(problem: Problem): JobEnd {
  return { state: 'failed', outcome: JSON.stringify({ problem: problemData(problem) }), body: [] };
}

export class JobRunner {
  private readonly stopping = new AbortController();

  constructor(
    private readonly records: Asynchronous<JobRecords>,
    private readonly pool: JobPool,
    private readonly maxResultBytes: number,
    private readonly log: Logger,
  ) {}

  /** Stops the running jobs, so that they go back to the queue. */
  handBackAll(): void {
    this.stopping.abort();
  }

  /** False if the job was handed back. */
  async run(first: JobRun | null): Promise<boolean> {
    for (let job = first; job; job = await this.records.begin(job.id)) {
      const task: Task = JSON.parse(job.task);
      const log = this.log.child({ reqId: task.requestId, jobId: job.id, operation: task.operation });
      log.info({ run: job.run }, 'job started');
      const progress: Progress = {};
      const end = await this.attempt(job, task, progress);
      if (end === 'crashed') continue;
      if (end === 'stopped') {
        await this.records.handBack(job.id, job.run);
        log.info(this.stopping.signal.aborted ? 'job handed back' : 'job stopped');
        return !this.stopping.signal.aborted;
      }
      await this.records.finish(job.id, job.run, end, progress);
      log.info({ state: end.state }, 'job ended');
      break;
    }
    return true;
  }

  private async attempt(job: JobRun, task: Task, progress: Progress): Promise<JobEnd | 'crashed' | 'stopped'> {
    if (job.crashes >= MAX_CRASHES) {
      return failure(new Problem('internal', `The job's worker died ${job.crashes} times, so the job was given up.`));
    }
    const abandoned = new AbortController();
    const abandon = (): void => abandoned.abort();
    this.stopping.signal.addEventListener('abort', abandon);
    if (this.stopping.signal.aborted) abandon();
    const heartbeat = setInterval(async () => {
      // While the records cannot be reached, the work goes on.
      if (!(await this.records.heartbeat(job.id, job.run, progress).catch(() => true))) abandon();
    }, HEARTBEAT_MS);
    const started = performance.now();
    try {
      const { head, body } = await this.pool.run(task, job.body, {
        signal: abandoned.signal,
        onProgress: (latest) => void Object.assign(progress, latest),
        maxResultBytes: this.maxResultBytes,
        tooLarge: () => this.resultTooLarge(),
      });
      return { state: 'done', outcome: JSON.stringify({ head }), body };
    } catch (error) {
      if (abandoned.signal.aborted) return 'stopped';
      return error instanceof Problem ? failure(error) : 'crashed';
    } finally {
      progress.elapsedMs = Math.round(performance.now() - started);
      clearInterval(heartbeat);
      this.stopping.signal.removeEventListener('abort', abandon);
    }
  }

  private resultTooLarge(): Problem {
    const limit = `${formatCount(this.maxResultBytes)} bytes (DIPOLAR_MAX_JOB_RESULT_BYTES)`;
    return new Problem(
      'too-large',
      `The job's result is over ${limit}. Ask for less with limit, countOnly or maxRelations.`,
    );
  }
}
