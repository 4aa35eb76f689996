// Carries a reply out of a worker: at once if it is small, else in blocks at the pace of its reader.
import { parentPort } from 'node:worker_threads';
import { Problem, problemData } from '../base/problem.ts';
import type { Verdict } from '../operations/operation.ts';
import type { ReplyHead } from '../operations/reply-head.ts';
import { type Dispatch, STOP, UNREAD_BYTES, type WorkerMessage } from './messages.ts';

const BLOCK_LENGTH = 256 * 1024;
const MAX_UNREAD_BYTES = 4 * 2 ** 20;
/** How long a line of a stream may wait for company. */
const LINGER_MS = 20;
/** A client that reads nothing for this long loses its reply, so that it cannot hold a worker. */
const STALL_MS = 30_000;

const encoder = new TextEncoder();

export class ReplyWriter {
  private pending = '';
  private pendingSince = 0;
  private started = false;

  constructor(
    private readonly ticket: number,
    private readonly signals: Int32Array,
    private readonly head: () => ReplyHead,
  ) {}

  get stopped(): boolean {
    return Atomics.load(this.signals, STOP) !== 0;
  }

  write(text: string): void {
    if (this.pending === '') this.pendingSince = performance.now();
    this.pending += text;
    if (this.pending.length >= BLOCK_LENGTH) this.flush();
  }

  /** Called while the solver works, so that what it has found does not wait for what it finds next. */
  flushIfLingering(): void {
    if (this.pending !== '' && performance.now() - this.pendingSince >= LINGER_MS) this.flush();
  }

  post(message: WorkerMessage): void {
    const dispatch: Dispatch = { ticket: this.ticket, message };
    parentPort?.postMessage(dispatch, 'bytes' in message ? [message.bytes.buffer as ArrayBuffer] : []);
  }

  end(verdicts: Verdict[]): WorkerMessage | null {
    const streaming = this.started;
    return this.last(this.take(verdicts), streaming);
  }

  fail(problem: Problem): WorkerMessage | null {
    return this.last({ problem: problemData(problem) }, this.started);
  }

  /** Once blocks have been posted, the last message must go the same way, or it might overtake them. */
  private last(message: WorkerMessage, streaming: boolean): WorkerMessage | null {
    if (!streaming) return message;
    this.post(message);
    return null;
  }

  private flush(): void {
    this.post(this.take());
    while (!this.stopped) {
      const unread = Atomics.load(this.signals, UNREAD_BYTES);
      if (unread <= MAX_UNREAD_BYTES) return;
      if (Atomics.wait(this.signals, UNREAD_BYTES, unread, STALL_MS) === 'timed-out') {
        throw new Problem('out-of-time', 'The client stopped reading the reply.');
      }
    }
  }

  private take(verdicts?: Verdict[]): WorkerMessage {
    const bytes = encoder.encode(this.pending);
    const message: WorkerMessage = { bytes, head: this.started ? undefined : this.head(), verdicts };
    this.pending = '';
    this.started = true;
    Atomics.add(this.signals, UNREAD_BYTES, bytes.length);
    return message;
  }
}
