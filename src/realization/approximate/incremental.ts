// Finds a sketch by adding one node at a time. A drawing that is right so far seldom winds the wrong way
// around the next node, as one from random positions would, and a failure points at the nodes to blame.
// Where a node does not fit, those around it are taken out and added anew, more of them each time.
import type { Budget } from '../../base/budget.ts';
import type { Random } from '../../base/random.ts';
import type { Plan } from '../merged-geometry.ts';
import { Sketch, type Term } from './approximation.ts';
import { around, mostTiedFirst, type Tie, tiesOf } from './insertion-order.ts';
import { Repair } from './local-repair.ts';
import { seat } from './place-node.ts';

/** A small plan is sooner begun afresh than torn up. */
const NODES_PER_SETBACK = 10;
const MAX_SETBACKS_IN_A_ROW = 24;

export interface Outcome {
  sketch: Sketch;
  /** The pairs of nodes whose terms could not be met. If there are none, all hold. */
  failing: readonly { from: number; to: number }[];
}

class Growth {
  private readonly sketch: Sketch;
  private readonly repair: Repair;
  private readonly ties: Tie[][];
  private readonly termsOf: Term[][];
  private readonly present: Uint8Array;
  /** For each site, how many present nodes have it. */
  private readonly users: Int32Array;
  /** The nodes to come, the next one last. */
  private readonly waiting: number[];

  constructor(
    plan: Plan,
    private readonly random: Random,
    private readonly budget: Budget,
  ) {
    this.ties = tiesOf(plan);
    this.present = new Uint8Array(plan.nodeCount);
    const order = mostTiedFirst([...this.ties.keys()], this.ties, this.present, random);
    const rank = new Int32Array(plan.nodeCount);
    for (const [index, node] of order.entries()) rank[node] = index;
    const byRank = order.map((): Plan['links'][number][] => []);
    for (const link of plan.links) byRank[Math.max(rank[link.from], rank[link.to])].push(link);
    this.sketch = new Sketch({ ...plan, links: byRank.flat() }, budget);
    this.repair = new Repair(this.sketch, budget, this.present);
    this.users = new Int32Array(this.sketch.figure.siteCount);
    this.termsOf = order.map(() => []);
    for (const term of this.sketch.terms) {
      this.termsOf[term.from].push(term);
      if (term.to !== term.from) this.termsOf[term.to].push(term);
    }
    this.waiting = order.reverse();
  }

  run(): Outcome {
    const { sketch, waiting, ties, present, random } = this;
    const allowed = Math.min(MAX_SETBACKS_IN_A_ROW, Math.floor(waiting.length / NODES_PER_SETBACK));
    let fewestWaiting = waiting.length;
    let setbacks = 0;
    for (let node = waiting.pop(); node !== undefined; node = waiting.pop()) {
      if (this.budget.spent()) return { sketch, failing: [{ from: node, to: node }] };
      const failing = this.add(node);
      if (failing.length === 0) {
        if (waiting.length < fewestWaiting) [fewestWaiting, setbacks] = [waiting.length, 0];
        continue;
      }
      if (++setbacks > allowed) return { sketch, failing };
      const torn = around(node, Math.round(4 * 1.3 ** setbacks), ties, present, random);
      for (const other of torn) this.count(other, -1);
      waiting.push(...mostTiedFirst(torn, ties, present, random).reverse());
    }
    return { sketch, failing: [] };
  }

  private count(node: number, change: number): void {
    this.present[node] += change;
    for (const site of this.sketch.figure.sitesOf(node)) this.users[site] += change;
  }

  private add(node: number): Term[] {
    const { sketch, present, repair } = this;
    const fresh = [...new Set(sketch.figure.sitesOf(node))].filter((site) => this.users[site] === 0);
    this.count(node, 1);
    const terms = this.termsOf[node].filter(({ from, to }) => present[from] && present[to]);
    if (fresh.length > 0) {
      seat(sketch, node, fresh, terms, this.random);
      repair.descent.run(terms, fresh, { steps: 8 });
    }
    return repair.mend(terms);
  }
}

export function grow(plan: Plan, random: Random, budget: Budget): Outcome {
  return new Growth(plan, random, budget).run();
}
