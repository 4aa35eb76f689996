// Plans a search, much as a database plans a join. The plan gives the order in which the pattern's nodes are placed,
// the index that supplies the candidates for each, and the constraints that each candidate is tested against.
import type { Calculus } from '../algebra/calculus.ts';
import { constraintsOf, type Network } from '../algebra/network.ts';
import { has, type RelationSet } from '../algebra/relation-set.ts';
import { FINE_NAMES } from '../calculi/dra-fp.ts';
import type { SearchContext } from './backtracking.ts';
import { type Lookup, lookupFor, type MapIndex, rankOf } from './map-index.ts';
import type { TolerantLookup } from './nearby-index.ts';
import type { PatternConstraint } from './pattern-constraints.ts';
import { expectedPartners } from './relation-frequencies.ts';

/** A set of relations, prepared for the search. */
interface CompiledSet {
  /** This has an entry for each dra-fp relation, which is 1 if the set holds it. */
  allowed: Uint8Array;
  lookup: Lookup;
  /** This replaces the lookup where it must also find what only counts as intersecting or parallel. */
  tolerantCandidates?: TolerantLookup['candidates'];
  /** About how many placements stand to a given one in these relations. Fewer means more selective. */
  expectedPartners: number;
}

/** A constraint that leads to a step's node from the node `from`, which is placed before it. */
export interface Check extends CompiledSet {
  from: number;
}

/** A constraint that the true relation alone does not decide, or that a match may break. */
export interface Test {
  constraint: PatternConstraint;
  /** Without this the constraint may hold or break, and the search counts it if it breaks. */
  must?: 'hold' | 'break';
}

export interface Step {
  node: number;
  /** The most selective check comes first, so that a wrong candidate fails early. */
  checks: Check[];
  /** The tests between this node and earlier ones. They are slower than the checks, and follow them. */
  tests: Test[];
  /** The check whose lookup gives the candidates. Without one, every object of the node's domain is a candidate. */
  source?: Check;
}

/** Whether all these relations make the two objects share a point. */
export function forcesContact({ lookup }: CompiledSet): boolean {
  return lookup !== 'scan' && lookup !== 'parallel';
}

function forcesSharedEnd(set: CompiledSet): boolean {
  return forcesContact(set) && set.lookup !== 'intersecting';
}

/** For each node, the constraints that lead from it, by the node that they lead to. */
type Outgoing = Map<number, CompiledSet>[];

function outgoingConstraints(closed: Network, { map, undirected }: SearchContext): Outgoing {
  const fine: Calculus = closed.calculus;
  const compile = (set: RelationSet): CompiledSet => ({
    allowed: Uint8Array.from(fine.names, (_, relation) => Number(has(set, relation))),
    lookup: lookupFor(set),
    expectedPartners: expectedPartners(map, set, undirected),
  });
  const withConverse = new Map(closed.distinctSets.map((set) => [set, [compile(set), compile(fine.converse(set))]]));
  const outgoing = closed.nodes.map(() => new Map<number, CompiledSet>());
  for (const { from, to, set } of constraintsOf(closed)) {
    const [forwards, backwards] = withConverse.get(set) as CompiledSet[];
    outgoing[from].set(to, forwards);
    outgoing[to].set(from, backwards);
  }
  return outgoing;
}

/**
 * A pair that only counts as intersecting or parallel can have nearly any true relation, so the closed pattern offers
 * no index for it. This gives such a pair the tolerant form of its constraint's own lookup.
 */
function addTolerantLookups(outgoing: Outgoing, tests: readonly Test[], { nearby }: SearchContext): void {
  if (!nearby) return;
  const anyRelation = new Uint8Array(FINE_NAMES.length).fill(1);
  for (const { constraint, must } of tests) {
    const { from, to, lookup } = constraint;
    if (must !== 'hold' || rankOf(lookup) >= rankOf(outgoing[from].get(to)?.lookup ?? 'scan')) continue;
    const tolerant = nearby.lookupFor(constraint);
    if (!tolerant) continue;
    const { candidates: tolerantCandidates, expectedPartners } = tolerant;
    for (const [node, other] of [
      [from, to],
      [to, from],
    ]) {
      const allowed = outgoing[node].get(other)?.allowed ?? anyRelation;
      outgoing[node].set(other, { allowed, lookup, tolerantCandidates, expectedPartners });
    }
  }
}

/** Gives each test to the step that places the later of its two nodes. */
function addTests(steps: readonly Step[], tests: readonly Test[]): void {
  const depthOf: number[] = [];
  for (const [depth, { node }] of steps.entries()) depthOf[node] = depth;
  for (const test of tests)
    steps[Math.max(depthOf[test.constraint.from], depthOf[test.constraint.to])].tests.push(test);
}

/**
 * The cost of reaching a node through this constraint. The candidates for a contact do not grow with the map, so every
 * other constraint gets a penalty. It is twice the number of placements, and so above any estimate of partners.
 */
function costOf(set: CompiledSet, map: MapIndex): number {
  const penalty = 4 * map.size + 1;
  return set.expectedPartners + (forcesContact(set) ? 0 : penalty);
}

/** A large pattern has half a million checks, and spreading the members would take a second longer. */
function checkFrom(from: number, { allowed, lookup, tolerantCandidates, expectedPartners }: CompiledSet): Check {
  return { from, allowed, lookup, tolerantCandidates, expectedPartners };
}

function stepFor(node: number, checks: Check[]): Step {
  checks.sort((a, b) => a.expectedPartners - b.expectedPartners);
  const source =
    checks.find(forcesSharedEnd) ?? checks.find(forcesContact) ?? checks.find(({ lookup }) => lookup === 'parallel');
  return { node, checks, tests: [], source };
}

/**
 * Plans greedily for a closed pattern in dra-fp. It starts at the most selective constraint, and then always takes the
 * node that is cheapest to reach from those already placed. If none can be reached, it starts afresh in the same way.
 */
export function planSearch(closed: Network, tests: readonly Test[], context: SearchContext): Step[] {
  const { map } = context;
  const outgoing = outgoingConstraints(closed, context);
  addTolerantLookups(outgoing, tests, context);
  const unplaced = new Set(closed.nodes.keys());
  const checks = closed.nodes.map((): Check[] => []);
  const costToReach = closed.nodes.map(() => Number.MAX_VALUE);
  const costToStartAt = outgoing.map((constraints) => {
    const costs = [...constraints.values()].map((set) => costOf(set, map));
    return Math.min(Number.MAX_VALUE, ...costs);
  });
  const cheapestBy = (costs: number[]): number => [...unplaced].reduce((a, b) => (costs[b] < costs[a] ? b : a));
  const steps: Step[] = [];
  while (unplaced.size > 0) {
    const nearest = cheapestBy(costToReach);
    const node = checks[nearest].length > 0 ? nearest : cheapestBy(costToStartAt);
    unplaced.delete(node);
    steps.push(stepFor(node, checks[node]));
    for (const [other, set] of outgoing[node]) {
      if (!unplaced.has(other)) continue;
      checks[other].push(checkFrom(node, set));
      costToReach[other] = Math.min(costToReach[other], costOf(set, map));
    }
  }
  addTests(steps, tests);
  return steps;
}
