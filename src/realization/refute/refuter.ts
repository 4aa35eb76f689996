// Asks the prover about a network, or about the pieces of it that resist drawing.

import type { Network } from '../../algebra/network.ts';
import type { Budget } from '../../base/budget.ts';
import type { Random } from '../../base/random.ts';
import type { Drawing } from '../drawing.ts';
import type { Link, Shapes } from '../relaxation.ts';
import { Formula } from './formula.ts';
import { type Suspect, SuspectSearch } from './hard-subnetwork.ts';
import type { Prover } from './prover.ts';

/** Links that the prover has shown cannot all hold. */
export type Lemma = readonly Link[];

/** How hard to try. */
export interface Effort {
  /** How many sketches must fail for a piece to be suspected. */
  patience: number;
  /** For one question. */
  timeoutMs: number;
}

export class Refuter {
  constructor(
    private readonly prover: Prover,
    private readonly shapes: Shapes,
    private readonly random: Random,
    private readonly budget: Budget,
  ) {}

  /** Null stands for a solution that is not rational. */
  ask({ nodeCount, clauses }: Suspect, timeoutMs: number): Drawing | null | 'unsat' | 'unknown' {
    if (this.budget.spent()) return 'unknown';
    const formula = new Formula(nodeCount, this.shapes.hasEnds, clauses, this.random);
    const answer = this.prover.check(formula.script, timeoutMs, this.budget);
    return answer.status === 'sat' ? formula.drawing(answer.model) : answer.status;
  }

  /** Looks near the blame for hulls of the closed network that cannot be drawn together. */
  lemma(closed: Network, blame: Float64Array, { patience, timeoutMs }: Effort): Lemma | null {
    const search = new SuspectSearch(this.random, this.budget.slice(8 * timeoutMs), patience);
    const piece = search.nodes(closed, this.shapes, blame);
    if (!piece) return null;
    const { nodes, plan } = piece;
    const refuted = [search.letters(plan), plan].find(
      ({ nodeCount, links }) => this.ask({ nodeCount, clauses: links }, timeoutMs) === 'unsat',
    );
    return refuted?.links.map(({ from, to, shape }) => ({ from: nodes[from], to: nodes[to], shape })) ?? null;
  }
}
