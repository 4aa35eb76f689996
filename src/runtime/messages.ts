// What passes between the main thread and a worker.
import type { Progress } from '../base/budget.ts';
import type { ProblemData } from '../base/problem.ts';
import type { Limits } from '../base/settings.ts';
import type { OutputFormat, Request, Verdict } from '../operations/operation.ts';

/** A request without its body, as plain data. Jobs store it. */
export interface Task extends Omit<Request, 'body'> {
  operation: string;
  requestId: string;
  jobId?: string;
  /** Instead of running the operation, reply with the body for its job. */
  takeSnapshot?: boolean;
}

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

/** All of a reply but its bytes. */
export interface Head {
  status: number;
  format: OutputFormat;
  headers: Record<string, string>;
}

export type WorkerMessage =
  | { progress: Progress }
  /** The head comes with the first bytes, the verdicts with the last. */
  | { bytes: Uint8Array; head?: Head; verdicts?: Verdict[] }
  | { problem: ProblemData };

/** A message that is sent while the work goes on. A reply that is one message is the task's return value instead. */
export interface Dispatch {
  ticket: number;
  message: WorkerMessage;
}

/** The memory of blocks that own it, so that it can be moved instead of copied. */
export function movable(blocks: readonly Uint8Array[]): ArrayBuffer[] {
  const owned = blocks.filter((block) => !Buffer.isBuffer(block));
  return [...new Set(owned.map((block) => block.buffer as ArrayBuffer))];
}
