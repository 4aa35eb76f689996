// What is kept about a job, in SQLite and in Redis alike.
import type { Progress } from '../base/budget.ts';
import { formatCount, Problem } from '../base/problem.ts';

export type JobState = 'queued' | 'running' | 'done' | 'failed' | 'cancelled';

export interface JobStatus {
  id: string;
  state: JobState;
  progress: Progress;
}

/** One start of a job. `task` is JSON. */
export interface JobRun {
  id: string;
  run: number;
  /** How many earlier runs ended with their worker's death. */
  crashes: number;
  task: string;
  body: Uint8Array[];
}

/** How a job ended. `outcome` is JSON. */
export interface JobEnd {
  state: 'done' | 'failed';
  outcome: string;
  body: Uint8Array[];
}

/** Only the latest run of a running job is heard, so a job has one result however often it is started. */
export interface JobRecords {
  add(id: string, task: string, body: Uint8Array[]): void;
  status(id: string): JobStatus | null;
  end(id: string): JobEnd | null;
  cancel(id: string): JobStatus | null;
  waiting(): number;
  /** Null if the job has ended. A job that was still `running` counts a crash. */
  begin(id: string): JobRun | null;
  /** False if the run should stop. */
  heartbeat(id: string, run: number, progress: Progress): boolean;
  finish(id: string, run: number, end: JobEnd, progress: Progress): void;
  handBack(id: string, run: number): void;
}

export type Asynchronous<Methods> = {
  [Name in keyof Methods]: Methods[Name] extends (...args: infer Args) => infer Result
    ? (...args: Args) => Promise<Result>
    : never;
};

export interface JobBounds {
  maxJobs: number;
  jobTtlMs: number;
}

export function tooManyJobs({ maxJobs }: JobBounds): Problem {
  return new Problem(
    'busy',
    `${formatCount(maxJobs)} jobs are waiting, which is the limit (DIPOLAR_MAX_JOBS). Try again later.`,
  );
}
