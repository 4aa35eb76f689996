// What passes between the pool, in the main thread, and its worker threads.
import type { MessagePort } from 'node:worker_threads';
import type { Progress } from '../base/budget.ts';
import type { ProblemData } from '../base/problem.ts';
import type { Limits } from '../base/settings.ts';
import type { SharedMap } from '../base/shared-map.ts';
import type { KnownTables } from '../calculi/catalog.ts';
import type { Verdict } from '../operations/operation.ts';
import type { ReplyHead } from '../operations/reply-head.ts';
import type { Task } from '../operations/task.ts';

/** What a worker is given when it starts. */
export interface WorkerSetup {
  /** The tables of the built-in calculi, in shared memory. */
  tables: KnownTables;
  limits: Limits;
  logLevel: string;
  /** This is set for the threads that serve short requests, to which the others give way. */
  isUrgent?: boolean;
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
  /** The map that a job searches. */
  map?: SharedMap;
  /** A busy worker cannot receive messages, so it is steered through these integers in shared memory. */
  control: Int32Array;
}

/** The reply to a task that takes a snapshot also has the map, if the job is to search one. */
export type WorkerHead = ReplyHead & { map?: SharedMap };

export type WorkerMessage =
  | { progress: Progress }
  /** A block of the reply. The first block comes with the head, and the last one with the verdicts. */
  | { bytes: Uint8Array; head?: WorkerHead; verdicts?: Verdict[] }
  | { problem: ProblemData };

/**
 * A message that is posted while the work goes on. A reply that fits one message is the task's return value instead.
 */
export interface PostedMessage {
  assignmentId: number;
  message: WorkerMessage;
}

export type MapMessage =
  /**
   * The main thread posts the map on the port, or else undefined, and sets `answered` to 1. After undefined, the worker
   * loads the map and posts it back.
   */
  { wantMap: string; port: MessagePort; answered: Int32Array } | { usedMap: string } | { dropMap: string };

/** On this broadcast channel, the main thread names each map that it has dropped. */
export const DROPPED_MAPS_CHANNEL = 'dipolar:dropped-maps';

export interface DroppedMap {
  key: string;
  byteLength: number;
}
