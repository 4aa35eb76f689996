// The backtracking search that follows a plan. It keeps its own stack, so it can stop at each match and resume there.
import type { Budget, Progress } from '../base/budget.ts';
import type { MapIndex } from './map-index.ts';
import type { NearbyIndex } from './nearby-index.ts';
import { parallelTo } from './parallels.ts';
import { objectOf } from './placement.ts';
import type { Step } from './plan.ts';
import type { Region } from './region.ts';

/** The clock is read after this many candidates and checks, which take about a millisecond. */
const TESTS_PER_TIME_CHECK = 10_000;

/** A test under a tolerance measures several angles, so it counts for this many, by how they are measured. */
const COST_OF_TEST = { inDoubles: 5, exactly: 1000 };

/** Thrown when the budget is spent. The matches that were found until then still hold. */
export class TimeIsUp extends Error {}

/** The objects that a node of the pattern may be placed on. */
export type Domain = Pick<Region, 'objects' | 'isMember'>;

/** What all the searches for one request share. */
export interface SearchContext {
  map: MapIndex;
  /** The part of the map that is searched. */
  region: Region;
  /** It is there if the request has a tolerance. */
  nearby?: NearbyIndex;
  undirected: boolean;
  budget: Budget;
  progress: () => Progress;
}

export class BacktrackingSearch {
  /** The placement of each node of the pattern. After `next` has returned true, this is a match. */
  readonly placements: Int32Array;
  /** This is 1 for the objects that earlier steps have used, since no two nodes may share an object. */
  private readonly isUsed: Uint8Array;
  /** For each depth, the objects to try. */
  private readonly candidates: ArrayLike<number>[];
  /** For each depth, what to try next: twice a position in `candidates`, plus one to try that object reversed. */
  private readonly cursors: Int32Array;
  /** For each depth, how many of the counted constraints the steps before it have broken. */
  private readonly violationsBefore: Int32Array;
  /** The index of the current step, or -1 once the search is over. */
  private depth = 0;
  private testsUntilTimeCheck = TESTS_PER_TIME_CHECK;

  /**
   * There must be at least one step. `domains` has an entry for each node of the pattern. A match breaks exactly
   * `violations` of the constraints that the steps count.
   */
  constructor(
    private readonly steps: readonly Step[],
    private readonly domains: readonly Domain[],
    private readonly context: SearchContext,
    private readonly violations = 0,
  ) {
    this.placements = new Int32Array(domains.length);
    this.isUsed = new Uint8Array(context.map.size);
    this.candidates = [domains[steps[0].node].objects];
    this.cursors = new Int32Array(steps.length);
    this.violationsBefore = new Int32Array(steps.length + 1);
  }

  /** Moves to the next match, and tells whether there is one. */
  next(): boolean {
    while (this.depth >= 0) {
      if (!this.placeNode()) this.backtrack();
      else if (this.depth === this.steps.length - 1) return true;
      else this.descend();
    }
    return false;
  }

  /** Called after a match, this skips all further matches that have the same object in the first step. */
  skipFirstObject(): void {
    while (this.depth > 0) this.backtrack();
    // An odd cursor would try the same object reversed.
    this.cursors[0] += this.cursors[0] & 1;
  }

  private descend(): void {
    this.isUsed[this.objectAt(this.depth)] = 1;
    const step = this.steps[++this.depth];
    this.cursors[this.depth] = 0;
    this.candidates[this.depth] = this.candidatesFor(step);
  }

  private candidatesFor({ node, source }: Step): ArrayLike<number> {
    if (!source || source.lookup === 'scan') return this.domains[node].objects;
    const from = this.placements[source.from];
    if (source.tolerantCandidates) return source.tolerantCandidates(from);
    const { map, region } = this.context;
    return source.lookup === 'parallel' ? parallelTo(objectOf(from), region) : map.candidates(from, source.lookup);
  }

  private backtrack(): void {
    this.depth--;
    if (this.depth >= 0) this.isUsed[this.objectAt(this.depth)] = 0;
  }

  private objectAt(depth: number): number {
    return objectOf(this.placements[this.steps[depth].node]);
  }

  /** Places the current step's node on its next candidate that passes every check, and tells whether there was one. */
  private placeNode(): boolean {
    const { depth, isUsed } = this;
    const step = this.steps[depth];
    const { isMember } = this.domains[step.node];
    const candidates = this.candidates[depth];
    const stride = this.context.undirected ? 1 : 2;
    const needsTests = step.tests.length > 0 || this.violations > 0;
    for (let cursor = this.cursors[depth]; cursor < 2 * candidates.length; cursor += stride) {
      if (--this.testsUntilTimeCheck <= 0) this.checkTime();
      const object = candidates[cursor >> 1];
      const placement = 2 * object + (cursor & 1);
      if (isUsed[object] === 1 || isMember[object] === 0 || !this.passesChecks(step, placement)) continue;
      this.placements[step.node] = placement;
      if (needsTests && !this.passesTests(step)) continue;
      this.cursors[depth] = cursor + stride;
      return true;
    }
    return false;
  }

  private passesChecks({ checks }: Step, placement: number): boolean {
    for (const { from, allowed } of checks) {
      this.testsUntilTimeCheck--;
      if (allowed[this.context.map.relation(this.placements[from], placement)] === 0) return false;
    }
    return true;
  }

  /** Runs the step's tests on the node that it has just placed, and records how many constraints are broken by now. */
  private passesTests({ tests }: Step): boolean {
    const { depth, placements } = this;
    let broken = this.violationsBefore[depth];
    const isSlow = this.context.nearby?.tolerance.directions.needsExactArithmetic;
    for (const { constraint, must } of tests) {
      this.testsUntilTimeCheck -= isSlow ? COST_OF_TEST.exactly : COST_OF_TEST.inDoubles;
      const holds = constraint.holds(placements[constraint.from], placements[constraint.to]);
      if (must === undefined ? !holds && ++broken > this.violations : holds !== (must === 'hold')) return false;
    }
    this.violationsBefore[depth + 1] = broken;
    return depth < this.steps.length - 1 || broken === this.violations;
  }

  private checkTime(): void {
    this.testsUntilTimeCheck = TESTS_PER_TIME_CHECK;
    if (this.context.budget.spent(this.context.progress)) throw new TimeIsUp();
  }
}
