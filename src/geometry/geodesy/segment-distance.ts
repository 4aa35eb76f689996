// Distances on the ground between segments that are straight in longitude and latitude. Such a segment is a curve in
// space, so it is halved until its chord settles the question.
import type { Budget } from '../../base/budget.ts';
import { type Cartesian, groundDistance, LARGEST_RADIUS, RADIANS_PER_DEGREE, toCartesian } from './ellipsoid.ts';

interface LonLat {
  readonly x: number;
  readonly y: number;
}

export type Piece = readonly [from: LonLat, to: LonLat];

/** Halving stops when the chords are this close to their curves: a share of the limit, or metres. */
const RELATIVE_PRECISION = 1e-6;
const FINEST_METRES = 1e-7;

function minus(p: Cartesian, q: Cartesian): Cartesian {
  return [p[0] - q[0], p[1] - q[1], p[2] - q[2]];
}

function dot(u: Cartesian, v: Cartesian): number {
  return u[0] * v[0] + u[1] * v[1] + u[2] * v[2];
}

function plusTimes(p: Cartesian, times: number, u: Cartesian): Cartesian {
  return [p[0] + times * u[0], p[1] + times * u[1], p[2] + times * u[2]];
}

/** The t in [0, 1] for which t·u comes nearest to the target. */
function nearestAlong(u: Cartesian, target: Cartesian): number {
  return Math.max(0, Math.min(1, dot(u, target) / dot(u, u) || 0));
}

/** How near two chords come, and how far along each. */
function nearestOnChords(first: Piece, second: Piece): { gap: number; s: number; t: number } {
  const [a, b, c, d] = [...first, ...second].map(({ x, y }) => toCartesian(x, y));
  const [u, v, offset] = [minus(b, a), minus(d, c), minus(c, a)];
  // Seen along v the second line is a point. Start nearest to that, then keep within each chord in turn.
  const uAcross = plusTimes(u, -(dot(u, v) / dot(v, v) || 0), v);
  const offsetAcross = plusTimes(offset, -(dot(offset, v) / dot(v, v) || 0), v);
  const t = nearestAlong(v, plusTimes(minus(a, c), nearestAlong(uAcross, offsetAcross), u));
  const onSecond = plusTimes(offset, t, v);
  const s = nearestAlong(u, onSecond);
  const gap = plusTimes(onSecond, -s, u);
  return { gap: Math.sqrt(dot(gap, gap)), s, t };
}

/** How far the curve can be from its chord: an eighth of a bound on its second derivative. */
function sag([from, to]: Piece): number {
  const span = (Math.abs(to.x - from.x) + Math.abs(to.y - from.y)) * RADIANS_PER_DEGREE;
  return (1.01 * LARGEST_RADIUS * span * span) / 8;
}

function pointAlong([from, to]: Piece, t: number): LonLat {
  return { x: from.x + t * (to.x - from.x), y: from.y + t * (to.y - from.y) };
}

function shortestArcOver(chord: number): number {
  return 2 * LARGEST_RADIUS * Math.asin(chord / (2 * LARGEST_RADIUS));
}

export function closerOnGround(first: Piece, second: Piece, metres: number, budget: Budget): boolean {
  // Settles most pairs where the limit is large against the segments.
  if (groundDistance(first[0].x, first[0].y, second[0].x, second[0].y) < metres) return true;
  const precision = Math.max(FINEST_METRES, metres * RELATIVE_PRECISION);
  const open: [Piece, Piece][] = [[first, second]];
  for (let step = 1; open.length > 0; step++) {
    if (step % 1024 === 0) budget.demand('measuring distances');
    const [a, b] = open.pop() as [Piece, Piece];
    const { gap, s, t } = nearestOnChords(a, b);
    const slack = sag(a) + sag(b);
    if (gap > slack && shortestArcOver(gap - slack) >= metres) continue;
    const [p, q] = [pointAlong(a, s), pointAlong(b, t)];
    if (groundDistance(p.x, p.y, q.x, q.y) < metres) return true;
    if (!(slack > precision)) continue;
    const [longer, other] = sag(a) >= sag(b) ? [a, b] : [b, a];
    const middle = pointAlong(longer, 0.5);
    open.push([[longer[0], middle], other], [[middle, longer[1]], other]);
  }
  return false;
}
