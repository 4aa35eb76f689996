// Translates sets of relations into geometry. A set is a disjunction, which numerical methods cannot use. Its
// relaxation is the mask of the equations and strict inequalities that all its relations have in common.
//
// Refutations rest on this file, so it may only ever widen: any two objects whose relation is in a set must match
// the relaxation of that set, and the mask of one of its cases.
import { LRUCache } from 'lru-cache';
import type { Network } from '../algebra/network.ts';
import { isSubset, members, type RelationSet, setOf, singleton } from '../algebra/relation-set.ts';
import type { DipoleCalculus } from '../calculi/dipole-calculus.ts';
import { turnOf } from '../calculi/dipole-relations.ts';
import { FINE_NAMES } from '../calculi/dra-fp.ts';
import {
  AFTER_END,
  AFTER_START,
  ANY_LETTER,
  ANY_TURN,
  AT_END,
  AT_START,
  BEFORE_END,
  BEFORE_START,
  type Conjunction,
  FIELD_BITS,
  fieldOf,
  IS_LEFT,
  IS_RIGHT,
  letterBits,
  type MaskConstraint,
  ON_LINE,
  type PairMask,
  TURN_FIELD,
  turnBits,
  UNCONSTRAINED,
  within,
  withOpenField,
} from './pair-mask.ts';

const MAX_CACHED_SETS = 5000;

/** The parts of a dipole's line that one equation or one strict inequality describes. */
const RANGES_OF_DIPOLE = [AT_START, AT_END, BEFORE_START, BEFORE_END, AFTER_START, AFTER_END];
/**
 * An oriented point has no end, so nothing can be placed against one. The code that reads masks takes its start for
 * its end, and would understand "before the end" as "behind the start", which loses the solutions in which two points
 * coincide.
 */
const RANGES_OF_POINT = [AT_START, BEFORE_START, AFTER_START];

/**
 * Widens a set of letters to one side, to one range of the line, or to all letters. No letter is lost, because the
 * result is an intersection of sets that each hold them all.
 */
function widenLetters(letters: number, ranges: readonly number[]): number {
  if (letters === IS_LEFT || letters === IS_RIGHT) return letters;
  if (!within(letters, ON_LINE)) return ANY_LETTER;
  return ranges.reduce((common, range) => (within(letters, range) ? common & range : common), ON_LINE);
}

/** Widens each field until it needs no case distinction. A turn stays if it is the only one, and else is left open. */
function widenToConjunction(mask: PairMask, hasEnds: boolean): PairMask {
  const ranges = hasEnds ? RANGES_OF_DIPOLE : RANGES_OF_POINT;
  const turns = fieldOf(mask, TURN_FIELD);
  const hasSeveralTurns = (turns & (turns - 1)) !== 0;
  let widened = (hasSeveralTurns ? ANY_TURN : turns) << (FIELD_BITS * TURN_FIELD);
  for (let field = 0; field < TURN_FIELD; field++) {
    widened |= widenLetters(fieldOf(mask, field), ranges) << (FIELD_BITS * field);
  }
  return widened;
}

/**
 * The mask of a dra-fp relation. An oriented point is a dipole of any length. The length decides between `i`, `e` and
 * `f`, and where the end lies, so for oriented points the mask says nothing about either.
 */
function maskOfName(name: string, hasEnds: boolean): PairMask {
  let mask = turnBits(turnOf(name)) << (FIELD_BITS * TURN_FIELD);
  for (let field = 0; field < TURN_FIELD; field++) {
    const letter = letterBits(name[field]);
    mask |= (!hasEnds && within(letter, AFTER_START) ? AFTER_START : letter) << (FIELD_BITS * field);
  }
  return hasEnds ? mask : withOpenField(withOpenField(mask, 1), 3);
}

/** One alternative of a disjunction: some of its relations, and a mask that matches exactly those. */
export interface Case {
  readonly set: RelationSet;
  readonly mask: PairMask;
}

/** Converts between masks and the sets of a calculus whose relations fix the turn, and caches the results. */
export class MaskTable {
  /** False for oriented points, which have a start and a direction but no end. */
  readonly hasEnds: boolean;
  private readonly maskOfRelation: PairMask[];
  private readonly relaxations = new LRUCache<RelationSet, PairMask>({ max: MAX_CACHED_SETS });
  private readonly casesOfSet = new LRUCache<RelationSet, Case[]>({ max: MAX_CACHED_SETS });
  private readonly relationsOfMask = new Map<PairMask, RelationSet>();

  constructor(calculus: DipoleCalculus) {
    this.hasEnds = calculus.objects !== 'points';
    this.maskOfRelation = calculus.fromFine.preimageOf.map((fine) =>
      members(fine).reduce((mask, relation) => mask | maskOfName(FINE_NAMES[relation], this.hasEnds), 0),
    );
  }

  /**
   * The equations and strict inequalities that all relations of the set have in common. It keeps every solution,
   * because each field allows the letter of each relation, and `widenToConjunction` only adds letters and turns.
   */
  relaxation(set: RelationSet): PairMask {
    let mask = this.relaxations.get(set);
    if (mask === undefined) {
      const union = members(set).reduce((allowed, relation) => allowed | this.maskOfRelation[relation], 0);
      mask = widenToConjunction(union, this.hasEnds);
      this.relaxations.set(set, mask);
    }
    return mask;
  }

  relationsMatching(mask: PairMask): RelationSet {
    let set = this.relationsOfMask.get(mask);
    if (set === undefined) {
      set = setOf([...this.maskOfRelation.keys()].filter((relation) => within(this.maskOfRelation[relation], mask)));
      this.relationsOfMask.set(mask, set);
    }
    return set;
  }

  /** Whether two nodes that match the relaxation of `set` are sure to have one of the `wanted` relations. */
  relaxationImplies(set: RelationSet, wanted: RelationSet): boolean {
    return isSubset(this.relationsMatching(this.relaxation(set)), wanted);
  }

  /**
   * Splits a set into its relations, but keeps together those that differ only in the turn if all are there.
   * Each relation is in the case that is made for it, so the cases together keep every solution.
   */
  cases(set: RelationSet): Case[] {
    const cached = this.casesOfSet.get(set);
    if (cached) return cached;
    const subsets = members(set).map((relation) => {
      const withAnyTurn = this.relationsMatching(withOpenField(this.maskOfRelation[relation], TURN_FIELD));
      return isSubset(withAnyTurn, set) ? withAnyTurn : singleton(relation);
    });
    const cases = [...new Set(subsets)].map((subset) => ({ set: subset, mask: this.relaxation(subset) }));
    this.casesOfSet.set(set, cases);
    return cases;
  }
}

/** Each set is widened to its relaxation, and one that then says nothing is left out. So every solution is kept. */
export function relaxationOf(network: Network, masks: MaskTable): Conjunction {
  const relaxations = network.distinctSets.map((set) => masks.relaxation(set));
  const constraints: MaskConstraint[] = [];
  for (let c = 0; c < network.from.length; c++) {
    const mask = relaxations[network.set[c]];
    if (mask !== UNCONSTRAINED) constraints.push({ from: network.from[c], to: network.to[c], mask });
  }
  return { nodeCount: network.nodes.length, hasEnds: masks.hasEnds, constraints };
}
