// Backtracking along a plan. It keeps its own stack, so it can stop at each match and go on from there.
import type { Budget, Progress } from '../base/budget.ts';
import type { MapIndex } from './map-index.ts';
import type { Step } from './plan.ts';

/** About a millisecond of tests, after which the clock is read. */
const FUEL = 10_000;

export class TimeIsUp extends Error {}

/** The objects that a node may take: as a list, and as a flag for each object of the map. */
export interface Domain {
  objects: readonly number[];
  flags: Uint8Array;
}

export function domainOf(objects: readonly number[], { size }: MapIndex): Domain {
  const flags = new Uint8Array(size);
  for (const object of objects) flags[object] = 1;
  return { objects, flags };
}

export interface Ground {
  map: MapIndex;
  undirected: boolean;
  budget: Budget;
  progress: () => Progress;
}

export class Walk {
  /** By pattern node. After `next` it holds a match. */
  readonly placements: Int32Array;
  private readonly taken: Uint8Array;
  private readonly candidates: (readonly number[])[];
  /** By depth, the next candidate: twice its position, plus one for its reverse. */
  private readonly cursors: Int32Array;
  private depth = 0;
  private fuel = FUEL;

  /** There must be a step. `domains` is by pattern node. */
  constructor(
    private readonly steps: readonly Step[],
    private readonly domains: readonly Domain[],
    private readonly ground: Ground,
  ) {
    this.placements = new Int32Array(domains.length);
    this.taken = new Uint8Array(ground.map.size);
    this.candidates = [domains[steps[0].node].objects];
    this.cursors = new Int32Array(steps.length);
  }

  /** Moves to the next match. False if there is none. */
  next(): boolean {
    while (this.depth >= 0) {
      if (!this.place()) this.retreat();
      else if (this.depth === this.steps.length - 1) return true;
      else this.advance();
    }
    return false;
  }

  /** After a match: leaves out the others that begin with the same object. */
  skipFirstObject(): void {
    while (this.depth > 0) this.retreat();
    this.cursors[0] += this.cursors[0] & 1;
  }

  private advance(): void {
    this.taken[this.objectAt(this.depth)] = 1;
    const { node, source } = this.steps[++this.depth];
    this.cursors[this.depth] = 0;
    this.candidates[this.depth] =
      source && source.reach !== 'anywhere'
        ? this.ground.map.partners(this.placements[source.from], source.reach)
        : this.domains[node].objects;
  }

  private retreat(): void {
    if (--this.depth >= 0) this.taken[this.objectAt(this.depth)] = 0;
  }

  private objectAt(depth: number): number {
    return this.placements[this.steps[depth].node] >> 1;
  }

  /** Gives the node at this depth its next candidate that passes every check. */
  private place(): boolean {
    const { depth, taken } = this;
    const step = this.steps[depth];
    const { flags } = this.domains[step.node];
    const candidates = this.candidates[depth];
    const stride = this.ground.undirected ? 1 : 2;
    for (let cursor = this.cursors[depth]; cursor < 2 * candidates.length; cursor += stride) {
      if (--this.fuel <= 0) this.refuel();
      const object = candidates[cursor >> 1];
      const placement = 2 * object + (cursor & 1);
      if (taken[object] === 1 || flags[object] === 0 || !this.passes(step, placement)) continue;
      this.placements[step.node] = placement;
      this.cursors[depth] = cursor + stride;
      return true;
    }
    return false;
  }

  private passes({ checks }: Step, placement: number): boolean {
    for (const { from, allowed } of checks) {
      this.fuel--;
      if (allowed[this.ground.map.relation(this.placements[from], placement)] === 0) return false;
    }
    return true;
  }

  private refuel(): void {
    this.fuel = FUEL;
    if (this.ground.budget.spent(this.ground.progress)) throw new TimeIsUp();
  }
}
