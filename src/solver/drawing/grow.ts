// Finds a sketch by adding one node at a time. A drawing that is right so far seldom winds the wrong way
// around the next node, as one from random positions would, and a failure points at the nodes to blame.
import type { Budget } from '../../base/budget.ts';
import type { Random } from '../../base/random.ts';
import type { Plan } from './figure.ts';
import { Repair } from './repair.ts';
import { AT_END, AT_START, maskAt } from './shapes.ts';
import { Sketch, type Term } from './sketch.ts';

const SAMPLES = 24;
const USUAL_LENGTH = 4;
const TOUCHING_PULL = 8;

export interface Outcome {
  sketch: Sketch;
  /** The pairs of nodes whose terms could not be met. If there are none, all hold. */
  failing: readonly { from: number; to: number }[];
}

/** Next comes a node that is most tied to those before it (maximum cardinality search), ties broken at random. */
function insertionOrder({ nodeCount, links }: Plan, random: Random): number[] {
  const ties = Array.from({ length: nodeCount }, (): number[] => []);
  for (const { from, to, shape } of links) {
    const masks = [0, 1, 2, 3].map((slot) => maskAt(shape, slot));
    if (masks.includes(127) && masks[1] !== masks[3]) continue;
    const pull = masks.includes(AT_START) || masks.includes(AT_END) ? TOUCHING_PULL : 1;
    ties[from].push(to, pull);
    ties[to].push(from, pull);
  }
  const score = new Int32Array(nodeCount);
  const buckets = [[...ties.keys()]];
  const order: number[] = [];
  for (let top = 0; order.length < nodeCount; ) {
    while (!buckets[top]?.length) top--;
    const bucket = buckets[top];
    const index = random.below(bucket.length);
    const node = bucket[index];
    bucket[index] = bucket[bucket.length - 1];
    bucket.pop();
    if (score[node] !== top) continue;
    score[node] = -1;
    order.push(node);
    for (let tie = 0; tie < ties[node].length; tie += 2) {
      const other = ties[node][tie];
      if (score[other] < 0) continue;
      score[other] += ties[node][tie + 1];
      buckets[score[other]] ??= [];
      buckets[score[other]].push(other);
      top = Math.max(top, score[other]);
    }
  }
  return order;
}

/** Gives the node's new sites the best of some random places. */
function seat(sketch: Sketch, node: number, placed: Uint8Array, terms: readonly Term[], random: Random): void {
  const { at, figure } = sketch;
  const sites = figure.sitesOf(node);
  const [start, end, direction] = sites;
  const near = terms.flatMap(({ p, q }) => [p, q]).filter((site) => placed[site] && site < figure.pointCount);
  let best = { loss: Number.POSITIVE_INFINITY, at: [] as number[] };
  for (let sample = 0; sample < SAMPLES; sample++) {
    if (!placed[direction]) sketch.aim(direction, random.between(0, 2 * Math.PI));
    const length = figure.sense[node] * USUAL_LENGTH * random.between(0.5, 2);
    const anchors = near.length > 0 ? [random.pick(near), random.pick(near)] : [];
    for (const axis of [0, 1]) {
      const reach = length * at[2 * direction + axis];
      if (!placed[start] && !placed[end]) {
        const middle = anchors.reduce((sum, site) => sum + at[2 * site + axis] / 2, 0);
        at[2 * start + axis] = middle + random.between(-USUAL_LENGTH, USUAL_LENGTH);
      } else if (!placed[start]) at[2 * start + axis] = at[2 * end + axis] - reach;
      if (!placed[end] && end !== start) at[2 * end + axis] = at[2 * start + axis] + reach;
    }
    const loss = sketch.loss(terms);
    if (loss < best.loss) best = { loss, at: sites.flatMap((site) => [at[2 * site], at[2 * site + 1]]) };
    if (loss === 0) break;
  }
  for (const [index, value] of best.at.entries()) at[2 * sites[index >> 1] + (index & 1)] = value;
}

export function grow(plan: Plan, random: Random, budget: Budget): Outcome {
  const order = insertionOrder(plan, random);
  const rank = new Int32Array(plan.nodeCount);
  for (const [index, node] of order.entries()) rank[node] = index;
  const byRank = <Pair extends { from: number; to: number }>(pairs: readonly Pair[]): Pair[][] => {
    const groups = order.map((): Pair[] => []);
    for (const pair of pairs) groups[Math.max(rank[pair.from], rank[pair.to])].push(pair);
    return groups;
  };
  const sketch = new Sketch({ ...plan, links: byRank(plan.links).flat() });
  const repair = new Repair(sketch, budget);
  const placed = new Uint8Array(sketch.figure.siteCount);
  for (const [index, terms] of byRank(sketch.terms).entries()) {
    if (budget.spent()) return { sketch, failing: sketch.terms };
    const fresh = [...new Set(sketch.figure.sitesOf(order[index]))].filter((site) => !placed[site]);
    if (fresh.length > 0) {
      seat(sketch, order[index], placed, terms, random);
      repair.descent.run(terms, fresh, { steps: 8 });
    }
    for (const site of fresh) placed[site] = 1;
    repair.enforce(terms);
    const failing = repair.mend(terms);
    if (failing.length > 0) return { sketch, failing };
  }
  return { sketch, failing: [] };
}
