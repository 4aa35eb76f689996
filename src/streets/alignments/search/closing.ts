// Matches an edge whose two ends already have their places, as the last edge round a block has.
import type { Decision, Extension } from './extension.ts';
import { learn } from './habits.ts';
import { NONE, type Place } from './hypothesis.ts';
import { CLOSED_BLOCK_GAIN, SPLIT_JUNCTION_COST, slideCost } from './likelihood.ts';

/** Routes are followed up to this many times the distance between the two places. */
const MAX_STRETCH = 1.6;

/** Offers the best route to the place of the head. Returns whether there is one. */
export function matchClosing(edge: Extension, target: Place): boolean {
  const { links, walker } = edge.context;
  const { habits } = edge.parent;
  const dx = target.x - edge.start.place.x;
  const dy = target.y - edge.start.place.y;
  if (dx === 0 && dy === 0) {
    edge.offer({ gain: -SPLIT_JUNCTION_COST / 2, habits, route: undefined, placement: undefined });
    return true;
  }
  let best: Decision | undefined;

  const consider = (x: number, y: number, share: number, cost: number): void => {
    const gain = CLOSED_BLOCK_GAIN - cost + edge.routeGain(x, y, share);
    if (!(gain > (best?.gain ?? edge.minGain()))) return;
    const route = walker.route(share);
    if (!edge.meetsAnchors(route)) return;
    best = { gain, habits: learn(habits, undefined, undefined, walker.passed, 0), route, placement: undefined };
  };

  const apart = Math.sqrt(dx * dx + dy * dy);
  const maxSlide = edge.maxSlide();
  edge.walk(dx, dy, MAX_STRETCH * apart, CLOSED_BLOCK_GAIN + 0.5, () => {
    const { arc, maxShare } = walker;
    if (target.node === NONE && arc === (target.arc ^ 1)) consider(target.x, target.y, maxShare, 0);
    if (maxShare < 1) return;
    const node = links.head[arc];
    const gap = Math.sqrt((links.x[node] - target.x) ** 2 + (links.y[node] - target.y) ** 2);
    if (node === target.node) consider(target.x, target.y, 1, 0);
    else if (gap < Math.min(maxSlide, apart / 2)) consider(links.x[node], links.y[node], 1, slideCost(gap / maxSlide));
  });
  if (best) edge.offer(best);
  return best !== undefined;
}
