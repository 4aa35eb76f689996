// Seeded networks for the benchmarks and the property tests: read off geometry, or drawn at random.
import type { Calculus } from '../src/algebra/calculus.ts';
import { constraintsOf, type Network, NetworkBuilder, networkOf } from '../src/algebra/network.ts';
import { members, type RelationSet, setOf } from '../src/algebra/relation-set.ts';
import { Budget } from '../src/base/budget.ts';
import type { Random } from '../src/base/random.ts';
import { DEFAULT_LIMITS } from '../src/base/settings.ts';
import { Warnings } from '../src/base/warnings.ts';
import type { DipoleCalculus } from '../src/calculi/dipole-calculus.ts';
import { qualify } from '../src/geometry/qualify.ts';
import type { Dipole } from '../src/geometry/scene.ts';

function numberedNodes(count: number): string[] {
  return Array.from({ length: count }, (_, node) => String(node));
}

/** The network of the relations that hold among some dipoles. It is consistent, because they realize it. */
export function observe(calculus: DipoleCalculus, dipoles: readonly Dipole[], pairs: 'all' | 'local' = 'all'): Network {
  const kind = calculus.objects === 'intervals' ? 'intervals' : 'dipoles';
  const context = { limits: DEFAULT_LIMITS, budget: new Budget(), warnings: new Warnings() };
  return qualify({ kind, dipoles, crs: 'planar', crsGuessed: false }, calculus, { pairs }, context).network;
}

/** Includes each base relation independently, so that the set has `meanSize` members on average. It may be empty. */
function randomSet(calculus: Calculus, meanSize: number, random: Random): RelationSet {
  return setOf(members(calculus.universal).filter(() => random.next() < meanSize / calculus.size));
}

/**
 * Keeps a random share of the constraints, and adds about `extraRelations` random base relations to each of them.
 * Whatever satisfies the given network therefore satisfies the result.
 */
export function withFalseRelations(
  network: Network,
  keptShare: number,
  extraRelations: number,
  random: Random,
): Network {
  const { calculus, nodes } = network;
  const kept = [...constraintsOf(network)].filter(() => random.next() < keptShare);
  const widened = kept.map((given) => ({ ...given, set: given.set | randomSet(calculus, extraRelations, random) }));
  return networkOf(calculus, nodes, widened);
}

/** A network on random pairs, of which a node has `meanDegree` on average. `setFor` gives each its constraint. */
export function networkOnRandomPairs(
  calculus: Calculus,
  nodeCount: number,
  meanDegree: number,
  random: Random,
  setFor: (from: number, to: number) => RelationSet,
): Network {
  const pairs: [from: number, to: number][] = [];
  for (let to = 0; to < nodeCount; to++) for (let from = 0; from < to; from++) pairs.push([from, to]);
  const constraintCount = Math.round((nodeCount * meanDegree) / 2);
  const builder = new NetworkBuilder(calculus);
  for (const [from, to] of random.shuffled(pairs).slice(0, constraintCount)) builder.add(from, to, setFor(from, to));
  return builder.build(numberedNodes(nodeCount));
}

/** A network of Nebel's model A: on average, a node has `meanDegree` constraints of `meanSetSize` relations each. */
export function randomNetwork(
  calculus: Calculus,
  nodeCount: number,
  meanDegree: number,
  meanSetSize: number,
  random: Random,
): Network {
  return networkOnRandomPairs(calculus, nodeCount, meanDegree, random, () => {
    let set = 0n;
    while (set === 0n) set = randomSet(calculus, meanSetSize, random);
    return set;
  });
}

/** A hard network for a small calculus: each constraint is one of the sets outside its split set. */
export function intractableNetwork(calculus: Calculus, nodeCount: number, meanDegree: number, random: Random): Network {
  const tractable = new Set(calculus.splitSet);
  const all = Array.from({ length: Number(calculus.universal) }, (_, index) => BigInt(index + 1));
  const hard = all.filter((set) => !tractable.has(set));
  return networkOnRandomPairs(calculus, nodeCount, meanDegree, random, () => random.pick(hard));
}

/** A consistent network among some objects. Each constraint is their true relation and two or three others. */
export function blurredNetwork<T>(
  calculus: Calculus,
  objects: readonly T[],
  relationOf: (from: T, to: T) => string,
  meanDegree: number,
  random: Random,
): Network {
  return networkOnRandomPairs(calculus, objects.length, meanDegree, random, (from, to) => {
    const relations = new Set([calculus.names.indexOf(relationOf(objects[from], objects[to]))]);
    for (const size = 3 + random.below(2); relations.size < size; ) relations.add(random.below(calculus.size));
    return setOf(relations);
  });
}

/** One network that holds `count` copies of the given one, with no constraint between any two copies. */
export function disjointCopies(network: Network, count: number): Network {
  const size = network.nodes.length;
  const given = [...constraintsOf(network)];
  const offsets = Array.from({ length: count }, (_, copy) => copy * size);
  const constraints = offsets.flatMap((offset) =>
    given.map(({ from, to, set }) => ({ from: from + offset, to: to + offset, set })),
  );
  return networkOf(network.calculus, numberedNodes(count * size), constraints);
}
