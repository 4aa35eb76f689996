// Runs a job in the pool and records how it ended, whichever queue it came from. A job whose thread dies is tried
// again.
import type { Logger } from 'pino';
import type { Progress } from '../base/budget.ts';
import { formatCount, Problem, type ProblemData, problemData } from '../base/problem.ts';
import type { ReplyHead } from '../operations/reply-head.ts';
import type { Task } from '../operations/task.ts';
import type { JobPool } from './pool.ts';
import type { Asynchronous, FinishedJob, JobRecords, JobRun } from './records.ts';

/** A running job saves its progress this often, and learns at the same time whether it has been cancelled. */
const HEARTBEAT_MS = 300;
/** A job fails after this many crashes, so that one that kills its worker cannot do so for ever. */
const MAX_CRASHES = 3;

/** What is stored of a job's reply apart from its body. A later release must read it, so its shape may not change. */
export type JobOutcome = { head: ReplyHead } | { problem: ProblemData };

function failedWith(problem: Problem): FinishedJob {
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
  requeueAll(): void {
    this.stopping.abort();
  }

  /**
   * Returns false if `requeueAll` put the job back in the queue, and true if the queue is done with it.
   * `firstRun` is null for a job that had ended before it could begin.
   */
  async run(firstRun: JobRun | null): Promise<boolean> {
    for (let job = firstRun; job; job = await this.records.begin(job.id)) {
      const task: Task = JSON.parse(job.task);
      const log = this.log.child({ reqId: task.requestId, jobId: job.id, operation: task.operation });
      log.info({ run: job.run }, 'job started');
      const progress: Progress = {};
      const ending = await this.attempt(job, task, progress);
      if (ending === 'crashed') continue;
      if (ending === 'stopped') {
        // This does nothing if the job stopped because it was cancelled, or because another run has begun.
        await this.records.requeue(job.id, job.run);
        log.info(this.stopping.signal.aborted ? 'job handed back' : 'job stopped');
        return !this.stopping.signal.aborted;
      }
      await this.records.finish(job.id, job.run, ending, progress);
      log.info({ state: ending.state }, 'job ended');
      break;
    }
    return true;
  }

  /** Runs the job once, and keeps `progress` up to date meanwhile. */
  private async attempt(job: JobRun, task: Task, progress: Progress): Promise<FinishedJob | 'crashed' | 'stopped'> {
    if (job.crashes >= MAX_CRASHES) {
      return failedWith(
        new Problem('internal', `The job's worker died ${job.crashes} times, so the job was given up.`),
      );
    }
    const abandoned = new AbortController();
    const abandon = (): void => abandoned.abort();
    this.stopping.signal.addEventListener('abort', abandon);
    if (this.stopping.signal.aborted) abandon();
    const heartbeat = setInterval(async () => {
      // While the records cannot be reached, the work goes on.
      const stillWanted = await this.records.heartbeat(job.id, job.run, progress).catch(() => true);
      if (!stillWanted) abandon();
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
      return error instanceof Problem ? failedWith(error) : 'crashed';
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
