// Finds where the segments of a map meet without sharing a vertex, and puts a node there. Maps that were drawn by hand
// or converted have streets that stop just short of another, end in its middle, or cross it.
import type { Budget } from '../../base/budget.ts';
import { DisjointSets } from '../../base/disjoint-sets.ts';
import { formatCount, Problem } from '../../base/problem.ts';
import type { Layout } from './plane.ts';
import { segmentTree } from './segment-tree.ts';

/** A loose end is joined to what lies within this share of the median segment's length, but at most so many metres. */
const [LOOSE_END_REACH, MAX_REACH_METRES] = [0.03, 2];
/** Any other vertex only makes up for rounding. */
const VERTEX_REACH = 1e-4;
/** Lines that all cross each other would fill the memory, and they are no streets. */
const MAX_CUTS = 2_000_000;
const PAIRS_PER_CHECK = 8192;
const FINDING = 'finding the junctions of the map';

export interface Noded {
  /** The vertices, and after them the new nodes. */
  readonly x: readonly number[];
  readonly y: readonly number[];
  /** The nodes where segments only cross. */
  readonly crossings: ReadonlySet<number>;
  /** The nodes along a segment, from its start to its end. Of nodes that were joined, one stands for all. */
  nodesAlong(segment: number): number[];
}

/** A node inside a segment, at this share of the way from its start. */
type Cut = readonly [share: number, node: number];

/** Marks the vertices that lead to one other vertex only, even if by several segments. */
function looseEnds(vertexCount: number, ends: Int32Array): Uint8Array {
  const neighbour = new Int32Array(vertexCount).fill(-1);
  const isLoose = new Uint8Array(vertexCount).fill(1);
  ends.forEach((vertex, end) => {
    if (neighbour[vertex] >= 0 && neighbour[vertex] !== ends[end ^ 1]) isLoose[vertex] = 0;
    neighbour[vertex] = ends[end ^ 1];
  });
  return isLoose;
}

class Noding {
  private readonly x: number[];
  private readonly y: number[];
  private readonly vertexCount: number;
  private readonly isLoose: Uint8Array;
  private readonly lengths: Float64Array;
  private readonly looseReach: number;
  private readonly vertexReach: number;
  private readonly cuts = new Map<number, Cut[]>();
  private readonly joins: [number, number][] = [];
  private readonly crossings: number[] = [];

  constructor(
    { x, y, plane }: Layout,
    private readonly ends: Int32Array,
  ) {
    [this.x, this.y, this.vertexCount] = [Array.from(x), Array.from(y), x.length];
    this.isLoose = looseEnds(x.length, ends);
    this.lengths = new Float64Array(ends.length / 2).map((_, s) => this.distance(ends[2 * s], ends[2 * s + 1]));
    const median = this.lengths.slice().sort()[this.lengths.length >> 1];
    this.looseReach = Math.min(LOOSE_END_REACH * median, plane.inMetres ? MAX_REACH_METRES : Number.POSITIVE_INFINITY);
    this.vertexReach = Math.min(VERTEX_REACH * median, this.looseReach);
  }

  findMeetings(budget: Budget): void {
    const { x, y, ends, looseReach: pad } = this;
    const { min, max } = Math;
    const tree = segmentTree(x, y, ends);
    let pairs = 0;
    for (let first = 0; first < this.lengths.length; first++) {
      const [a, b] = [ends[2 * first], ends[2 * first + 1]];
      const near = tree?.search(
        min(x[a], x[b]) - pad,
        min(y[a], y[b]) - pad,
        max(x[a], x[b]) + pad,
        max(y[a], y[b]) + pad,
      );
      for (const second of near ?? []) {
        if (++pairs % PAIRS_PER_CHECK === 0) budget.throwIfSpent(FINDING);
        if (second <= first) continue;
        const touches = this.attachEnds(first, second) + this.attachEnds(second, first);
        if (touches === 0) this.cross(first, second);
      }
    }
  }

  result(budget: Budget): Noded {
    const { x, y, ends, cuts } = this;
    this.joinCloseCuts(budget);
    const sets = new DisjointSets(x.length);
    for (const [a, b] of this.joins) sets.join(a, b);
    // A loose end moves to the street that it is joined to, so that the street keeps its shape.
    const chosen = new Int32Array(x.length).fill(-1);
    for (let node = 0; node < x.length; node++) {
      const root = sets.find(node);
      if (chosen[root] < 0 || (this.isLoose[chosen[root]] && !this.isLoose[node])) chosen[root] = node;
    }
    const standIn = (node: number): number => chosen[sets.find(node)];
    const crossings = new Set(this.crossings.map(standIn));
    for (let vertex = 0; vertex < this.vertexCount; vertex++) crossings.delete(standIn(vertex));
    const nodesAlong = (segment: number): number[] => {
      const inner = cuts.get(segment)?.map(([, node]) => standIn(node)) ?? [];
      return [standIn(ends[2 * segment]), ...inner, standIn(ends[2 * segment + 1])];
    };
    return { x, y, crossings, nodesAlong };
  }

