// Drawing and refuting work in a calculus whose relations fix the turn between two nodes: dra-fp for dipoles,
// dra-opp for oriented points, and Allen's for intervals. A network is lifted there along the homomorphisms of section 2.3.
import { constraintsOf, filterConstraints, type Network } from '../algebra/network.ts';
import type { RelationSet } from '../algebra/relation-set.ts';
import type { Catalog } from '../calculi/catalog.ts';
import { asDipoleCalculus } from '../calculi/dipole-calculus.ts';
import type { MaskTable } from './relaxation.ts';

const FINEST_CALCULUS = { dipoles: 'dra-fp', points: 'dra-opp', intervals: 'allen' };

/**
 * The same constraints in a calculus whose relations fix the turn. Each set becomes all the finer relations that it
 * stands for, so every solution stays one. A pair that dra-c or dra-lr leaves open becomes wholly open, which only
 * adds solutions. Their relations are strict but for shared end points, so an added solution can be moved a little
 * into general position.
 */
export function lift(network: Network, catalog: Catalog): Network {
  const { from, to, set, distinctSets } = network;
  const calculus = asDipoleCalculus(network.calculus);
  const target = asDipoleCalculus(catalog.get(FINEST_CALCULUS[calculus.objects]));
  const informative = filterConstraints(
    { ...network, ids: undefined },
    (c) => distinctSets[set[c]] !== calculus.universal || from[c] === to[c],
  );
  return {
    ...informative,
    calculus: target,
    distinctSets: distinctSets.map((relations) => target.fromFine.image(calculus.fromFine.preimage(relations))),
  };
}

/** A connected part of a lifted network, as given and as closed. Both list each pair once, the lower node first. */
export interface LiftedPart {
  readonly given: Network;
  readonly closed: Network;
  readonly masks: MaskTable;
}

/** Gives the set of a pair, whose lower node comes first. */
export type RelationLookup = (from: number, to: number) => RelationSet;

/** Indexes a network that lists each pair once. A pair that it does not list has the universal set. */
export function relationLookup(network: Network): RelationLookup {
  const size = network.nodes.length;
  const sets = new Map<number, RelationSet>();
  for (const { from, to, set } of constraintsOf(network)) sets.set(from * size + to, set);
  return (from, to) => sets.get(from * size + to) ?? network.calculus.universal;
}

/** Whether the relaxation of each set allows no other relations than the set does. */
export function hasExactRelaxation(network: Network, masks: MaskTable): boolean {
  return network.distinctSets.every((set) => masks.relaxationImplies(set, set));
}

/** Whether a drawing of the closed network's relaxation is a drawing of the part, so that no case has to be chosen. */
export function needsNoCases({ given, closed, masks }: LiftedPart): boolean {
  if (hasExactRelaxation(given, masks)) return true;
  const givenSet = relationLookup(given);
  for (const { from, to, set } of constraintsOf(closed)) {
    const wanted = givenSet(from, to);
    if (wanted !== given.calculus.universal && !masks.relaxationImplies(set, wanted)) return false;
  }
  return true;
}
