// Rectangles at any angle. They fit a long slanted line, where an upright box would take in all its neighbours.
// Each is widened by the error of doubles, and every test is written so that NaN means "they may overlap".
import type { Points } from '../exact/points.ts';
import { roundingError, SMALLEST_MAGNITUDE } from '../exact/rounding.ts';

export interface OrientedBox {
  /** The centre. */
  readonly x: number;
  readonly y: number;
  /** The unit vector along the box. */
  readonly ux: number;
  readonly uy: number;
  readonly halfLength: number;
  readonly halfWidth: number;
}

/** A box that reaches further than this counts as the whole plane, so that no test overflows. */
const MAX_MAGNITUDE = 1e300;

/** The box around some points that is parallel to the line from `from` to `to`. It is upright if those are one point. */
export function boxAround({ x, y }: Points, members: readonly number[], from: number, to: number): OrientedBox {
  const [dx, dy] = [x[to] - x[from], y[to] - y[from]];
  const length = Math.hypot(dx, dy);
  const [ux, uy] = length > SMALLEST_MAGNITUDE && length < MAX_MAGNITUDE ? [dx / length, dy / length] : [1, 0];
  let [back, front, right, left] = [Infinity, -Infinity, Infinity, -Infinity];
  for (const point of members) {
    const along = x[point] * ux + y[point] * uy;
    const across = y[point] * ux - x[point] * uy;
    back = Math.min(back, along);
    front = Math.max(front, along);
    right = Math.min(right, across);
    left = Math.max(left, across);
  }
  const magnitude = Math.abs(back) + Math.abs(front) + Math.abs(right) + Math.abs(left);
  const margin = magnitude < MAX_MAGNITUDE ? 8 * roundingError(magnitude) : Infinity;
  const [along, across] = [(back + front) / 2, (right + left) / 2];
  return {
    x: along * ux - across * uy,
    y: along * uy + across * ux,
    ux,
    uy,
    halfLength: (front - back) / 2 + margin,
    halfWidth: (left - right) / 2 + margin,
  };
}

/** Whether the second box lies wholly beyond a side of the first. */
function isBeyondSide(first: OrientedBox, second: OrientedBox): boolean {
  const { ux, uy } = first;
  const dx = second.x - first.x;
  const dy = second.y - first.y;
  const cos = Math.abs(ux * second.ux + uy * second.uy);
  const sin = Math.abs(ux * second.uy - uy * second.ux);
  return (
    Math.abs(dx * ux + dy * uy) > first.halfLength + second.halfLength * cos + second.halfWidth * sin ||
    Math.abs(dy * ux - dx * uy) > first.halfWidth + second.halfLength * sin + second.halfWidth * cos
  );
}

/** Two rectangles are apart exactly if a side of one of them separates them. */
export function mayOverlap(first: OrientedBox, second: OrientedBox): boolean {
  return !isBeyondSide(first, second) && !isBeyondSide(second, first);
}
