// What may be true of a pair, packed in 32 bits: a set of letters for each of the four places, and a set of turns.

import { type RelationSet, setOf } from '../../algebra/relation-set.ts';
import { LEFT, LETTERS, RIGHT, TURNS, turnOf } from '../../calculi/dipole-relations.ts';
import { FINE_NAMES } from '../../calculi/dra-fp.ts';

export type Doubt = number;
export type DoubtOf = (a: number, b: number) => Doubt;

const TURN_SHIFT = 4 * LETTERS.length;
export const ANY_LETTER = (1 << LETTERS.length) - 1;
export const EITHER_SIDE = (1 << LEFT) | (1 << RIGHT);

export function lettersAt(place: number, letters: number): Doubt {
  return letters << (place * LETTERS.length);
}

export function turns(names: string): Doubt {
  return [...names].reduce((doubt, turn) => doubt | (1 << (TURN_SHIFT + TURNS.indexOf(turn))), 0);
}

export const NEARLY_PARALLEL = turns('+-P');
export const NEARLY_OPPOSED = turns('+-A');

/** For each dra-fp relation, the doubt that allows just it. */
export const CERTAIN = Int32Array.from(FINE_NAMES, (name) =>
  [0, 1, 2, 3].reduce((doubt, at) => doubt | lettersAt(at, 1 << LETTERS.indexOf(name[at])), turns(turnOf(name))),
);

/** The dra-fp relations whose letters and turn are all possible. */
export function relationsAllowed(doubt: Doubt): RelationSet {
  return setOf([...CERTAIN.keys()].filter((relation) => (CERTAIN[relation] & ~doubt) === 0));
}
