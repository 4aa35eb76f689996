// Tests of whether two things are strictly closer than some distance. In the plane they are exact, in the units of the
// coordinates. For longitude and latitude they are in metres on the ground, to a few millionths. map-metric.ts has
// the tests for metres on the ground in a projection, and units.ts chooses among them.
import type { Budget } from '../base/budget.ts';
import { toRational } from './exact/coordinate.ts';
import type { Point } from './exact/points.ts';
import { compare, cross, dot, multiply, vectorBetween } from './exact/rational.ts';
import { SCALED_DISTANCE_ERROR, SMALLEST_MAGNITUDE } from './exact/rounding.ts';
import { MIN_METRES_PER_DEGREE_NORTH, metresPerDegreeEast, metresPerDegreeNorth } from './geodesy/ellipsoid.ts';
import type { Box, UnitLengths } from './geodesy/map-scale.ts';
import { closerOnGround } from './geodesy/segment-distance.ts';
import { LONLAT_SURFACE, type MapPoint } from './geodesy/surface.ts';

/** Unlike a dipole, a segment may have both ends at one point. That is how a distance to a point is asked for. */
export type Segment = readonly [from: Point, to: Point];

export interface Metric {
  /** Distances are in the coordinates' own units, or metres between degrees on WGS 84, or metres on some other map. */
  readonly kind: 'planar' | 'lonlat' | 'map';
  /** The change in x that leads once round the world. `segmentsCloser` then measures across the antimeridian. */
  readonly fullTurn?: number;
  pointCloser(point: Point, segment: Segment, limit: number): boolean;
  /** The segments must not cross. In the plane only their ends are measured, so a crossing would be missed. */
  segmentsCloser(first: Segment, second: Segment, limit: number): boolean;
  /** The length of one unit of x and of one unit of y, at this point. */
  unitLengths(point: MapPoint): UnitLengths;
  /** The most that x and y can change over this distance, from any place in the box. */
  maxOffsets(distance: number, box: Box): readonly [x: number, y: number];
}

/** A step in the coordinates as a vector whose length, and whose angles with other such vectors, are the metric's. */
export function measured([x, y, shear]: UnitLengths, dx: number, dy: number): [x: number, y: number] {
  // A step that has overflowed would give NaN if it were multiplied by no shear.
  return [shear === 0 ? dx * x : dx * x + dy * shear, dy * y];
}

/** The squared distance, in doubles, from (px, py) to the segment that runs from the origin to (ux, uy). */
export function squaredDistanceToSegment(px: number, py: number, ux: number, uy: number): number {
  // A segment of no length gives NaN here, and its start is then as near as any of its points.
  const foot = (px * ux + py * uy) / (ux * ux + uy * uy) || 0;
  const t = Math.max(0, Math.min(1, foot));
  const dx = px - t * ux;
  const dy = py - t * uy;
  return dx * dx + dy * dy;
}

/** Compares squares, so that the arithmetic stays in fractions. */
function exactlyCloser({ position }: Point, [from, to]: Segment, limit: number): boolean {
  const squaredLimit = multiply(toRational(limit), toRational(limit));
  const along = vectorBetween(from.position, to.position);
  const [fromStart, fromEnd] = [vectorBetween(from.position, position), vectorBetween(to.position, position)];
  // Before the start or past the end, that end is the nearest point of the segment.
  if (dot(along, fromStart).n <= 0n) return compare(dot(fromStart, fromStart), squaredLimit) < 0;
  if (dot(along, fromEnd).n >= 0n) return compare(dot(fromEnd, fromEnd), squaredLimit) < 0;
  // Beside the segment, the distance is the height of a parallelogram: its area divided by the segment's length.
  const area = cross(along, fromStart);
  return compare(multiply(area, area), multiply(squaredLimit, dot(along, along))) < 0;
}

/** Doubles decide unless the distance is within their error of the limit, or they overflow and give NaN. */
function closerInPlane(point: Point, segment: Segment, limit: number): boolean {
  const [a, b] = segment;
  const { abs, max } = Math;
  const size = max(abs(point.x), abs(point.y), abs(a.x), abs(a.y), abs(b.x), abs(b.y), limit) + SMALLEST_MAGNITUDE;
  const [x, y] = [a.x / size, a.y / size];
  const squared = squaredDistanceToSegment(point.x / size - x, point.y / size - y, b.x / size - x, b.y / size - y);
  const margin = limit / size - Math.sqrt(squared);
  return abs(margin) > SCALED_DISTANCE_ERROR ? margin > 0 : exactlyCloser(point, segment, limit);
}

export const PLANAR_METRIC: Metric = {
  kind: 'planar',
  pointCloser: closerInPlane,
  segmentsCloser: (first, second, limit) =>
    first.some((end) => closerInPlane(end, second, limit)) || second.some((end) => closerInPlane(end, first, limit)),
  unitLengths: () => [1, 1, 0],
  maxOffsets: (distance) => [distance, distance],
};

/** Offsets are overstated by this factor, which covers the error of `geodesicDistance`. */
const OFFSET_MARGIN = 1.01;

export function lonlatMetric(budget: Budget): Metric {
  return {
    kind: 'lonlat',
    fullTurn: 360,
    pointCloser: (point, segment, limit) => closerOnGround([point, point], segment, limit, budget, LONLAT_SURFACE),
    segmentsCloser: (first, second, limit) => closerOnGround(first, second, limit, budget, LONLAT_SURFACE),
    unitLengths: ({ y }) => [metresPerDegreeEast(y), metresPerDegreeNorth(y), 0],
    maxOffsets: (distance, [, minY, , maxY]) => {
      const metres = distance * OFFSET_MARGIN;
      const degreesNorth = metres / MIN_METRES_PER_DEGREE_NORTH;
      // A degree of longitude is shortest at the highest latitude that the distance can reach.
      return [metres / metresPerDegreeEast(Math.max(-minY, maxY) + degreesNorth), degreesNorth];
    },
  };
}
