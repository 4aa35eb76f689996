// Sends a reply from a worker to the main thread. A small reply goes as one message. A large or slow one goes in
// blocks, and the worker pauses while too many of them are unread, so that they cannot fill the service's memory. The
// reader is the spool, or for a stream that may never end, the client itself.
import { parentPort } from 'node:worker_threads';
import { Problem, problemData } from '../base/problem.ts';
import type { Verdict } from '../operations/operation.ts';
import { type PostedMessage, STOP, UNREAD_BYTES, type WorkerHead, type WorkerMessage } from './messages.ts';

/** Text is sent as a block once this many characters are buffered. */
const BLOCK_LENGTH = 256 * 1024;
/** The worker pauses while the reader is more than this far behind. */
const MAX_UNREAD_BYTES = 4 * 2 ** 20;
/** While the solver works, streamed lines are buffered for about this long before they are sent. */
const MAX_BUFFERING_MS = 20;
/** A client that reads nothing for this long loses its reply, so that it cannot hold a worker. */
const READER_TIMEOUT_MS = 30_000;

const encoder = new TextEncoder();

export class ReplyWriter {
  private pending = '';
  private pendingSince = 0;
  private headSent = false;

  /** `head` is called as late as possible, because it holds the verdict and the warnings that are known by then. */
  constructor(
    private readonly assignmentId: number,
    private readonly control: Int32Array,
    private readonly head: () => WorkerHead,
  ) {}

  /** Whether the main thread has asked for the work to stop. */
  get stopped(): boolean {
    return Atomics.load(this.control, STOP) !== 0;
  }

  write(text: string): void {
    if (this.pending === '') this.pendingSince = performance.now();
    this.pending += text;
    if (this.pending.length >= BLOCK_LENGTH) this.flush();
  }

  /** This is called while the solver works, so that what it has found does not wait for what it finds next. */
  flushIfOverdue(): void {
    if (this.pending !== '' && performance.now() - this.pendingSince >= MAX_BUFFERING_MS) this.flush();
  }

  /** Sends a message at once. Its bytes are moved to the main thread instead of copied. */
  post(message: WorkerMessage): void {
    const transferList = 'bytes' in message ? [message.bytes.buffer as ArrayBuffer] : [];
    const posted: PostedMessage = { assignmentId: this.assignmentId, message };
    parentPort?.postMessage(posted, transferList);
  }

  /** Completes the reply. Like `fail`, it returns the value that the worker must return to the pool. */
  end(verdicts: Verdict[]): WorkerMessage | null {
    const streaming = this.headSent;
    return this.sendLast(this.takeBlock(verdicts), streaming);
  }

  fail(problem: Problem): WorkerMessage | null {
    return this.sendLast({ problem: problemData(problem) }, this.headSent);
  }

  /** Once blocks have been posted, the last message must be posted too. As a return value it might overtake them. */
  private sendLast(message: WorkerMessage, streaming: boolean): WorkerMessage | null {
    if (!streaming) return message;
    this.post(message);
    return null;
  }

  private flush(): void {
    this.post(this.takeBlock());
    this.waitForReader();
  }

  private waitForReader(): void {
    while (!this.stopped) {
      const unread = Atomics.load(this.control, UNREAD_BYTES);
      if (unread <= MAX_UNREAD_BYTES) return;
      if (Atomics.wait(this.control, UNREAD_BYTES, unread, READER_TIMEOUT_MS) === 'timed-out') {
        throw new Problem('out-of-time', 'The client stopped reading the reply.');
      }
    }
  }

  /** Empties the buffer into a message. */
  private takeBlock(verdicts?: Verdict[]): WorkerMessage {
    const bytes = encoder.encode(this.pending);
    const message: WorkerMessage = { bytes, head: this.headSent ? undefined : this.head(), verdicts };
    this.pending = '';
    this.headSent = true;
    Atomics.add(this.control, UNREAD_BYTES, bytes.length);
    return message;
  }
}