  private distance(a: number, b: number): number {
    return Math.sqrt((this.x[a] - this.x[b]) ** 2 + (this.y[a] - this.y[b]) ** 2);
  }

  /** Returns how many ends of the segment touch the other one. */
  private attachEnds(segment: number, other: number): number {
    const [start, end] = [this.ends[2 * segment], this.ends[2 * segment + 1]];
    return Number(this.attach(start, end, other)) + Number(this.attach(end, start, other));
  }

  private attach(vertex: number, farEnd: number, segment: number): boolean {
    const { x, y } = this;
    const [a, b] = [this.ends[2 * segment], this.ends[2 * segment + 1]];
    if (vertex === a || vertex === b) return true;
    // A short dead end is close to the street that it leaves, but it does not meet it a second time.
    const isOwnStreet = farEnd === a || farEnd === b;
    const reach = this.isLoose[vertex] && !isOwnStreet ? this.looseReach : this.vertexReach;
    const [ux, uy, px, py] = [x[b] - x[a], y[b] - y[a], x[vertex] - x[a], y[vertex] - y[a]];
    const share = Math.max(0, Math.min(1, (px * ux + py * uy) / (ux * ux + uy * uy) || 0));
    if ((px - share * ux) ** 2 + (py - share * uy) ** 2 > reach * reach) return false;
    const isAtEnd = Math.min(share, 1 - share) * this.lengths[segment] <= reach;
    const nearerEnd = share < 0.5 ? a : b;
    this.joins.push([vertex, isAtEnd ? nearerEnd : this.cut(segment, share)]);
    if (this.joins.length > MAX_CUTS) throw tooManyMeetings();
    return true;
  }

  private cross(first: number, second: number): void {
    const { x, y, ends } = this;
    const [a, b, c, d] = [ends[2 * first], ends[2 * first + 1], ends[2 * second], ends[2 * second + 1]];
    const [ux, uy, vx, vy, px, py] = [x[b] - x[a], y[b] - y[a], x[d] - x[c], y[d] - y[c], x[c] - x[a], y[c] - y[a]];
    const area = ux * vy - uy * vx;
    const [onFirst, onSecond] = [(px * vy - py * vx) / area, (px * uy - py * ux) / area];
    if (!(onFirst > 0 && onFirst < 1 && onSecond > 0 && onSecond < 1)) return;
    const node = this.cut(first, onFirst);
    this.cutsOf(second).push([onSecond, node]);
    if (this.crossings.push(node) > MAX_CUTS) throw tooManyMeetings();
  }

  private cutsOf(segment: number): Cut[] {
    const cuts = this.cuts.get(segment) ?? [];
    this.cuts.set(segment, cuts);
    return cuts;
  }

  private cut(segment: number, share: number): number {
    const { x, y } = this;
    const [a, b] = [this.ends[2 * segment], this.ends[2 * segment + 1]];
    this.cutsOf(segment).push([share, x.length]);
    x.push(x[a] + share * (x[b] - x[a]));
    return y.push(y[a] + share * (y[b] - y[a])) - 1;
  }

  /** Two side streets that face each other, or three lines through one point, make one junction. */
  private joinCloseCuts(budget: Budget): void {
    for (const [segment, cuts] of this.cuts) {
      budget.throwIfSpent(FINDING);
      cuts.sort(([a], [b]) => a - b);
      for (let index = 1; index < cuts.length; index++) {
        const gap = (cuts[index][0] - cuts[index - 1][0]) * this.lengths[segment];
        if (gap <= this.vertexReach) this.joins.push([cuts[index - 1][1], cuts[index][1]]);
      }
    }
  }
}

function tooManyMeetings(): Problem {
  const found = `The lines of the map cross or touch more than ${formatCount(MAX_CUTS)} times between their vertices`;
  return new Problem('too-large', `${found}. Keep only its streets, or search a part of it with bbox.`);
}

export function nodeSegments(layout: Layout, ends: Int32Array, budget: Budget): Noded {
  const noding = new Noding(layout, ends);
  noding.findMeetings(budget);
  return noding.result(budget);
}
