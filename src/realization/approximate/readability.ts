// Soft terms that make a drawing easy for a person to read: even lengths, wide angles and room between points.
// No constraint asks for them, so they need not hold in the end.
import type { Approximation } from './approximation.ts';
import { ALONG, DISTANCE, SIDE, type Term, TURN, TURN_SCALE, termOf } from './terms.ts';

export const PREFERRED_LENGTH = 4;
const CLEARANCE = 2;
/** Points that are this close already, in the Manhattan metric, get a term that keeps them apart. */
const NEARBY = 4 * CLEARANCE;
/** The sine of an angle that is wide enough to be seen at a glance. */
const WIDE_SINE = 0.3;
/** With this weight, a turn counts as if `TURN_SCALE` were only 10. */
const SOFT_TURN_WEIGHT = (10 / TURN_SCALE) ** 2;
/** Looking for crowded points takes time quadratic in their number, so it is left out past this many. */
const MAX_CLEARANCE_POINTS = 1000;
const NO_PARTNER = -1;

/**
 * Pulls a value to the preferred length. The pull on a long one is capped, or it would crush the gaps that made it
 * long.
 */
function spring(approximation: Approximation, term: Term, weight: number): Term {
  const capped = (weight * PREFERRED_LENGTH) / Math.max(PREFERRED_LENGTH, approximation.value(term));
  return termOf(term.kind, term.p, term.q, term.axis, {
    ...term,
    equation: true,
    target: PREFERRED_LENGTH,
    weight: capped,
  });
}

/** Evens out the lengths. A node that touches no other is also pulled towards one with which it has a constraint. */
function* lengthTerms(approximation: Approximation, weight: number): Generator<Term> {
  const { conjunction, point, direction, sense, pointCount } = approximation.geometry;
  const { nodeCount, hasEnds, constraints } = conjunction;
  const useCount = new Int32Array(pointCount);
  for (const variable of point) useCount[variable]++;
  const partner = new Int32Array(nodeCount).fill(NO_PARTNER);
  for (const { from, to } of constraints) [partner[from], partner[to]] = [to, from];
  for (let node = 0; node < nodeCount; node++) {
    const [start, end] = [point[2 * node], point[2 * node + 1]];
    if (hasEnds) yield spring(approximation, termOf(ALONG, start, end, direction[node], { sign: sense[node] }), weight);
    const touchesAnother = hasEnds && useCount[start] + useCount[end] > 2;
    if (partner[node] === NO_PARTNER || touchesAnother) continue;
    const other = point[2 * partner[node]];
    if (other !== start) yield spring(approximation, termOf(DISTANCE, start, other, start, {}), weight / 2);
  }
}

/** Keeps room between points, and between a point and a dipole that it need not touch. */
function* clearanceTerms(approximation: Approximation, weight: number): Generator<Term> {
  const { coordinates: xy, geometry } = approximation;
  const { conjunction, point, direction, line, pointCount } = geometry;
  const onLine = geometry.pointsOnLines();
  for (let q = 0; q < pointCount; q++) {
    for (let p = 0; p < q; p++) {
      const isNearby = Math.abs(xy[2 * p] - xy[2 * q]) + Math.abs(xy[2 * p + 1] - xy[2 * q + 1]) < NEARBY;
      if (isNearby) yield termOf(DISTANCE, p, q, p, { target: CLEARANCE, weight });
    }
    if (!conjunction.hasEnds) continue;
    for (let node = 0; node < conjunction.nodeCount; node++) {
      const [start, end, axis] = [point[2 * node], point[2 * node + 1], direction[node]];
      const side = xy[2 * axis] * (xy[2 * q + 1] - xy[2 * start + 1]) - xy[2 * axis + 1] * (xy[2 * q] - xy[2 * start]);
      if (Math.abs(side) > CLEARANCE || onLine[line[node]].has(q)) continue;
      const [pastStart, pastEnd] = [start, end].map((p) => approximation.value(termOf(ALONG, p, q, axis, {})));
      const isAlongside = pastStart * pastEnd <= 0;
      if (isAlongside) yield termOf(SIDE, start, q, axis, { sign: side < 0 ? -1 : 1, weight });
    }
  }
}

/** Replaces a turn by a softer one with the same margin, and a still softer one that asks for a wide angle. */
function softTurnTerms({ p, q, target }: Term, weight: number): Term[] {
  return [
    termOf(TURN, p, q, p, { target, weight: 10 * SOFT_TURN_WEIGHT }),
    termOf(TURN, p, q, p, { target: WIDE_SINE * TURN_SCALE, weight: 2 * SOFT_TURN_WEIGHT * weight }),
  ];
}

/** The terms to minimise for a readable drawing: the approximation's own, and soft ones in proportion to `weight`. */
export function readabilityTerms(approximation: Approximation, weight: number): Term[] {
  const own = approximation.terms.flatMap((term) => (term.kind === TURN ? softTurnTerms(term, weight) : term));
  const isSmall = approximation.geometry.pointCount <= MAX_CLEARANCE_POINTS;
  const clearance = isSmall ? clearanceTerms(approximation, 4 * weight) : [];
  return [...own, ...lengthTerms(approximation, weight), ...clearance];
}
