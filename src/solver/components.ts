// Takes a network apart into its connected components, and puts their results together again.
import type { Network } from '../algebra/network.ts';
import type { RelationSet } from '../algebra/relation-set.ts';
import { DisjointSets } from '../base/disjoint-sets.ts';

/** Puts neighbouring components with fewer than `minNodes` nodes into one group. */
function groupSmall(components: number[][], minNodes: number): number[][] {
  const groups: number[][] = [];
  for (const component of components) {
    const last = groups.at(-1);
    if (last && last.length < minNodes && component.length < minNodes) {
      groups[groups.length - 1] = [...last, ...component].sort((a, b) => a - b);
    } else {
      groups.push(component);
    }
  }
  return groups;
}

/** The nodes in groups that no constraint connects. Within a group the nodes keep their order. */
export class Components {
  readonly groups: number[][];
  private readonly groupOf: Int32Array;
  /** For each node, its index within its group. */
  private readonly place: Int32Array;

  constructor({ nodes, from, to }: Network, minNodes = 1) {
    const sets = new DisjointSets(nodes.length);
    for (let c = 0; c < from.length; c++) sets.join(from[c], to[c]);
    this.groups = groupSmall(sets.groups(), minNodes);
    this.groupOf = new Int32Array(nodes.length);
    this.place = new Int32Array(nodes.length);
    for (const [group, members] of this.groups.entries()) {
      for (const [place, node] of members.entries()) {
        this.groupOf[node] = group;
        this.place[node] = place;
      }
    }
  }

  /** For any network on the same nodes, a function that gives a group's subnetwork. Constraints between groups are left out. */
  subnetworksOf(network: Network): (group: number) => Network {
    const { groupOf, place, groups } = this;
    const { calculus, from, to, set, distinctSets } = network;
    const inside = groups.map((): number[] => []);
    for (let c = 0; c < from.length; c++) if (groupOf[from[c]] === groupOf[to[c]]) inside[groupOf[from[c]]].push(c);
    return (group) => {
      const picked = new Int32Array(inside[group]);
      const used = new Map<number, number>();
      for (const c of picked) if (!used.has(set[c])) used.set(set[c], used.size);
      return {
        calculus,
        nodes: groups[group].map((node) => network.nodes[node]),
        from: picked.map((c) => place[from[c]]),
        to: picked.map((c) => place[to[c]]),
        set: picked.map((c) => used.get(set[c]) as number),
        distinctSets: [...used.keys()].map((index) => distinctSets[index]),
      };
    };
  }

  /** Joins one derived network for each group. Each lists its pairs in order, and so does the result. */
  join({ calculus, nodes }: Network, parts: readonly Network[]): Network {
    // This is a counting sort by the first node: `next` holds where each node's next constraint goes.
    const next = new Int32Array(nodes.length + 1);
    for (const [group, part] of parts.entries()) {
      const members = this.groups[group];
      for (let c = 0; c < part.from.length; c++) next[members[part.from[c]] + 1]++;
    }
    for (let node = 0; node < nodes.length; node++) next[node + 1] += next[node];
    const [from, to, set] = [0, 1, 2].map(() => new Int32Array(next[nodes.length]));
    const distinctSets = new Map<RelationSet, number>();
    for (const [group, part] of parts.entries()) {
      const members = this.groups[group];
      for (const relations of part.distinctSets)
        if (!distinctSets.has(relations)) distinctSets.set(relations, distinctSets.size);
      const indexes = part.distinctSets.map((relations) => distinctSets.get(relations) as number);
      for (let c = 0; c < part.from.length; c++) {
        const at = next[members[part.from[c]]]++;
        from[at] = members[part.from[c]];
        to[at] = members[part.to[c]];
        set[at] = indexes[part.set[c]];
      }
    }
    return { calculus, nodes, from, to, set, distinctSets: [...distinctSets.keys()] };
  }
}
