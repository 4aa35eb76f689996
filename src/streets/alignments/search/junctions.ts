// What a route meets at each node of the map: the ways on, what each costs, and how much the side streets matter.
import { DisjointSets } from '../../../base/disjoint-sets.ts';
import type { Links } from '../links.ts';
import { turnCost } from './likelihood.ts';

/** A street goes on through a junction if it turns by less than about 35°. */
export const STRAIGHT_ON = 0.82;
/** Even the shortest side street counts as this much of an omission. */
const MIN_PROMINENCE = 0.2;
/** No real junction has more ways on. The cap keeps the table small where a map has thousands of lines at one point. */
export const MAX_WAYS = 16;

export class Junctions {
  /** The ways on from arc a are those of `ways` from `firstWay[a]` up to `firstWay[a + 1]`, cheapest first. */
  readonly firstWay: Int32Array;
  readonly ways: Int32Array;
  readonly wayCosts: Float64Array;
  /**
   * For each arc, how noticeable it is to leave out the side streets at its head, up to 1. People forget short side
   * streets of a long street far more readily than a street as long as the one that they follow.
   */
  readonly prominence: Float64Array;

  constructor(links: Links) {
    const arcCount = links.head.length;
    const [ways, costs]: number[][] = [[], []];
    const streets = new DisjointSets(arcCount / 2);
    this.firstWay = new Int32Array(arcCount + 1);
    for (let arc = 0; arc < arcCount; arc++) {
      const onward = waysOn(links, arc);
      for (const next of onward) {
        ways.push(next);
        costs.push(turnCost(links.cosine(arc, next), links.cosine(arc, onward[0])));
      }
      this.firstWay[arc + 1] = ways.length;
      if (onward.length === 1 || links.cosine(arc, onward[0]) > STRAIGHT_ON) streets.join(arc >> 1, onward[0] >> 1);
    }
    [this.ways, this.wayCosts] = [Int32Array.from(ways), Float64Array.from(costs)];
    const lengths = new Float64Array(arcCount / 2);
    for (let link = 0; link < lengths.length; link++) lengths[streets.find(link)] += links.length[2 * link];
    this.prominence = links.length.map((_, arc) => this.prominenceOf(arc, (each) => lengths[streets.find(each >> 1)]));
  }

  private prominenceOf(arc: number, streetLength: (arc: number) => number): number {
    let longest = 0;
    for (let way = this.firstWay[arc] + 1; way < this.firstWay[arc + 1]; way++) {
      longest = Math.max(longest, streetLength(this.ways[way]));
    }
    return longest && Math.max(MIN_PROMINENCE, Math.min(1, Math.sqrt(longest / streetLength(arc))));
  }
}

/** The arcs that go on from the head of an arc, straightest first. */
function waysOn(links: Links, arc: number): number[] {
  const node = links.head[arc];
  const last = Math.min(links.firstOut[node + 1], links.firstOut[node] + MAX_WAYS);
  const ways: number[] = [];
  for (let out = links.firstOut[node]; out < last; out++)
    if (links.outArcs[out] !== (arc ^ 1)) ways.push(links.outArcs[out]);
  return ways.sort((a, b) => links.cosine(arc, b) - links.cosine(arc, a));
}

const cache = new WeakMap<Links, Junctions>();

export function junctionsOf(links: Links): Junctions {
  const junctions = cache.get(links) ?? new Junctions(links);
  cache.set(links, junctions);
  return junctions;
}
