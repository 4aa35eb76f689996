// Intervals need no numerical method. Their relations only order the end points, so a topological sort draws them.
import { DisjointSets } from '../../base/disjoint-sets.ts';
import type { Drawing } from '../drawing.ts';
import {
  AFTER_END,
  AFTER_START,
  AT_END,
  AT_START,
  BEFORE_END,
  BEFORE_START,
  type Conjunction,
  fieldOf,
  placedEndPoint,
  referenceNode,
  TURN_FIELD,
  within,
} from '../pair-mask.ts';

/** Which end points are equal, and which are in order. `ordered` is a flat list of pairs, the earlier point first. */
function endPointOrder({ nodeCount, constraints }: Conjunction): { equal: DisjointSets; ordered: number[] } {
  const equal = new DisjointSets(2 * nodeCount);
  const ordered: number[] = [];
  for (let node = 0; node < nodeCount; node++) ordered.push(2 * node, 2 * node + 1);
  for (const constraint of constraints) {
    for (let field = 0; field < TURN_FIELD; field++) {
      const letters = fieldOf(constraint.mask, field);
      const point = placedEndPoint(constraint, field);
      const start = 2 * referenceNode(constraint, field);
      const end = start + 1;
      if (letters === AT_START) equal.join(point, start);
      if (letters === AT_END) equal.join(point, end);
      if (within(letters, BEFORE_END)) ordered.push(point, letters === BEFORE_START ? start : end);
      if (within(letters, AFTER_START)) ordered.push(letters === AFTER_END ? end : start, point);
    }
  }
  return { equal, ordered };
}

/** Puts each end point as far left as it can go. Null if the order has a cycle. */
export function rankIntervals(conjunction: Conjunction): Drawing | null {
  const { equal, ordered } = endPointOrder(conjunction);
  const pointCount = 2 * conjunction.nodeCount;
  const successors = Array.from({ length: pointCount }, (): number[] => []);
  const unrankedPredecessors = new Int32Array(pointCount);
  for (let pair = 0; pair < ordered.length; pair += 2) {
    const later = equal.find(ordered[pair + 1]);
    successors[equal.find(ordered[pair])].push(later);
    unrankedPredecessors[later]++;
  }
  const rank = new Int32Array(pointCount);
  const ranked = [...successors.keys()].filter((point) => unrankedPredecessors[point] === 0);
  // The list is also the queue: the loop goes on to the points that it appends.
  for (const point of ranked) {
    for (const next of successors[point]) {
      rank[next] = Math.max(rank[next], rank[point] + 1);
      if (--unrankedPredecessors[next] === 0) ranked.push(next);
    }
  }
  if (ranked.length < pointCount) return null;
  return successors.map((_, point) => [BigInt(rank[equal.find(point)]), 0n]);
}
