// "Closer than", in the plane and on the ground.
import type { Budget } from '../base/budget.ts';
import { toRational } from './exact/coordinate.ts';
import { roundingError, type Spot } from './exact/points.ts';
import { between, compare, cross, dot, multiply } from './exact/rational.ts';
import { LEAST_METRES_NORTH, metresPerDegreeEast, metresPerDegreeNorth } from './geodesy/ellipsoid.ts';
import { closerOnGround } from './geodesy/segment-distance.ts';
import type { Crs } from './scene.ts';

/** Its two ends may be one point. */
export type Segment = readonly [from: Spot, to: Spot];

export interface Ruler {
  pointCloser(point: Spot, segment: Segment, limit: number): boolean;
  /** For segments that do not cross. */
  segmentsCloser(first: Segment, second: Segment, limit: number): boolean;
  /** The length of one unit of x and of y, at this y. */
  units(y: number): readonly [number, number];
  /** How far a distance can reach in x and in y, from places whose |y| is at most this. */
  reach(distance: number, y: number): readonly [number, number];
}

/** The squared distance from (px, py) to the segment from the origin to (ux, uy). */
export function squaredGap(px: number, py: number, ux: number, uy: number): number {
  const t = Math.max(0, Math.min(1, (px * ux + py * uy) / (ux * ux + uy * uy) || 0));
  const dx = px - t * ux;
  const dy = py - t * uy;
  return dx * dx + dy * dy;
}

/** In units of the largest magnitude at hand, a distance in doubles is off by less than this. */
export const GAP_ERROR = 8 * roundingError(1);
/** Added to a magnitude before dividing by it, since subnormal doubles have a fixed error. */
export const SMALLEST_MAGNITUDE = 1e-290;

function exactlyCloser({ position }: Spot, [from, to]: Segment, limit: number): boolean {
  const squaredLimit = multiply(toRational(limit), toRational(limit));
  const along = between(from.position, to.position);
  const [fromStart, fromEnd] = [between(from.position, position), between(to.position, position)];
  if (dot(along, fromStart).n <= 0n) return compare(dot(fromStart, fromStart), squaredLimit) < 0;
  if (dot(along, fromEnd).n >= 0n) return compare(dot(fromEnd, fromEnd), squaredLimit) < 0;
  const area = cross(along, fromStart);
  return compare(multiply(area, area), multiply(squaredLimit, dot(along, along))) < 0;
}

function closerInPlane(point: Spot, segment: Segment, limit: number): boolean {
  const [a, b] = segment;
  const { abs, max } = Math;
  const size = max(abs(point.x), abs(point.y), abs(a.x), abs(a.y), abs(b.x), abs(b.y), limit) + SMALLEST_MAGNITUDE;
  const [x, y] = [a.x / size, a.y / size];
  const gap = Math.sqrt(squaredGap(point.x / size - x, point.y / size - y, b.x / size - x, b.y / size - y));
  const margin = limit / size - gap;
  return abs(margin) > GAP_ERROR ? margin > 0 : exactlyCloser(point, segment, limit);
}

const PLANE: Ruler = {
  pointCloser: closerInPlane,
  segmentsCloser: (first, second, limit) =>
    first.some((end) => closerInPlane(end, second, limit)) || second.some((end) => closerInPlane(end, first, limit)),
  units: () => [1, 1],
  reach: (distance) => [distance, distance],
};

/** Covers the error of `groundDistance`. */
const REACH_MARGIN = 1.01;

function groundRuler(budget: Budget): Ruler {
  return {
    pointCloser: (point, segment, limit) => closerOnGround([point, point], segment, limit, budget),
    segmentsCloser: (first, second, limit) => closerOnGround(first, second, limit, budget),
    units: (y) => [metresPerDegreeEast(y), metresPerDegreeNorth(y)],
    reach: (distance, y) => {
      const north = (distance * REACH_MARGIN) / LEAST_METRES_NORTH;
      return [(distance * REACH_MARGIN) / metresPerDegreeEast(y + north), north];
    },
  };
}

export function rulerFor(crs: Crs, budget: Budget): Ruler {
  return crs === 'lonlat' ? groundRuler(budget) : PLANE;
}
