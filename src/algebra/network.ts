// Constraint networks (section 2.4): nodes that stand for unknown objects, and the sets of relations that pairs may have.
import type { Calculus } from './calculus.ts';
import type { RelationSet } from './relation-set.ts';

/**
 * Constraint c says that `nodes[from[c]]` stands to `nodes[to[c]]` in one of `distinctSets[set[c]]`.
 * Few distinct sets occur among millions of constraints, so each is held, converted and spelled once.
 */
export interface Network {
  readonly calculus: Calculus;
  readonly nodes: readonly string[];
  readonly from: Int32Array;
  readonly to: Int32Array;
  readonly set: Int32Array;
  readonly distinctSets: readonly RelationSet[];
  /** The ids that were given, by constraint. */
  readonly ids?: readonly (string | undefined)[];
}

/** Two nodes, by their indexes. */
export interface Pair {
  from: number;
  to: number;
}

export interface Constraint extends Pair {
  set: RelationSet;
  id?: string;
}

export class NetworkBuilder {
  private readonly from: number[] = [];
  private readonly to: number[] = [];
  private readonly set: number[] = [];
  private readonly ids: (string | undefined)[] = [];
  private readonly distinctSets = new Map<RelationSet, number>();

  constructor(readonly calculus: Calculus) {}

  get count(): number {
    return this.from.length;
  }

  add(from: number, to: number, set: RelationSet, id?: string): void {
    let index = this.distinctSets.get(set);
    if (index === undefined) {
      index = this.distinctSets.size;
      this.distinctSets.set(set, index);
    }
    if (id !== undefined) this.ids[this.count] = id;
    this.from.push(from);
    this.to.push(to);
    this.set.push(index);
  }

  build(nodes: readonly string[]): Network {
    const [from, to, set] = [this.from, this.to, this.set].map((values) => new Int32Array(values));
    return {
      calculus: this.calculus,
      nodes,
      from,
      to,
      set,
      distinctSets: [...this.distinctSets.keys()],
      ids: this.ids,
    };
  }
}

export function networkOf(calculus: Calculus, nodes: readonly string[], constraints: Iterable<Constraint>): Network {
  const builder = new NetworkBuilder(calculus);
  for (const { from, to, set, id } of constraints) builder.add(from, to, set, id);
  return builder.build(nodes);
}

export function* constraintsOf({ from, to, set, distinctSets, ids }: Network): Generator<Constraint> {
  for (let c = 0; c < from.length; c++) yield { from: from[c], to: to[c], set: distinctSets[set[c]], id: ids?.[c] };
}

/** The constraints with these indexes, on the same nodes. */
export function pickConstraints(network: Network, indexes: readonly number[] | Int32Array): Network {
  const pick = (values: Int32Array): Int32Array => new Int32Array(indexes).map((c) => values[c]);
  const ids = network.ids?.length ? Array.from(indexes, (c) => network.ids?.[c]) : undefined;
  return { ...network, from: pick(network.from), to: pick(network.to), set: pick(network.set), ids };
}

export function filterConstraints(network: Network, keep: (constraint: number) => boolean): Network {
  const indexes = network.from.map((_, c) => c);
  return pickConstraints(network, indexes.filter(keep));
}

/** The network among the given nodes, which are numbered anew in the order given. */
export function restrictNodes(network: Network, kept: readonly number[]): Network {
  const renumbered = new Int32Array(network.nodes.length).fill(-1);
  for (const [index, node] of kept.entries()) renumbered[node] = index;
  const among = filterConstraints(network, (c) => renumbered[network.from[c]] >= 0 && renumbered[network.to[c]] >= 0);
  const renumber = (nodes: Int32Array): Int32Array => nodes.map((node) => renumbered[node]);
  return {
    ...among,
    nodes: kept.map((node) => network.nodes[node]),
    from: renumber(among.from),
    to: renumber(among.to),
  };
}

/** The nodes that the constraints mention, and any further ones, in rising order. */
export function mentionedNodes({ from, to }: Network, further: readonly number[] = []): number[] {
  return [...new Set([...from, ...to, ...further])].sort((a, b) => a - b);
}
