// The way that the vehicle faces at the end of its track, in the track's own frame.
import { DEGREE, wrapAngle } from '../angles.ts';
import type { Track } from '../types.ts';

/** A pose's heading is believed if it lies this near the line of travel for most of the moves that are checked. */
const TOLERANCE = 30 * DEGREE;
const MOVES_CHECKED = 200;
/** The direction of travel is taken over a share of a step: short for a corner, but many times the track's jitter. */
const SPAN = { least: 0.2, most: 1, perJitter: 5 };

/** `stepLength` is in the track's unit. */
export function finalHeading({ x, y, theta }: Track, stepLength: number): number {
  const span = Math.min(Math.max(SPAN.least * stepLength, SPAN.perJitter * jitterOf(x, y)), SPAN.most * stepLength);
  const last = x.length - 1;
  const directions: number[] = [];
  let agreeing = 0;
  let to = last;
  for (let from = last - 1; from >= 0 && directions.length < MOVES_CHECKED; from--) {
    const [dx, dy] = [x[to] - x[from], y[to] - y[from]];
    if (dx * dx + dy * dy < span * span && (from > 0 || to < last)) continue;
    const direction = Math.atan2(dy, dx);
    directions.push(direction);
    // Doubling the angles makes reversing agree too.
    const agrees = (heading: number): boolean => Math.abs(wrapAngle(2 * (heading - direction))) <= 2 * TOLERANCE;
    if (theta && (agrees(theta[from]) || agrees(theta[to]))) agreeing++;
    to = from;
  }
  return theta && Number.isFinite(theta[last]) && agreeing >= 0.8 * directions.length ? theta[last] : directions[0];
}

/** The median difference between one move and the next, near the track's end. */
function jitterOf(x: Float64Array, y: Float64Array): number {
  const changes: number[] = [];
  for (let at = x.length - 2; at > 0 && changes.length < MOVES_CHECKED; at--) {
    changes.push(Math.hypot(x[at + 1] - 2 * x[at] + x[at - 1], y[at + 1] - 2 * y[at] + y[at - 1]));
  }
  return Float64Array.from(changes).sort()[changes.length >> 1] ?? 0;
}
