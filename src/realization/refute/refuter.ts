// Asks the prover about a network, or about a small subnetwork of it that could not be drawn.

import type { Network } from '../../algebra/network.ts';
import type { Budget } from '../../base/budget.ts';
import type { Random } from '../../base/random.ts';
import type { Drawing } from '../drawing.ts';
import type { MaskConstraint } from '../pair-mask.ts';
import type { MaskTable } from '../relaxation.ts';
import type { ClauseSet } from './clauses.ts';
import { Formula } from './formula.ts';
import { HardSubnetworkSearch } from './hard-subnetwork.ts';
import type { Prover } from './prover.ts';

/** Constraints that the prover has shown cannot all hold. */
export type Lemma = readonly MaskConstraint[];

export interface Effort {
  /** How many attempts to approximate a subnetwork must fail before the prover is asked about it. */
  attempts: number;
  /** How long the prover may take for one question. */
  timeoutMs: number;
}

/** The search for a hard subnetwork may take as long as this many questions to the prover. */
const SEARCH_TIME_FACTOR = 8;

export class Refuter {
  constructor(
    private readonly prover: Prover,
    private readonly masks: MaskTable,
    private readonly random: Random,
    private readonly budget: Budget,
  ) {}

  /**
   * A drawing that comes back has not been checked. Null means that the prover's solution is irrational or too large.
   */
  ask({ nodeCount, clauses }: ClauseSet, timeoutMs: number): Drawing | null | 'unsat' | 'unknown' {
    if (this.budget.spent()) return 'unknown';
    const formula = new Formula(nodeCount, this.masks.hasEnds, clauses, this.random);
    const answer = this.prover.check(formula.script, timeoutMs, this.budget);
    return answer.status === 'sat' ? formula.drawing(answer.model) : answer.status;
  }

  /** Looks near the conflicts for constraints of the closed network's relaxation that cannot hold together. */
  findLemma(closed: Network, conflictWeights: Float64Array, { attempts, timeoutMs }: Effort): Lemma | null {
    const search = new HardSubnetworkSearch(this.random, this.budget.slice(SEARCH_TIME_FACTOR * timeoutMs), attempts);
    const subnetwork = search.hardSubnetwork(closed, this.masks, conflictWeights);
    if (!subnetwork) return null;
    const { nodes, conjunction } = subnetwork;
    // The weakened conjunction makes the more general lemma, but it may have lost the contradiction.
    const refuted = [search.weaken(conjunction), conjunction].find(
      ({ nodeCount, constraints }) => this.ask({ nodeCount, clauses: constraints }, timeoutMs) === 'unsat',
    );
    return refuted?.constraints.map(({ from, to, mask }) => ({ from: nodes[from], to: nodes[to], mask })) ?? null;
  }
}
