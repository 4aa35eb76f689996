// One step of a search: every way to match the next edge of the sketch under a hypothesis, or to leave it unmatched.
import type { LinkAnchor } from '../anchors.ts';
import { headOf, reliabilityOf, tailOf } from '../sketch/sketch-graph.ts';
import { matchToAnchor } from './anchored.ts';
import type { Beam } from './beam.ts';
import { matchClosing } from './closing.ts';
import type { Context } from './context.ts';
import { childOf, Extension } from './extension.ts';
import { varianceAcross, varianceAlong } from './habits.ts';
import { type Hypothesis, NONE, placeAtNode } from './hypothesis.ts';
import {
  errorCost,
  INVENTED_COST,
  INVENTED_LOOSE_END_COST,
  MINOR_INVENTED_COST,
  SECOND_VISIT_COST,
  WRONG_JUNCTION_COST,
} from './likelihood.ts';
import { matchLooseEnd } from './loose-end.ts';
import { matchToNewNode } from './new-node.ts';

/** A node that no matched street leads to is tried on this many nodes of the map around its prediction. */
const NEARBY_NODES = 10;
/** One edge gains at most about this much. */
const MAX_EDGE_GAIN = 4;
/** Even a slip of the pen costs this share of an invented street. */
const MIN_UNMATCHED_WEIGHT = 0.3;
const NO_ANCHORS: readonly LinkAnchor[] = [];

/** The cost that was expected of an arc when its tail was placed. */
function expectedCostOf({ sketch, assignment }: Context, arc: number): number {
  const tail = tailOf(sketch, arc);
  return assignment.placements[tail]?.expectedCosts[sketch.arcsAt[tail].indexOf(arc)] ?? 0;
}

function unmatchedCost({ sketch }: Context, arc: number, isAttached: boolean): number {
  const invented = sketch.arcsAt[headOf(sketch, arc)].length === 1 ? INVENTED_LOOSE_END_COST : INVENTED_COST;
  const weight = MIN_UNMATCHED_WEIGHT + (1 - MIN_UNMATCHED_WEIGHT) * reliabilityOf(sketch, arc >> 1);
  return weight * (isAttached ? invented : MINOR_INVENTED_COST);
}

function match(edge: Extension): void {
  const { context, parent, arc, baseRank, beam, anchors } = edge;
  const target = context.assignment.placements[edge.head];
  if (anchors.length > 0) matchToAnchor(edge);
  if (!target) {
    if (context.sketch.arcsAt[edge.head].length === 1) matchLooseEnd(edge);
    else matchToNewNode(edge);
  } else if (!matchClosing(edge, target.place) && edge.step > 1) {
    matchLooseEnd(edge, WRONG_JUNCTION_COST);
    matchLooseEnd(new Extension(context, parent, arc ^ 1, baseRank, beam, anchors), WRONG_JUNCTION_COST);
  }
}

/**
 * Places the tail of an arc that no matched street leads to, because the sketch has a gap or an invented street there.
 * A place gains by how much likelier it is than the other nodes of the map around it.
 */
function placeNearby(context: Context, parent: Hypothesis, arc: number, anchors: readonly LinkAnchor[]): Hypothesis[] {
  const { links, sketch, plan, assignment, placer } = context;
  const { x, y, scale, turnX, turnY, variance } = plan.predictorOf(arc ^ 1).predict(assignment.placements);
  if (!(scale > 0)) return [];
  const spread = variance * scale ** 2 * (varianceAlong(parent.habits) + varianceAcross(parent.habits));
  const squaredDistance = (node: number): number => (links.x[node] - x) ** 2 + (links.y[node] - y) ** 2;
  const nearby = links.nodesNear(x, y, NEARBY_NODES);
  const areaPerNode = Math.min(squaredDistance(nearby[nearby.length - 1]) / nearby.length, scale ** 2);
  return [...new Set([...nearby, ...anchors.flatMap(({ nodes }) => nodes.slice(0, NEARBY_NODES))])].map((node) => {
    const cost =
      errorCost((2 * squaredDistance(node)) / spread, 2) + (assignment.visits[node] > 0 ? SECOND_VISIT_COST / 2 : 0);
    const placement = placer.place(
      tailOf(sketch, arc),
      placeAtNode(links, node),
      plan.stepOf[arc >> 1],
      NONE,
      turnX,
      turnY,
    );
    const gain = Math.log(areaPerNode / spread) - cost;
    return childOf(parent, NONE, parent.rank, { gain, habits: parent.habits, route: undefined, placement });
  });
}

/** Adds the children of a hypothesis to the beam of this step. */
export function extend(context: Context, parent: Hypothesis, step: number, beam: Beam): void {
  const { sketch, plan, assignment } = context;
  assignment.moveTo(parent);
  const planned = plan.arcs[step];
  const hasPlace = (node: number): boolean => assignment.placements[node] !== undefined;
  const arc = !hasPlace(tailOf(sketch, planned)) && hasPlace(headOf(sketch, planned)) ? planned ^ 1 : planned;
  const isAttached = hasPlace(tailOf(sketch, arc));
  const baseRank = parent.rank + expectedCostOf(context, arc) + expectedCostOf(context, arc ^ 1);
  const isOpen = (anchor: LinkAnchor): boolean => !anchor.edges.some((edge) => anchor.isMetBy(assignment.routes[edge]));
  const anchors = context.anchorsDue.get(step)?.filter(isOpen) ?? NO_ANCHORS;

  if (anchors.length === 0) {
    const gain = -unmatchedCost(context, arc, isAttached);
    const unmatched = { gain, habits: parent.habits, route: undefined, placement: undefined };
    if (baseRank + gain > beam.threshold) beam.add(childOf(parent, arc, baseRank, unmatched));
  }
  if (isAttached) {
    match(new Extension(context, parent, arc, baseRank, beam, anchors));
    return;
  }
  if (baseRank + MAX_EDGE_GAIN < beam.threshold) return;
  for (const placed of placeNearby(context, parent, arc, anchors)) {
    if (placed.rank + MAX_EDGE_GAIN < beam.threshold) continue;
    assignment.moveTo(placed);
    match(new Extension(context, placed, arc, placed.rank, beam, anchors));
  }
}
