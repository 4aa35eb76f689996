// Runs a job in the pool and records how it ended, whichever queue it came from. A job whose thread dies is tried
// again. A result that cannot be stored is kept, and only the write is tried again.
import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from 'pino';
import type { Progress } from '../base/budget.ts';
import { formatCount, Problem, type ProblemData, problemData } from '../base/problem.ts';
import type { Settings } from '../base/settings.ts';
import type { ReplyHead } from '../operations/reply-head.ts';
import type { Task } from '../operations/task.ts';
import type { JobPool } from './pool.ts';
import { readJobMap } from './read-map.ts';
import type { Asynchronous, FinishedJob, JobRecords, JobRun } from './records.ts';

/** A running job saves its progress this often, and learns at the same time whether it has been cancelled. */
const HEARTBEAT_MS = 300;
/** A job fails after this many crashes, so that one that kills its worker cannot do so for ever. */
const MAX_CRASHES = 3;
/** The pause before a result is written again. It doubles each time, as a large write that fails is costly. */
const WRITE_PAUSE_MS = { first: 100, longest: 2000 };

/** What is stored of a job's reply apart from its body. A later release must read it, so its shape may not change. */
export type JobOutcome = { head: ReplyHead } | { problem: ProblemData };

function failedWith(problem: Problem): FinishedJob {
  return { state: 'failed', outcome: JSON.stringify({ problem: problemData(problem) }), body: [] };
}

function notStored(error: unknown, timeoutMs: number): Problem {
  const cause = error instanceof Problem ? error.message : 'The log of its worker has the cause.';
  const tried = `in ${formatCount(timeoutMs)} ms (DIPOLAR_JOB_WRITE_TIMEOUT_MS)`;
  const found = `The job ran to its end, but its result could not be stored ${tried}, so it must be sent again`;
  return new Problem('storage-unavailable', `${found}. ${cause}`);
}

/** One run of a job in this process. Its signal is aborted once the run is no longer wanted. */
interface ActiveRun {
  job: JobRun;
  progress: Progress;
  signal: AbortSignal;
  log: Logger;
}

export class JobRunner {
  private readonly stopping = new AbortController();
  /** By their ids, the jobs that this process is running or storing. */
  private readonly running = new Map<string, Promise<boolean>>();

  constructor(
    private readonly records: Asynchronous<JobRecords>,
    private readonly pool: JobPool,
    private readonly limits: Pick<Settings, 'maxJobResultBytes' | 'jobWriteTimeoutMs'>,
    private readonly log: Logger,
    private readonly onEnd: (state: FinishedJob['state']) => void,
  ) {}

  /** While the records take no writes, a job looks as if its worker had died. This one knows better of these jobs. */
  get underWay(): ReadonlyMap<string, Promise<boolean>> {
    return this.running;
  }

  /** Stops the running jobs, so that they go back to the queue. */
  requeueAll(): void {
    this.stopping.abort();
  }

  /**
   * Returns false if `requeueAll` put the job back in the queue, and true if the queue is done with it.
   * `firstRun` is null for a job that had ended before it could begin.
   */
  async run(firstRun: JobRun | null): Promise<boolean> {
    if (!firstRun) return true;
    const ended = this.runUntilEnded(firstRun);
    this.running.set(firstRun.id, ended);
    return ended.finally(() => this.running.delete(firstRun.id));
  }

  private async runUntilEnded(firstRun: JobRun): Promise<boolean> {
    for (let job: JobRun | null = firstRun; job; job = await this.records.begin(job.id)) {
      const task: Task = JSON.parse(job.task);
      const log = this.log.child({ reqId: task.requestId, jobId: job.id, operation: task.operation });
      log.info({ run: job.run }, 'job started');
      const ending = await this.withHeartbeat(job, log, async (run) => {
        const finished = await this.attempt(run, task);
        return typeof finished === 'string' ? finished : this.store(run, finished);
      });
      if (ending === 'crashed') continue;
      if (ending === 'stopped') {
        // This does nothing if the job stopped because it was cancelled, or because another run has begun.
        await this.records.requeue(job.id, job.run);
        log.info(this.stopping.signal.aborted ? 'job handed back' : 'job stopped');
        return !this.stopping.signal.aborted;
      }
      log.info({ state: ending }, 'job ended');
      this.onEnd(ending);
      break;
    }
    return true;
  }

