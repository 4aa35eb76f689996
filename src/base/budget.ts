import { Problem } from './problem.ts';

export type Progress = Record<string, number>;

/** Whoever started a piece of work, and may want to stop it or to hear how far it is. */
export interface Supervisor {
  /** True once nobody wants the answer any more. */
  cancelled?: () => boolean;
  report?: (progress: Progress) => void;
}

const REPORT_EVERY_MS = 250;

/** The time that a piece of work may take. Long loops ask `spent()` every few milliseconds. */
export class Budget {
  private readonly started = performance.now();
  private reported = this.started;

  constructor(
    private readonly allowedMs: number = Number.POSITIVE_INFINITY,
    private readonly supervisor: Supervisor = {},
  ) {}

  elapsedMs(): number {
    return performance.now() - this.started;
  }

  remainingMs(): number {
    return Math.max(0, this.allowedMs - this.elapsedMs());
  }

  /** Whether time has run out or the work was cancelled. A few times a second it also reports the progress. */
  spent(progress?: () => Progress): boolean {
    const now = performance.now();
    if (this.supervisor.report && now - this.reported >= REPORT_EVERY_MS) {
      this.reported = now;
      this.supervisor.report({ elapsedMs: Math.round(now - this.started), ...progress?.() });
    }
    return now - this.started >= this.allowedMs || this.supervisor.cancelled?.() === true;
  }

  /** Refuses the request if the budget is spent. It is for work that has no sound partial answer. */
  throwIfSpent(doing: string): void {
    if (this.spent()) throw outOfTime(doing);
  }

  /** A budget that ends after `ms`, or with this one. */
  slice(ms: number): Budget {
    return new Budget(Math.min(ms, this.remainingMs()), { cancelled: () => this.spent() });
  }
}

export function outOfTime(doing: string): Problem {
  return new Problem('out-of-time', `Time ran out while ${doing}. Raise timeoutMs, or send less.`);
}
