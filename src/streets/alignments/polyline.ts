// Lines of several points in the plane: positions along them, and their corners.
import type { Budget } from '../../base/budget.ts';
import { squaredDistanceToSegment } from '../../geometry/metric.ts';
import type { XY } from '../estimate.ts';

/** A stretch with more points than this takes long enough to ask the budget. */
const POINTS_PER_CHECK = 256;

export function distance(a: XY, b: XY): number {
  return Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2);
}

export function between(a: XY, b: XY, share: number): XY {
  return [a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])];
}

/** The share of the way from a to b at which that segment is nearest to a point. */
export function shareAlong(a: XY, b: XY, [x, y]: XY): number {
  const [dx, dy] = [b[0] - a[0], b[1] - a[1]];
  return Math.max(0, Math.min(1, ((x - a[0]) * dx + (y - a[1]) * dy) / (dx * dx + dy * dy) || 0));
}

export function centroid(points: readonly XY[]): XY {
  const mean = (axis: number): number => points.reduce((sum, point) => sum + point[axis] / points.length, 0);
  return [mean(0), mean(1)];
}

/** Twice the distance from the middle to the farthest point. Unlike a box, that is the same at any turn. */
export function widthOf(points: readonly XY[]): number {
  const centre = centroid(points);
  return 2 * points.reduce((most, point) => Math.max(most, distance(point, centre)), 0);
}

export function median(values: readonly number[]): number {
  return Float64Array.from(values).sort()[values.length >> 1];
}

export class Polyline {
  /** For each point, the length of the line up to it. */
  readonly along: number[] = [0];
  readonly length: number;

  constructor(readonly points: readonly XY[]) {
    for (let at = 1; at < points.length; at++) {
      this.along.push(this.along[at - 1] + distance(points[at - 1], points[at]));
    }
    this.length = this.along[points.length - 1];
  }

  /** The index of the segment that holds the position at this length from the start. */
  segmentAt(length: number): number {
    let [low, high] = [0, this.points.length - 2];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.along[middle] <= length) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  pointAt(length: number): XY {
    const { points, along } = this;
    if (length >= this.length) return points[points.length - 1];
    const at = this.segmentAt(length);
    return between(points[at], points[at + 1], (length - along[at]) / (along[at + 1] - along[at]));
  }

  /** The points that lie strictly between two lengths from the start. */
  pointsBetween(from: number, to: number): XY[] {
    const last = this.segmentAt(to);
    return this.points.slice(this.segmentAt(from) + 1, this.along[last] < to ? last + 1 : last);
  }
}

/**
 * The indexes of the points that the Douglas–Peucker algorithm keeps, with both ends. The tolerance may depend on the
 * chord of the stretch in question, so that a bend counts by its angle and not by its size.
 */
export function cornersOf(points: readonly XY[], tolerance: (chord: number) => number, budget: Budget): number[] {
  const kept = [0];
  const pending = [points.length - 1];
  while (pending.length > 0) {
    const [first, last] = [kept[kept.length - 1], pending[pending.length - 1]];
    if (last - first > POINTS_PER_CHECK) budget.throwIfSpent('looking for the corners of lines');
    const [farthest, offset] = farthestFromChord(points, first, last);
    if (offset > tolerance(distance(points[first], points[last]))) pending.push(farthest);
    else kept.push(pending.pop() as number);
  }
  return kept;
}

function farthestFromChord(points: readonly XY[], first: number, last: number): [index: number, offset: number] {
  const [x, y] = points[first];
  const [dx, dy] = [points[last][0] - x, points[last][1] - y];
  let [farthest, most] = [first, 0];
  for (let at = first + 1; at < last; at++) {
    const squared = squaredDistanceToSegment(points[at][0] - x, points[at][1] - y, dx, dy);
    if (squared > most) [farthest, most] = [at, squared];
  }
  return [farthest, Math.sqrt(most)];
}