  /** Saves the run's progress during the work, and aborts its signal if it is cancelled or the process stops. */
  private async withHeartbeat<T>(job: JobRun, log: Logger, work: (run: ActiveRun) => Promise<T>): Promise<T> {
    const progress: Progress = {};
    const abandoned = new AbortController();
    const abandon = (): void => abandoned.abort();
    this.stopping.signal.addEventListener('abort', abandon);
    if (this.stopping.signal.aborted) abandon();
    let isBeating = false;
    const heartbeat = setInterval(async () => {
      // Each heartbeat waits while the database is locked, and a line of them would hold up every other call.
      if (isBeating) return;
      isBeating = true;
      // While the records cannot be reached, the work goes on.
      const stillWanted = await this.records.heartbeat(job.id, job.run, progress).catch(() => true);
      isBeating = false;
      if (!stillWanted) abandon();
    }, HEARTBEAT_MS);
    try {
      return await work({ job, progress, signal: abandoned.signal, log });
    } finally {
      clearInterval(heartbeat);
      this.stopping.signal.removeEventListener('abort', abandon);
    }
  }

  /** Runs the job once, and keeps its progress up to date meanwhile. */
  private async attempt(
    { job, progress, signal }: ActiveRun,
    task: Task,
  ): Promise<FinishedJob | 'crashed' | 'stopped'> {
    if (job.crashes >= MAX_CRASHES) {
      return failedWith(
        new Problem('internal', `The job's worker died ${job.crashes} times, so the job was given up.`),
      );
    }
    const started = performance.now();
    const { map } = job;
    try {
      const { head, body } = await this.pool.run(task, job.body, {
        signal,
        onProgress: (latest) => void Object.assign(progress, latest),
        maxResultBytes: this.limits.maxJobResultBytes,
        tooLarge: () => this.resultTooLarge(),
        map: map && { key: map.key, load: () => readJobMap(this.records, map, signal) },
      });
      return { state: 'done', outcome: JSON.stringify({ head }), body };
    } catch (error) {
      if (signal.aborted) return 'stopped';
      return error instanceof Problem ? failedWith(error) : 'crashed';
    } finally {
      progress.elapsedMs = Math.round(performance.now() - started);
    }
  }

  /**
   * Writes the result, again and again if need be. After the time limit it settles for a failure with the cause, which
   * takes far less room. If not even that can be written, the result is still worth keeping.
   */
  private async store(run: ActiveRun, finished: FinishedJob): Promise<FinishedJob['state'] | 'stopped'> {
    const { job, progress, signal, log } = run;
    const { jobWriteTimeoutMs } = this.limits;
    const deadline = performance.now() + jobWriteTimeoutMs;
    const errorOfWriting = (ending: FinishedJob): Promise<unknown> =>
      this.records.finish(job.id, job.run, ending, progress).then(
        () => undefined,
        (error) => error,
      );
    for (let pause = WRITE_PAUSE_MS.first; ; pause = Math.min(2 * pause, WRITE_PAUSE_MS.longest)) {
      const isLate = performance.now() >= deadline;
      const error = await errorOfWriting(finished);
      if (!error) return finished.state;
      if (pause === WRITE_PAUSE_MS.first) log.warn({ err: error }, "the job's result cannot be stored yet");
      const mayFail = isLate && finished.state === 'done';
      if (mayFail && !(await errorOfWriting(failedWith(notStored(error, jobWriteTimeoutMs))))) return 'failed';
      await sleep(pause, undefined, { signal }).catch(() => {});
      if (signal.aborted) return 'stopped';
    }
  }

  private resultTooLarge(): Problem {
    const limit = `${formatCount(this.limits.maxJobResultBytes)} bytes (DIPOLAR_MAX_JOB_RESULT_BYTES)`;
    return new Problem(
      'too-large',
      `The job's result is over ${limit}. Ask for less with limit, countOnly or maxRelations.`,
    );
  }
}
