// Z3 behind a synchronous call. It runs in a thread of its own, because only ending the thread stops it for certain.
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from 'node:worker_threads';
import type { Budget } from '../base/budget.ts';
import type { Prover, ProverAnswer } from '../solver/consistency.ts';
import type { Channel, Message, Question } from './z3-worker.ts';

/** Right from src and from dist alike. */
const WORKER_URL = new URL('../../dist/runtime/z3-worker.js', import.meta.url);
const POLL_MS = 10;
/** Z3 may pass its time-out by about as long as starting it again would take. */
const GRACE_MS = 700;
const MAX_START_MS = 20_000;
const IDLE_MS = 30_000;
const MEMORY_MB = 512;
const UNKNOWN: ProverAnswer = { status: 'unknown' };

class Z3Thread {
  ready = false;
  private readonly worker: Worker;
  private readonly port: MessagePort;
  private readonly sent = new Int32Array(new SharedArrayBuffer(4));

  constructor() {
    const { port1, port2 } = new MessageChannel();
    this.port = port1;
    const workerData: Channel = { port: port2, sent: this.sent, memoryMb: MEMORY_MB };
    this.worker = new Worker(WORKER_URL, { workerData, transferList: [port2], execArgv: [] });
    this.worker.on('error', (error) => process.emitWarning(`Z3 stopped: ${error}`));
    this.worker.unref();
  }

  ask(question: Question): void {
    this.port.postMessage(question);
  }

  /** Blocks until the next message, or until the budget is spent. */
  receive(budget: Budget): Message | undefined {
    for (;;) {
      const count = Atomics.load(this.sent, 0);
      const received = receiveMessageOnPort(this.port);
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
let idle: NodeJS.Timeout | undefined;

function end(): void {
  thread?.end();
  thread = undefined;
}

function check(script: string, timeoutMs: number, budget: Budget): ProverAnswer {
  if (budget.spent()) return UNKNOWN;
  thread ??= new Z3Thread();
  if (!thread.ready) {
    const first = thread.receive(budget.slice(MAX_START_MS));
    // A thread that is still starting is kept for the next caller.
    if (!first && budget.spent()) return UNKNOWN;
    if (first?.status !== 'ready') {
      end();
      throw new Error(`Z3 did not start: ${first?.status === 'failed' ? first.reason : `no word from ${WORKER_URL}`}`);
    }
    thread.ready = true;
  }
  thread.ask({ script, timeoutMs: Math.min(timeoutMs, budget.remainingMs()) });
  const message = thread.receive(budget.slice(timeoutMs + GRACE_MS));
  if (message && message.status !== 'failed' && message.status !== 'ready') return message;
  end();
  return UNKNOWN;
}

/** Starts Z3 on first use, and ends it when it overshoots, fails or has been idle. It never keeps a process alive. */
export const z3Prover: Prover = {
  check(script: string, timeoutMs: number, budget: Budget): ProverAnswer {
    clearTimeout(idle);
    try {
      return check(script, timeoutMs, budget);
    } finally {
      idle = setTimeout(end, IDLE_MS).unref();
    }
  },
};
