// The pool of worker threads that run operations. A task's body is moved to a thread, and its reply comes back whole if
// it is small, or else as a stream of blocks. A task is asked to stop through a shared flag, so that its thread and the
// thread's warmed-up kernels are kept. Only a thread that ignores the flag is terminated.

import { EventEmitter } from 'node:events';
import { Readable } from 'node:stream';
import type { Logger } from 'pino';
import { Piscina } from 'piscina';
import type { Progress } from '../base/budget.ts';
import { tooLarge } from '../base/limits.ts';
import { Problem, problemFrom } from '../base/problem.ts';
import type { SharedMap } from '../base/shared-map.ts';
import { threadFiles } from '../base/thread-files.ts';
import { transferListOf } from '../base/transferable.ts';
import type { Task } from '../operations/task.ts';
import { AdmissionQueue } from './admission-queue.ts';
import type { MapMemory } from './map-memory.ts';
import {
  type Assignment,
  createControl,
  type MapMessage,
  type PostedMessage,
  STOP,
  UNREAD_BYTES,
  type WorkerHead,
  type WorkerMessage,
  type WorkerSetup,
} from './messages.ts';
import type { Metrics } from './metrics.ts';

/** A thread that has been asked to stop its task is terminated if it has not done so after this long. */
const TERMINATE_AFTER_MS = 3000;
/** A lazy pool ends a thread that has had no work for this long. */
const LAZY_IDLE_MS = 60_000;
/** The part of a thread's heap in which new objects are made. */
const YOUNG_GENERATION_MB = 48;

export interface PoolOptions {
  threads: number;
  /** How many tasks may wait for a thread. */
  maxQueue: number;
  /** If set, threads are started only when there is work, and end when they have been idle for a while. */
  lazy?: boolean;
  setup: WorkerSetup;
  log: Logger;
  metrics: Metrics;
  maps: MapMemory;
}

export interface RunOptions {
  /** Aborting this stops the task, which then fails with the signal's reason. */
  signal: AbortSignal;
  onProgress?: (progress: Progress) => void;
  /** The task fails with `busy` if it has no thread after this long. */
  maxWaitMs?: number;
  /** The task must first get a place here, which it keeps for as long as its thread. */
  share?: AdmissionQueue;
  /** The map that a job searches. */
  map?: SharedMap;
}

export interface WorkerReply {
  head: WorkerHead;
  /** A small reply comes whole. A stream must be read to its end or destroyed, as its thread waits for the reader. */
  body: Uint8Array | Readable;
}

/** The task's thread has died. Unlike after other problems, the task might succeed if it is tried again. */
export class WorkerDied extends Problem {
  constructor() {
    super('internal', 'The worker thread died during this request, and has been replaced. Try again.');
  }
}

/** Reads a reply's body to its end. If it is longer than `maxBytes`, the problem that `refuse` gives is thrown. */
export async function collectBody(
  { body }: WorkerReply,
  maxBytes: number,
  refuse: () => Problem,
): Promise<Uint8Array[]> {
  const blocks: Uint8Array[] = [];
  let bytes = 0;
  for await (const block of body instanceof Readable ? body : [body]) {
    bytes += block.byteLength;
    if (bytes > maxBytes) throw refuse();
    blocks.push(block);
  }
  return blocks;
}

export class WorkerPool {
  readonly admission: AdmissionQueue;
  private threads?: Piscina<Assignment, WorkerMessage | null>;
  /** There is one for each task that a thread has been given. Emitting `abort` on it terminates that thread. */
  private readonly terminateSignals = new Set<EventEmitter>();
  /** For each assignment whose reply has not ended, by its id, the function that handles its messages. */
  private readonly receivers = new Map<number, (message: WorkerMessage) => void>();
  private nextAssignmentId = 0;

  constructor(private readonly options: PoolOptions) {
    this.admission = new AdmissionQueue(options.threads, options.maxQueue);
  }

  get threadCount(): number {
    return this.threads?.threads.length ?? 0;
  }

  /** Starts the threads, unless that has been done. If nobody calls this, the first task does. */
  start(): Piscina<Assignment, WorkerMessage | null> {
    if (this.threads) return this.threads;
    const { threads, lazy, setup, log, maps } = this.options;
    this.threads = new Piscina({
      ...threadFiles('runtime/worker.js', setup),
      minThreads: lazy ? 0 : threads,
      maxThreads: threads,
      idleTimeout: lazy ? LAZY_IDLE_MS : Number.POSITIVE_INFINITY,
      // Piscina would block an idle thread in Atomics.wait, but its event loop must run, for its log and its timers.
      atomics: 'disabled',
      recordTiming: false,
      execArgv: [],
      resourceLimits: {
        maxOldGenerationSizeMb: setup.limits.workerMemoryMb,
        maxYoungGenerationSizeMb: YOUNG_GENERATION_MB,
      },
    });
    this.threads.on('message', (posted: PostedMessage | MapMessage) =>
      'assignmentId' in posted ? this.receivers.get(posted.assignmentId)?.(posted.message) : maps.receive(posted),
    );
    this.threads.on('error', (error) => log.error({ err: error }, 'an idle worker died'));
    // Piscina does not replace a thread that dies while starting. If none is left, the tasks that wait for one would
    // wait for ever, so they are aborted.
    this.threads.on('workerDestroy', () =>
      setImmediate(() => {
        if (this.threadCount === 0) for (const terminateSignal of this.terminateSignals) terminateSignal.emit('abort');
      }),
    );
    return this.threads;
  }

