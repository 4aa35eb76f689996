// Goes through all cases of a small network's disjunctions, depth first. A branch is dropped only if closure
// refutes it, if it contains a lemma of the prover, or if branches that cover it take its place. None of these loses
// a solution, so when no branch is left the network cannot be drawn. Failing to approximate a branch never drops it.

import { type Constraint, constraintsOf, type Network, networkOf } from '../../algebra/network.ts';
import type { Budget } from '../../base/budget.ts';
import type { Random } from '../../base/random.ts';
import { closeNetwork, type SolverContext } from '../../solver/closure.ts';
import type { Approximation, Attempt } from '../approximate/approximation.ts';
import { type Choice, openChoices } from '../approximate/case-distance.ts';
import { approximateIncrementally } from '../approximate/incremental.ts';
import type { Drawing } from '../drawing.ts';
import { type LiftedPart, type RelationLookup, relationLookup } from '../lift.ts';
import { within } from '../pair-mask.ts';
import { relaxationOf } from '../relaxation.ts';
import { addConflictWeight } from './conflict-weights.ts';
import type { Refutation, RefutedCase } from './refutation.ts';
import type { Effort, Lemma, Refuter } from './refuter.ts';

/** A closed network and the case that is assumed in it. Only the root assumes none. */
interface Branch {
  parent: Network;
  assumption?: Constraint;
  /** The place in the refutation of the whole network where this branch's own is to be written. */
  record: Pick<RefutedCase, 'refutation'>;
}

export type Decision = { drawing: Drawing } | { refutation: Refutation };

export class CaseSplitting {
  private readonly root: Branch;
  private open: Branch[];
  /** Branches that were neither drawn nor refuted. They are tried again when no other is left. */
  private postponed: Branch[] = [];
  private readonly lemmas: Lemma[] = [];

  /** `makeExact` turns an approximation into a checked drawing, if it can. */
  constructor(
    private readonly part: LiftedPart,
    private readonly refuter: Refuter,
    private readonly makeExact: (approximation: Approximation) => Drawing | null,
    private readonly random: Random,
    private readonly context: SolverContext,
  ) {
    this.root = { parent: part.closed, record: {} };
    this.open = [this.root];
  }

  /** Goes on from where it last stopped, until the time slice is spent. Null if the part is still undecided. */
  run(timeSlice: Budget, effort: Effort): Decision | null {
    if (this.open.length === 0) [this.open, this.postponed] = [this.postponed, []];
    while (this.open.length > 0 && !timeSlice.spent()) {
      const branch = this.open.pop() as Branch;
      const decision = this.visit(branch, effort);
      if (!decision) this.postponed.push(branch);
      else if ('drawing' in decision) return decision;
      else branch.record.refutation = decision.refutation;
    }
    const { refutation } = this.root.record;
    return refutation && this.open.length + this.postponed.length === 0 ? { refutation } : null;
  }

  /** Draws, refutes or splits a branch. Null if it could do none of these. */
  private visit({ parent, assumption }: Branch, effort: Effort): Decision | null {
    const { given, masks } = this.part;
    const constraints = [...constraintsOf(parent), ...(assumption ? [assumption] : [])];
    const { status, network: closed } = closeNetwork(
      networkOf(parent.calculus, parent.nodes, constraints),
      this.context,
    );
    if (status !== 'closed') return status === 'inconsistent' ? { refutation: { kind: 'closure' } } : null;
    const currentSet = relationLookup(closed);
    const knownLemma = this.lemmas.find((lemma) => this.refutes(lemma, currentSet));
    if (knownLemma) return { refutation: { kind: 'conflict', pairs: knownLemma } };

    const conflictWeights = new Float64Array(closed.nodes.length);
    const { approximation, violated } = this.approximate(closed, effort.attempts, conflictWeights);
    const choices = openChoices([...constraintsOf(given)], currentSet, masks, approximation);
    const canSplit = choices.length > 0;
    if (violated.length === 0) {
      if (canSplit) return this.split(closed, choices);
      const drawing = this.makeExact(approximation);
      if (drawing) return { drawing };
    }

    const lemma = this.refuter.findLemma(closed, conflictWeights, effort);
    if (!lemma) return canSplit ? this.split(closed, choices) : null;
    this.lemmas.push(lemma);
    return { refutation: { kind: 'conflict', pairs: lemma } };
  }

  /**
   * A solution of the branch matches the relaxation of each set, and so any wider mask. The lemma says that none does.
   */
  private refutes(lemma: Lemma, currentSet: RelationLookup): boolean {
    return lemma.every(({ from, to, mask }) => within(this.part.masks.relaxation(currentSet(from, to)), mask));
  }

  /** Returns the first attempt that succeeds, or else the last. The ones before it add to the conflict weights. */
  private approximate(closed: Network, maxAttempts: number, conflictWeights: Float64Array): Attempt {
    const conjunction = relaxationOf(closed, this.part.masks);
    let attempt = approximateIncrementally(conjunction, this.random, this.context.budget);
    for (let attempts = 1; attempts < maxAttempts && attempt.violated.length > 0; attempts++) {
      addConflictWeight(conflictWeights, attempt.violated);
      attempt = approximateIncrementally(conjunction, this.random, this.context.budget);
    }
    return attempt;
  }

  /**
   * Opens a branch for each case of one choice, the nearest on top. The cases cover the pair's set, so they keep every
   * solution. The refutation that is returned is complete only once all of those branches are refuted.
   */
  private split(closed: Network, choices: readonly Choice[]): Decision {
    const { constraint, cases } = choices.find(({ distance }) => distance > 0) ?? choices[0];
    const records = cases.map(({ set }): RefutedCase => ({ set }));
    for (const record of records.toReversed()) {
      this.open.push({ parent: closed, assumption: { ...constraint, set: record.set }, record });
    }
    return { refutation: { kind: 'split', pair: constraint, cases: records } };
  }
}
