// Intervals need no numerics: their end points are ranked by what the relations say of their order.
import { DisjointSets } from '../../base/disjoint-sets.ts';
import type { Drawing } from '../drawing.ts';
import type { Plan } from '../merged-geometry.ts';
import * as Mask from '../relaxation.ts';
import { endPointAt, maskAt, nodeAt, TURN_SLOT, within } from '../relaxation.ts';

/** Each end point goes as far left as it can. Null if the order has a cycle. */
export function rankIntervals({ nodeCount, links }: Plan): Drawing | null {
  const equal = new DisjointSets(2 * nodeCount);
  const before: number[] = [];
  for (let node = 0; node < nodeCount; node++) before.push(2 * node, 2 * node + 1);
  for (const link of links) {
    for (let slot = 0; slot < TURN_SLOT; slot++) {
      const mask = maskAt(link.shape, slot);
      const point = endPointAt(link, slot);
      const start = 2 * nodeAt(link, slot);
      if (mask === Mask.AT_START) equal.join(point, start);
      if (mask === Mask.AT_END) equal.join(point, start + 1);
      if (within(mask, Mask.BEFORE_END)) before.push(point, mask === Mask.BEFORE_START ? start : start + 1);
      if (within(mask, Mask.AFTER_START)) before.push(mask === Mask.AFTER_END ? start + 1 : start, point);
    }
  }
  const later = Array.from({ length: 2 * nodeCount }, (): number[] => []);
  const waiting = new Int32Array(2 * nodeCount);
  for (let pair = 0; pair < before.length; pair += 2) {
    later[equal.find(before[pair])].push(equal.find(before[pair + 1]));
    waiting[equal.find(before[pair + 1])]++;
  }
  const rank = new Int32Array(2 * nodeCount);
  const ranked = [...later.keys()].filter((point) => waiting[point] === 0);
  for (const point of ranked) {
    for (const next of later[point]) {
      rank[next] = Math.max(rank[next], rank[point] + 1);
      if (--waiting[next] === 0) ranked.push(next);
    }
  }
  return ranked.length < later.length ? null : later.map((_, point) => [BigInt(rank[equal.find(point)]), 0n]);
}
