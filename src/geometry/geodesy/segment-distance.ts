// Whether two segments come closer on the ground than some distance. In space a segment is a curve (see surface.ts),
// and no formula gives the distance between two of them.
//
//        . - ' ' ' - .        the segment
//      /       | sagitta
//     a-----------------b     its chord
//
// The search is a branch and bound. The distance between the two chords, less the two sagittas, is a lower bound, and
// the distance between any two points of the segments is an upper bound. If neither settles the question, the longer
// segment is halved, which divides its sagitta by four.
import type { Budget } from '../../base/budget.ts';
import { type Cartesian, geodesicDistance, largestRadius } from './ellipsoid.ts';
import { inSpace, type MapPoint, type MapSegment, pointAlong, type Surface } from './surface.ts';

/** Halving stops once the sagittas add up to this share of the distance in question, or to `FINEST_METRES`. */
const RELATIVE_PRECISION = 1e-6;
const FINEST_METRES = 1e-7;
const STEPS_PER_TIME_CHECK = 1024;

function minus(p: Cartesian, q: Cartesian): Cartesian {
  return [p[0] - q[0], p[1] - q[1], p[2] - q[2]];
}

function dot(u: Cartesian, v: Cartesian): number {
  return u[0] * v[0] + u[1] * v[1] + u[2] * v[2];
}

/** p + times · u. */
function plusTimes(p: Cartesian, times: number, u: Cartesian): Cartesian {
  return [p[0] + times * u[0], p[1] + times * u[1], p[2] + times * u[2]];
}

/** The part of u that is perpendicular to v. It is all of u if v is zero. */
function perpendicularPart(u: Cartesian, v: Cartesian): Cartesian {
  return plusTimes(u, -(dot(u, v) / dot(v, v) || 0), v);
}

/** The t in [0, 1] for which t·u comes nearest to the target. It is 0 if u is zero. */
function nearestAlong(u: Cartesian, target: Cartesian): number {
  return Math.max(0, Math.min(1, dot(u, target) / dot(u, u) || 0));
}

/** The least distance between two chords, which is reached at the share s of the first and t of the second. */
function nearestOnChords(
  first: MapSegment,
  second: MapSegment,
  surface: Surface,
): { distance: number; s: number; t: number } {
  const [a, b, c, d] = [...first, ...second].map((point) => inSpace(surface, point));
  const [u, v, offset] = [minus(b, a), minus(d, c), minus(c, a)];
  // Seen along v, the second chord's line is a point. Take the point of the first chord that is nearest to it, then
  // the point of the second chord nearest to that, and then the point of the first chord nearest to that.
  const nearestToLine = nearestAlong(perpendicularPart(u, v), perpendicularPart(offset, v));
  const t = nearestAlong(v, plusTimes(minus(a, c), nearestToLine, u));
  const onSecond = plusTimes(offset, t, v);
  const s = nearestAlong(u, onSecond);
  const gap = plusTimes(onSecond, -s, u);
  return { distance: Math.sqrt(dot(gap, gap)), s, t };
}

/** A lower bound on the way over the ground between the ends of a chord: the arc of the flattest circle. */
function shortestArcOver(chord: number, { ellipsoid }: Surface): number {
  const radius = largestRadius(ellipsoid);
  return 2 * radius * Math.asin(chord / (2 * radius));
}

function distanceBetween(first: MapPoint, second: MapPoint, surface: Surface): number {
  const [p, q] = [surface.toLonLat(first), surface.toLonLat(second)];
  return geodesicDistance(p.x, p.y, q.x, q.y, surface.ellipsoid);
}

/** Whether some point of one segment is less than `metres` from some point of the other. Either may be a point. */
export function closerOnGround(
  first: MapSegment,
  second: MapSegment,
  metres: number,
  budget: Budget,
  surface: Surface,
): boolean {
  // Where the distance is large against the segments, their first points settle most pairs.
  if (distanceBetween(first[0], second[0], surface) < metres) return true;
  const precision = Math.max(FINEST_METRES, metres * RELATIVE_PRECISION);
  const undecided: [MapSegment, MapSegment][] = [[first, second]];
  for (let step = 1; undecided.length > 0; step++) {
    if (step % STEPS_PER_TIME_CHECK === 0) budget.throwIfSpent('measuring distances');
    const [a, b] = undecided.pop() as [MapSegment, MapSegment];
    const { distance, s, t } = nearestOnChords(a, b, surface);
    const [sagittaOfA, sagittaOfB] = [surface.maxSagitta(a), surface.maxSagitta(b)];
    const sagittas = sagittaOfA + sagittaOfB;
    if (distance > sagittas && shortestArcOver(distance - sagittas, surface) >= metres) continue;
    if (distanceBetween(pointAlong(a, s), pointAlong(b, t), surface) < metres) return true;
    if (!(sagittas > precision)) continue;
    const [longer, other] = sagittaOfA >= sagittaOfB ? [a, b] : [b, a];
    const middle = pointAlong(longer, 0.5);
    undecided.push([[longer[0], middle], other], [[middle, longer[1]], other]);
  }
  return false;
}
