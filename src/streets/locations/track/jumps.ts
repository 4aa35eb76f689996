// Finds the places where odometry jumps. A jump in the direction of travel may be a gap in the record, so it stays.
// A vehicle cannot leap sideways or backwards, so such a jump is an error and is taken out.
import type { Budget } from '../../../base/budget.ts';
import { DEGREE, wrapAngle } from '../angles.ts';
import type { Track } from '../types.ts';

/** A move is compared with this many moves before and after it. */
const NEIGHBOURS = 8;
/** No vehicle is this many times as fast as just before and just after. */
const SPEED_RATIO = 6;
const DIRECTION_TOLERANCE = 20 * DEGREE;
const POINTS_PER_CHECK = 16_384;

export interface CleanTrack extends Track {
  /** The size of each jump, by the index of the point that it leads to. */
  readonly jumps: ReadonlyMap<number, number>;
}

export function removeJumps(track: Track, budget: Budget): CleanTrack {
  const [x, y] = [track.x.slice(), track.y.slice()];
  const jumps = new Map<number, number>();
  let shiftX = 0;
  let shiftY = 0;
  for (let point = 1; point < x.length; point++) {
    if (point % POINTS_PER_CHECK === 0) budget.throwIfSpent('reading the track');
    if (isJump(track, point)) {
      jumps.set(point, Math.sqrt(squaredMove(track, point)));
      if (!continuesTravel(track, point)) {
        shiftX += track.x[point] - track.x[point - 1];
        shiftY += track.y[point] - track.y[point - 1];
      }
    }
    x[point] -= shiftX;
    y[point] -= shiftY;
  }
  return { x, y, theta: track.theta, jumps };
}

function squaredMove({ x, y }: Track, to: number): number {
  return (x[to] - x[to - 1]) ** 2 + (y[to] - y[to - 1]) ** 2;
}

function direction({ x, y }: Track, from: number, to: number): number {
  return Math.atan2(y[to] - y[from], x[to] - x[from]);
}

/** One neighbour may be long too, because a single wild point makes two jumps. */
function isJump(track: Track, point: number): boolean {
  if (point <= NEIGHBOURS || point + NEIGHBOURS >= track.x.length) return false;
  const limit = squaredMove(track, point) / SPEED_RATIO ** 2;
  let unlike = 0;
  for (let other = point - NEIGHBOURS; other <= point + NEIGHBOURS && unlike <= 2; other++) {
    const move = squaredMove(track, other);
    // A pose that is repeated until the next one arrives says nothing about the speed.
    if (move >= limit || move === 0) unlike++;
  }
  return unlike <= 2;
}

/** Whether the jump's direction lies between those before and after it, as that of a chord does. */
function continuesTravel(track: Track, point: number): boolean {
  const before = direction(track, point - 1 - NEIGHBOURS, point - 1);
  const turn = wrapAngle(direction(track, point, point + NEIGHBOURS) - before);
  const deviation = wrapAngle(direction(track, point - 1, point) - before - turn / 2);
  return Math.abs(deviation) <= Math.abs(turn) / 2 + DIRECTION_TOLERANCE;
}
