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

/** How far the points reach in the direction of a unit vector. */
function reach({ x, y }: Points, members: readonly number[], ux: number, uy: number): number {
  let most = -Infinity;
  for (let at = 0; at < members.length; at++) most = Math.max(most, x[members[at]] * ux + y[members[at]] * uy);
  return most;
}

/** The box around some points that is parallel to the line from `from` to `to`. It is upright if those are one point. */
export function boxAround(points: Points, members: readonly number[], from: number, to: number): OrientedBox {
  const [dx, dy] = [points.x[to] - points.x[from], points.y[to] - points.y[from]];
  const length = Math.hypot(dx, dy);
  const [ux, uy] = length > SMALLEST_MAGNITUDE && length < MAX_MAGNITUDE ? [dx / length, dy / length] : [1, 0];
  const [back, front] = [-reach(points, members, -ux, -uy), reach(points, members, ux, uy)];
  const [right, left] = [-reach(points, members, uy, -ux), reach(points, members, -uy, ux)];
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
