// Makes a right sketch easy to read and easy to round. Each change is kept only if all terms still hold.
import type { Budget } from '../../base/budget.ts';
import { type Sketch, type Term, termOf } from './approximation.ts';
import { Descent } from './least-squares.ts';
import { LENGTH, withWishes } from './readability.ts';

const MAX_SPREAD_TERMS = 200_000;
const MAX_SNAPPED_DIRECTIONS = 60;
/** Equations must hold this well for the exact construction to land near the sketch. */
const EQUATION_ERROR = 1e-7;

const allSites = (sketch: Sketch): number[] => Array.from({ length: sketch.figure.siteCount }, (_, site) => site);

function attempt(sketch: Sketch, change: () => boolean): boolean {
  const before = sketch.at.slice();
  const kept = change();
  if (!kept) sketch.at.set(before);
  return kept;
}

export function spread(sketch: Sketch, budget: Budget): void {
  if (sketch.terms.length > MAX_SPREAD_TERMS) return;
  const descent = new Descent(sketch, budget, LENGTH ** 2);
  const sites = allSites(sketch);
  for (const weight of [0.05, 0.02, 0.005]) {
    if (budget.spent()) return;
    attempt(sketch, () => {
      descent.run(withWishes(sketch, weight), sites, { steps: 25, minimum: true });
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
  const descent = new Descent(sketch, budget, LENGTH ** 2);
  const sites = allSites(sketch);
  const room = 1.5 * sketch.extent() + LENGTH;
  for (const direction of directions.slice(0, MAX_SNAPPED_DIRECTIONS)) {
    if (budget.spent()) return;
    sketch.pinned[direction] = 1;
    const snapped = [1, 2, 4, 8, 16, 32].some((size) =>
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
