import { Problem } from '../base/problem.ts';

/** A timer overflows beyond this, and no request waits so long. */
const MAX_TIMER_MS = 2 ** 31 - 1;

/**
 * A semaphore with a bounded queue. It lets a fixed number of tasks run, and a limited number wait in order of arrival.
 */
export class AdmissionQueue {
  running = 0;
  private readonly waiters = new Set<() => void>();

  constructor(
    private readonly maxRunning: number,
    private readonly maxWaiting: number,
  ) {}

  get waiting(): number {
    return this.waiters.size;
  }

  /** Throws `busy` if a task that came now could neither run nor wait. */
  throwIfFull(): void {
    if (this.running < this.maxRunning || this.waiting < this.maxWaiting) return;
    const cure = 'Try again shortly, or send Prefer: respond-async.';
    throw new Problem('busy', `All workers are busy and the queue is full (DIPOLAR_MAX_QUEUE). ${cure}`);
  }

  /**
   * Resolves when the task may run. It must then call `release` once. Aborting takes a waiting task out of the queue, and
   * so does the deadline, which is a time of `performance.now`.
   */
  async acquire(signal: AbortSignal, deadline = Number.POSITIVE_INFINITY): Promise<void> {
    signal.throwIfAborted();
    this.throwIfFull();
    if (this.running < this.maxRunning) {
      this.running++;
      return;
    }
    await new Promise<void>((resolve, reject) => {
      const leave = (): void => {
        this.waiters.delete(admit);
        signal.removeEventListener('abort', onAbort);
        clearTimeout(timer);
      };
      const giveUp = (reason: unknown): void => {
        leave();
        reject(reason);
      };
      const admit = (): void => {
        leave();
        resolve();
      };
      const onAbort = (): void => giveUp(signal.reason);
      const waitMs = Math.max(0, deadline - performance.now());
      const timer = waitMs <= MAX_TIMER_MS ? setTimeout(() => giveUp(waitedTooLong()), waitMs) : undefined;
      this.waiters.add(admit);
      signal.addEventListener('abort', onAbort);
    });
  }

  /** If a task is waiting, it takes over the place at once, so that no newcomer can overtake it. */
  release(): void {
    const [admitNext] = this.waiters;
    if (admitNext) admitNext();
    else this.running--;
  }
}

function waitedTooLong(): Problem {
  return new Problem('busy', 'No worker took the request up within maxWaitMs, so nothing was done. Try again shortly.');
}
