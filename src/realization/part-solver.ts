// Decides one connected part of a closed network. Drawing, searching and refuting take turns, each longer than the last.

import { constraintsOf, type Network, type Pair, restrictNodes } from '../algebra/network.ts';
import type { Budget } from '../base/budget.ts';
import { Random } from '../base/random.ts';
import { asDipoleCalculus } from '../calculi/dipole-calculus.ts';
import type { SolverContext } from '../solver/closure.ts';
import { findScenarios } from '../solver/scenarios.ts';
import type { Sketch } from './approximate/approximation.ts';
import { isSettled, maxLinks, planOf, sketchTask, type Task } from './approximate/case-search.ts';
import { sharpen, snap, spread } from './approximate/refine.ts';
import { type Drawing, satisfies } from './drawing.ts';
import { construct } from './exact/construct.ts';
import { Incidence } from './exact/incidence.ts';
import { rankIntervals } from './exact/intervals.ts';
import { type Decision, Exhaustion } from './refute/case-splitting.ts';
import { checkRefutation, type RefutationCheck } from './refute/check-refutation.ts';
import { accuse, nodesAround, withCases } from './refute/hard-subnetwork.ts';
import type { Prover } from './refute/prover.ts';
import { Refuter } from './refute/refuter.ts';

export type Finding = { drawing: Drawing } | { provedBy: 'search' } | { provedBy: 'geometry'; check: RefutationCheck };

export interface PartContext extends SolverContext {
  prover?: Prover;
}

const FIRST_TRIES = 12;
const FIRST_TURN_MS = 200;
const MAX_MS_FOR_LOOKS = 2000;
/** Past this many nodes the prover gets only pieces. */
const MAX_PROVER_NODES = 40;
/** The second check of a refutation may take this long, or as long as all the work before it if that is more. */
const MIN_CHECK_MS = 10_000;

const conflictOn = (pairs: readonly Pair[]): Decision => ({ refutation: { kind: 'conflict', pairs } });

export class Part {
  private round = 0;
  /** What the last search and refutation took. Drawing gets as much. */
  private owedMs = 0;
  private readonly onAxis: boolean;
  private readonly sketchable: boolean;
  /** A scenario is known to exist, or the part is too large to look for one. */
  private searched: boolean;
  private exhaustion?: Exhaustion;
  /** The prover has found that a drawing exists, so there is nothing to refute. */
  private drawable = false;
  /** For each node, how often its terms were the ones that failed. */
  private readonly blame: Float64Array;
  // Sketches have a generator of their own, so that a seed gives the same ones however the clock cuts the other turns.
  private readonly sketching: Random;
  private readonly proving: Random;

  /** `original` is the part in the user's calculus, which a drawing is checked against. */
  constructor(
    private readonly original: Network,
    private readonly task: Task,
    seed: number,
    private readonly context: PartContext,
  ) {
    this.blame = new Float64Array(original.nodes.length);
    this.sketching = new Random(seed);
    this.proving = new Random(seed + 1);
    this.onAxis = asDipoleCalculus(original.calculus).objects === 'intervals';
    this.sketchable = task.given.from.length <= maxLinks(context.limits);
    this.searched = original.nodes.length > context.limits.maxSearchNodes;
  }

  get size(): number {
    return this.original.nodes.length;
  }

  /** Nothing is left to try. */
  get stuck(): boolean {
    return this.searched && (this.onAxis || !this.sketchable);
  }

  /** One more round of effort. Null if it has not decided. */
  advance(): Finding | null {
    const { budget, prover } = this.context;
    const effort = 2 ** Math.min(this.round++, 8);
    const turnMs = FIRST_TURN_MS * effort;
    if (this.onAxis) return this.rank(turnMs);
    const started = budget.elapsedMs();
    for (let tries = 1; this.sketchable && !budget.spent(); tries++) {
      const drawing = this.draw();
      if (drawing) return { drawing };
      const drawnMs = budget.elapsedMs() - started;
      if (drawnMs >= this.owedMs && (tries >= FIRST_TRIES * effort || drawnMs > 4 * turnMs)) break;
    }
    if (budget.spent()) return null;
    const paused = budget.elapsedMs();
    if (!this.searched && this.search(budget.slice(turnMs)) === 'search') return { provedBy: 'search' };
    const outcome = prover && this.refute(new Refuter(prover, this.task.shapes, this.proving, budget), turnMs);
    this.owedMs = budget.elapsedMs() - paused;
    if (!outcome) return null;
    if ('drawing' in outcome) return outcome;
    const forCheck = { ...this.context, budget: budget.slice(Math.max(MIN_CHECK_MS, budget.elapsedMs())) };
    return { provedBy: 'geometry', check: checkRefutation(this.task.closed, outcome.refutation, prover, forCheck) };
  }

