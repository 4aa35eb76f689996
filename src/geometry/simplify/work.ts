import type { Budget } from '../../base/budget.ts';

/** A step is a test of a point or of a box. This many take about a millisecond if they need exact arithmetic. */
const STEPS_PER_TIME_CHECK = 512;

/** Counts the steps of all the loops of one simplification, and asks the budget now and then. */
export class WorkCounter {
  private steps = 0;

  constructor(private readonly budget: Budget) {}

  add(steps = 1): void {
    this.steps += steps;
    if (this.steps < STEPS_PER_TIME_CHECK) return;
    this.steps = 0;
    this.budget.throwIfSpent('simplifying lines');
  }
}
