// Bounds on the error of doubles. Code that computes in doubles trusts a result only if it clears such a bound, and
// otherwise falls back on exact arithmetic or on the cautious answer.

/** More than any double, or any product of two, can lose by underflow. */
export const UNDERFLOW_ERROR = 1e-300;

/**
 * A bound on how far a double of this magnitude is from the exact coordinate that it stands for. The true error is at
 * most 2^-52 of the magnitude, or 2^-1074 if the double is subnormal. The bound is eight times that, so that it also
 * covers the rounding in the few operations that follow, each of which adds at most 2^-53 of its result.
 */
export function roundingError(magnitude: number): number {
  return magnitude * 2 ** -49 + UNDERFLOW_ERROR;
}

/**
 * A bound on the error of a distance from a point to a segment, computed from coordinates that were scaled into
 * [-1, 1]. The distance changes by no more than the point and the segment's ends move, so errors add up and are never
 * magnified. Those of the inputs and of a dozen operations on values below 3 stay under this bound of 64 · 2^-52.
 */
export const SCALED_DISTANCE_ERROR = 8 * roundingError(1);

/**
 * This is added to a magnitude before coordinates are divided by it. The error of a subnormal double is fixed rather
 * than relative, and dividing by a smaller number would magnify it past `SCALED_DISTANCE_ERROR`.
 */
export const SMALLEST_MAGNITUDE = 1e-290;
