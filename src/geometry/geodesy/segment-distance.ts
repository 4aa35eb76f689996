// Whether two segments come closer on the ground than some distance. A segment is straight in longitude and latitude,
// as in GeoJSON, so in space it is a curve, and no formula gives the distance between two of them.
//
//        . - ' ' ' - .        the segment
//      /       | sagitta
//     a-----------------b     its chord
//
// The search is a branch and bound. The distance between the two chords, less the two sagittas, is a lower bound, and
// the distance between any two points of the segments is an upper bound. If neither settles the question, the longer
// segment is halved, which divides its sagitta by four.
import type { Budget } from '../../base/budget.ts';
import { type Cartesian, geodesicDistance, LARGEST_RADIUS, RADIANS_PER_DEGREE, toCartesian } from './ellipsoid.ts';

interface LonLat {
  readonly x: number;
  readonly y: number;
}

type LonLatSegment = readonly [from: LonLat, to: LonLat];

/** Halving stops once the sagittas add up to this share of the distance in question, or to `FINEST_METRES`. */
const RELATIVE_PRECISION = 1e-6;
const FINEST_METRES = 1e-7;
/** The bound on a sagitta is derived for a sphere. This factor covers the ellipsoid's varying curvature. */
const ELLIPSOID_MARGIN = 1.01;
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
function nearestOnChords(first: LonLatSegment, second: LonLatSegment): { distance: number; s: number; t: number } {
  const [a, b, c, d] = [...first, ...second].map(({ x, y }) => toCartesian(x, y));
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

/**
 * A bound on how far a segment strays from its chord. A curve over [0, 1] strays by at most an eighth of its largest
 * second derivative, and on a sphere of radius R that is at most R · (|Δlongitude| + |Δlatitude|)², in radians.
 */
function maxSagitta([from, to]: LonLatSegment): number {
  const span = (Math.abs(to.x - from.x) + Math.abs(to.y - from.y)) * RADIANS_PER_DEGREE;
  return (ELLIPSOID_MARGIN * LARGEST_RADIUS * span * span) / 8;
}

function pointAlong([from, to]: LonLatSegment, t: number): LonLat {
  return { x: from.x + t * (to.x - from.x), y: from.y + t * (to.y - from.y) };
}

/** A lower bound on the way over the ground between the ends of a chord: the arc of the flattest circle. */
function shortestArcOver(chord: number): number {
  return 2 * LARGEST_RADIUS * Math.asin(chord / (2 * LARGEST_RADIUS));
}

/** Whether some point of one segment is less than `metres` from some point of the other. Either may be a point. */
export function closerOnGround(first: LonLatSegment, second: LonLatSegment, metres: number, budget: Budget): boolean {
  // Where the distance is large against the segments, their first points settle most pairs.
  if (geodesicDistance(first[0].x, first[0].y, second[0].x, second[0].y) < metres) return true;
  const precision = Math.max(FINEST_METRES, metres * RELATIVE_PRECISION);
  const undecided: [LonLatSegment, LonLatSegment][] = [[first, second]];
  for (let step = 1; undecided.length > 0; step++) {
    if (step % STEPS_PER_TIME_CHECK === 0) budget.throwIfSpent('measuring distances');
    const [a, b] = undecided.pop() as [LonLatSegment, LonLatSegment];
    const { distance, s, t } = nearestOnChords(a, b);
    const sagittas = maxSagitta(a) + maxSagitta(b);
    if (distance > sagittas && shortestArcOver(distance - sagittas) >= metres) continue;
    const [p, q] = [pointAlong(a, s), pointAlong(b, t)];
    if (geodesicDistance(p.x, p.y, q.x, q.y) < metres) return true;
    if (!(sagittas > precision)) continue;
    const [longer, other] = maxSagitta(a) >= maxSagitta(b) ? [a, b] : [b, a];
    const middle = pointAlong(longer, 0.5);
    undecided.push([[longer[0], middle], other], [[middle, longer[1]], other]);
  }
  return false;
}
