// Finds a small subnetwork that is hard, which here means that several attempts to approximate it have all failed.
// The prover's time grows steeply with every unknown, while an attempt takes a millisecond, so it pays to shrink the
// question first. Whatever is dropped here only weakens the network, so a refutation of what is left is one of the
// whole. That a subnetwork is hard is only a guess, and decides nothing but what the prover is asked.

import { type Network, restrictNodes } from '../../algebra/network.ts';
import type { Budget } from '../../base/budget.ts';
import type { Random } from '../../base/random.ts';
import { approximateIncrementally } from '../approximate/incremental.ts';
import { tightenEquations } from '../approximate/refine.ts';
import { type Conjunction, type PairMask, TURN_FIELD, UNCONSTRAINED, withOpenField } from '../pair-mask.ts';
import { type MaskTable, relaxationOf } from '../relaxation.ts';
import { nodesNearConflicts } from './conflict-weights.ts';

/** The numbers of nodes that are tried one after another, until a subnetwork is hard. */
const SUBNETWORK_SIZES = [6, 9, 14, 20];

interface Subnetwork {
  /** For each node of the conjunction, its number in the whole network. */
  nodes: readonly number[];
  conjunction: Conjunction;
}

export class HardSubnetworkSearch {
  constructor(
    private readonly random: Random,
    private readonly budget: Budget,
    /** How many attempts must fail for a conjunction to count as hard. */
    private readonly attempts: number,
  ) {}

  /**
   * A few nodes near the conflicts whose relaxation is hard, and of which none can be left out. Dropping a node only
   * drops constraints, so it keeps every solution.
   */
  hardSubnetwork(closed: Network, masks: MaskTable, conflictWeights: Float64Array): Subnetwork | null {
    for (const size of SUBNETWORK_SIZES) {
      const candidates = nodesNearConflicts(closed, conflictWeights, size, this.random);
      const amongCandidates = restrictNodes(closed, candidates);
      const conjunctionOn = (kept: readonly number[]): Conjunction =>
        relaxationOf(restrictNodes(amongCandidates, kept), masks);
      let kept = [...candidates.keys()];
      if (this.isHard(conjunctionOn(kept))) {
        for (const node of this.random.shuffled(kept)) {
          const fewer = kept.filter((other) => other !== node);
          if (this.isHard(conjunctionOn(fewer))) kept = fewer;
        }
        return { nodes: kept.map((index) => candidates[index]), conjunction: conjunctionOn(kept) };
      }
      if (size >= closed.nodes.length || this.budget.spent()) break;
    }
    return null;
  }

  /**
   * The same nodes with only the letters and turns that they need to stay hard. Each step lets a field or a whole
   * constraint allow everything, so it keeps every solution.
   */
  weaken(conjunction: Conjunction): Conjunction {
    let constraints = this.random.shuffled(conjunction.constraints);
    const replaceIfStillHard = (index: number, mask: PairMask): boolean => {
      if (mask === constraints[index].mask) return false;
      const weaker = constraints.with(index, { ...constraints[index], mask });
      const isHard = this.isHard({ ...conjunction, constraints: weaker });
      if (isHard) constraints = weaker;
      return isHard;
    };
    for (let index = 0; index < constraints.length; index++) {
      if (replaceIfStillHard(index, UNCONSTRAINED)) continue;
      for (let field = 0; field <= TURN_FIELD; field++) {
        replaceIfStillHard(index, withOpenField(constraints[index].mask, field));
      }
    }
    return { ...conjunction, constraints: constraints.filter(({ mask }) => mask !== UNCONSTRAINED) };
  }

  /** Once time has run out, nothing counts as hard. */
  private isHard(conjunction: Conjunction): boolean {
    for (let attempt = 0; attempt < this.attempts && !this.budget.spent(); attempt++) {
      const { approximation, violated } = approximateIncrementally(conjunction, this.random, this.budget);
      if (violated.length === 0 && tightenEquations(approximation, this.budget).length === 0) return false;
    }
    return !this.budget.spent();
  }
}
