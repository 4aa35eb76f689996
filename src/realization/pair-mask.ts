// A compact description of the geometry of two nodes: which letters each end point may have, and which turns.
//
// A relation's name, such as `rrll+`, has four letters and a turn. A `PairMask` has a field of bits for each of the
// five, so it can allow several letters in one place. For a constraint from A to B the fields are:
//
//   field   0            1          2            3          4
//   places  B's start    B's end    A's start    A's end    the turn from A to B
//   against A            A          B            B
//   bits    0-6          7-13       14-20        21-27      28-31
import { LETTERS, TURNS } from '../calculi/dipole-relations.ts';

/**
 * Four sets of letters and a set of turns, packed into 32 bits. Two nodes match it if each field allows what they have.
 */
export type PairMask = number;

export const FIELD_BITS = 7;
/** The fields below this one hold letters. */
export const TURN_FIELD = 4;

/** The value of a field that allows all seven letters. */
export const ANY_LETTER = 0b111_1111;
export const ANY_TURN = 0b1111;
/** The mask that every pair of nodes matches. */
export const UNCONSTRAINED: PairMask = -1;

const bitsOf = (alphabet: string, chosen: string): number =>
  [...chosen].reduce((bits, symbol) => bits | (1 << alphabet.indexOf(symbol)), 0);
export const letterBits = (letters: string): number => bitsOf(LETTERS, letters);
export const turnBits = (turns: string): number => bitsOf(TURNS, turns);

export const IS_LEFT = letterBits('l');
export const IS_RIGHT = letterBits('r');
export const AT_START = letterBits('s');
export const AT_END = letterBits('e');
export const ON_LINE = letterBits('bsief');
export const BEFORE_START = letterBits('b');
export const BEFORE_END = letterBits('bsi');
export const AFTER_START = letterBits('ief');
export const AFTER_END = letterBits('f');

export const TURNS_LEFT = turnBits('+');
export const TURNS_RIGHT = turnBits('-');
export const PARALLEL = turnBits('P');
export const ANTIPARALLEL = turnBits('A');

/** Whether `whole` allows everything that `part` allows. It applies to single fields and to whole masks alike. */
export const within = (part: number, whole: number): boolean => (part & ~whole) === 0;
export const fieldOf = (mask: PairMask, field: number): number => (mask >>> (FIELD_BITS * field)) & ANY_LETTER;
/** The same mask, except that this field allows everything. */
export const withOpenField = (mask: PairMask, field: number): PairMask => mask | (ANY_LETTER << (FIELD_BITS * field));

/** Two nodes, and the mask that they must match. */
export interface MaskConstraint {
  readonly from: number;
  readonly to: number;
  readonly mask: PairMask;
}

/** The end point that a field places. End points are numbered 2·node for a start and 2·node + 1 for an end. */
export const placedEndPoint = ({ from, to }: MaskConstraint, field: number): number =>
  2 * (field < 2 ? to : from) + (field & 1);
/** The node against which a field places its end point. */
export const referenceNode = ({ from, to }: MaskConstraint, field: number): number => (field < 2 ? from : to);

/** Constraints that must all hold. No disjunction is left: each mask stands for equations and strict inequalities. */
export interface Conjunction {
  readonly nodeCount: number;
  /** False for oriented points, which have a start and a direction but no end. */
  readonly hasEnds: boolean;
  readonly constraints: readonly MaskConstraint[];
}
