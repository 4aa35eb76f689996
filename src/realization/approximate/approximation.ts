// Coordinates in floating point for a conjunction.
import type { Pair } from '../../algebra/network.ts';
import type { Budget } from '../../base/budget.ts';
import { MergedGeometry } from '../merged-geometry.ts';
import type { Conjunction } from '../pair-mask.ts';
import { penaltyTerms, type Term } from './terms.ts';
import { Variables } from './variables.ts';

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

export class Approximation extends Variables {
  readonly geometry: MergedGeometry;
  readonly terms: readonly Term[];

  constructor(conjunction: Conjunction, budget: Budget) {
    const geometry = new MergedGeometry(conjunction);
    super(geometry.pointCount, geometry.variableCount);
    this.geometry = geometry;
    this.terms = penaltyTerms(this.geometry, budget);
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
      this.setAngle(direction, this.angleOf(direction));
    }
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
