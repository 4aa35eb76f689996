import type { Progress } from '../base/budget.ts';
import type { Problem } from '../base/problem.ts';
import type { ReplyHead } from '../operations/reply-head.ts';
import type { Task } from '../operations/task.ts';

/** The whole reply of a job's operation. */
export interface JobResult {
  head: ReplyHead;
  body: Uint8Array[];
}

export interface JobRunOptions {
  /** Aborting this stops the work. */
  signal: AbortSignal;
  onProgress(progress: Progress): void;
  /** The work is stopped once the result is longer than this, and fails with the problem that `tooLarge` gives. */
  maxResultBytes: number;
  tooLarge(): Problem;
  /** The map that the job searches. It is loaded only if this process does not have it yet. */
  map?: { key: string; load(): Promise<SharedArrayBuffer> };
}

/** What jobs need from the threads that do their work. The runtime implements it. */
export interface JobPool {
  /** How many jobs it can run at a time. */
  readonly size: number;
  /**
   * Rejects with a `Problem` if the task itself fails, as it would again. Any other error means that the thread died,
   * so the task is worth another try. The blocks of `body` are moved to the thread, and cannot be used afterwards.
   */
  run(task: Task, body: Uint8Array[], options: JobRunOptions): Promise<JobResult>;
}
