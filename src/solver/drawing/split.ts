import { DisjointSets } from '../../base/disjoint-sets.ts';
import type { Network } from '../../calculus/network.ts';

/** The connected parts of a network. Within a part the nodes keep their order. */
export class Split {
  readonly groups: number[][];
  private readonly groupOf: Int32Array;
  private readonly place: Int32Array;

  constructor({ nodes, from, to }: Network) {
    const sets = new DisjointSets(nodes.length);
    for (let c = 0; c < from.length; c++) sets.join(from[c], to[c]);
    this.groups = sets.groups();
    this.groupOf = new Int32Array(nodes.length);
    this.place = new Int32Array(nodes.length);
    for (const [group, members] of this.groups.entries()) {
      for (const [place, node] of members.entries()) {
        this.groupOf[node] = group;
        this.place[node] = place;
      }
    }
  }

  /** Reads any network on the same nodes part by part. Constraints between parts are left out. */
  of(network: Network): (group: number) => Network {
    const { groupOf, place, groups } = this;
    const { calculus, from, to, set, palette } = network;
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
        palette: [...used.keys()].map((index) => palette[index]),
      };
    };
  }
}
