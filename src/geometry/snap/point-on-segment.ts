// Chooses an exact point on a segment for a snapped end point to move to. A place on the segment a→b is given by its
// parameter t, as the point a + t·(b - a), so any fraction t between 0 and 1 gives a point that is exactly inside.
//
//              p
//              |
//     a--------+-------------b
//     t = 0    foot          t = 1
//
// The foot of the perpendicular is the nearest such point, but it usually has several times as many digits as a, b and
// p, and the next point that is snapped to a segment from there has more again. So t is rounded to a short decimal.
import { coordinateToJson, type Rational, toRational } from '../exact/coordinate.ts';
import { type Point, toPoint } from '../exact/points.ts';
import { cross, divide, dot, multiply, toVector, translate, type Vector, vectorBetween } from '../exact/rational.ts';
import type { UnitLengths } from '../geodesy/map-scale.ts';
import type { Metric, Segment } from '../metric.ts';
import type { Position } from '../scene.ts';
import type { SnapContext } from './context.ts';

/** Rounding t may move a point along its segment by less than this share of the snap distance. */
const ROUNDING_SHARE = 0.01;

function vectorAlong([from, to]: Segment): Vector {
  return vectorBetween(from.position, to.position);
}

/** Whether 0 < t < 1. */
function isInterior({ n, d }: Rational): boolean {
  return n > 0n && n < d;
}

function pointAt(segment: Segment, t: Rational): Point {
  return toPoint(translate(segment[0].position, vectorAlong(segment), t));
}

/** Whether the point is exactly on the segment, and is neither of its ends. */
export function liesInside({ position }: Point, segment: Segment): boolean {
  const [along, offset] = [vectorAlong(segment), vectorBetween(segment[0].position, position)];
  if (cross(along, offset).n !== 0n) return false;
  // The first test also keeps a segment of no length from the division.
  const projection = dot(along, offset);
  return projection.n > 0n && isInterior(divide(projection, dot(along, along)));
}

export function isAxisParallel(segment: Segment): boolean {
  return vectorAlong(segment).some(({ n }) => n === 0n);
}

/** The length of the longest decimal, numerator or denominator in a position as written. JSON numbers count as 0. */
export function digitsOf(position: Position): number {
  const strings = position.map(coordinateToJson).filter((value) => typeof value === 'string');
  const parts = strings.flatMap((text) => text.split('/'));
  return Math.max(0, ...parts.map((part) => part.length));
}

/** Where distances are metres, a right angle is one on the ground. A dot product with the result is one taken there. */
function weightedBy([xUnit, yUnit, shear]: UnitLengths, along: Vector): Vector {
  const [x, mixed] = [xUnit / yUnit, shear / yUnit];
  if (shear === 0) return [multiply(along[0], toRational(x ** 2)), along[1]];
  return [dot(along, toVector([x ** 2, x * mixed])), dot(along, toVector([x * mixed, mixed ** 2 + 1]))];
}

/** The parameter of the foot of the perpendicular from a point, or undefined if the foot is not inside the segment. */
export function footParameter(point: Point, segment: Segment, metric: Metric): Rational | undefined {
  const along = vectorAlong(segment);
  const weighted = weightedBy(metric.unitLengths(point), along);
  const squaredLength = dot(weighted, along);
  if (squaredLength.n === 0n) return undefined;
  const t = divide(dot(weighted, vectorBetween(segment[0].position, point.position)), squaredLength);
  return isInterior(t) ? t : undefined;
}

/** Rounds a positive fraction to the nearest decimal with this many places. */
function roundedTo(places: number, { n, d }: Rational): Rational {
  const scale = 10n ** BigInt(places);
  return { n: (2n * n * scale + d) / (2n * d), d: scale };
}

/**
 * Rounds t to the fewest decimal places that keep its point inside the segment, and move it by less than `share` of
 * the snap distance. The result is undefined if that takes more digits than the limit allows.
 */
export function roundedParameter(
  t: Rational,
  segment: Segment,
  share: number,
  { distance, metric, limits }: SnapContext,
): Rational | undefined {
  const exact = pointAt(segment, t);
  // The product may underflow, and nothing is closer than 0.
  const limit = Math.max(Number.MIN_VALUE, distance * share);
  for (let places = 1; places <= limits.maxDigits; places++) {
    const rounded = roundedTo(places, t);
    if (isInterior(rounded) && metric.pointCloser(pointAt(segment, rounded), [exact, exact], limit)) return rounded;
  }
  return undefined;
}

/**
 * Where a point goes when it is snapped onto a segment, if there is such a place. It is the foot itself where that
 * needs few digits, which keeps right angles, and otherwise a point close to the foot whose t is a short decimal.
 */
export function snapOntoSegment(point: Point, segment: Segment, context: SnapContext): Point | undefined {
  const t = footParameter(point, segment, context.metric);
  if (!t) return undefined;
  const foot = pointAt(segment, t);
  const [, , shear] = context.metric.unitLengths(point);
  if ((isAxisParallel(segment) && shear === 0) || digitsOf(foot.position) === 0) return foot;
  const rounded = roundedParameter(t, segment, ROUNDING_SHARE, context);
  return rounded && pointAt(segment, rounded);
}

/** The one point that is inside both segments, or undefined if they do not cross. */
export function crossingOf(first: Segment, second: Segment): Point | undefined {
  const [u, v] = [vectorAlong(first), vectorAlong(second)];
  const offset = vectorBetween(first[0].position, second[0].position);
  // Cramer's rule solves s·u = offset + t·v.
  const determinant = cross(u, v);
  if (determinant.n === 0n) return undefined;
  const [s, t] = [divide(cross(offset, v), determinant), divide(cross(offset, u), determinant)];
  return isInterior(s) && isInterior(t) ? pointAt(first, s) : undefined;
}
