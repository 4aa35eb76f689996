// Approximates a conjunction by adding one node at a time. Coordinates that are right so far seldom wind the wrong
// way around the next node, as those found from random positions would, and a failure shows which nodes are in
// conflict. Where a node does not fit, it and its neighbours are removed and added again, more of them each time.
import type { Budget } from '../../base/budget.ts';
import type { Random } from '../../base/random.ts';
import type { Conjunction, MaskConstraint } from '../pair-mask.ts';
import { Approximation, type Attempt } from './approximation.ts';
import { insertionOrder, type NeighbourGraph, neighbourGraph, randomNeighbourhood } from './insertion-order.ts';
import { LocalRepair } from './local-repair.ts';
import { placeNode } from './place-node.ts';
import type { Term } from './terms.ts';

/** One retry in a row is allowed for this many nodes, because a small conjunction is quicker to begin afresh. */
const NODES_PER_RETRY = 10;
const MAX_RETRIES_IN_A_ROW = 24;
/** The steps that a new node takes on its own, before any other may move for it. */
const STEPS_FOR_NEW_NODE = 8;

const nodesToRemove = (retries: number): number => Math.round(4 * 1.3 ** retries);

/** Sorts the constraints by the later of their two nodes, so that a shared term belongs to the first that needs it. */
function inInsertionOrder(conjunction: Conjunction, order: readonly number[]): Conjunction {
  const rank = new Int32Array(conjunction.nodeCount);
  for (const [index, node] of order.entries()) rank[node] = index;
  const byRank = order.map((): MaskConstraint[] => []);
  for (const constraint of conjunction.constraints) {
    byRank[Math.max(rank[constraint.from], rank[constraint.to])].push(constraint);
  }
  return { ...conjunction, constraints: byRank.flat() };
}

class IncrementalSearch {
  private readonly approximation: Approximation;
  private readonly localRepair: LocalRepair;
  private readonly graph: NeighbourGraph;
  private readonly termsOfNode: Term[][];
  /** It is 1 for each node that has been added. */
  private readonly present: Uint8Array;
  /** For each variable, how often the present nodes use it. */
  private readonly useCount: Int32Array;
  /** The nodes that have yet to be added, the next one last. */
  private readonly waiting: number[];

  constructor(
    conjunction: Conjunction,
    private readonly random: Random,
    private readonly budget: Budget,
  ) {
    this.graph = neighbourGraph(conjunction);
    this.present = new Uint8Array(conjunction.nodeCount);
    const order = insertionOrder([...this.graph.keys()], this.graph, this.present, random);
    this.approximation = new Approximation(inInsertionOrder(conjunction, order), budget);
    this.localRepair = new LocalRepair(this.approximation, budget, this.present);
    this.useCount = new Int32Array(this.approximation.geometry.variableCount);
    this.termsOfNode = order.map(() => []);
    for (const term of this.approximation.terms) {
      this.termsOfNode[term.from].push(term);
      if (term.to !== term.from) this.termsOfNode[term.to].push(term);
    }
    this.waiting = order.reverse();
  }

  run(): Attempt {
    const { approximation, waiting, graph, present, random } = this;
    const maxRetries = Math.min(MAX_RETRIES_IN_A_ROW, Math.floor(waiting.length / NODES_PER_RETRY));
    let fewestWaiting = waiting.length;
    let retries = 0;
    for (let node = waiting.pop(); node !== undefined; node = waiting.pop()) {
      if (this.budget.spent()) return { approximation, violated: [{ from: node, to: node }] };
      const violated = this.add(node);
      if (violated.length > 0) {
        if (++retries > maxRetries) return { approximation, violated };
        const removed = randomNeighbourhood(node, nodesToRemove(retries), graph, present, random);
        for (const other of removed) this.changePresence(other, -1);
        waiting.push(...insertionOrder(removed, graph, present, random).reverse());
      } else if (waiting.length < fewestWaiting) {
        fewestWaiting = waiting.length;
        retries = 0;
      }
    }
    return { approximation, violated: [] };
  }

  private changePresence(node: number, change: 1 | -1): void {
    this.present[node] += change;
    for (const variable of this.approximation.geometry.variablesOf(node)) this.useCount[variable] += change;
  }

  /** Adds a node, and returns the terms that could not be met. */
  private add(node: number): Term[] {
    const { approximation, present, localRepair } = this;
    const variables = [...new Set(approximation.geometry.variablesOf(node))];
    const newVariables = variables.filter((variable) => this.useCount[variable] === 0);
    this.changePresence(node, 1);
    const terms = this.termsOfNode[node].filter(({ from, to }) => present[from] && present[to]);
    if (newVariables.length > 0) {
      placeNode(approximation, node, newVariables, terms, this.random);
      localRepair.leastSquares.run(terms, newVariables, { steps: STEPS_FOR_NEW_NODE });
    }
    return localRepair.repair(terms);
  }
}

export function approximateIncrementally(conjunction: Conjunction, random: Random, budget: Budget): Attempt {
  return new IncrementalSearch(conjunction, random, budget).run();
}
