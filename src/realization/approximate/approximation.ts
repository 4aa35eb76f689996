// A drawing in floating point, and the terms that measure how far it is from its plan.
//
// Directions are unknowns of their own, so every term is linear in the points. Any true drawing can be
// enlarged until its gaps are 1 wide, so asking for that margin loses nothing and keeps it from collapsing.
import type { Budget } from '../../base/budget.ts';
import { Figure, type Plan } from '../merged-geometry.ts';
import * as Mask from '../relaxation.ts';
import { endPointAt, type Link, maskAt, nodeAt, TURN_SLOT, within } from '../relaxation.ts';

/** How far q is left of p, or ahead of it, looking along `axis`; the turn from direction p to q; their distance. */
export const [SIDE, ALONG, TURN, APART] = [0, 1, 2, 3];

/** Makes the sine of a turn comparable with a distance. If it were small, a large sketch could flatten at no cost. */
export const TURN_SCALE = 300;
const TURN_MARGIN = 5;
const EQUATION_WEIGHT = 2;
const EQUATION_TOLERANCE = 0.1;

export interface Term {
  readonly kind: number;
  readonly p: number;
  readonly q: number;
  readonly axis: number;
  readonly sign: number;
  /** The value must equal the target; otherwise it must reach it. */
  readonly equation: boolean;
  target: number;
  weight: number;
  /** The link that asks for it, or twice the same node. */
  readonly from: number;
  readonly to: number;
}

export function termOf(kind: number, p: number, q: number, axis: number, rest: Partial<Term>): Term {
  const { sign = 1, equation = false, target = 1, weight = 1, from = 0, to = 0 } = rest;
  return { kind, p, q, axis, sign, equation, target, weight, from, to };
}

/** For each node: start x, y, end x, y, and its heading as a unit vector. It outlives a change of plan. */
export type Placement = Float64Array;
export const PLACEMENT_STRIDE = 6;

export class Sketch {
  readonly figure: Figure;
  /** x and y of each site. Directions are unit vectors. */
  readonly at: Float64Array;
  /** Sites that must not move. */
  readonly pinned: Uint8Array;
  readonly terms: Term[] = [];
  private readonly seen = new Set<number>();

  /** Where several links ask for the same term, the first keeps it. Out of time, terms are missing. */
  constructor(plan: Plan, budget: Budget) {
    this.figure = new Figure(plan);
    const { point, direction, sense, siteCount } = this.figure;
    this.at = new Float64Array(2 * siteCount);
    this.pinned = new Uint8Array(siteCount);
    for (let node = 0; node < plan.nodeCount && plan.hasEnds; node++) {
      const [start, end, own] = [point[2 * node], point[2 * node + 1], { from: node, to: node }];
      this.terms.push(termOf(ALONG, start, end, direction[node], { ...own, sign: sense[node] }));
      const straight = { ...own, equation: true, target: 0, weight: EQUATION_WEIGHT };
      this.terms.push(termOf(SIDE, start, end, direction[node], straight));
    }
    for (const [index, link] of plan.links.entries()) {
      if (index % 1024 === 1023 && budget.spent()) break;
      for (let slot = 0; slot < TURN_SLOT; slot++) this.addLetter(link, slot);
      this.addTurn(link);
    }
    this.seen.clear();
  }

  value({ kind, p, q, axis, sign }: Term): number {
    const { at } = this;
    if (kind === TURN) return sign * TURN_SCALE * (at[2 * p] * at[2 * q + 1] - at[2 * p + 1] * at[2 * q]);
    const x = at[2 * q] - at[2 * p];
    const y = at[2 * q + 1] - at[2 * p + 1];
    if (kind === SIDE) return sign * (at[2 * axis] * y - at[2 * axis + 1] * x);
    return kind === ALONG ? sign * (at[2 * axis] * x + at[2 * axis + 1] * y) : Math.sqrt(x * x + y * y);
  }

  /** What the value lacks. */
  shortfall(term: Term): number {
    const gap = term.target - this.value(term);
    return gap > 0 || term.equation ? gap : 0;
  }

  loss(terms: readonly Term[]): number {
    let sum = 0;
    for (const term of terms) sum += term.weight * this.shortfall(term) ** 2;
    return sum;
  }

  /** Near enough. Enlarging does not widen an angle, so a turn need only have its sign. */
  holds(term: Term): boolean {
    const gap = Math.abs(this.shortfall(term));
    return gap <= (term.equation ? EQUATION_TOLERANCE : term.target * (term.kind === TURN ? 0.98 : 0.5));
  }

