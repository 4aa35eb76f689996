// Points and directions in floating point, and how far they are from meeting terms.
import { ALONG, SIDE, type Term, TURN, TURN_SCALE } from './terms.ts';

const EQUATION_TOLERANCE = 0.1;
/** An inequality still holds if it misses this share of its margin. */
const MARGIN_TOLERANCE = 0.5;
/** A turn needs little more than the right sign, because enlarging a drawing cannot widen an angle to its margin. */
const TURN_MARGIN_TOLERANCE = 0.98;

export class Variables {
  /** The x of each variable at 2·variable, and its y after that. Directions are unit vectors. */
  readonly coordinates: Float64Array;
  /** It is 1 for each variable that must not move. */
  readonly pinned: Uint8Array;

  /** The points come first, and the other variables are directions. */
  constructor(
    readonly pointCount: number,
    variableCount: number,
  ) {
    this.coordinates = new Float64Array(2 * variableCount);
    this.pinned = new Uint8Array(variableCount);
  }

  value({ kind, p, q, axis, sign, cos, sin }: Term): number {
    const xy = this.coordinates;
    const axisX = xy[2 * axis] * cos - xy[2 * axis + 1] * sin;
    const axisY = xy[2 * axis] * sin + xy[2 * axis + 1] * cos;
    if (kind === TURN) return sign * TURN_SCALE * (axisX * xy[2 * q + 1] - axisY * xy[2 * q]);
    const x = xy[2 * q] - xy[2 * p];
    const y = xy[2 * q + 1] - xy[2 * p + 1];
    if (kind === SIDE) return sign * (axisX * y - axisY * x);
    return kind === ALONG ? sign * (axisX * x + axisY * y) : Math.sqrt(x * x + y * y);
  }

  /** The target less the value. It is zero for an inequality that has reached its target. */
  residual(term: Term): number {
    const gap = term.target - this.value(term);
    return gap > 0 || term.equation ? gap : 0;
  }

  /** The weighted sum of the squared residuals. */
  loss(terms: readonly Term[]): number {
    let sum = 0;
    for (const term of terms) sum += term.weight * this.residual(term) ** 2;
    return sum;
  }

  /** Whether the term is near enough to its target. */
  holds(term: Term): boolean {
    const gap = Math.abs(this.residual(term));
    if (term.equation) return gap <= EQUATION_TOLERANCE;
    return gap <= term.target * (term.kind === TURN ? TURN_MARGIN_TOLERANCE : MARGIN_TOLERANCE);
  }

  /** The longer side of the bounding box of the points. */
  extent(): number {
    const range = (axis: number): number => {
      let [low, high] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
      for (let point = 0; point < this.pointCount; point++) {
        low = Math.min(low, this.coordinates[2 * point + axis]);
        high = Math.max(high, this.coordinates[2 * point + axis]);
      }
      return high - low;
    };
    return Math.max(range(0), range(1));
  }

  angleOf(direction: number): number {
    return Math.atan2(this.coordinates[2 * direction + 1], this.coordinates[2 * direction]);
  }

  setAngle(direction: number, angle: number): void {
    this.coordinates[2 * direction] = Math.cos(angle);
    this.coordinates[2 * direction + 1] = Math.sin(angle);
  }
}
