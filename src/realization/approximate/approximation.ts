// Coordinates in floating point for a conjunction, and how far they are from meeting its terms.
import type { Pair } from '../../algebra/network.ts';
import type { Budget } from '../../base/budget.ts';
import { MergedGeometry } from '../merged-geometry.ts';
import type { Conjunction } from '../pair-mask.ts';
import { ALONG, penaltyTerms, SIDE, type Term, TURN, TURN_SCALE } from './terms.ts';

const EQUATION_TOLERANCE = 0.1;
/** An inequality still holds if it misses this share of its margin. */
const MARGIN_TOLERANCE = 0.5;
/** A turn needs little more than the right sign, because enlarging a drawing cannot widen an angle to its margin. */
const TURN_MARGIN_TOLERANCE = 0.98;

/**
 * Six numbers for each node: x and y of its start, of its end, and of its heading, which is a unit vector. They do
 * not depend on what has been merged, so they can carry a solution from one conjunction to another.
 */
export type NodeCoordinates = Float64Array;
export const NODE_STRIDE = 6;
export const END_OFFSET = 2;
export const HEADING_OFFSET = 4;

/** The result of one attempt to approximate. */
export interface Attempt {
  approximation: Approximation;
  /** The pairs of nodes whose terms could not be met. If there are none, all terms hold. */
  violated: readonly Pair[];
}

export class Approximation {
  readonly geometry: MergedGeometry;
  /** The x of each variable at 2·variable, and its y after that. Directions are unit vectors. */
  readonly coordinates: Float64Array;
  /** It is 1 for each variable that must not move. */
  readonly pinned: Uint8Array;
  readonly terms: readonly Term[];

  constructor(conjunction: Conjunction, budget: Budget) {
    this.geometry = new MergedGeometry(conjunction);
    this.coordinates = new Float64Array(2 * this.geometry.variableCount);
    this.pinned = new Uint8Array(this.geometry.variableCount);
    this.terms = penaltyTerms(this.geometry, budget);
  }

  value({ kind, p, q, axis, sign }: Term): number {
    const xy = this.coordinates;
    if (kind === TURN) return sign * TURN_SCALE * (xy[2 * p] * xy[2 * q + 1] - xy[2 * p + 1] * xy[2 * q]);
    const x = xy[2 * q] - xy[2 * p];
    const y = xy[2 * q + 1] - xy[2 * p + 1];
    if (kind === SIDE) return sign * (xy[2 * axis] * y - xy[2 * axis + 1] * x);
    return kind === ALONG ? sign * (xy[2 * axis] * x + xy[2 * axis + 1] * y) : Math.sqrt(x * x + y * y);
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
      for (let point = 0; point < this.geometry.pointCount; point++) {
        low = Math.min(low, this.coordinates[2 * point + axis]);
        high = Math.max(high, this.coordinates[2 * point + axis]);
      }
      return high - low;
    };
    return Math.max(range(0), range(1));
  }

  nodeCoordinates(): NodeCoordinates {
    const byNode = new Float64Array(NODE_STRIDE * this.geometry.conjunction.nodeCount);
    this.forEachCoordinate((index, indexByNode, sign) => {
      byNode[indexByNode] = this.coordinates[index] * sign;
    });
    return byNode;
  }

  /** Takes over the coordinates of another approximation. Variables that are merged only here start at their mean. */
  startFrom(byNode: NodeCoordinates): void {
    const { coordinates, geometry } = this;
    const counts = new Int32Array(coordinates.length);
    coordinates.fill(0);
    this.forEachCoordinate((index, indexByNode, sign) => {
      coordinates[index] += byNode[indexByNode] * sign;
      counts[index]++;
    });
    for (let index = 0; index < coordinates.length; index++) coordinates[index] /= counts[index];
    // The mean of several unit vectors is shorter than they are, so each direction is normalised again.
    for (let direction = geometry.pointCount; direction < geometry.variableCount; direction++) {
      this.setAngle(direction, Math.atan2(coordinates[2 * direction + 1], coordinates[2 * direction]));
    }
  }

  setAngle(direction: number, angle: number): void {
    this.coordinates[2 * direction] = Math.cos(angle);
    this.coordinates[2 * direction + 1] = Math.sin(angle);
  }

  /**
   * Visits each number of `NodeCoordinates` together with its index in `coordinates`. The sign is -1 for the heading
   * of a node that runs against its direction.
   */
  private forEachCoordinate(visit: (index: number, indexByNode: number, sign: number) => void): void {
    const { geometry } = this;
    for (let node = 0; node < geometry.conjunction.nodeCount; node++) {
      for (const [position, variable] of geometry.variablesOf(node).entries()) {
        const offset = 2 * position;
        const sign = offset === HEADING_OFFSET ? geometry.sense[node] : 1;
        for (const axis of [0, 1]) visit(2 * variable + axis, NODE_STRIDE * node + offset + axis, sign);
      }
    }
  }
}
