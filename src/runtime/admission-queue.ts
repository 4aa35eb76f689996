import { Problem } from '../base/problem.ts';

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
   * Resolves when the task may run. It must then call `release` once. Aborting takes a waiting task out of the queue.
   */
  async acquire(signal: AbortSignal): Promise<void> {
    signal.throwIfAborted();
    this.throwIfFull();
    if (this.running < this.maxRunning) {
      this.running++;
      return;
    }
    await new Promise<void>((resolve, reject) => {
      const giveUp = (): void => {
        this.waiters.delete(admit);
        reject(signal.reason);
      };
      const admit = (): void => {
        signal.removeEventListener('abort', giveUp);
        resolve();
      };
      this.waiters.add(admit);
      signal.addEventListener('abort', giveUp, { once: true });
    });
  }

  /** If a task is waiting, it takes over the place at once, so that no newcomer can overtake it. */
  release(): void {
    const [admitNext] = this.waiters;
    if (!admitNext) {
      this.running--;
      return;
    }
    this.waiters.delete(admitNext);
    admitNext();
  }
}
