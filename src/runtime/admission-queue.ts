import { Problem } from '../base/problem.ts';

/** Lets a fixed number of tasks run, and a bounded number wait in order. */
export class AdmissionQueue {
  running = 0;
  private readonly waiters = new Set<() => void>();

  constructor(
    private readonly places: number,
    private readonly maxWaiting: number,
  ) {}

  get waiting(): number {
    return this.waiters.size;
  }

  /** Throws if a task that came now would be turned away. */
  demandRoom(): void {
    if (this.running < this.places || this.waiting < this.maxWaiting) return;
    const cure = 'Try again shortly, or send Prefer: respond-async.';
    throw new Problem('busy', `All workers are busy and the queue is full (DIPOLAR_MAX_QUEUE). ${cure}`);
  }

  async enter(signal: AbortSignal): Promise<void> {
    signal.throwIfAborted();
    this.demandRoom();
    if (this.running < this.places) {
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

  leave(): void {
    const [next] = this.waiters;
    if (!next) {
      this.running--;
      return;
    }
    this.waiters.delete(next);
    next();
  }
}
