// Seeded networks: observed from geometry, or drawn at random.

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

export function observe(calculus: DipoleCalculus, dipoles: readonly Dipole[], pairs: 'all' | 'local' = 'all'): Network {
  const kind = calculus.objects === 'intervals' ? 'intervals' : 'dipoles';
  const context = { limits: DEFAULT_LIMITS, budget: new Budget(), warnings: new Warnings() };
  return qualify({ kind, dipoles, crs: 'planar', crsGuessed: false }, calculus, { pairs }, context).network;
}

/** Each relation is in it by chance, so that it has `size` members on average. It may be empty. */
function randomSet(calculus: Calculus, size: number, random: Random): RelationSet {
  return setOf(members(calculus.universal).filter(() => random.next() < size / calculus.size));
}

/** A share of the constraints, each with about `extra` false relations beside the true one. */
export function blur(truth: Network, share: number, extra: number, random: Random): Network {
  const { calculus, nodes } = truth;
  const kept = [...constraintsOf(truth)].filter(() => random.next() < share);
  return networkOf(
    calculus,
    nodes,
    kept.map((given) => ({ ...given, set: given.set | randomSet(calculus, extra, random) })),
  );
}

/** Nebel's model A: `degree` constraints a node and `size` relations a constraint, on average. */
export function randomNetwork(
  calculus: DipoleCalculus,
  count: number,
  degree: number,
  size: number,
  random: Random,
): Network {
  const builder = new NetworkBuilder(calculus);
  const pairs = Array.from({ length: count }, (_, to) => Array.from({ length: to }, (_, from) => [from, to])).flat();
  for (const [from, to] of random.shuffled(pairs).slice(0, Math.round((count * degree) / 2))) {
    let set = 0n;
    while (set === 0n) set = randomSet(calculus, size, random);
    builder.add(from, to, set);
  }
  return builder.build(Array.from({ length: count }, (_, node) => String(node)));
}

/** Copies of a network that have nothing to do with each other. */
export function copies(network: Network, count: number): Network {
  const size = network.nodes.length;
  const given = [...constraintsOf(network)];
  const offsets = Array.from({ length: count }, (_, copy) => copy * size);
  const constraints = offsets.flatMap((offset) =>
    given.map(({ from, to, set }) => ({ from: from + offset, to: to + offset, set })),
  );
  return networkOf(
    network.calculus,
    Array.from({ length: count * size }, (_, node) => String(node)),
    constraints,
  );
}
