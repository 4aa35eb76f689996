// Matches an edge whose head is tied to nothing. Its direction tells much, and its length little.
import type { Decision, Extension } from './extension.ts';
import { learn, varianceAcross } from './habits.ts';
import { placeOnArc } from './hypothesis.ts';
import { directionGain, errorCost, errorWeight, looseEndGain } from './likelihood.ts';

/** Routes are followed up to this many times the drawn length, or farther to reach an anchor. */
const [MAX_STRETCH, MAX_STRETCH_TO_ANCHOR] = [1.3, 4];
/** The end of a line is not aimed at anything, so its direction is off by about this many radians more. */
const AIMLESSNESS = 0.06;
/** A line fades out in the middle of a street about as often as it is drawn up to the next junction. */
const FADING_COST = 0.4;
/** A line that fades out has run along at least this share of the last link, or of its own length. */
const MIN_FADE = 0.3;

/** Offers the best route along each street that leaves the start. The cost is added to that of each. */
export function matchLooseEnd(edge: Extension, cost = 0): void {
  const { links, walker } = edge.context;
  const { habits } = edge.parent;
  const { aimX, aimY, aimLength } = edge;
  const variance = edge.across + AIMLESSNESS ** 2;
  const maxGain = directionGain(variance) - cost;
  const spread = edge.context.plan.style.looseEnds;
  const best = new Map<number, Decision>();

  const consider = (share: number, lengthGain: number): void => {
    const { x, y } = placeOnArc(links, walker.arc, share);
    const dx = x - walker.startX;
    const dy = y - walker.startY;
    const cosine = (dx * aimX + dy * aimY) / (Math.sqrt(dx * dx + dy * dy) * aimLength);
    const squared = (2 * (1 - cosine)) / variance;
    const fit = maxGain + lengthGain - errorCost(squared, 1);
    const gain = fit + edge.routeGain(x, y, share);
    if (!(gain > edge.minGain())) return;
    const route = walker.route(share);
    if (gain <= (best.get(route.arcs[0])?.gain ?? Number.NEGATIVE_INFINITY) || !edge.meetsAnchors(route)) return;
    const error = errorWeight(squared, 1) * squared * varianceAcross(habits);
    best.set(route.arcs[0], {
      gain,
      habits: learn(habits, undefined, error, walker.passed, 0),
      route,
      placement: undefined,
    });
  };

  const maxLength = aimLength * (edge.anchors.length > 0 ? MAX_STRETCH_TO_ANCHOR : MAX_STRETCH);
  edge.walk(aimX, aimY, maxLength, maxGain + looseEndGain(1, spread), () => {
    const { arc, minShare, maxShare } = walker;
    const rest = aimLength - walker.lengthTo(minShare);
    const share = minShare + rest / links.length[arc];
    const goesOn = links.degree[links.head[arc]] > 1;
    consider(maxShare, looseEndGain(walker.lengthTo(maxShare) / aimLength, spread) - (goesOn ? FADING_COST : 0));
    if (share < maxShare && rest > MIN_FADE * Math.min(aimLength, links.length[arc])) consider(share, -FADING_COST);
  });
  for (const decision of best.values()) edge.offer(decision);
}
