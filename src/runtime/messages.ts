// What passes between the pool, in the main thread, and its worker threads.
import type { Progress } from '../base/budget.ts';
import type { ProblemData } from '../base/problem.ts';
import type { Limits } from '../base/settings.ts';
import type { Verdict } from '../operations/operation.ts';
import type { ReplyHead } from '../operations/reply-head.ts';
import type { Task } from '../operations/task.ts';

/** What a worker is given when it starts. */
export interface WorkerSetup {
  /** The catalog's buffer, which holds the tables of all calculi. */
  tables: SharedArrayBuffer;
  limits: Limits;
  logLevel: string;
  /** This is absent for the threads that run jobs, which use no database. */
  databaseLocation?: string;
}

/** The index in `control` of a flag that the main thread sets to 1 to make the worker stop. */
export const STOP = 0;
/** The index in `control` of the number of bytes that the worker has sent and that have not been read yet. */
export const UNREAD_BYTES = 1;

export function createControl(): Int32Array {
  return new Int32Array(new SharedArrayBuffer(2 * Int32Array.BYTES_PER_ELEMENT));
}

/** A task as it is given to a worker. */
export interface Assignment {
  /** This is unique within the pool. The worker marks its messages with it. */
  assignmentId: number;
  task: Task;
  body: Uint8Array[];
  /** A busy worker cannot receive messages, so it is steered through these integers in shared memory. */
  control: Int32Array;
}

export type WorkerMessage =
  | { progress: Progress }
  /** A block of the reply. The first block comes with the head, and the last one with the verdicts. */
  | { bytes: Uint8Array; head?: ReplyHead; verdicts?: Verdict[] }
  | { problem: ProblemData };

/**
 * A message that is posted while the work goes on. A reply that fits one message is the task's return value instead.
 */
export interface PostedMessage {
  assignmentId: number;
  message: WorkerMessage;
}
