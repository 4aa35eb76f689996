// Draws a network with disjunctions. Only what all cases have in common is sketched at first. Where the sketch then
// meets none of a constraint's cases, the nearest is chosen and closed, and the sketch is mended.

import { type Constraint, constraintsOf, type Network, networkOf } from '../../algebra/network.ts';
import type { RelationSet } from '../../algebra/relation-set.ts';
import type { Budget } from '../../base/budget.ts';
import type { Random } from '../../base/random.ts';
import type { Limits } from '../../base/settings.ts';
import type { SolverContext } from '../../solver/closure.ts';
import { Propagator } from '../../solver/propagator.ts';
import type { Plan } from '../merged-geometry.ts';
import { ANY_SHAPE, type Case, type Link, type Shapes } from '../relaxation.ts';
import { Sketch } from './approximation.ts';
import { distanceTo } from './case-distance.ts';
import { grow, type Outcome } from './incremental.ts';
import { Repair } from './local-repair.ts';

/** Derived pairs guide the sketch, but are not needed, and past this many they cost more than they give. */
const MAX_DERIVED_LINKS = 150_000;
/** A link has up to five terms. They may fill a part of the heap only. */
const LINKS_PER_MB = 250;
/** How many choices may fail before starting afresh. */
const MAX_SETBACKS = 12;

/** The most links that a sketch may have. */
export const maxLinks = ({ workerMemoryMb }: Limits): number => workerMemoryMb * LINKS_PER_MB;
const maxDerivedLinks = (limits: Limits): number => Math.min(MAX_DERIVED_LINKS, maxLinks(limits));

/** Each set is widened to its hull, and a hull that says nothing is left out. So every solution is kept. */
export function planOf(network: Network, shapes: Shapes): Plan {
  const hulls = network.palette.map((set) => shapes.hull(set));
  const links: Link[] = [];
  for (let c = 0; c < network.from.length; c++) {
    const shape = hulls[network.set[c]];
    if (shape !== ANY_SHAPE) links.push({ from: network.from[c], to: network.to[c], shape });
  }
  return { nodeCount: network.nodes.length, hasEnds: shapes.hasEnds, links };
}

/** A network in a calculus that fixes the turn, as given and as closed. Both list each pair once, lower node first. */
export interface Task {
  readonly given: Network;
  readonly closed: Network;
  readonly shapes: Shapes;
}

interface Choice {
  constraint: Constraint;
  /** The nearest first. */
  cases: Case[];
  distance: number;
}

/** The constraints that are not settled by what is left of their pairs, those with few cases first. */
export function openChoices(
  constraints: readonly Constraint[],
  left: (from: number, to: number) => RelationSet,
  shapes: Shapes,
  sketch: Sketch,
): Choice[] {
  const placement = sketch.placement();
  const choices: Choice[] = [];
  for (const constraint of constraints) {
    const { from, to } = constraint;
    const set = left(from, to);
    if (shapes.settles(set, constraint.set)) continue;
    const rated = shapes
      .cases(set)
      .map((option) => ({ option, distance: distanceTo(placement, { from, to, shape: option.shape }) }))
      .sort((a, b) => a.distance - b.distance);
    choices.push({ constraint, cases: rated.map(({ option }) => option), distance: rated[0].distance });
  }
  return choices.sort((a, b) => a.cases.length - b.cases.length);
}

class CaseSearch {
  private readonly constraints: Constraint[];

  constructor(
    private readonly task: Task,
    private readonly propagator: Propagator,
    private readonly random: Random,
    private readonly budget: Budget,
    private readonly maxDerived: number,
  ) {
    this.constraints = [...constraintsOf(task.given)];
  }

