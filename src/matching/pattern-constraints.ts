// A pattern's constraints, lifted to dra-fp and ready to be tested on a map, exactly or under a tolerance.
import { constraintsOf, type Network, type Pair } from '../algebra/network.ts';
import { members, type RelationSet } from '../algebra/relation-set.ts';
import { asDipoleCalculus } from '../calculi/dipole-calculus.ts';
import type { AngleTolerance } from './angle-tolerance.ts';
import { type Lookup, lookupFor, type MapIndex } from './map-index.ts';

/** What all constraints with one set of relations share. */
interface LiftedSet {
  /** The dra-fp relations that the constraint allows. */
  set: RelationSet;
  /** The true relations that a pair may have if the constraint holds. Without a tolerance they are `set`. */
  trueRelations: RelationSet;
  lookup: Lookup;
  /** Whether the constraint holds between two placements. */
  holds(from: number, to: number): boolean;
}

export interface PatternConstraint extends Pair, LiftedSet {
  /** Its place among the pattern's constraints, or `UNLISTED`. */
  index: number;
}

const UNLISTED = -1;

function liftedSet(set: RelationSet, map: MapIndex, tolerance: AngleTolerance | undefined): LiftedSet {
  const isMetBy = tolerance?.testFor(set);
  // An exact search never tests a constraint in this way, so the list is made on first use.
  let relations: number[] | undefined;
  const holds = (from: number, to: number): boolean => {
    relations ??= members(set);
    const relation = map.relation(from, to);
    if (relations.includes(relation)) return true;
    return tolerance && isMetBy ? isMetBy(tolerance.permittedLetters(from, to, relation)) : false;
  };
  return { set, trueRelations: tolerance?.trueRelationsFor(set) ?? set, lookup: lookupFor(set), holds };
}

/** The members are copied by name, because spreading them takes several times as long. */
function constraintOn(
  index: number,
  from: number,
  to: number,
  { set, trueRelations, lookup, holds }: LiftedSet,
): PatternConstraint {
  return { index, from, to, set, trueRelations, lookup, holds };
}

/** The constraints as they were given, in their order. */
export function givenConstraints(pattern: Network, map: MapIndex, tolerance?: AngleTolerance): PatternConstraint[] {
  const { fromFine } = asDipoleCalculus(pattern.calculus);
  const lifted = pattern.distinctSets.map((set) => liftedSet(fromFine.preimage(set), map, tolerance));
  return Array.from(pattern.set, (set, c) => constraintOn(c, pattern.from[c], pattern.to[c], lifted[set]));
}

/**
 * In dra-c, dra-lr and allen even an unlisted pair must have one of the calculus's relations, which in dra-fp has to be
 * stated as a constraint. The pattern does not list these, so no match may break them.
 */
export function impliedConstraints(pattern: Network, map: MapIndex, tolerance?: AngleTolerance): PatternConstraint[] {
  const { fromFine } = asDipoleCalculus(pattern.calculus);
  if (!fromFine.isPartial) return [];
  const size = pattern.nodes.length;
  const isListed = new Uint8Array(size * size);
  for (const { from, to } of constraintsOf(pattern)) isListed[Math.min(from, to) * size + Math.max(from, to)] = 1;
  const covered = liftedSet(fromFine.domain, map, tolerance);
  const implied: PatternConstraint[] = [];
  for (let from = 0; from < size; from++) {
    for (let to = from + 1; to < size; to++)
      if (!isListed[from * size + to]) implied.push(constraintOn(UNLISTED, from, to, covered));
  }
  return implied;
}
