// Decides one connected part of a closed network. Drawing, searching and refuting take turns, each longer than the last.
import type { Budget } from '../../base/budget.ts';
import { Random } from '../../base/random.ts';
import { type Network, restrictNodes } from '../../calculus/network.ts';
import type { SolverContext } from '../closure.ts';
import { findScenarios } from '../scenarios.ts';
import { isSettled, planOf, sketchTask, type Task } from './cases.ts';
import { construct } from './construct.ts';
import { type Drawing, satisfies } from './drawing.ts';
import { Formula } from './formula.ts';
import type { Outcome } from './grow.ts';
import { Incidence } from './incidence.ts';
import { rankIntervals } from './intervals.ts';
import type { Prover } from './prover.ts';
import type { Sketch } from './sketch.ts';
import { nodesAround, type Suspect, SuspectSearch, withCases } from './suspects.ts';
import { sharpen, snap, spread } from './tidy.ts';

export type Proof = 'closure' | 'search' | 'geometry';
export type Finding = Drawing | Proof | null;

export interface PartContext extends SolverContext {
  prover?: Prover;
}

const FIRST_TRIES = 12;
const FIRST_TURN_MS = 200;
/** Past this many nodes the prover gets only pieces. */
const MAX_PROVER_NODES = 40;

export class Part {
  private round = 0;
  private searched: boolean;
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
    this.searched = original.nodes.length > context.limits.maxSearchNodes;
  }

  get size(): number {
    return this.original.nodes.length;
  }

  /** Nothing is left to try. */
  get exhausted(): boolean {
    return this.searched && this.original.calculus.definition.objects === 'intervals';
  }

  /** One more round of effort. Null if it has not decided. */
  advance(): Finding {
    const { budget } = this.context;
    const effort = 2 ** Math.min(this.round++, 8);
    if (this.original.calculus.definition.objects === 'intervals') return this.rank(FIRST_TURN_MS * effort);
    const turnMs = FIRST_TURN_MS * effort;
    const started = budget.elapsedMs();
    for (let tries = 0; tries < FIRST_TRIES * effort && !budget.spent(); tries++) {
      const drawing = this.draw();
      if (drawing) return drawing;
      if (budget.elapsedMs() - started > 4 * turnMs) break;
    }
    if (budget.spent()) return null;
    if (!this.searched && this.search(budget.slice(turnMs)) === 'search') return 'search';
    return this.context.prover ? this.refute(turnMs) : null;
  }

  private accepts = (drawing: Drawing | null): drawing is Drawing =>
    drawing !== null && satisfies(this.original, drawing, this.context.budget);

  private rank(turnMs: number): Finding {
    const { closed, shapes } = this.task;
    const direct = rankIntervals(planOf(closed, shapes));
    if (this.accepts(direct)) return direct;
    const scenario = this.searched ? null : this.search(this.context.budget.slice(25 * turnMs));
    if (scenario === null || scenario === 'search') return scenario;
    const ranked = rankIntervals(planOf(scenario, shapes));
    return this.accepts(ranked) ? ranked : null;
  }

  private search(budget: Budget): Network | 'search' | null {
    const scenarios = findScenarios(this.task.given, { limit: 1, countOnly: false }, { ...this.context, budget });
    const first = scenarios.next();
    scenarios.return({ status: 'unknown', count: 0, complete: false });
    if (first.done) return first.value.status === 'inconsistent' ? 'search' : null;
    this.searched = true;
    return first.value;
  }

  private draw(): Drawing | null {
    const { sketch, failing } = sketchTask(this.task, this.sketching, this.context);
    this.accuse(failing);
    return failing.length > 0 ? null : this.finish(sketch);
  }

  private accuse(failing: Outcome['failing']): void {
    for (const { from, to } of failing) {
      this.blame[from] += 1 / failing.length;
      this.blame[to] += 1 / failing.length;
    }
  }

  private finish(sketch: Sketch): Drawing | null {
    const { budget } = this.context;
    const incidence = new Incidence(sketch.figure);
    const rough = sketch.at.slice();
    const exact = (): Drawing | null => {
      const loose = sharpen(sketch, budget);
      this.accuse(loose);
      return loose.length > 0 ? null : construct(sketch, incidence, this.accepts, this.sketching, budget);
    };
    // Looks must not cost the answer, so they get only a share of the time, and are given up if they do harm.
    const forLooks = budget.slice(budget.remainingMs() / 4);
    spread(sketch, forLooks);
    snap(sketch, incidence.directions(), forLooks);
    const tidy = exact();
    if (tidy) return tidy;
    sketch.at.set(rough);
    sketch.pinned.fill(0);
    return exact();
  }

  private refute(turnMs: number): Finding {
    if (!this.drawable && this.refutePiece(turnMs)) return 'geometry';
    if (this.size > MAX_PROVER_NODES) return null;
    const found = this.ask(withCases(this.task), turnMs);
    if (found === 'geometry') return found;
    if (found === 'unknown') return null;
    this.drawable = true;
    return this.accepts(found) ? found : null;
  }

  private refutePiece(turnMs: number): boolean {
    const { closed, shapes } = this.task;
    const turn = this.context.budget.slice(4 * turnMs);
    for (let tries = 0; tries < 2 * this.round && !turn.spent(); tries++) {
      const search = new SuspectSearch(this.proving, turn, 2 + this.round);
      const plan = search.nodes(closed, shapes, this.blame);
      if (!plan) break;
      for (const { nodeCount, links } of [search.letters(plan), plan]) {
        if (this.ask({ nodeCount, clauses: links }, turnMs / 2) === 'geometry') return true;
      }
    }
    if (this.size <= 4 + this.round || isSettled(this.task)) return false;
    const near = restrictNodes(closed, nodesAround(closed, this.blame, 4 + this.round, this.proving));
    return this.ask(withCases({ given: near, closed: near, shapes }), turnMs) === 'geometry';
  }

  /** Null stands for a solution that is not rational. */
  private ask({ nodeCount, clauses }: Suspect, timeoutMs: number): Drawing | null | 'geometry' | 'unknown' {
    const { prover, budget } = this.context;
    if (!prover || budget.spent()) return 'unknown';
    const formula = new Formula(nodeCount, this.task.shapes.hasEnds, clauses, this.proving);
    const answer = prover.check(formula.script, timeoutMs, budget);
    if (answer.status === 'sat') return formula.drawing(answer.model);
    return answer.status === 'unsat' ? 'geometry' : 'unknown';
  }
}
