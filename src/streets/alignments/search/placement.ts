// What it means to put a node of the sketch on a place of the map: the side streets there, and the cost to come.
import type { Links } from '../links.ts';
import { chordOf, reliabilityOf, type SketchGraph } from '../sketch/sketch-graph.ts';
import { NONE, type Place, type Placement } from './hypothesis.ts';
import { MAX_WAYS } from './junctions.ts';
import { expectedCost } from './likelihood.ts';
import type { Plan } from './plan.ts';

/** A street that is more than about 53° off does not stand for an arc at all. */
const MIN_COSINE = 0.6;

/** The side streets that a node with this many arcs leaves out at a node of the map with this many. */
export function omittedAt(drawnDegree: number, degree: number): number {
  if (drawnDegree <= 2) return degree > 2 ? 1 : 0;
  return Math.max(0, degree - drawnDegree);
}

export function drawnAt(drawnDegree: number, degree: number): number {
  return Math.max(0, Math.min(drawnDegree, degree) - 2);
}

export function totalExpectedCost({ expectedCosts }: Placement): number {
  let total = 0;
  for (const cost of expectedCosts) total += cost;
  return total;
}

export class Placer {
  /** The direction of each arc of the sketch, as a unit vector. */
  private readonly directionX: Float64Array;
  private readonly directionY: Float64Array;
  private readonly reliabilities: Float64Array;

  constructor(
    private readonly links: Links,
    private readonly sketch: SketchGraph,
    private readonly plan: Plan,
  ) {
    this.reliabilities = Float64Array.from(sketch.edges, (_, edge) => reliabilityOf(sketch, edge));
    const arcs = { length: 2 * sketch.edges.length };
    [this.directionX, this.directionY] = [0, 1].map((axis) =>
      Float64Array.from(arcs, (_, arc) => chordOf(sketch, arc)[axis] / sketch.edges[arc >> 1].length),
    );
  }

  /** Places a node at a step of the plan, with the sketch turned by a unit vector. */
  place(node: number, place: Place, step: number, arrival: number, turnX: number, turnY: number): Placement {
    const expectedCosts = this.sketch.arcsAt[node].map(() => 0);
    this.costToCome(node, place.node, place.arc, step, arrival, turnX, turnY, expectedCosts);
    return { node, place, expectedCosts };
  }

  /**
   * The cost that the later arcs of a node are expected to bring at a node of the map or, if that is NONE, on an arc. Each
   * takes the street that is nearest to its direction, but not the one that the route arrived by.
   */
  costToCome(
    node: number,
    mapNode: number,
    mapArc: number,
    step: number,
    arrival: number,
    turnX: number,
    turnY: number,
    costs?: number[],
  ): number {
    const { firstOut, outArcs, unitX, unitY } = this.links;
    const first = mapNode === NONE ? 0 : firstOut[mapNode];
    const count = mapNode === NONE ? 1 : Math.min(MAX_WAYS, firstOut[mapNode + 1] - first);
    const arcs = this.sketch.arcsAt[node];
    let claimed = 0;
    let total = 0;
    for (let index = 0; index < arcs.length; index++) {
      const arc = arcs[index];
      if (this.plan.stepOf[arc >> 1] <= step) continue;
      const x = turnX * this.directionX[arc] - turnY * this.directionY[arc];
      const y = turnX * this.directionY[arc] + turnY * this.directionX[arc];
      let best = MIN_COSINE;
      let claim = 0;
      for (let at = 0; at < count; at++) {
        const street = mapNode === NONE ? mapArc : outArcs[first + at];
        const cosine = x * unitX[street] + y * unitY[street];
        if (cosine <= best || street === (arrival ^ 1) || claimed & (1 << at)) continue;
        best = cosine;
        claim = 1 << at;
      }
      claimed |= claim;
      const cost = this.reliabilities[arc >> 1] * expectedCost(best);
      total += cost;
      if (costs) costs[index] = cost;
    }
    return total;
  }
}