  /** The longer side of the box around the points. */
  extent(): number {
    const spread = (axis: number): number => {
      let [low, high] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
      for (let site = 0; site < this.figure.pointCount; site++) {
        low = Math.min(low, this.at[2 * site + axis]);
        high = Math.max(high, this.at[2 * site + axis]);
      }
      return high - low;
    };
    return Math.max(spread(0), spread(1));
  }

  placement(): Placement {
    const { plan, sense } = this.figure;
    const placement = new Float64Array(PLACEMENT_STRIDE * plan.nodeCount);
    this.eachCoordinate((own, shared, node, isHeading) => {
      placement[shared] = this.at[own] * (isHeading ? sense[node] : 1);
    });
    return placement;
  }

  /** Sites that were apart in the placement and are one here start at their mean. */
  adopt(placement: Placement): void {
    const { at, figure } = this;
    const counts = new Int32Array(at.length);
    at.fill(0);
    this.eachCoordinate((own, shared, node, isHeading) => {
      at[own] += placement[shared] * (isHeading ? figure.sense[node] : 1);
      counts[own]++;
    });
    for (let index = 0; index < at.length; index++) at[index] /= counts[index];
    for (let site = figure.pointCount; site < figure.siteCount; site++) this.aim(site, this.angle(site));
  }

  angle(direction: number): number {
    return Math.atan2(this.at[2 * direction + 1], this.at[2 * direction]);
  }

  aim(direction: number, angle: number): void {
    this.at[2 * direction] = Math.cos(angle);
    this.at[2 * direction + 1] = Math.sin(angle);
  }

  private eachCoordinate(visit: (own: number, shared: number, node: number, isHeading: boolean) => void): void {
    for (let node = 0; node < this.figure.plan.nodeCount; node++) {
      for (const [index, site] of this.figure.sitesOf(node).entries()) {
        for (const axis of [0, 1])
          visit(2 * site + axis, PLACEMENT_STRIDE * node + 2 * index + axis, node, index === 2);
      }
    }
  }

  private isNew(kind: number, sign: number, first: number, second: number, third = 0): boolean {
    const size = this.figure.siteCount + this.figure.lineCount;
    const key = (((third * size + second) * size + first) * 3 + kind) * 3 + sign + 1;
    return !Number.isSafeInteger(key) || this.seen.size < this.seen.add(key).size;
  }

  private addLetter(link: Link, slot: number): void {
    const mask = maskAt(link.shape, slot);
    if (mask === 127 || mask === Mask.AT_START || mask === Mask.AT_END) return;
    const { point, direction, sense, line } = this.figure;
    const { from, to } = link;
    const node = nodeAt(link, slot);
    const [start, end, axis, q] = [
      point[2 * node],
      point[2 * node + 1],
      direction[node],
      point[endPointAt(link, slot)],
    ];
    if (!within(mask, Mask.ON_LINE)) {
      const sign = mask === Mask.IS_LEFT ? sense[node] : -sense[node];
      if (this.isNew(SIDE, sign, line[node], q)) this.terms.push(termOf(SIDE, start, q, axis, { sign, from, to }));
      return;
    }
    if (this.isNew(SIDE, 0, line[node], q)) {
      this.terms.push(termOf(SIDE, start, q, axis, { equation: true, target: 0, weight: EQUATION_WEIGHT, from, to }));
    }
    const precedes = (first: number, second: number): void => {
      const [behind, ahead] = sense[node] > 0 ? [first, second] : [second, first];
      if (this.isNew(ALONG, 1, behind, ahead, axis)) this.terms.push(termOf(ALONG, behind, ahead, axis, { from, to }));
    };
    if (mask === Mask.BEFORE_START) precedes(q, start);
    else if (within(mask, Mask.BEFORE_END)) precedes(q, end);
    if (mask === Mask.AFTER_END) precedes(end, q);
    else if (within(mask, Mask.AFTER_START)) precedes(start, q);
  }

  private addTurn({ from, to, shape }: Link): void {
    const turn = maskAt(shape, TURN_SLOT);
    if (turn !== Mask.TURNS_LEFT && turn !== Mask.TURNS_RIGHT) return;
    const { direction, sense } = this.figure;
    const leftwards = (turn === Mask.TURNS_LEFT ? 1 : -1) * sense[from] * sense[to] > 0;
    const [p, q] = leftwards ? [direction[from], direction[to]] : [direction[to], direction[from]];
    if (this.isNew(TURN, 1, p, q)) this.terms.push(termOf(TURN, p, q, p, { target: TURN_MARGIN, from, to }));
  }
}
