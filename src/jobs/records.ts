// What is stored about a job, and how its state can change. This is the same in SQLite and in Redis.
//
//            begin              finish
//   queued ---------> running ----------> done, failed
//     |    <---------    |
//     |     requeue      |
//     +------------------+--------------> cancelled
//                               cancel
import type { Progress } from '../base/budget.ts';
import { formatCount, Problem } from '../base/problem.ts';
import type { SharedMap } from '../base/shared-map.ts';

export const JOB_STATES = ['queued', 'running', 'done', 'failed', 'cancelled'] as const;
export type JobState = (typeof JOB_STATES)[number];

/** A job as the API shows it. */
export interface JobStatus {
  id: string;
  state: JobState;
  progress: Progress;
}

/** Each job has a position, which rises in the order of arrival. */
export interface JobQuery {
  state?: JobState;
  limit: number;
  /** Only jobs below this position are listed. */
  after?: number;
}

export interface JobPage {
  jobs: JobStatus[];
  /** The value of `after` for the next page, or null on the last. */
  next: string | null;
}

/** `found` has the jobs with their positions, newest first. If it has more than `limit`, there is a next page. */
export function pageOf(found: readonly (readonly [position: number, job: JobStatus])[], limit: number): JobPage {
  const jobs = found.slice(0, limit).map(([, job]) => job);
  return { jobs, next: found.length > limit ? String(found[limit - 1][0]) : null };
}

/** A map as the queue keeps it, once for all the jobs that search it. */
export interface JobMap {
  key: string;
  /** This is 0 if the map is known to be missing. */
  byteLength: number;
}

/** One attempt at a job, with all that is needed to do the work. */
export interface JobRun {
  id: string;
  /** Counts the attempts at this job, from 1. */
  run: number;
  /** How many earlier runs ended with the death of their thread or process. */
  crashes: number;
  /** A `Task` as JSON. */
  task: string;
  /** The body of the request. */
  body: Uint8Array[];
  map?: JobMap;
}

/** What is stored of a job that has finished. */
export interface FinishedJob {
  state: 'done' | 'failed';
  /** A `JobOutcome` as JSON. */
  outcome: string;
  /** The body of the reply. It is empty if the job failed. */
  body: Uint8Array[];
}

/**
 * A job can be started more than once, as when its worker seemed dead but was only slow. So the methods that take a
 * `run` do nothing unless that is the latest run and the job is still running. A job therefore has only one result.
 */
export interface JobRecords {
  /** Throws `tooManyJobs` if the queue is full. The map is kept until the job has ended. */
  add(id: string, task: string, body: Uint8Array[], map?: SharedMap): void;
  /** Returns null if there is no such block. */
  readMapBlock(key: string, position: number): Uint8Array | null;
  /** Returns null if the job is unknown or has expired. */
  status(id: string): JobStatus | null;
  /** Returns null unless the job is done or has failed, and has not expired. */
  readFinished(id: string): FinishedJob | null;
  /** Leaves a job that has ended as it is. Returns the status afterwards. */
  cancel(id: string): JobStatus | null;
  /** Forgets a job in any state, with its result. Its run stops at the next heartbeat. Returns false if it is unknown. */
  purge(id: string): boolean;
  list(query: JobQuery): JobPage;
  countWaiting(): number;
  /** Starts a new run, or returns null if the job has ended. If it was still `running`, that counts as a crash. */
  begin(id: string): JobRun | null;
  /** Saves the progress. Returns false if the run should stop, as the job was cancelled or another run has begun. */
  heartbeat(id: string, run: number, progress: Progress): boolean;
  /** If this throws, `finished` is still whole, and the call may be repeated. */
  finish(id: string, run: number, finished: FinishedJob, progress: Progress): void;
  /** Puts a running job back in the queue, which does not count as a crash. */
  requeue(id: string, run: number): void;
}

/** The same methods, each returning a promise of its result. */
export type Asynchronous<Methods> = {
  [Name in keyof Methods]: Methods[Name] extends (...args: infer Args) => infer Result
    ? (...args: Args) => Promise<Result>
    : never;
};

export interface JobLimits {
  /** How many jobs may wait. */
  maxJobs: number;
  /** How long a job is kept after it has ended. */
  jobTtlMs: number;
}

export function tooManyJobs({ maxJobs }: JobLimits): Problem {
  return new Problem(
    'busy',
    `${formatCount(maxJobs)} jobs are waiting, which is the limit (DIPOLAR_MAX_JOBS). Try again later.`,
  );
}
