// Z3 behind a synchronous call. It runs in a thread of its own, because only ending the thread stops it for certain.
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from 'node:worker_threads';
import type { Budget } from '../base/budget.ts';
import type { Prover, ProverAnswer } from '../realization/refute/prover.ts';
import type { Channel, Message, Question } from './z3-worker.ts';

/** Right from src and from dist alike. */
const WORKER_URL = new URL('../../dist/runtime/z3-worker.js', import.meta.url);
const POLL_MS = 10;
/** Z3 may pass its time-out by about as long as starting it again would take. */
const GRACE_MS = 700;
const IDLE_MS = 30_000;
const MEMORY_MB = 512;
const UNKNOWN: ProverAnswer = { status: 'unknown' };

class Z3Thread {
  ready = false;
  private lastHeard = performance.now();
  private readonly worker: Worker;
  private readonly port: MessagePort;
  private readonly sent = new Int32Array(new SharedArrayBuffer(4));

  constructor() {
    const { port1, port2 } = new MessageChannel();
    this.port = port1;
    const workerData: Channel = { port: port2, sent: this.sent, memoryMb: MEMORY_MB, idleMs: IDLE_MS };
    this.worker = new Worker(WORKER_URL, { workerData, transferList: [port2], execArgv: [] });
    this.worker.on('error', (error) => process.emitWarning(`Z3 stopped: ${error}`));
    this.worker.unref();
  }

  /** It has ended itself for want of work, or is about to. */
  get stale(): boolean {
    return performance.now() - this.lastHeard > 0.9 * IDLE_MS;
  }

  ask(question: Question): void {
    this.port.postMessage(question);
  }

  /** Blocks until the next message, or until the budget is spent. */
  receive(budget: Budget): Message | undefined {
    for (;;) {
      const count = Atomics.load(this.sent, 0);
      const received = receiveMessageOnPort(this.port);
      if (received) this.lastHeard = performance.now();
      if (received || budget.spent()) return received?.message;
      Atomics.wait(this.sent, 0, count, POLL_MS);
    }
  }

  end(): void {
    this.port.close();
    void this.worker.terminate();
  }
}

let thread: Z3Thread | undefined;

function end(): void {
  thread?.end();
  thread = undefined;
}

/** Starts Z3 on first use, and ends it when it overshoots, fails or has been idle. It never keeps a process alive. */
export const z3Prover: Prover = {
  check(script: string, timeoutMs: number, budget: Budget): ProverAnswer {
    if (budget.spent()) return UNKNOWN;
    if (thread?.stale) end();
    thread ??= new Z3Thread();
    if (!thread.ready) {
      const first = thread.receive(budget.slice(IDLE_MS));
      // A thread that is still starting is kept for the next caller.
      if (!first) return UNKNOWN;
      if (first.status === 'failed') {
        end();
        throw new Error(`Z3 did not start: ${first.reason}`);
      }
      thread.ready = true;
    }
    thread.ask({ script, timeoutMs: Math.min(timeoutMs, budget.remainingMs()) });
    const message = thread.receive(budget.slice(timeoutMs + GRACE_MS));
    if (message && message.status !== 'failed' && message.status !== 'ready') return message;
    if (message?.status === 'failed') process.emitWarning(`Z3 failed: ${message.reason}`);
    end();
    return UNKNOWN;
  },
};
