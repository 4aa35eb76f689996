// The second step of snapping: an end point that is close to a segment moves exactly onto it. That segment is called
// the point's target. The target's own ends may move too, so they are placed first.
//
// Points can depend on each other in a cycle, as where two walls overlap, and must then be placed together:
//
//   a ------------- p              p lies on q→b,
//            q ------------- b     and q on a→p

import type { Point } from '../exact/points.ts';
import type { ExactDipoles } from '../exact/predicates.ts';
import { measured, type Segment, squaredDistanceToSegment } from '../metric.ts';
import type { Position } from '../scene.ts';
import type { SnapContext } from './context.ts';
import { type PointEquation, solveForPoints } from './linear-system.ts';
import { type EndIds, endIdsOf, forEachTJunction, type NearbySegment, nearbySegmentFinder } from './nearby-segments.ts';
import {
  crossingOf,
  digitsOf,
  footParameter,
  isAxisParallel,
  liesInside,
  roundedParameter,
  snapOntoSegment,
} from './point-on-segment.ts';
import { stronglyConnectedComponents } from './strong-components.ts';

/** A longer cycle is not solved, because elimination takes cubic time and the digits grow with every point. */
const MAX_SOLVED_CYCLE = 24;
/** A cycle magnifies the rounding of t, so there it may move a point by only this share of the snap distance. */
const CYCLE_ROUNDING_SHARE = 1e-4;
/** How often the points of a cycle are moved onto their axis-parallel targets before that method is given up. */
const AXIS_PASSES = 3;
/** A point may go this many snap distances to a crossing or a cycle's solution, since its targets have moved too. */
const MAX_MOVE = 2;
/** This stands in for the squared distance of a segment that the point was on, so that it sorts before all others. */
const BEFORE_ALL = -1;

class Attacher {
  /** The points by id. An entry is replaced when its point moves. */
  readonly points: Point[];
  /** Each point has no target, or one, or two that cross close to it. */
  private readonly targets: EndIds[][];

  constructor(
    geometry: ExactDipoles,
    mergedInto: Int32Array,
    private readonly context: SnapContext,
  ) {
    this.points = geometry.points.toArray();
    const ends = endIdsOf(geometry, mergedInto);
    const segmentsNear = nearbySegmentFinder(geometry, context, ends);
    const candidates = this.points.map((_, id) => (mergedInto[id] === id ? segmentsNear(id) : []));
    if (mergedInto.some((kept, id) => kept !== id)) {
      // A point that was on a segment stays on it, however far merging took either of them.
      forEachTJunction(geometry, context, (id, dipole) => {
        candidates[mergedInto[id]].push({ dipole, containsPoint: true });
      });
    }
    this.targets = candidates.map((nearby, id) => this.chooseTargets(id, nearby, ends));
  }

  run(): void {
    const dependencies = this.targets.map((targets) => targets.flat());
    for (const component of stronglyConnectedComponents(dependencies)) {
      this.context.budget.throwIfSpent('putting end points on segments');
      if (component.length === 1) this.place(component[0]);
      else this.placeCycle(component);
    }
  }

  private segment([from, to]: EndIds): Segment {
    return [this.points[from], this.points[to]];
  }

  /** Whether `a` exists and is closer to `b` than so many snap distances. */
  private isClose(a: Point | undefined, b: Point, snapDistances = 1): a is Point {
    const { metric, distance } = this.context;
    return a !== undefined && metric.pointCloser(a, [b, b], Math.min(Number.MAX_VALUE, snapDistances * distance));
  }

  /** Whether the point exists and has few enough digits for a client to send it back. */
  private fitsDigitLimit(point: Point | undefined): point is Point {
    return point !== undefined && digitsOf(point.position) <= this.context.limits.maxDigits;
  }

