// Prepares an approximation whose terms all hold for the exact construction. It is made easy to read, its lines get
// slopes that small integers can express, and its equations are met as closely as floating point allows.
import type { Budget } from '../../base/budget.ts';
import type { Approximation } from './approximation.ts';
import { LeastSquares } from './least-squares.ts';
import { PREFERRED_LENGTH, readabilityTerms } from './readability.ts';
import { type Term, termOf } from './terms.ts';

/** An approximation with more terms than this is not made readable. */
const MAX_READABILITY_TERMS = 200_000;
/** There is one pass for each of these weights of the soft terms. */
const READABILITY_WEIGHTS = [0.05, 0.02, 0.005];
/** In a readable drawing, turning a dipole by one radian moves its end by about the preferred length. */
const ANGLE_DAMPING = PREFERRED_LENGTH ** 2;

const MAX_SNAPPED_DIRECTIONS = 60;
/** A direction is snapped to an integer vector whose larger component is the first of these that works. */
const SNAP_SIZES = [1, 2, 4, 8, 16, 32];
/** Snapping may enlarge the drawing by about this factor. */
const MAX_SNAP_GROWTH = 1.5;

/** Equations must hold this well for the exact construction to land near the approximation. */
const MAX_EQUATION_ERROR = 1e-7;
/** While the equations are tightened, an inequality need keep only this share of the margin that it has. */
const KEPT_MARGIN = 0.7;

const allVariables = ({ geometry }: Approximation): number[] =>
  Array.from({ length: geometry.variableCount }, (_, variable) => variable);

/** Runs `change`, and restores the coordinates if it returns false. */
function tryChange({ coordinates }: Approximation, change: () => boolean): boolean {
  const before = coordinates.slice();
  const succeeded = change();
  if (!succeeded) coordinates.set(before);
  return succeeded;
}

/** Each pass minimises with the soft terms and then without them. It is kept only if all terms still hold. */
export function improveReadability(approximation: Approximation, budget: Budget): void {
  if (approximation.terms.length > MAX_READABILITY_TERMS) return;
  const leastSquares = new LeastSquares(approximation, budget, ANGLE_DAMPING);
  const variables = allVariables(approximation);
  for (const weight of READABILITY_WEIGHTS) {
    if (budget.spent()) return;
    tryChange(approximation, () => {
      leastSquares.run(readabilityTerms(approximation, weight), variables, { steps: 25, until: 'minimum' });
      return leastSquares.run(approximation.terms, variables, { steps: 40 });
    });
  }
}

/** Of the integer vectors whose larger component is ±`size`, the one that points most nearly along (x, y). */
export function nearestIntegerVector(x: number, y: number, size: number): [number, number] {
  const scale = size / Math.max(Math.abs(x), Math.abs(y));
  return [Math.round(x * scale), Math.round(y * scale)];
}

function rotateToHorizontal({ coordinates: xy }: Approximation, direction: number): void {
  const [cos, sin] = [xy[2 * direction], xy[2 * direction + 1]];
  for (let i = 0; i < xy.length; i += 2) {
    [xy[i], xy[i + 1]] = [cos * xy[i] + sin * xy[i + 1], cos * xy[i + 1] - sin * xy[i]];
  }
}

/**
 * Rotates the approximation so that the first direction is horizontal. Then it pins each direction to the simplest
 * slope at which all terms can still hold, and leaves it free if there is none.
 */
export function snapDirections(approximation: Approximation, directions: readonly number[], budget: Budget): void {
  const { coordinates: xy, geometry, terms, pinned } = approximation;
  rotateToHorizontal(approximation, directions[0] ?? geometry.direction[0]);
  const leastSquares = new LeastSquares(approximation, budget, ANGLE_DAMPING);
  const variables = allVariables(approximation);
  const maxExtent = MAX_SNAP_GROWTH * approximation.extent() + PREFERRED_LENGTH;
  for (const direction of directions.slice(0, MAX_SNAPPED_DIRECTIONS)) {
    if (budget.spent()) return;
    pinned[direction] = 1;
    const snapped = SNAP_SIZES.some((size) =>
      tryChange(approximation, () => {
        const [x, y] = nearestIntegerVector(xy[2 * direction], xy[2 * direction + 1], size);
        approximation.setAngle(direction, Math.atan2(y, x));
        return leastSquares.run(terms, variables, { steps: 15 }) && approximation.extent() <= maxExtent;
      }),
    );
    if (!snapped) pinned[direction] = 0;
  }
}

/**
 * Meets the equations to rounding error, for which the margins are narrowed. It returns the terms that are violated.
 */
export function tightenEquations(approximation: Approximation, budget: Budget): Term[] {
  const terms = approximation.terms.map((term) => {
    const target = term.equation ? term.target : KEPT_MARGIN * Math.min(term.target, approximation.value(term));
    return termOf(term.kind, term.p, term.q, term.axis, { ...term, target });
  });
  new LeastSquares(approximation, budget).run(terms, allVariables(approximation), {
    steps: 60,
    until: 'rounding-error',
  });
  return terms.filter((term) =>
    term.equation ? Math.abs(approximation.residual(term)) > MAX_EQUATION_ERROR : !approximation.holds(term),
  );
}
