// Makes a right sketch easy to read and easy to round. Each change is kept only if all terms still hold.
import type { Budget } from '../../base/budget.ts';
import { Descent } from './descent.ts';
import { ALONG, APART, SIDE, type Sketch, type Term, TURN, TURN_SCALE, termOf } from './sketch.ts';

const LENGTH = 4;
const CLEARANCE = 2;
/** The sine of an angle that does not look like a sliver. */
const WIDE_TURN = 0.3;
/** Looking for crowded points takes time quadratic in their number. */
const MAX_SPREAD_POINTS = 1000;
const MAX_SNAPPED_DIRECTIONS = 60;
/** Equations must hold this well for the exact construction to land near the sketch. */
const EQUATION_ERROR = 1e-7;

const allSites = (sketch: Sketch): number[] => Array.from({ length: sketch.figure.siteCount }, (_, site) => site);

/** Soft terms for even lengths, open angles, and room around points. */
function wishes(sketch: Sketch, weight: number): Term[] {
  const { plan, point, direction, sense, pointCount } = sketch.figure;
  const terms = sketch.terms
    .filter(({ kind }) => kind === TURN)
    .map(({ p, q }) =>
      termOf(TURN, p, q, p, { target: WIDE_TURN * TURN_SCALE, weight: weight * (5 / TURN_SCALE) ** 2 }),
    );
  for (let node = 0; node < plan.nodeCount && plan.hasEnds; node++) {
    const length = termOf(ALONG, point[2 * node], point[2 * node + 1], direction[node], { sign: sense[node] });
    // The pull on a long dipole is capped, or it would crush the gaps that made it long.
    const pull = (weight * LENGTH) / Math.max(LENGTH, sketch.value(length));
    terms.push(
      termOf(ALONG, length.p, length.q, length.axis, { ...length, equation: true, target: LENGTH, weight: pull }),
    );
  }
  if (pointCount > MAX_SPREAD_POINTS) return terms;
  const { at } = sketch;
  const onLine = sketch.figure.pointsOnLines();
  for (let q = 0; q < pointCount; q++) {
    for (let p = 0; p < q; p++) {
      const near = Math.abs(at[2 * p] - at[2 * q]) + Math.abs(at[2 * p + 1] - at[2 * q + 1]) < 4 * CLEARANCE;
      if (near) terms.push(termOf(APART, p, q, p, { target: CLEARANCE, weight: 4 * weight }));
    }
    for (let node = 0; node < plan.nodeCount && plan.hasEnds; node++) {
      const [start, end, axis] = [point[2 * node], point[2 * node + 1], direction[node]];
      const side = at[2 * axis] * (at[2 * q + 1] - at[2 * start + 1]) - at[2 * axis + 1] * (at[2 * q] - at[2 * start]);
      if (Math.abs(side) > CLEARANCE || onLine[sketch.figure.line[node]].has(q)) continue;
      const [fromStart, fromEnd] = [start, end].map((p) => sketch.value(termOf(ALONG, p, q, axis, {})));
      if (fromStart * fromEnd > 0) continue;
      terms.push(termOf(SIDE, start, q, axis, { sign: side < 0 ? -1 : 1, weight: 4 * weight }));
    }
  }
  return terms;
}

function attempt(sketch: Sketch, change: () => boolean): boolean {
  const before = sketch.at.slice();
  const kept = change();
  if (!kept) sketch.at.set(before);
  return kept;
}

export function spread(sketch: Sketch, budget: Budget): void {
  const descent = new Descent(sketch, budget);
  const sites = allSites(sketch);
  for (const weight of [0.05, 0.02, 0.005]) {
    attempt(sketch, () => {
      descent.run([...sketch.terms, ...wishes(sketch, weight)], sites, { steps: 25, minimum: true });
      return descent.run(sketch.terms, sites, { steps: 40 });
    });
  }
}

/** The direction nearest to (x, y) whose larger component is `size` and whose other is whole. */
export function nearestStep(x: number, y: number, size: number): [number, number] {
  const scale = size / Math.max(Math.abs(x), Math.abs(y));
  return [Math.round(x * scale), Math.round(y * scale)];
}

/** Turns the sketch so that the first direction is level, then moves the others to small slopes where they can go. */
export function snap(sketch: Sketch, directions: readonly number[], budget: Budget): void {
  const { at, figure } = sketch;
  const level = directions[0] ?? figure.direction[0];
  const [cos, sin] = [at[2 * level], at[2 * level + 1]];
  for (let i = 0; i < at.length; i += 2) {
    [at[i], at[i + 1]] = [cos * at[i] + sin * at[i + 1], cos * at[i + 1] - sin * at[i]];
  }
  const descent = new Descent(sketch, budget);
  const sites = allSites(sketch);
  const room = 1.5 * sketch.extent() + LENGTH;
  for (const direction of directions.slice(0, MAX_SNAPPED_DIRECTIONS)) {
    sketch.pinned[direction] = 1;
    const snapped = [1, 2, 4, 8].some((size) =>
      attempt(sketch, () => {
        const [x, y] = nearestStep(at[2 * direction], at[2 * direction + 1], size);
        sketch.aim(direction, Math.atan2(y, x));
        return descent.run(sketch.terms, sites, { steps: 15 }) && sketch.extent() <= room;
      }),
    );
    if (!snapped) sketch.pinned[direction] = 0;
  }
}

/** Meets the equations to rounding error, and returns those that resist. Margins give way to make room. */
export function sharpen(sketch: Sketch, budget: Budget): Term[] {
  const eased = sketch.terms.map((term) => {
    const target = term.equation ? term.target : 0.7 * Math.min(term.target, sketch.value(term));
    return termOf(term.kind, term.p, term.q, term.axis, { ...term, target });
  });
  new Descent(sketch, budget).run(eased, allSites(sketch), { steps: 60, exact: true });
  return eased.filter((term) =>
    term.equation ? Math.abs(sketch.shortfall(term)) > EQUATION_ERROR : !sketch.holds(term),
  );
}