  run(): Outcome {
    const { propagator, random, budget } = this;
    let outcome = grow(this.plan(), random, budget);
    if (outcome.failing.length > 0) return outcome;
    propagator.record(true);
    const left = (from: number, to: number): RelationSet => propagator.relations(from, to);
    let share = 0.25;
    for (let setbacks = 0; !budget.spent(); ) {
      const choices = openChoices(random.shuffled(this.constraints), left, this.task.shapes, outcome.sketch);
      if (choices.length === 0) return outcome;
      const unmet = choices.filter(({ distance }) => distance > 0);
      const batch = unmet.length > 0 ? unmet.slice(0, Math.ceil(unmet.length * share)) : choices;
      const mark = propagator.trailLength;
      const taken = batch.map((choice) => this.take(choice));
      const next = taken.includes(undefined) ? null : this.redraw(outcome.sketch);
      if (next?.failing.length === 0) {
        outcome = next;
        share = Math.min(0.5, share * 1.5);
        continue;
      }
      const failed = { sketch: outcome.sketch, failing: next?.failing ?? batch.map(({ constraint }) => constraint) };
      if (++setbacks > MAX_SETBACKS) return failed;
      propagator.rollBack(mark);
      share /= 4;
      if (batch.length > 1) continue;
      // This only steers the search. Failing to draw a case proves nothing.
      const { constraint } = batch[0];
      if (!taken[0] || !this.narrow({ ...constraint, set: constraint.set & ~taken[0].set })) return failed;
    }
    return { sketch: outcome.sketch, failing: this.constraints };
  }

  private plan(): Plan {
    const { propagator } = this;
    const { given, shapes } = this.task;
    if (propagator.knownPairs <= this.maxDerived) return planOf(propagator.derived(given.nodes).network, shapes);
    const narrowed = this.constraints.map(({ from, to }) => ({ from, to, set: propagator.relations(from, to) }));
    return planOf(networkOf(given.calculus, given.nodes, narrowed), shapes);
  }

  private take({ constraint, cases }: Choice): Case | undefined {
    return cases.find(({ set }) => !this.budget.spent() && this.narrow({ ...constraint, set }));
  }

  /** Leaves the network as it was unless closure accepts the constraint. */
  private narrow(constraint: Constraint): boolean {
    const { propagator } = this;
    const mark = propagator.trailLength;
    propagator.add(networkOf(propagator.calculus, [], [constraint]));
    if (propagator.close(this.budget) === 'closed') return true;
    propagator.rollBack(mark);
    return false;
  }

  private redraw(previous: Sketch): Outcome {
    const sketch = new Sketch(this.plan(), this.budget);
    sketch.adopt(previous.placement());
    const failing = new Repair(sketch, this.budget).mend(sketch.terms, 3);
    return failing.length === 0 ? { sketch, failing } : grow(sketch.figure.plan, this.random, this.budget);
  }
}

/** Whether a drawing of the closed network's hulls is a drawing of the network. */
export function isSettled({ given, closed, shapes }: Task): boolean {
  if (given.palette.every((set) => shapes.settles(set, set))) return true;
  const size = given.nodes.length;
  const left = new Map<number, bigint>();
  for (const { from, to, set } of constraintsOf(given)) left.set(from * size + to, set);
  for (const { from, to, set } of constraintsOf(closed)) {
    const wanted = left.get(from * size + to);
    if (wanted !== undefined && !shapes.settles(set, wanted)) return false;
  }
  return true;
}

/** One try at a sketch that meets every given constraint. Null if time ran out before it began. */
export function sketchTask(task: Task, random: Random, { limits, budget }: SolverContext): Outcome | null {
  const { given, closed, shapes } = task;
  const crowded = closed.from.length > maxDerivedLinks(limits);
  if (crowded ? given.palette.every((set) => shapes.settles(set, set)) : isSettled(task)) {
    return grow(planOf(crowded ? given : closed, shapes), random, budget);
  }
  return Propagator.with(closed, limits, (propagator) => {
    propagator.add(closed);
    if (propagator.close(budget) !== 'closed') return null;
    return new CaseSearch(task, propagator, random, budget, maxDerivedLinks(limits)).run();
  });
}
