// Approximates a network with disjunctions. At first only its relaxation is approximated. Where the coordinates then
// meet none of a constraint's cases, the nearest case is chosen, the network is closed again and the coordinates are
// repaired. The search is incomplete, so its failure proves nothing.

import { type Constraint, constraintsOf, networkOf } from '../../algebra/network.ts';
import type { Budget } from '../../base/budget.ts';
import type { Random } from '../../base/random.ts';
import type { Limits } from '../../base/settings.ts';
import type { SolverContext } from '../../solver/closure.ts';
import { Propagator } from '../../solver/propagator.ts';
import { hasExactRelaxation, type LiftedPart, needsNoCases, type RelationLookup } from '../lift.ts';
import type { Conjunction } from '../pair-mask.ts';
import { type Case, relaxationOf } from '../relaxation.ts';
import { Approximation, type Attempt } from './approximation.ts';
import { type Choice, openChoices } from './case-distance.ts';
import { approximateIncrementally } from './incremental.ts';
import { LocalRepair } from './local-repair.ts';

/**
 * The pairs that closure derives guide an approximation but are not needed. Past this many they cost more than they
 * give.
 */
const MAX_DERIVED_CONSTRAINTS = 150_000;
/** Each constraint becomes several terms, and these may fill only a part of the heap. */
const CONSTRAINTS_PER_MB = 250;
/** After this many batches of choices have been taken back, the attempt fails. */
const MAX_BACKTRACKS = 12;
/** The share of the unmet choices that is made at once. It grows after a success and shrinks after a failure. */
const BATCH_SHARE = { first: 0.25, max: 0.5, growth: 1.5, shrinkage: 0.25 };
const REPAIR_REWEIGHTINGS = 3;

/** The most constraints that an approximation may have. */
export const maxConstraints = ({ workerMemoryMb }: Limits): number => workerMemoryMb * CONSTRAINTS_PER_MB;

class CaseSearch {
  private readonly constraints: Constraint[];

  /** The propagator holds the closed network of the part. */
  constructor(
    private readonly part: LiftedPart,
    private readonly propagator: Propagator,
    private readonly random: Random,
    private readonly budget: Budget,
    private readonly maxDerived: number,
  ) {
    this.constraints = [...constraintsOf(part.given)];
  }

  run(): Attempt {
    const { propagator, random, budget } = this;
    let current = approximateIncrementally(this.currentRelaxation(), random, budget);
    if (current.violated.length > 0) return current;
    propagator.record(true);
    const currentSet: RelationLookup = (from, to) => propagator.relations(from, to);
    let share = BATCH_SHARE.first;
    let backtracks = 0;
    while (!budget.spent()) {
      const { approximation } = current;
      const choices = openChoices(random.shuffled(this.constraints), currentSet, this.part.masks, approximation);
      if (choices.length === 0) return current;
      // The cases that are met already are fixed last and all at once, because they need no point to move.
      const unmet = choices.filter(({ distance }) => distance > 0);
      const batch = unmet.length > 0 ? unmet.slice(0, Math.ceil(unmet.length * share)) : choices;
      const mark = propagator.trailLength;
      const chosen = batch.map((choice) => this.chooseCase(choice));
      const next = chosen.includes(undefined) ? null : this.approximateAgain(approximation);
      if (next?.violated.length === 0) {
        current = next;
        share = Math.min(BATCH_SHARE.max, share * BATCH_SHARE.growth);
        continue;
      }
      const failure = { approximation, violated: next?.violated ?? batch.map(({ constraint }) => constraint) };
      if (++backtracks > MAX_BACKTRACKS) return failure;
      propagator.rollBack(mark);
      share *= BATCH_SHARE.shrinkage;
      if (batch.length > 1) continue;
      // A case that failed on its own is ruled out. This only steers the search: failing to draw a case proves nothing.
      const { constraint } = batch[0];
      if (!chosen[0] || !this.tryConstraint({ ...constraint, set: constraint.set & ~chosen[0].set })) return failure;
    }
    return { approximation: current.approximation, violated: this.constraints };
  }

  /** The relaxation of all that the propagator knows or, if that is too much, of the given pairs only. */
  private currentRelaxation(): Conjunction {
    const { propagator } = this;
    const { given, masks } = this.part;
    if (propagator.knownPairs <= this.maxDerived) return relaxationOf(propagator.derived(given.nodes).network, masks);
    const narrowed = this.constraints.map(({ from, to }) => ({ from, to, set: propagator.relations(from, to) }));
    return relaxationOf(networkOf(given.calculus, given.nodes, narrowed), masks);
  }

  /** Adds the nearest case that closure accepts, if there is one. */
  private chooseCase({ constraint, cases }: Choice): Case | undefined {
    return cases.find(({ set }) => !this.budget.spent() && this.tryConstraint({ ...constraint, set }));
  }

  /** Adds a constraint and closes the network. If closure does not accept it, the network is left as it was. */
  private tryConstraint(constraint: Constraint): boolean {
    const { propagator } = this;
    const mark = propagator.trailLength;
    propagator.add(networkOf(propagator.calculus, [], [constraint]));
    if (propagator.close(this.budget) === 'closed') return true;
    propagator.rollBack(mark);
    return false;
  }

  /** Repairs the previous coordinates to meet the cases chosen since, and starts from nothing if that fails. */
  private approximateAgain(previous: Approximation): Attempt {
    const { random, budget } = this;
    const conjunction = this.currentRelaxation();
    const approximation = new Approximation(conjunction, budget);
    approximation.startFrom(previous.nodeCoordinates());
    const violated = new LocalRepair(approximation, budget).repair(approximation.terms, REPAIR_REWEIGHTINGS);
    return violated.length === 0 ? { approximation, violated } : approximateIncrementally(conjunction, random, budget);
  }
}

/** One attempt at coordinates that meet every given constraint. Null if time ran out before it began. */
export function approximatePart(part: LiftedPart, random: Random, { limits, budget }: SolverContext): Attempt | null {
  const { given, closed, masks } = part;
  const maxDerived = Math.min(MAX_DERIVED_CONSTRAINTS, maxConstraints(limits));
  const usesDerived = closed.from.length <= maxDerived;
  const relaxationSuffices = usesDerived ? needsNoCases(part) : hasExactRelaxation(given, masks);
  if (relaxationSuffices) {
    return approximateIncrementally(relaxationOf(usesDerived ? closed : given, masks), random, budget);
  }
  return Propagator.with(closed, limits, (propagator) => {
    propagator.add(closed);
    if (propagator.close(budget) !== 'closed') return null;
    return new CaseSearch(part, propagator, random, budget, maxDerived).run();
  });
}
