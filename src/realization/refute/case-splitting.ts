// Goes through all cases of a small network's disjunctions, depth first. A branch is dropped only if closure
// refutes it, if it contains a lemma of the prover, or if branches that cover it take its place. None of these loses
// a solution, so when no branch is left the network cannot be drawn. Failing to sketch a branch never drops it.

import { type Constraint, constraintsOf, type Network, networkOf } from '../../algebra/network.ts';
import type { RelationSet } from '../../algebra/relation-set.ts';
import type { Budget } from '../../base/budget.ts';
import type { Random } from '../../base/random.ts';
import { closeNetwork, type SolverContext } from '../../solver/closure.ts';
import type { Sketch } from '../approximate/approximation.ts';
import { openChoices, planOf, type Task } from '../approximate/case-search.ts';
import { grow } from '../approximate/incremental.ts';
import type { Drawing } from '../drawing.ts';
import { within } from '../relaxation.ts';
import { accuse } from './hard-subnetwork.ts';
import type { Refutation, RefutedCase } from './refutation.ts';
import type { Effort, Lemma, Refuter } from './refuter.ts';

/** A closed network and one more constraint. */
interface Branch {
  parent: Network;
  narrowing?: Constraint;
  /** Where this branch's refutation goes in that of the whole. */
  record: Pick<RefutedCase, 'refutation'>;
}

export type Decision = { drawing: Drawing } | { refutation: Refutation };

type Relations = (from: number, to: number) => RelationSet;

function relationsIn(closed: Network): Relations {
  const size = closed.nodes.length;
  const sets = new Map([...constraintsOf(closed)].map(({ from, to, set }) => [from * size + to, set]));
  return (from, to) => sets.get(from * size + to) ?? closed.calculus.universal;
}

export class Exhaustion {
  private readonly root: Branch;
  private open: Branch[];
  /** Branches that were neither drawn nor refuted. They come again when no other is left. */
  private postponed: Branch[] = [];
  private readonly lemmas: Lemma[] = [];

  /** `finish` makes a sketch exact. */
  constructor(
    private readonly task: Task,
    private readonly refuter: Refuter,
    private readonly finish: (sketch: Sketch) => Drawing | null,
    private readonly random: Random,
    private readonly context: SolverContext,
  ) {
    this.root = { parent: task.closed, record: {} };
    this.open = [this.root];
  }

  /** Goes on from where it stopped, until the turn is spent. */
  run(turn: Budget, effort: Effort): Decision | null {
    if (this.open.length === 0) [this.open, this.postponed] = [this.postponed, []];
    while (this.open.length > 0 && !turn.spent()) {
      const branch = this.open.pop() as Branch;
      const outcome = this.visit(branch, effort);
      if (!outcome) this.postponed.push(branch);
      else if ('drawing' in outcome) return outcome;
      else branch.record.refutation = outcome.refutation;
    }
    const { refutation } = this.root.record;
    return refutation && this.open.length + this.postponed.length === 0 ? { refutation } : null;
  }

  /** A split refutes this branch only once the branches that it opens are refuted. Null if nothing was learned. */
  private visit({ parent, narrowing }: Branch, effort: Effort): Decision | null {
    const { given, shapes } = this.task;
    const narrowed = networkOf(parent.calculus, parent.nodes, [
      ...constraintsOf(parent),
      ...(narrowing ? [narrowing] : []),
    ]);
    const { status, network: closed } = closeNetwork(narrowed, this.context);
    if (status !== 'closed') return status === 'inconsistent' ? { refutation: { kind: 'closure' } } : null;
    const relations = relationsIn(closed);
    // A solution of the branch has the shape of each hull, and so any wider shape. The lemma says that none has.
    const contains = (lemma: Lemma): boolean =>
      lemma.every(({ from, to, shape }) => within(shapes.hull(relations(from, to)), shape));
    const known = this.lemmas.find(contains);
    if (known) return { refutation: { kind: 'conflict', pairs: known } };

    const plan = planOf(closed, shapes);
    const blame = new Float64Array(plan.nodeCount);
    let outcome = grow(plan, this.random, this.context.budget);
    for (let tries = 1; tries < effort.patience && outcome.failing.length > 0; tries++) {
      accuse(blame, outcome.failing);
      outcome = grow(plan, this.random, this.context.budget);
    }
    const choices = openChoices([...constraintsOf(given)], relations, shapes, outcome.sketch);
    const drawing = outcome.failing.length === 0 && choices.length === 0 ? this.finish(outcome.sketch) : null;
    if (drawing) return { drawing };
    const lemma = outcome.failing.length > 0 || choices.length === 0 ? this.refuter.lemma(closed, blame, effort) : null;
    if (lemma) {
      this.lemmas.push(lemma);
      return { refutation: { kind: 'conflict', pairs: lemma } };
    }
    if (choices.length === 0) return null;
    const { constraint, cases } = choices.find(({ distance }) => distance > 0) ?? choices[0];
    const records = cases.map(({ set }): RefutedCase => ({ set }));
    for (const record of records.toReversed()) {
      this.open.push({ parent: closed, narrowing: { ...constraint, set: record.set }, record });
    }
    return { refutation: { kind: 'split', pair: constraint, cases: records } };
  }
}
