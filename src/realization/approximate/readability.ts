// Soft terms for a drawing that a person can read.
import { ALONG, APART, SIDE, type Sketch, type Term, TURN, TURN_SCALE, termOf } from './approximation.ts';

export const LENGTH = 4;
const CLEARANCE = 2;
/** The sine of an angle that does not look like a sliver. */
const WIDE_TURN = 0.3;
/** Looking for crowded points takes time quadratic in their number. */
const MAX_SPREAD_POINTS = 1000;

/** Pulls a value to `LENGTH`. The pull on a long one is capped, or it would crush the gaps that made it long. */
function spring(sketch: Sketch, term: Term, weight: number): Term {
  const capped = (weight * LENGTH) / Math.max(LENGTH, sketch.value(term));
  return termOf(term.kind, term.p, term.q, term.axis, { ...term, equation: true, target: LENGTH, weight: capped });
}

/** Even lengths. A node that touches no other is also drawn towards one that it is linked to. */
function* compactness(sketch: Sketch, weight: number): Generator<Term> {
  const { plan, point, direction, sense, pointCount } = sketch.figure;
  const uses = new Int32Array(pointCount);
  for (const site of point) uses[site]++;
  const partner = new Int32Array(plan.nodeCount).fill(-1);
  for (const { from, to } of plan.links) [partner[from], partner[to]] = [to, from];
  for (let node = 0; node < plan.nodeCount; node++) {
    const [start, end] = [point[2 * node], point[2 * node + 1]];
    if (plan.hasEnds) yield spring(sketch, termOf(ALONG, start, end, direction[node], { sign: sense[node] }), weight);
    if (partner[node] < 0 || (plan.hasEnds && uses[start] + uses[end] > 2)) continue;
    const other = point[2 * partner[node]];
    if (other !== start) yield spring(sketch, termOf(APART, start, other, start, {}), weight / 2);
  }
}

/** Room between points, and between a point and a dipole that it need not touch. */
function* room(sketch: Sketch, weight: number): Generator<Term> {
  const { at, figure } = sketch;
  const { plan, point, direction, line, pointCount } = figure;
  const onLine = figure.pointsOnLines();
  for (let q = 0; q < pointCount; q++) {
    for (let p = 0; p < q; p++) {
      const near = Math.abs(at[2 * p] - at[2 * q]) + Math.abs(at[2 * p + 1] - at[2 * q + 1]) < 4 * CLEARANCE;
      if (near) yield termOf(APART, p, q, p, { target: CLEARANCE, weight });
    }
    for (let node = 0; node < plan.nodeCount && plan.hasEnds; node++) {
      const [start, end, axis] = [point[2 * node], point[2 * node + 1], direction[node]];
      const side = at[2 * axis] * (at[2 * q + 1] - at[2 * start + 1]) - at[2 * axis + 1] * (at[2 * q] - at[2 * start]);
      if (Math.abs(side) > CLEARANCE || onLine[line[node]].has(q)) continue;
      const [fromStart, fromEnd] = [start, end].map((p) => sketch.value(termOf(ALONG, p, q, axis, {})));
      if (fromStart * fromEnd <= 0) yield termOf(SIDE, start, q, axis, { sign: side < 0 ? -1 : 1, weight });
    }
  }
}

/** The sketch's own terms with the wishes added. Turns are made soft, and wide. */
export function withWishes(sketch: Sketch, weight: number): Term[] {
  const softly = (10 / TURN_SCALE) ** 2;
  const own = sketch.terms.flatMap((term) => {
    if (term.kind !== TURN) return term;
    const { p, q } = term;
    const wide = termOf(TURN, p, q, p, { target: WIDE_TURN * TURN_SCALE, weight: 2 * softly * weight });
    return [termOf(TURN, p, q, p, { target: term.target, weight: 10 * softly }), wide];
  });
  const spacing = sketch.figure.pointCount <= MAX_SPREAD_POINTS ? room(sketch, 4 * weight) : [];
  return [...own, ...compactness(sketch, weight), ...spacing];
}
