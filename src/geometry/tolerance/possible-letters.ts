// What may be true of a pair of dipoles whose points are not known exactly.
//
// The name of a dra-fp relation from A to B has four letters, each an LR relation (section 2.1), and it states or
// implies a turn. A PossibleLetters holds a set for each of the five, as bits of one 32-bit integer:
//
//     bits 31-28     27-21          20-14            13-7           6-0
//          turn      A's end to B   A's start to B   B's end to A   B's start to A
//
// The sets are independent, so a union is a bitwise or. The price is that they may allow a relation whose letters are
// each possible but cannot hold together.

import { type RelationSet, setOf } from '../../algebra/relation-set.ts';
import { LEFT, LETTERS, RIGHT, TURNS, turnOf } from '../../calculi/dipole-relations.ts';
import { FINE_NAMES } from '../../calculi/dra-fp.ts';

export type PossibleLetters = number;
/** Gives the possible letters of the relation from dipole a to dipole b. */
export type PossibleLettersOf = (a: number, b: number) => PossibleLetters;

const BITS_PER_SET = LETTERS.length;
const TURN_SHIFT = 4 * BITS_PER_SET;

/** Sets of letters for one point. Each has a bit for every index in LETTERS. */
export const ANY_LETTER = (1 << LETTERS.length) - 1;
export const EITHER_SIDE = (1 << LEFT) | (1 << RIGHT);

/** Allows a set of letters for each of the four points, in the order of a relation's name. */
export function packLetters(startOfB: number, endOfB: number, startOfA: number, endOfA: number): PossibleLetters {
  return startOfB | (endOfB << BITS_PER_SET) | (startOfA << (2 * BITS_PER_SET)) | (endOfA << (3 * BITS_PER_SET));
}

/** The four sets of letters that `packLetters` takes. */
export function unpackLetters(possible: PossibleLetters): [number, number, number, number] {
  const setAt = (place: number): number => (possible >> (place * BITS_PER_SET)) & ANY_LETTER;
  return [setAt(0), setAt(1), setAt(2), setAt(3)];
}

/** Allows the turns that are named, as in '+-P'. */
export function turns(names: string): PossibleLetters {
  return [...names].reduce((bits, turn) => bits | (1 << (TURN_SHIFT + TURNS.indexOf(turn))), 0);
}

/** Dipoles that could be parallel could also be turned a little to either side, and so could anti-parallel ones. */
export const NEARLY_PARALLEL = turns('+-P');
export const NEARLY_ANTI_PARALLEL = turns('+-A');

function lettersOfName(name: string): PossibleLetters {
  const [w, x, y, z] = [...name.slice(0, 4)].map((letter) => 1 << LETTERS.indexOf(letter));
  return packLetters(w, x, y, z) | turns(turnOf(name));
}

/** The four letters and the turn of each dra-fp relation, packed as a PossibleLetters. */
export const LETTERS_OF_RELATION = Int32Array.from(FINE_NAMES, lettersOfName);

/** The dra-fp relations whose letters and turn are all possible. */
export function relationsAllowed(possible: PossibleLetters): RelationSet {
  const isAllowed = (relation: number): boolean => (LETTERS_OF_RELATION[relation] & ~possible) === 0;
  return setOf([...LETTERS_OF_RELATION.keys()].filter(isAllowed));
}
