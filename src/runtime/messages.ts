// What passes between the main thread and a worker.
import type { Progress } from '../base/budget.ts';
import type { ProblemData } from '../base/problem.ts';
import type { Limits } from '../base/settings.ts';
import type { Verdict } from '../operations/operation.ts';
import type { ReplyHead } from '../operations/reply-head.ts';
import type { Task } from '../operations/task.ts';

export interface WorkerSetup {
  tables: SharedArrayBuffer;
  limits: Limits;
  logLevel: string;
  /** Absent in a process that only runs jobs. */
  databaseLocation?: string;
}

/** Places in the integers that both threads see. */
export const STOP = 0;
export const UNREAD_BYTES = 1;

export interface Assignment {
  ticket: number;
  task: Task;
  body: Uint8Array[];
  signals: Int32Array;
}

export type WorkerMessage =
  | { progress: Progress }
  /** The head comes with the first bytes, the verdicts with the last. */
  | { bytes: Uint8Array; head?: ReplyHead; verdicts?: Verdict[] }
  | { problem: ProblemData };

/** A message that is sent while the work goes on. A reply that is one message is the task's return value instead. */
export interface Dispatch {
  ticket: number;
  message: WorkerMessage;
}
