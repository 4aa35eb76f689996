// What it means to put a node of the sketch on a place of the map: the side streets there, and the cost to come.
import type { XY } from '../../estimate.ts';
import type { Links } from '../links.ts';
import { chordOf, type SketchGraph } from '../sketch/sketch-graph.ts';
import { NONE, type Place, type Placement } from './hypothesis.ts';
import { expectedCost } from './likelihood.ts';
import type { Plan } from './plan.ts';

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
  private readonly directions: readonly XY[];

  constructor(
    private readonly links: Links,
    private readonly sketch: SketchGraph,
    private readonly plan: Plan,
  ) {
    this.directions = Array.from({ length: 2 * sketch.edges.length }, (_, arc) => {
      const [[x, y], { length }] = [chordOf(sketch, arc), sketch.edges[arc >> 1]];
      return [x / length, y / length];
    });
  }

  /**
   * Places a node at a step of the plan, with the sketch turned by a unit vector. Each arc of a later step takes the
   * street that is nearest to its direction, but not the one that the route arrived by.
   */
  place(node: number, place: Place, step: number, arrival: number, turnX: number, turnY: number): Placement {
    const { firstOut, outArcs, unitX, unitY } = this.links;
    const first = place.node === NONE ? 0 : firstOut[place.node];
    const count = place.node === NONE ? 1 : firstOut[place.node + 1] - first;
    const expectedCosts: number[] = [];
    let claimed = 0;
    for (const arc of this.sketch.arcsAt[node]) {
      if (this.plan.stepOf[arc >> 1] <= step) {
        expectedCosts.push(0);
        continue;
      }
      const direction = this.directions[arc];
      const x = turnX * direction[0] - turnY * direction[1];
      const y = turnX * direction[1] + turnY * direction[0];
      let best = 0.6;
      let claim = 0;
      for (let at = 0; at < count; at++) {
        const street = place.node === NONE ? place.arc : outArcs[first + at];
        const cosine = x * unitX[street] + y * unitY[street];
        if (cosine <= best || street === (arrival ^ 1) || claimed & (1 << at)) continue;
        best = cosine;
        claim = 1 << at;
      }
      claimed |= claim;
      expectedCosts.push(expectedCost(best));
    }
    return { node, place, expectedCosts };
  }
}
