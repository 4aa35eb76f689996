// Offers the SMT solver Z3 through a synchronous call. Z3 runs in a thread of its own (z3-worker.ts), because ending
// that thread is the only sure way to stop it. The caller blocks on shared memory until the answer has come.

import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from 'node:worker_threads';
import type { Budget } from '../base/budget.ts';
import { PACKAGE_ROOT } from '../base/package-root.ts';
import type { Prover, ProverAnswer, VariableOrder } from '../realization/refute/prover.ts';
import type { Z3Message, Z3Query, Z3Setup } from './z3-worker.ts';

const WORKER_URL = new URL('dist/runtime/z3-worker.js', PACKAGE_ROOT);
/** While it waits for Z3, the caller checks its budget this often. */
const POLL_MS = 10;
/** Z3 is ended if it overruns its time-out by this much, which is about as long as starting it again takes. */
const OVERRUN_MS = 700;
/** The thread ends itself after this long without a query, which frees Z3's memory. */
const IDLE_MS = 30_000;
/** A thread that has been idle for this long is replaced, because it might end while a query is on its way. */
const STALE_MS = 0.9 * IDLE_MS;
/** One call waits at most this long for Z3 to start. */
const MAX_START_MS = 30_000;
const MEMORY_MB = 512;
const UNKNOWN: ProverAnswer = { status: 'unknown' };

class Z3Thread {
  ready = false;
  private lastHeard = performance.now();
  private readonly worker: Worker;
  private readonly port: MessagePort;
  private readonly messageCount = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));

  constructor() {
    const { port1, port2 } = new MessageChannel();
    this.port = port1;
    const workerData: Z3Setup = { port: port2, messageCount: this.messageCount, memoryMb: MEMORY_MB, idleMs: IDLE_MS };
    this.worker = new Worker(WORKER_URL, { workerData, transferList: [port2], execArgv: [] });
    this.worker.on('error', (error) => process.emitWarning(`Z3 stopped: ${error}`));
    this.worker.unref();
  }

  /** Whether the thread has ended itself because it was idle, or is about to. */
  get stale(): boolean {
    return performance.now() - this.lastHeard > STALE_MS;
  }

  ask(query: Z3Query): void {
    this.port.postMessage(query);
  }

  /** Blocks until the next message, or until the budget is spent. */
  receive(budget: Budget): Z3Message | undefined {
    for (;;) {
      // The count is read before the port, so that a message that comes in between ends the wait at once.
      const count = Atomics.load(this.messageCount, 0);
      const received = receiveMessageOnPort(this.port);
      if (received) this.lastHeard = performance.now();
      if (received || budget.spent()) return received?.message;
      Atomics.wait(this.messageCount, 0, count, POLL_MS);
    }
  }

  end(): void {
    this.port.close();
    void this.worker.terminate();
  }
}

let thread: Z3Thread | undefined;

function endThread(): void {
  thread?.end();
  thread = undefined;
}

/** Starts Z3 on first use, and ends it when it overruns, fails or has been idle. It never keeps a process alive. */
export const z3Prover: Prover = {
  check(script: string, timeoutMs: number, budget: Budget, order: VariableOrder = 'default'): ProverAnswer {
    if (budget.spent()) return UNKNOWN;
    if (thread?.stale) endThread();
    thread ??= new Z3Thread();
    if (!thread.ready) {
      const first = thread.receive(budget.slice(MAX_START_MS));
      // A thread that is still starting is kept for the next caller.
      if (!first) return UNKNOWN;
      if (first.status === 'failed') {
        endThread();
        throw new Error(`Z3 did not start: ${first.reason}`);
      }
      thread.ready = true;
    }
    thread.ask({ script, order, timeoutMs: Math.min(timeoutMs, budget.remainingMs()) });
    const message = thread.receive(budget.slice(timeoutMs + OVERRUN_MS));
    if (message && message.status !== 'failed' && message.status !== 'ready') return message;
    if (message?.status === 'failed') process.emitWarning(`Z3 failed: ${message.reason}`);
    endThread();
    return UNKNOWN;
  },
};
