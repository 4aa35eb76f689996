// The order in which nodes are added to an approximation. A node is easiest to place well when much is known about
// where it lies against those before it.
import type { Random } from '../../base/random.ts';
import { ANY_LETTER, AT_END, AT_START, type Conjunction, fieldOf } from '../pair-mask.ts';

/** A neighbour that shares an end point counts as much as this many others. */
const TOUCHING_WEIGHT = 8;
const FIELDS_OF_DIPOLES = [0, 1, 2, 3];
const FIELDS_OF_POINTS = [0, 2];

interface Neighbour {
  node: number;
  weight: number;
}

/** The neighbours of each node. */
export type NeighbourGraph = readonly (readonly Neighbour[])[];

/** Two nodes are neighbours if they share an end point, or if at most one of their letters is wholly open. */
export function neighbourGraph({ nodeCount, hasEnds, constraints }: Conjunction): NeighbourGraph {
  const graph = Array.from({ length: nodeCount }, (): Neighbour[] => []);
  const fields = hasEnds ? FIELDS_OF_DIPOLES : FIELDS_OF_POINTS;
  for (const { from, to, mask } of constraints) {
    const letterSets = fields.map((field) => fieldOf(mask, field));
    const touching = letterSets.includes(AT_START) || letterSets.includes(AT_END);
    if (!touching && letterSets.filter((letters) => letters === ANY_LETTER).length > 1) continue;
    const weight = touching ? TOUCHING_WEIGHT : 1;
    graph[from].push({ node: to, weight });
    graph[to].push({ node: from, weight });
  }
  return graph;
}

/**
 * Orders `nodes` by maximum cardinality search: the next is always one whose neighbours among the earlier nodes weigh
 * most, chosen at random among equals. The nodes that are `present` count as earlier than all.
 */
export function insertionOrder(
  nodes: readonly number[],
  graph: NeighbourGraph,
  present: Uint8Array,
  random: Random,
): number[] {
  const scores = new Map<number, number>();
  // There is a bucket for each score. A node stays in its old bucket when its score rises, and is skipped there later.
  const buckets: number[][] = [];
  let top = 0;
  const setScore = (node: number, score: number): void => {
    scores.set(node, score);
    buckets[score] ??= [];
    buckets[score].push(node);
    top = Math.max(top, score);
  };
  for (const node of nodes) {
    const presentWeight = graph[node].reduce((sum, neighbour) => sum + neighbour.weight * present[neighbour.node], 0);
    setScore(node, presentWeight);
  }
  const order: number[] = [];
  while (scores.size > 0) {
    while (!buckets[top]?.length) top--;
    const node = removeAny(buckets[top], random);
    if (scores.get(node) !== top) continue;
    scores.delete(node);
    order.push(node);
    for (const neighbour of graph[node]) {
      const score = scores.get(neighbour.node);
      if (score !== undefined) setScore(neighbour.node, score + neighbour.weight);
    }
  }
  return order;
}

function removeAny(bucket: number[], random: Random): number {
  const index = random.below(bucket.length);
  const node = bucket[index];
  bucket[index] = bucket[bucket.length - 1];
  bucket.pop();
  return node;
}

/**
 * Up to `count` present nodes, `center` among them. They are found breadth first, in a random order that favours
 * the heavy neighbours.
 */
export function randomNeighbourhood(
  center: number,
  count: number,
  graph: NeighbourGraph,
  present: Uint8Array,
  random: Random,
): number[] {
  const found = new Set([center]);
  for (const node of found) {
    const candidates = graph[node]
      .filter((neighbour) => present[neighbour.node])
      .map((neighbour) => ({ node: neighbour.node, key: random.next() / neighbour.weight }))
      .sort((a, b) => a.key - b.key);
    for (const candidate of candidates) if (found.size < count) found.add(candidate.node);
    if (found.size >= count) break;
  }
  return [...found];
}
