// The order in which a pattern's nodes are placed, and where the candidates for each come from.
import type { Calculus } from '../algebra/calculus.ts';
import { constraintsOf, type Network } from '../algebra/network.ts';
import { has, type RelationSet } from '../algebra/relation-set.ts';
import { type MapIndex, type Reach, reachOf } from './map-index.ts';
import { expectedPartners } from './relation-frequencies.ts';

/** What one set of relations asks of a partner. */
interface Demand {
  /** By dra-fp relation, 1 if it is allowed. */
  allowed: Uint8Array;
  reach: Reach;
  partners: number;
}

/** A demand on a node, made by the node `from`. */
export interface Check extends Demand {
  from: number;
}

export interface Step {
  node: number;
  /** Against the nodes placed before, the most selective first. */
  checks: Check[];
  /** The check whose index gives the candidates. Without one, they are the whole map. */
  source?: Check;
}

export function forcesContact({ reach }: Demand): boolean {
  return reach !== 'anywhere' && reach !== 'parallel';
}

/** For each node, what it demands of the others. */
function demandsByNode(closed: Network, map: MapIndex, undirected: boolean): Map<number, Demand>[] {
  const fine: Calculus = closed.calculus;
  const demandOf = (set: RelationSet): Demand => ({
    allowed: Uint8Array.from(fine.names, (_, relation) => Number(has(set, relation))),
    reach: reachOf(set),
    partners: expectedPartners(map, set, undirected),
  });
  const bothWays = new Map(closed.palette.map((set) => [set, [demandOf(set), demandOf(fine.converse(set))]]));
  const demands = closed.nodes.map(() => new Map<number, Demand>());
  for (const { from, to, set } of constraintsOf(closed)) {
    const [there, back] = bothWays.get(set) as Demand[];
    demands[from].set(to, there);
    demands[to].set(from, back);
  }
  return demands;
}

/** A contact comes before anything else, since its candidates do not grow with the map. */
function costOf(demand: Demand, map: MapIndex): number {
  return demand.partners + (forcesContact(demand) ? 0 : 4 * map.size + 1);
}

function stepFor(node: number, checks: Check[]): Step {
  checks.sort((a, b) => a.partners - b.partners);
  const atEnds = checks.find((check) => forcesContact(check) && check.reach !== 'touching');
  return {
    node,
    checks,
    source: atEnds ?? checks.find(forcesContact) ?? checks.find(({ reach }) => reach === 'parallel'),
  };
}

/** Greedy: start at the most selective constraint, then always take the node with the fewest likely candidates. */
export function planSearch(closed: Network, map: MapIndex, undirected: boolean): Step[] {
  const demands = demandsByNode(closed, map, undirected);
  const waiting = new Set(closed.nodes.keys());
  const checks = closed.nodes.map((): Check[] => []);
  const cost = closed.nodes.map(() => Number.MAX_VALUE);
  const opening = demands.map((own) => Math.min(Number.MAX_VALUE, ...[...own.values()].map((one) => costOf(one, map))));
  const cheapest = (costs: number[]): number => [...waiting].reduce((a, b) => (costs[b] < costs[a] ? b : a));
  const steps: Step[] = [];
  while (waiting.size > 0) {
    const next = cheapest(cost);
    const node = checks[next].length > 0 ? next : cheapest(opening);
    waiting.delete(node);
    steps.push(stepFor(node, checks[node]));
    for (const [other, demand] of demands[node]) {
      if (!waiting.has(other)) continue;
      checks[other].push({ ...demand, from: node });
      cost[other] = Math.min(cost[other], costOf(demand, map));
    }
  }
  return steps;
}
