import type { Asynchronous, JobRecords } from './records.ts';
import type { JobRunner } from './runner.ts';

/** A worker process reports this often, and counts as present for this long afterwards. */
export const PRESENCE = { everyMs: 1000, lastsMs: 5000 };

/** The job queue: where jobs are kept, and how they reach a runner. sqlite/ and redis/ each implement it. */
export interface JobBackend {
  records: Asynchronous<JobRecords>;
  /** Starts giving queued jobs to the runner, at most `concurrency` at a time. */
  serve(runner: JobRunner, concurrency: number): void;
  /** Says why the queue would refuse a job now, unless that lies with the service's own database. */
  fault(): Promise<string | undefined>;
  /** Reports that a worker process serves the queue. */
  announceWorker(): Promise<void>;
  /** Whether one has reported lately. */
  isServed(): Promise<boolean>;
  /** Gives the runner no more jobs, and resolves when the running ones have ended or are back in the queue. */
  drain(): Promise<void>;
  close(): Promise<void>;
}
