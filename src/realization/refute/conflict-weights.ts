// A node's conflict weight says how often its terms were among the violated ones when drawing failed. The heavy
// nodes are the likeliest to belong to a contradiction, so the prover is asked about them first.
import type { Network, Pair } from '../../algebra/network.ts';
import type { Random } from '../../base/random.ts';

/** What the heaviest node scores on average. The two scores below are on the same scale. */
const HEAVIEST_SCORE = 4;
/** What a node gains for a constraint with a chosen node, if that has one relation or several. */
const SINGLE_RELATION_SCORE = 1;
const DISJUNCTION_SCORE = 0.3;
/** This avoids a division by zero while all weights are zero. */
const MIN_HEAVIEST_WEIGHT = 1e-9;

/** Shares one unit of weight among the nodes of the violated pairs. */
export function addConflictWeight(weights: Float64Array, violated: readonly Pair[]): void {
  for (const { from, to } of violated) {
    weights[from] += 0.5 / violated.length;
    weights[to] += 0.5 / violated.length;
  }
}

/**
 * Greedily chooses up to `count` nodes that are heavy and tightly constrained with those chosen before, and returns
 * them in ascending order. The scores have random noise, so that another call tries other nodes.
 */
export function nodesNearConflicts(closed: Network, weights: Float64Array, count: number, random: Random): number[] {
  const { from, to } = closed;
  const heaviest = weights.reduce((a, b) => Math.max(a, b), MIN_HEAVIEST_WEIGHT);
  const scores = weights.map((weight) => {
    const noisyScore = (HEAVIEST_SCORE * weight * random.between(0.5, 1.5)) / heaviest;
    return noisyScore + random.next() / 2;
  });
  const scoreOfSet = closed.distinctSets.map((set) => {
    const isSingleRelation = (set & (set - 1n)) === 0n;
    return isSingleRelation ? SINGLE_RELATION_SCORE : DISJUNCTION_SCORE;
  });
  const chosen: number[] = [];
  while (chosen.length < Math.min(count, scores.length)) {
    const node = scores.reduce((best, score, index) => (score > scores[best] ? index : best), 0);
    chosen.push(node);
    scores[node] = Number.NEGATIVE_INFINITY;
    for (let c = 0; c < from.length; c++) {
      if (from[c] === node) scores[to[c]] += scoreOfSet[closed.set[c]];
      else if (to[c] === node) scores[from[c]] += scoreOfSet[closed.set[c]];
    }
  }
  return chosen.sort((a, b) => a - b);
}
