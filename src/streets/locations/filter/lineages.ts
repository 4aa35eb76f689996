// Keeps a street from counting twice. Where a track retraces itself, any road that fitted the first pass fits again, on
// the map or not, and with the same errors. So a second pass says nothing about which place is the true one.
//
// A lineage is the descendants of one hypothesis since the retracing began. They still compete with each other, which
// keeps them on the right streets, but the best of them is held at the score of their ancestor.
import type { Step } from '../track/steps.ts';
import { type Hypotheses, type Hypothesis, NO_LINEAGE } from './hypotheses.ts';

export class Lineages {
  /** The score of each lineage's ancestor. */
  private readonly ceilings: number[] = [];

  /** Starts or ends the lineage of a parent that is about to take a step. It counts only the passes that it has seen. */
  assign(parent: Hypothesis, step: Step): void {
    if (step.retraces <= parent.entry) {
      parent.lineage = NO_LINEAGE;
    } else if (parent.lineage === NO_LINEAGE) {
      parent.lineage = this.ceilings.push(parent.score) - 1;
      parent.heldScore = parent.score;
    }
  }

  /** Shifts the scores of each lineage together. What its best has lost by a mishap, it may win back by fitting well. */
  hold(children: Hypotheses, step: Step): void {
    const groups = new Map<number, { score: number; held: number; mostHeld: number }>();
    for (let row = 0; row < children.count; row++) {
      const [lineage, score, held] = [children.lineage(row), children.score(row), children.heldScore(row)];
      if (lineage === NO_LINEAGE) continue;
      const group = groups.get(lineage);
      if (!group) groups.set(lineage, { score, held, mostHeld: held });
      else if (score > group.score) Object.assign(group, { score, held, mostHeld: Math.max(held, group.mostHeld) });
      else group.mostHeld = Math.max(held, group.mostHeld);
    }
    for (let row = 0; row < children.count; row++) {
      const group = groups.get(children.lineage(row));
      if (!group) continue;
      // Turning round costs as much as a mishap, so either may come out best, and neither should be paid on each trip.
      const held = step.turnsRound ? group.mostHeld : group.held;
      const target = Math.min(Math.max(group.score, held), this.ceilings[children.lineage(row)]);
      children.shiftScores(row, target - group.score, target - group.held);
    }
  }
}
