// The solver threads. A task is asked to stop through a shared flag, which keeps its thread and the warm kernels;
// only one that does not listen is terminated.
import { EventEmitter } from 'node:events';
import { Readable } from 'node:stream';
import type { Logger } from 'pino';
import { Piscina } from 'piscina';
import type { Progress } from '../base/budget.ts';
import { tooLarge } from '../base/limits.ts';
import { Problem, problemFrom } from '../base/problem.ts';
import { transferListOf } from '../base/transferable.ts';
import type { ReplyHead } from '../operations/reply-head.ts';
import type { Task } from '../operations/task.ts';
import { AdmissionQueue } from './admission-queue.ts';
import {
  type Assignment,
  type Dispatch,
  STOP,
  UNREAD_BYTES,
  type WorkerMessage,
  type WorkerSetup,
} from './messages.ts';
import type { Metrics } from './metrics.ts';

/** Named by way of dist, so that it is found from the sources too. */
const WORKER = new URL('../../dist/runtime/worker.js', import.meta.url).href;
const TERMINATE_AFTER_MS = 3000;

export interface PoolOptions {
  threads: number;
  maxQueue: number;
  /** Keep threads only while there is work. */
  lazy?: boolean;
  setup: WorkerSetup;
  log: Logger;
  metrics: Metrics;
}

export interface RunOptions {
  signal: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

export interface Output {
  head: ReplyHead;
  /** A small reply comes whole. */
  body: Uint8Array | Readable;
}

/** The thread is gone, so the task might succeed on another. */
export class WorkerDied extends Problem {
  constructor() {
    super('internal', 'The worker thread died during this request, and has been replaced. Try again.');
  }
}

/** Gathers a reply, or throws what `refuse` gives once it passes `maxBytes`. */
export async function collectBody({ body }: Output, maxBytes: number, refuse: () => Problem): Promise<Uint8Array[]> {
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
  /** One for each task that the threads have been given. */
  private readonly terminators = new Set<EventEmitter>();
  /** By ticket, for each reply that has not ended. */
  private readonly receivers = new Map<number, (message: WorkerMessage) => void>();
  private tickets = 0;

  constructor(private readonly options: PoolOptions) {
    this.admission = new AdmissionQueue(options.threads, options.maxQueue);
  }

  get threadCount(): number {
    return this.threads?.threads.length ?? 0;
  }

  /** The first task does this too. */
  start(): Piscina<Assignment, WorkerMessage | null> {
    if (this.threads) return this.threads;
    const { threads, lazy, setup, log } = this.options;
    this.threads = new Piscina({
      filename: WORKER,
      minThreads: lazy ? 0 : threads,
      maxThreads: threads,
      idleTimeout: lazy ? 60_000 : Number.POSITIVE_INFINITY,
      // An idle thread keeps its event loop, for its log and its timers.
      atomics: 'disabled',
      recordTiming: false,
      execArgv: [],
      workerData: setup,
      resourceLimits: { maxOldGenerationSizeMb: setup.limits.workerMemoryMb, maxYoungGenerationSizeMb: 48 },
    });
    this.threads.on('message', ({ ticket, message }: Dispatch) => this.receivers.get(ticket)?.(message));
    this.threads.on('error', (error) => log.error({ err: error }, 'an idle worker died'));
    // A thread that dies while starting is not replaced, and the task that waits for it would wait for ever.
    this.threads.on('workerDestroy', () =>
      setImmediate(() => {
        if (this.threadCount === 0) for (const terminator of this.terminators) terminator.emit('abort');
      }),
    );
    return this.threads;
  }

  /** Resolves when the reply begins. The blocks of `body` are moved, and cannot be used afterwards. */
  async run(task: Task, body: Uint8Array[], { signal, onProgress }: RunOptions): Promise<Output> {
    await this.admission.enter(signal);
    return new Promise((resolve, reject) => {
      const ticket = this.tickets++;
      const signals = new Int32Array(new SharedArrayBuffer(8));
      let stream: Readable | undefined;
      const forget = (): void => {
        this.receivers.delete(ticket);
        signal.removeEventListener('abort', abort);
      };
      const fail = (error: unknown): void => {
        forget();
        if (stream) stream.destroy(error as Error);
        else reject(error);
      };
      const abort = (): void => {
        stop();
        fail(signal.reason);
      };
      this.receivers.set(ticket, (message) => {
        if ('progress' in message) return onProgress?.(message.progress);
        if ('problem' in message) return fail(problemFrom(message.problem));
        const { head, bytes, verdicts } = message;
        if (verdicts) {
          forget();
          this.options.metrics.countVerdicts(task.operation, verdicts);
        }
        if (head && verdicts) return resolve({ head, body: bytes });
        if (head) {
          // The empty listener holds a failure that comes before the reader does.
          stream = new Readable({ objectMode: true, read: () => {} }).on('error', () => {});
          resolve({ head, body: paced(stream, signals, abort) });
        }
        stream?.push(bytes);
        if (verdicts) stream?.push(null);
      });
      const stop = this.assign({ ticket, task, body, signals }, fail);
      signal.addEventListener('abort', abort);
      if (signal.aborted) abort();
    });
  }

  async close(): Promise<void> {
    await this.threads?.destroy();
  }

  /** Hands the work to a thread, and returns the function that stops it. */
  private assign(assignment: Assignment, fail: (error: unknown) => void): () => void {
    const { ticket, task, body, signals } = assignment;
    // Piscina takes an emitter for a signal, and one is much cheaper to make.
    const terminator = new EventEmitter();
    let timer: NodeJS.Timeout | undefined;
    this.terminators.add(terminator);
    const release = (): void => {
      this.terminators.delete(terminator);
      clearTimeout(timer);
      this.admission.leave();
    };
    this.start()
      .run(assignment, { transferList: transferListOf(body) as never, signal: terminator })
      .finally(release)
      .then(
        (message) => message && this.receivers.get(ticket)?.(message),
        (error) => fail(Atomics.load(signals, STOP) === 0 ? this.deathProblem(task, error) : new WorkerDied()),
      );
    return () => {
      Atomics.store(signals, STOP, 1);
      Atomics.store(signals, UNREAD_BYTES, 0);
      Atomics.notify(signals, UNREAD_BYTES);
      if (this.terminators.has(terminator))
        timer ??= setTimeout(() => terminator.emit('abort'), TERMINATE_AFTER_MS).unref();
    };
  }

  private deathProblem(task: Task, error: NodeJS.ErrnoException): Problem {
    const { log, setup } = this.options;
    log.error({ reqId: task.requestId, err: error }, 'a worker died');
    if (error.code !== 'ERR_WORKER_OUT_OF_MEMORY') return new WorkerDied();
    return tooLarge(setup.limits, 'workerMemoryMb', 'This request needs more megabytes', 'Send less.');
  }
}

/** Passes the worker's blocks on, and tells it of each one that has been read. */
function paced(blocks: Readable, signals: Int32Array, stop: () => void): Readable {
  async function* acknowledge(): AsyncGenerator<Uint8Array> {
    for await (const block of blocks) {
      Atomics.sub(signals, UNREAD_BYTES, block.byteLength);
      Atomics.notify(signals, UNREAD_BYTES);
      yield block;
    }
  }
  return Readable.from(acknowledge(), { highWaterMark: 1 }).on('close', stop);
}
