// Matches an anchored edge to its anchor directly, for when the streets around it do not lead there as they are drawn.
import type { Extension } from './extension.ts';
import { placeOnArc } from './hypothesis.ts';
import { expectedCost, WRONG_JUNCTION_COST } from './likelihood.ts';

/** An anchor that lies farther than this many mean edges from where its line is expected cannot be met. */
const MAX_DISTANCE = 2;

export function matchToAnchor(edge: Extension): void {
  const { links, assignment } = edge.context;
  const { start, aimX, aimY, aimLength, prediction, parent } = edge;
  const [middleX, middleY] = [start.place.x + aimX / 2, start.place.y + aimY / 2];
  for (const arc of edge.anchors[0].arcs) {
    if (assignment.taken[arc] > 0 || assignment.taken[arc ^ 1] > 0) continue;
    const { x, y } = placeOnArc(links, arc, 0.5);
    const apart = Math.max(0, Math.hypot(x - middleX, y - middleY) - aimLength / 2) / prediction.scale;
    const cosine = (links.unitX[arc] * aimX + links.unitY[arc] * aimY) / aimLength;
    if (!(apart <= MAX_DISTANCE && cosine > 0)) continue;
    const gain = -WRONG_JUNCTION_COST - expectedCost(cosine) - apart ** 2;
    edge.offer({ gain, habits: parent.habits, route: { arcs: [arc], from: 0, to: 1 }, placement: undefined });
  }
}
