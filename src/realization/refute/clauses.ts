// A network in the form in which the prover is asked about it.
import { constraintsOf } from '../../algebra/network.ts';
import { type LiftedPart, relationLookup } from '../lift.ts';
import { type MaskConstraint, type PairMask, UNCONSTRAINED } from '../pair-mask.ts';

/** Two nodes that must match the mask, and also one of the cases if there are any. */
export interface Clause extends MaskConstraint {
  readonly cases?: readonly PairMask[];
}

export interface ClauseSet {
  nodeCount: number;
  clauses: readonly Clause[];
}

/**
 * The relaxation of each closed set, and its cases too where a given constraint does not follow without them. This
 * keeps every solution: a solution has a relation of each closed set, so it matches the relaxation and one of the
 * cases.
 */
export function clausesOf({ given, closed, masks }: LiftedPart): ClauseSet {
  const givenSet = relationLookup(given);
  const clauses = [...constraintsOf(closed)].map(({ from, to, set }): Clause => {
    const needsCases = !masks.relaxationImplies(set, givenSet(from, to));
    const cases = needsCases ? masks.cases(set).map(({ mask }) => mask) : undefined;
    return { from, to, mask: masks.relaxation(set), cases };
  });
  return {
    nodeCount: given.nodes.length,
    clauses: clauses.filter(({ mask, cases }) => mask !== UNCONSTRAINED || cases),
  };
}
