import type { Asynchronous, JobRecords } from './records.ts';
import type { JobRunner } from './runner.ts';

/** Where jobs are kept, and how they reach a runner. */
export interface JobBackend {
  records: Asynchronous<JobRecords>;
  /** Starts feeding the runner, with so many jobs at a time. */
  serve(runner: JobRunner, concurrency: number): void;
  /** Takes no more jobs, and resolves when the running ones have ended or been handed back. */
  drain(): Promise<void>;
  close(): Promise<void>;
}
