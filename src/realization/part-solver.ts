// Decides one connected part of a closed network. It is not known in advance whether drawing, searching or refuting
// will succeed, so each gets a time slice in every round, and the slices double from round to round.

import { constraintsOf, type Network, type Pair, restrictNodes } from '../algebra/network.ts';
import type { Budget } from '../base/budget.ts';
import { Random } from '../base/random.ts';
import { asDipoleCalculus } from '../calculi/dipole-calculus.ts';
import type { SolverContext } from '../solver/closure.ts';
import { findScenarios } from '../solver/scenarios.ts';
import type { Approximation } from './approximate/approximation.ts';
import { approximatePart, maxConstraints } from './approximate/case-search.ts';
import { improveReadability, snapDirections, tightenEquations } from './approximate/refine.ts';
import { type Drawing, satisfies } from './drawing.ts';
import { construct } from './exact/construct.ts';
import { Incidence } from './exact/incidence.ts';
import { rankIntervals } from './exact/intervals.ts';
import { type LiftedPart, needsNoCases } from './lift.ts';
import { CaseSplitting, type Decision } from './refute/case-splitting.ts';
import { checkRefutation, type RefutationCheck } from './refute/check-refutation.ts';
import { clausesOf } from './refute/clauses.ts';
import { addConflictWeight, nodesNearConflicts } from './refute/conflict-weights.ts';
import type { Prover } from './refute/prover.ts';
import { Refuter } from './refute/refuter.ts';
import { relaxationOf } from './relaxation.ts';

export type PartRefutation = { provedBy: 'search' } | { provedBy: 'geometry'; check: RefutationCheck };
type PartResult = { drawing: Drawing } | PartRefutation;

export interface PartContext extends SolverContext {
  /** Without a prover, no network is refuted by geometry. */
  prover?: Prover;
}

/** The time slice and the number of attempts to draw in the first round. Both double in each of the next rounds. */
const FIRST_SLICE_MS = 200;
const FIRST_ATTEMPTS = 12;
const MAX_DOUBLINGS = 8;
/** How many time slices each method may use in one round. */
const SLICES = { drawing: 4, intervalSearch: 25, lemmas: 2, caseSplitting: 4 };

/** Making a drawing readable may take this long, and at most this share of the time that is left. */
const MAX_READABILITY_MS = 2000;
const MAX_READABILITY_SHARE = 0.25;
/** A part with more nodes than this is never sent to the prover whole. */
const MAX_PROVER_NODES = 40;

const conflictOn = (pairs: readonly Pair[]): Decision => ({ refutation: { kind: 'conflict', pairs } });

export class PartSolver {
  private round = 0;
  /** How long searching and refuting took in the last round. Drawing gets at least as long in the next. */
  private minDrawingMs = 0;
  private readonly isIntervals: boolean;
  /** False if an approximation of the part would take too much memory. */
  private readonly canApproximate: boolean;
  /** False once a scenario is known to exist, or if the part is too large to look for one. */
  private shouldSearch: boolean;
  private caseSplitting?: CaseSplitting;
  /** The prover has found that a realization exists, so there is nothing to refute. */
  private isKnownRealizable = false;
  private readonly conflictWeights: Float64Array;
  // Drawing has a generator of its own, so that a seed gives the same attempts wherever the clock cuts refuting short.
  private readonly drawingRandom: Random;
  private readonly refutingRandom: Random;

  /** `original` is the part in the user's calculus, which a drawing is checked against. */
  constructor(
    private readonly original: Network,
    private readonly part: LiftedPart,
    seed: number,
    private readonly context: PartContext,
  ) {
    this.conflictWeights = new Float64Array(original.nodes.length);
    this.drawingRandom = new Random(seed);
    this.refutingRandom = new Random(seed + 1);
    this.isIntervals = asDipoleCalculus(original.calculus).objects === 'intervals';
    this.canApproximate = part.given.from.length <= maxConstraints(context.limits);
    this.shouldSearch = original.nodes.length <= context.limits.maxSearchNodes;
  }

  get nodeCount(): number {
    return this.original.nodes.length;
  }

  /** Whether no method is left that further rounds could try. */
  get hasGivenUp(): boolean {
    return !this.shouldSearch && (this.isIntervals || !this.canApproximate);
  }

  /** Gives each method its next time slice. Null if none of them has decided the part. */
  runRound(): PartResult | null {
    const { budget, prover } = this.context;
    const growth = 2 ** Math.min(this.round++, MAX_DOUBLINGS);
    const sliceMs = FIRST_SLICE_MS * growth;
    if (this.isIntervals) return this.decideIntervals(sliceMs);

    const drawing = this.drawRepeatedly(FIRST_ATTEMPTS * growth, SLICES.drawing * sliceMs);
    if (drawing) return { drawing };
    if (budget.spent()) return null;

    const drawingEndedMs = budget.elapsedMs();
    if (this.shouldSearch && this.findScenario(budget.slice(sliceMs)) === 'none') return { provedBy: 'search' };
    const decision = prover && this.refute(new Refuter(prover, this.part.masks, this.refutingRandom, budget), sliceMs);
    this.minDrawingMs = budget.elapsedMs() - drawingEndedMs;
    if (!decision) return null;
    if ('drawing' in decision) return decision;

    return {
      provedBy: 'geometry',
      check: checkRefutation(this.part.closed, decision.refutation, prover, this.context),
    };
  }

  private isSolution = (drawing: Drawing | null): drawing is Drawing =>
    drawing !== null && satisfies(this.original, drawing, this.context.budget);