  private accepts = (drawing: Drawing | null): drawing is Drawing =>
    drawing !== null && satisfies(this.original, drawing, this.context.budget);

  private rank(turnMs: number): Finding | null {
    const { closed, shapes } = this.task;
    const direct = rankIntervals(planOf(closed, shapes));
    if (this.accepts(direct)) return { drawing: direct };
    const scenario = this.searched ? null : this.search(this.context.budget.slice(25 * turnMs));
    if (scenario === null) return null;
    if (scenario === 'search') return { provedBy: 'search' };
    const ranked = rankIntervals(planOf(scenario, shapes));
    return this.accepts(ranked) ? { drawing: ranked } : null;
  }

  /** The relations of any drawing are a scenario, so a search that ends without one refutes the part. */
  private search(budget: Budget): Network | 'search' | null {
    const scenarios = findScenarios(this.task.given, { limit: 1, countOnly: false }, { ...this.context, budget });
    const first = scenarios.next();
    scenarios.return({ status: 'unknown', count: 0, complete: false });
    if (first.done) return first.value.status === 'inconsistent' ? 'search' : null;
    this.searched = true;
    return first.value;
  }

  private draw(): Drawing | null {
    const outcome = sketchTask(this.task, this.sketching, this.context);
    if (!outcome) return null;
    const { sketch, failing } = outcome;
    accuse(this.blame, failing);
    return failing.length > 0 ? null : this.finish(sketch, this.sketching);
  }

  private finish(sketch: Sketch, random: Random): Drawing | null {
    const { budget } = this.context;
    const incidence = new Incidence(sketch.figure);
    const rough = sketch.at.slice();
    const exact = (): Drawing | null => {
      if (budget.spent()) return null;
      const loose = sharpen(sketch, budget);
      accuse(this.blame, loose);
      return loose.length > 0 || budget.spent() ? null : construct(sketch, incidence, this.accepts, random, budget);
    };
    // Looks must not cost the answer, so they get only a share of the time, and are given up if they do harm.
    const forLooks = budget.slice(Math.min(MAX_MS_FOR_LOOKS, budget.remainingMs() / 4));
    spread(sketch, forLooks);
    snap(sketch, incidence.directions(), forLooks);
    const tidy = exact();
    if (tidy) return tidy;
    sketch.at.set(rough);
    sketch.pinned.fill(0);
    return exact();
  }

  /** The prover may find a drawing too. */
  private refute(refuter: Refuter, turnMs: number): Decision | null {
    const { task, size, round, blame, proving, context } = this;
    const effort = { patience: 2 + round, timeoutMs: turnMs / 2 };
    const forPieces = context.budget.slice(2 * turnMs);
    for (let tries = 0; tries < 2 * round && !this.drawable && !forPieces.spent(); tries++) {
      const lemma = refuter.lemma(task.closed, blame, effort);
      if (lemma) return conflictOn(lemma);
    }
    const settled = isSettled(task);
    if (size > MAX_PROVER_NODES) {
      if (settled) return null;
      // A drawing of the part is one of any few of its nodes, so leaving out the others loses no solution.
      const nodes = nodesAround(task.closed, blame, 4 + round, proving);
      const near = restrictNodes(task.closed, nodes);
      const piece = withCases({ given: near, closed: near, shapes: task.shapes });
      if (refuter.ask(piece, turnMs) !== 'unsat') return null;
      return conflictOn(piece.clauses.map(({ from, to }) => ({ from: nodes[from], to: nodes[to] })));
    }
    if (!settled) {
      this.exhaustion ??= new Exhaustion(task, refuter, (sketch) => this.finish(sketch, proving), proving, context);
      const outcome = this.exhaustion.run(context.budget.slice(4 * turnMs), effort);
      if (outcome) return outcome;
    }
    const found = refuter.ask(withCases(task), turnMs);
    // The derived pairs follow from the given ones, so the given ones are the conflict.
    if (found === 'unsat') return conflictOn([...constraintsOf(task.given)]);
    if (found === 'unknown') return null;
    this.drawable = true;
    return this.accepts(found) ? { drawing: found } : null;
  }
}
