// The order in which nodes join a sketch.
import type { Random } from '../../base/random.ts';
import type { Plan } from '../merged-geometry.ts';
import { AT_END, AT_START, maskAt } from '../relaxation.ts';

const TOUCHING_PULL = 8;

export interface Tie {
  node: number;
  pull: number;
}

/** For each node, those whose place against it is known. Sharing an end point ties most. */
export function tiesOf({ nodeCount, hasEnds, links }: Plan): Tie[][] {
  const ties = Array.from({ length: nodeCount }, (): Tie[] => []);
  for (const { from, to, shape } of links) {
    const masks = (hasEnds ? [0, 1, 2, 3] : [0, 2]).map((slot) => maskAt(shape, slot));
    const touching = masks.includes(AT_START) || masks.includes(AT_END);
    if (!touching && masks.filter((mask) => mask === 127).length > 1) continue;
    const pull = touching ? TOUCHING_PULL : 1;
    ties[from].push({ node: to, pull });
    ties[to].push({ node: from, pull });
  }
  return ties;
}

/**
 * Orders `nodes` so that the next is always one most tied to those before it (maximum cardinality search).
 * Nodes that are `present` come before all.
 */
export function mostTiedFirst(
  nodes: readonly number[],
  ties: readonly Tie[][],
  present: Uint8Array,
  random: Random,
): number[] {
  const score = new Map<number, number>();
  const buckets: number[][] = [];
  let top = 0;
  const rate = (node: number, value: number): void => {
    score.set(node, value);
    buckets[value] ??= [];
    buckets[value].push(node);
    top = Math.max(top, value);
  };
  for (const node of nodes)
    rate(
      node,
      ties[node].reduce((sum, tie) => sum + tie.pull * present[tie.node], 0),
    );
  const order: number[] = [];
  while (score.size > 0) {
    while (!buckets[top]?.length) top--;
    const bucket = buckets[top];
    const index = random.below(bucket.length);
    const node = bucket[index];
    bucket[index] = bucket[bucket.length - 1];
    bucket.pop();
    if (score.get(node) !== top) continue;
    score.delete(node);
    order.push(node);
    for (const tie of ties[node]) {
      const value = score.get(tie.node);
      if (value !== undefined) rate(tie.node, value + tie.pull);
    }
  }
  return order;
}

/** Up to `count` present nodes around one, found by following ties at random, the strong ones more often. */
export function around(
  center: number,
  count: number,
  ties: readonly Tie[][],
  present: Uint8Array,
  random: Random,
): number[] {
  const found = new Set([center]);
  for (const node of found) {
    const next = ties[node]
      .filter((tie) => present[tie.node])
      .map((tie) => ({ node: tie.node, key: random.next() / tie.pull }))
      .sort((a, b) => a.key - b.key);
    for (const tie of next) if (found.size < count) found.add(tie.node);
    if (found.size >= count) break;
  }
  return [...found];
}