  /** Ranks the end points by the closed network and, if that misses a disjunction, by one of its scenarios. */
  private decideIntervals(sliceMs: number): PartResult | null {
    const { closed, masks } = this.part;
    const fromClosure = rankIntervals(relaxationOf(closed, masks));
    if (this.isSolution(fromClosure)) return { drawing: fromClosure };
    if (!this.shouldSearch) return null;
    const scenario = this.findScenario(this.context.budget.slice(SLICES.intervalSearch * sliceMs));
    if (scenario === 'unknown') return null;
    if (scenario === 'none') return { provedBy: 'search' };
    const fromScenario = rankIntervals(relaxationOf(scenario, masks));
    return this.isSolution(fromScenario) ? { drawing: fromScenario } : null;
  }

  /** The relations of any drawing are a scenario, so a search that finds there is none refutes the part. */
  private findScenario(budget: Budget): Network | 'none' | 'unknown' {
    const scenarios = findScenarios(this.part.given, { limit: 1, countOnly: false }, { ...this.context, budget });
    const first = scenarios.next();
    // Ending the generator releases the kernel that it holds.
    scenarios.return({ status: 'unknown', count: 0, complete: false });
    if (first.done) return first.value.status === 'inconsistent' ? 'none' : 'unknown';
    this.shouldSearch = false;
    return first.value;
  }

  /** Stops at the first of the two limits, but not before `minDrawingMs` has passed. */
  private drawRepeatedly(maxAttempts: number, maxMs: number): Drawing | null {
    const { budget } = this.context;
    const startedMs = budget.elapsedMs();
    for (let attempts = 1; this.canApproximate && !budget.spent(); attempts++) {
      const drawing = this.drawOnce();
      if (drawing) return drawing;
      const spentMs = budget.elapsedMs() - startedMs;
      if (spentMs >= this.minDrawingMs && (attempts >= maxAttempts || spentMs > maxMs)) break;
    }
    return null;
  }

  private drawOnce(): Drawing | null {
    const attempt = approximatePart(this.part, this.drawingRandom, this.context);
    if (!attempt) return null;
    const { approximation, violated } = attempt;
    addConflictWeight(this.conflictWeights, violated);
    return violated.length > 0 ? null : this.makeExact(approximation, this.drawingRandom);
  }

  /** Turns an approximation whose terms all hold into a checked drawing, and a readable one if it can. */
  private makeExact(approximation: Approximation, random: Random): Drawing | null {
    const { budget } = this.context;
    const incidence = new Incidence(approximation.geometry);
    const constructDrawing = (): Drawing | null => {
      if (budget.spent()) return null;
      const violated = tightenEquations(approximation, budget);
      addConflictWeight(this.conflictWeights, violated);
      if (violated.length > 0 || budget.spent()) return null;
      return construct(approximation, incidence, this.isSolution, random, budget);
    };
    // Readability must not cost the answer, so it gets only a share of the time, and is undone if no drawing results.
    const unrefined = approximation.coordinates.slice();
    const forReadability = budget.slice(Math.min(MAX_READABILITY_MS, MAX_READABILITY_SHARE * budget.remainingMs()));
    improveReadability(approximation, forReadability);
    snapDirections(approximation, incidence.constructedDirections(), forReadability);
    const readable = constructDrawing();
    if (readable) return readable;
    approximation.coordinates.set(unrefined);
    approximation.pinned.fill(0);
    return constructDrawing();
  }

  /** Asks the prover about small subnetworks first, and then about larger ones. It may find a drawing instead. */
  private refute(refuter: Refuter, sliceMs: number): Decision | null {
    const { part, round, refutingRandom, context } = this;
    const effort = { attempts: 2 + round, timeoutMs: sliceMs / 2 };
    const forLemmas = context.budget.slice(SLICES.lemmas * sliceMs);
    for (let tries = 0; tries < 2 * round && !this.isKnownRealizable && !forLemmas.spent(); tries++) {
      const lemma = refuter.findLemma(part.closed, this.conflictWeights, effort);
      if (lemma) return conflictOn(lemma);
    }
    const hasCases = !needsNoCases(part);
    if (this.nodeCount > MAX_PROVER_NODES) return hasCases ? this.refuteNearConflicts(refuter, sliceMs) : null;
    if (hasCases) {
      const makeExact = (approximation: Approximation): Drawing | null => this.makeExact(approximation, refutingRandom);
      this.caseSplitting ??= new CaseSplitting(part, refuter, makeExact, refutingRandom, context);
      const decision = this.caseSplitting.run(context.budget.slice(SLICES.caseSplitting * sliceMs), effort);
      if (decision) return decision;
    }
    return this.decideWhole(refuter, sliceMs);
  }

  /** Sends the prover a few nodes with all their cases, and one node more in each round. */
  private refuteNearConflicts(refuter: Refuter, timeoutMs: number): Decision | null {
    const { closed, masks } = this.part;
    // A drawing of the part is one of any few of its nodes, so leaving out the others loses no solution.
    const nodes = nodesNearConflicts(closed, this.conflictWeights, 4 + this.round, this.refutingRandom);
    const subnetwork = restrictNodes(closed, nodes);
    const query = clausesOf({ given: subnetwork, closed: subnetwork, masks });
    if (refuter.ask(query, timeoutMs) !== 'unsat') return null;
    return conflictOn(query.clauses.map(({ from, to }) => ({ from: nodes[from], to: nodes[to] })));
  }

  private decideWhole(refuter: Refuter, timeoutMs: number): Decision | null {
    const answer = refuter.ask(clausesOf(this.part), timeoutMs);
    // The derived pairs follow from the given ones, so the given ones are the conflict.
    if (answer === 'unsat') return conflictOn([...constraintsOf(this.part.given)]);
    if (answer === 'unknown') return null;
    this.isKnownRealizable = true;
    return this.isSolution(answer) ? { drawing: answer } : null;
  }
}
