// Exact predicates on any points of a scene. Those of exact/predicates.ts are about its dipoles, and a shortcut is none
// of them. Here too, doubles decide where they clear their error, and fractions decide the rest.
import type { Rational } from '../exact/coordinate.ts';
import type { Points } from '../exact/points.ts';
import { compare, cross, divide, signOf, subtract, vectorBetween } from '../exact/rational.ts';
import { roundingError, UNDERFLOW_ERROR } from '../exact/rounding.ts';

/** A segment, by the ids of its points. */
export type Ends = readonly [from: number, to: number];

export class PointPredicates {
  constructor(readonly points: Points) {}

  /** 1 if c is to the left of the line from a to b, -1 if it is to the right, and 0 if it is on it. */
  side(a: number, b: number, c: number): number {
    if (c === a || c === b) return 0;
    const area = this.area(a, b, c);
    if (Math.abs(area) > this.areaError(a, b, c) && Number.isFinite(area)) return Math.sign(area);
    // The area is a difference of two products, and the ranks give the sign of each.
    const { xRank, yRank } = this.points;
    const first = Math.sign(xRank[b] - xRank[a]) * Math.sign(yRank[c] - yRank[a]);
    const second = Math.sign(yRank[b] - yRank[a]) * Math.sign(xRank[c] - xRank[a]);
    return first === second && first !== 0 ? signOf(this.exactArea(a, b, c).n) : Math.sign(first - second);
  }

  /** Whether c lies on the segment from a to b, and is neither of its ends. */
  isInside(a: number, b: number, c: number): boolean {
    const { xRank, yRank } = this.points;
    const isInBox =
      (xRank[c] - xRank[a]) * (xRank[c] - xRank[b]) <= 0 && (yRank[c] - yRank[a]) * (yRank[c] - yRank[b]) <= 0;
    return isInBox && c !== a && c !== b && this.side(a, b, c) === 0;
  }

  /** Whether each segment has its ends on both sides of the other. */
  cross([a, b]: Ends, [c, d]: Ends): boolean {
    if (a === c || a === d || b === c || b === d) return false;
    return this.side(a, b, c) * this.side(a, b, d) < 0 && this.side(c, d, a) * this.side(c, d, b) < 0;
  }

  /** Negative if `first` crosses the segment nearer to its start than `second` does, and 0 if both cross at one point. */
  compareCrossings(segment: Ends, first: Ends, second: Ends): number {
    const [firstLeast, firstMost] = this.shareBounds(segment, first);
    const [secondLeast, secondMost] = this.shareBounds(segment, second);
    if (firstMost < secondLeast) return -1;
    if (secondMost < firstLeast) return 1;
    return compare(this.exactShare(segment, first), this.exactShare(segment, second));
  }

  /** Twice the signed area of the triangle. */
  private area(a: number, b: number, c: number): number {
    const { x, y } = this.points;
    return (x[b] - x[a]) * (y[c] - y[a]) - (y[b] - y[a]) * (x[c] - x[a]);
  }

  /** Each factor of `area` is off by at most the errors of two points, which also cover the rounding. */
  private areaError(a: number, b: number, c: number): number {
    const { x, y, error } = this.points;
    const factors = Math.abs(x[b] - x[a]) + Math.abs(y[b] - y[a]) + Math.abs(x[c] - x[a]) + Math.abs(y[c] - y[a]);
    const factorError = error[a] + Math.max(error[b], error[c]);
    return factorError * (factors + 2 * factorError) + UNDERFLOW_ERROR;
  }

  private exactArea(a: number, b: number, c: number): Rational {
    const { positions } = this.points;
    return cross(vectorBetween(positions[a], positions[b]), vectorBetween(positions[a], positions[c]));
  }

  /** The share of the way from a to b at which the other segment crosses. The ends' distances from it are in that ratio. */
  private exactShare([a, b]: Ends, [c, d]: Ends): Rational {
    const before = this.exactArea(c, d, a);
    return divide(before, subtract(before, this.exactArea(c, d, b)));
  }

  /** Bounds on `exactShare`. They are NaN where doubles overflow. */
  private shareBounds([a, b]: Ends, [c, d]: Ends): [least: number, most: number] {
    const before = Math.abs(this.area(c, d, a));
    const whole = before + Math.abs(this.area(c, d, b));
    if (!Number.isFinite(whole)) return [Number.NaN, Number.NaN];
    const error = (this.areaError(c, d, a) + this.areaError(c, d, b)) / whole + roundingError(1);
    return [before / whole - error, before / whole + error];
  }
}
