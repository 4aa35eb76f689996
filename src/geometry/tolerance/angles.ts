// How uncertain a direction is, and whether two uncertain directions can line up. Angles are radians.

/** A bound on the rounding error of an angle. It comes from a dozen operations at most, each off by about 4e-16. */
export const ANGLE_ERROR = 1e-14;

/**
 * The largest angle by which the direction (ux, uy) between two points can change. Moving both points by the tolerance
 * is like keeping one still and moving the other within a circle of radius `closableGap`. The direction changes most
 * along a tangent to that circle, and freely if the circle holds both points.
 *
 *                  _ . - +
 *        _ . - '          \  closableGap         sin(angle) = closableGap / length
 *     o--------------------o
 *            length
 */
export function directionUncertainty(ux: number, uy: number, closableGap: number): number {
  const length = Math.sqrt(ux * ux + uy * uy);
  return length > closableGap ? Math.asin(closableGap / length) : Math.PI;
}

/**
 * For an angle from 0 to π that may be off by `uncertainty`, returns the union of the bits `ifSame`, if it can be 0,
 * and the bits `ifOpposite`, if it can be π.
 */
export function bitsIfAligned(angle: number, uncertainty: number, ifSame: number, ifOpposite: number): number {
  const limit = uncertainty + ANGLE_ERROR;
  return (angle > limit ? 0 : ifSame) | (Math.PI - angle > limit ? 0 : ifOpposite);
}