  /** Resolves when the reply begins. The blocks of `body` are moved, and cannot be used afterwards. */
  async run(task: Task, body: Uint8Array[], options: RunOptions): Promise<WorkerReply> {
    const { signal, onProgress, map } = options;
    const leave = await this.admit(options);
    return new Promise((resolve, reject) => {
      const assignmentId = this.nextAssignmentId++;
      const control = createControl();
      let stream: Readable | undefined;
      const stopListening = (): void => {
        this.receivers.delete(assignmentId);
        signal.removeEventListener('abort', abort);
      };
      // Once the reply has begun, the promise is settled, and a failure can only reach the reader through the stream.
      const fail = (error: unknown): void => {
        stopListening();
        if (stream) stream.destroy(error as Error);
        else reject(error);
      };
      const abort = (): void => {
        stopWorker();
        fail(signal.reason);
      };
      this.receivers.set(assignmentId, (message) => {
        if ('progress' in message) return onProgress?.(message.progress);
        if ('problem' in message) return fail(problemFrom(message.problem));
        const { head, bytes, verdicts } = message;
        const isLast = verdicts !== undefined;
        if (isLast) {
          stopListening();
          this.options.metrics.countVerdicts(task.operation, verdicts);
        }
        if (head && isLast) return resolve({ head, body: bytes });
        if (head) {
          // Without the empty listener, a failure before anyone reads the stream would be an uncaught exception.
          stream = new Readable({ objectMode: true, read: () => {} }).on('error', () => {});
          resolve({ head, body: withBackpressure(stream, control, abort) });
        }
        stream?.push(bytes);
        if (isLast) stream?.push(null);
      });
      const stopWorker = this.assign({ assignmentId, task, body, map, control }, fail, leave);
      signal.addEventListener('abort', abort);
      if (signal.aborted) abort();
    });
  }

  async close(): Promise<void> {
    await this.threads?.destroy();
  }

  /** Waits for a free thread, and returns the function that gives it up. */
  private async admit({ signal, share, maxWaitMs = Number.POSITIVE_INFINITY }: RunOptions): Promise<() => void> {
    const deadline = performance.now() + maxWaitMs;
    await share?.acquire(signal, deadline);
    await this.admission.acquire(signal, deadline).catch((error) => {
      share?.release();
      throw error;
    });
    return () => {
      this.admission.release();
      share?.release();
    };
  }

  /**
   * Gives the work to a thread, and returns the function that stops it. `fail` is called if the thread dies, and `leave`
   * once the task no longer has it.
   */
  private assign(assignment: Assignment, fail: (error: unknown) => void, leave: () => void): () => void {
    const { assignmentId, task, body, control } = assignment;
    // Piscina accepts an EventEmitter in place of an AbortSignal, and an emitter is much cheaper to create.
    const terminateSignal = new EventEmitter();
    let timer: NodeJS.Timeout | undefined;
    this.terminateSignals.add(terminateSignal);
    const release = (): void => {
      this.terminateSignals.delete(terminateSignal);
      clearTimeout(timer);
      leave();
    };
    this.start()
      .run(assignment, { transferList: transferListOf(body) as never, signal: terminateSignal })
      .finally(release)
      .then(
        (message) => message && this.receivers.get(assignmentId)?.(message),
        (error) => {
          // If we terminated the thread ourselves, its death is not worth a line in the log.
          const wasStopped = Atomics.load(control, STOP) !== 0;
          fail(wasStopped ? new WorkerDied() : this.reportDeath(task, error));
        },
      );
    return () => {
      Atomics.store(control, STOP, 1);
      // The worker may be asleep, waiting for its reader. It must wake up to see the flag.
      Atomics.store(control, UNREAD_BYTES, 0);
      Atomics.notify(control, UNREAD_BYTES);
      const stillRunning = this.terminateSignals.has(terminateSignal);
      if (stillRunning) timer ??= setTimeout(() => terminateSignal.emit('abort'), TERMINATE_AFTER_MS).unref();
    };
  }

  /** Logs the death of a thread, and returns the problem for its task. */
  private reportDeath(task: Task, error: NodeJS.ErrnoException): Problem {
    const { log, setup } = this.options;
    log.error({ reqId: task.requestId, err: error }, 'a worker died');
    if (error.code !== 'ERR_WORKER_OUT_OF_MEMORY') return new WorkerDied();
    return tooLarge(setup.limits, 'workerMemoryMb', 'This request needs more megabytes', 'Send less.');
  }
}

/**
 * Passes the worker's blocks on, and tells the worker of each one that has been read, so that it can pause while too
 * many are unread. If the reader closes the stream early, `stop` ends the work.
 */
function withBackpressure(blocks: Readable, control: Int32Array, stop: () => void): Readable {
  async function* acknowledge(): AsyncGenerator<Uint8Array> {
    for await (const block of blocks) {
      Atomics.sub(control, UNREAD_BYTES, block.byteLength);
      Atomics.notify(control, UNREAD_BYTES);
      yield block;
    }
  }
  return Readable.from(acknowledge(), { highWaterMark: 1 }).on('close', stop);
}