  /** The nearest segment, and with it the nearest other one that crosses it close to the point. */
  private chooseTargets(id: number, nearby: readonly NearbySegment[], ends: readonly EndIds[]): EndIds[] {
    const point = this.points[id];
    if (nearby.length === 0) return [];
    const units = this.context.metric.unitLengths(point);
    const squaredDistanceTo = (dipole: number): number => {
      const [a, b] = this.segment(ends[dipole]);
      const [px, py] = measured(units, point.x - a.x, point.y - a.y);
      return squaredDistanceToSegment(px, py, ...measured(units, b.x - a.x, b.y - a.y));
    };
    // Merging may have left a segment with no length, or made the point one of its ends.
    const canBeTarget = ({ dipole }: NearbySegment): boolean =>
      ends[dipole][0] !== ends[dipole][1] && !ends[dipole].includes(id);
    const [first, ...others] = nearby
      .filter(canBeTarget)
      .map(({ dipole, containsPoint }) => ({ dipole, key: containsPoint ? BEFORE_ALL : squaredDistanceTo(dipole) }))
      .sort((a, b) => a.key - b.key || a.dipole - b.dipole)
      .map(({ dipole }) => ends[dipole]);
    if (!first) return [];
    const second = others.find((other) => this.isClose(crossingOf(this.segment(first), this.segment(other)), point));
    return second ? [first, second] : [first];
  }

  private isOnFirstTarget(id: number): boolean {
    return liesInside(this.points[id], this.segment(this.targets[id][0]));
  }

  /** Moves a point to the crossing of its two targets, or else onto the first. It stays if neither can be done. */
  private place(id: number): void {
    const [first, second] = this.targets[id].map((target) => this.segment(target));
    if (!first) return;
    const point = this.points[id];
    const crossing = second && crossingOf(first, second);
    if (this.fitsDigitLimit(crossing) && this.isClose(crossing, point, MAX_MOVE)) {
      this.points[id] = crossing;
    } else if (!liesInside(point, first)) {
      const snapped = snapOntoSegment(point, first, this.context);
      if (this.fitsDigitLimit(snapped)) this.points[id] = snapped;
    }
  }

  /** Tries three methods in turn. Each of the first two leaves the points as they were if it fails. */
  private placeCycle(cycle: readonly number[]): void {
    if (this.placeAlongAxes(cycle)) return;
    if (this.solveCycle(cycle)) return;
    this.breakCycle(cycle);
  }

  /**
   * Moves only the points whose targets are axis-parallel, and tells whether that closes the cycle. A floor plan is
   * settled this way and keeps its right angles. A cycle that is already exact passes too.
   */
  private placeAlongAxes(cycle: readonly number[]): boolean {
    const before = cycle.map((id) => this.points[id]);
    for (let pass = 0; pass < AXIS_PASSES; pass++) {
      for (const id of cycle) {
        if (this.targets[id].every((target) => isAxisParallel(this.segment(target)))) this.place(id);
      }
      if (cycle.every((id) => this.isOnFirstTarget(id))) return true;
    }
    for (const [index, id] of cycle.entries()) this.points[id] = before[index];
    return false;
  }

  /** Fixes how far along its first target each point lies, and solves the linear system that this gives. */
  private solveCycle(cycle: readonly number[]): boolean {
    if (cycle.length > MAX_SOLVED_CYCLE) return false;
    const equations: PointEquation[] = [];
    for (const id of cycle) {
      const [target] = this.targets[id];
      const foot = footParameter(this.points[id], this.segment(target), this.context.metric);
      const t = foot && roundedParameter(foot, this.segment(target), CYCLE_ROUNDING_SHARE, this.context);
      if (!t) return false;
      equations.push({ t, ends: target.map((end) => (cycle.includes(end) ? cycle.indexOf(end) : this.points[end])) });
    }
    const solution = solveForPoints(equations, this.context.budget);
    const isAcceptable = (point: Point, index: number): boolean =>
      this.fitsDigitLimit(point) && this.isClose(point, this.points[cycle[index]], MAX_MOVE);
    if (!solution?.every(isAcceptable)) return false;
    for (const [index, id] of cycle.entries()) this.points[id] = solution[index];
    return true;
  }

  /** Places as many points as it can, one by one. Once a point is on a target, the ends of that target may not move. */
  private breakCycle(cycle: readonly number[]): void {
    const fixed = new Set<number>();
    for (const id of cycle) {
      this.context.budget.throwIfSpent('putting end points on segments');
      if (!fixed.has(id)) this.place(id);
      if (!this.isOnFirstTarget(id)) continue;
      for (const end of this.targets[id].flat()) fixed.add(end);
    }
  }
}

/** The new position of each point, by id. Only the points that merging has kept are moved. */
export function attachPoints(geometry: ExactDipoles, mergedInto: Int32Array, context: SnapContext): Position[] {
  const attacher = new Attacher(geometry, mergedInto, context);
  attacher.run();
  return attacher.points.map(({ position }) => position);
}
