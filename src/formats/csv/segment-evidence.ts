// Four numbers with no header are read as a segment, but waypoints come so too: x, y, z, yaw, or t, x, y, theta. The
// starts and the ends of real segments are the same kind of thing, and this looks for signs that they are not.

import { Range } from '../poses/range.ts';
import { FULL_TURN } from './headings.ts';

/** Fewer rows show no pattern, and only from the second count on does a smooth run of rows mean something. */
const FEW_ROWS = 3;
const MANY_ROWS = 8;
/** A column counts as far smaller than another if it is smaller by this factor. */
const FAR = 4;
/** A heading that turns varies by more radians than this. Ends that nearly meet at a junction vary by less. */
const MIN_TURN = 0.3;
/** Seconds since 1970 are larger than this, and coordinates on a map are smaller. */
const MIN_TIMESTAMP = 1e8;

export class SegmentEvidence {
  private readonly ranges = [new Range(), new Range(), new Range(), new Range()];
  private previous?: readonly number[];
  private rows = 0;
  /** How many rows start where the one before them ends. */
  private joined = 0;
  private hasFraction = false;
  /** Sums over the rows: the segment's length, its start's step from the last, and how far its end's step differs. */
  private length = 0;
  private step = 0;
  private mismatch = 0;

  add(row: readonly number[]): void {
    const [x1, y1, x2, y2] = row;
    if (Number.isNaN(x1 + y1 + x2 + y2)) return;
    const [lastX1, lastY1, lastX2, lastY2] = this.previous ?? row;
    for (let at = 0; at < 4; at++) this.ranges[at].add(row[at]);
    if (this.previous && x1 === lastX2 && y1 === lastY2) this.joined++;
    this.hasFraction ||= !Number.isInteger(x2) || !Number.isInteger(y2);
    this.length += Math.abs(x2 - x1) + Math.abs(y2 - y1);
    this.step += Math.abs(x1 - lastX1) + Math.abs(y1 - lastY1);
    this.mismatch += Math.abs(x2 - lastX2 - (x1 - lastX1)) + Math.abs(y2 - lastY2 - (y1 - lastY1));
    this.previous = row;
    this.rows++;
  }

  get suggestsOtherColumns(): boolean {
    const { rows, step } = this;
    const [x1, y1, x2, y2] = this.ranges;
    if (x1.low > MIN_TIMESTAMP && x2.reach < MIN_TIMESTAMP / FAR) return true;
    if (rows < FEW_ROWS || step === 0 || this.joined >= (rows - 1) / 2) return false;
    const [starts, ends] = [Math.hypot(x1.size, y1.size), Math.hypot(x2.size, y2.size)];
    const isYaw = (range: Range): boolean => this.hasFraction && range.size > MIN_TURN && range.reach <= FULL_TURN;
    const isYawInDegrees = (range: Range): boolean => range.size > 2 * starts && range.reach <= 360;
    // A height or a speed is often the same throughout.
    const isFixedBesideYaw = (fixed: Range, start: Range, yaw: Range): boolean =>
      fixed.size === 0 && start.size > 0 && (isYaw(yaw) || isYawInDegrees(yaw));
    if (isFixedBesideYaw(x2, x1, y2) || isFixedBesideYaw(y2, y1, x2)) return true;
    if (ends < starts / FAR && (rows >= MANY_ROWS || isYaw(x2) || isYaw(y2))) return true;
    // The first two columns creep along as a trajectory does, and the last two do not go with them.
    return rows >= MANY_ROWS && step < this.length / FAR && this.mismatch > step / 2;
  }
}
