import type { Asynchronous, JobRecords } from './records.ts';
import type { JobRunner } from './runner.ts';

/** The job queue: where jobs are kept, and how they reach a runner. sqlite/ and redis/ each implement it. */
export interface JobBackend {
  records: Asynchronous<JobRecords>;
  /** Starts giving queued jobs to the runner, at most `concurrency` at a time. */
  serve(runner: JobRunner, concurrency: number): void;
  /** Gives the runner no more jobs, and resolves when the running ones have ended or are back in the queue. */
  drain(): Promise<void>;
  close(): Promise<void>;
}
