// What a set of relations says about geometry: the letters that each end point may have, and the turns.
//
// Refutations rest on this file, so it may only ever widen: any two objects whose relation is in a set must have the
// shape of that set's hull, and the shape of one of its cases.
import { LRUCache } from 'lru-cache';
import { isSubset, members, type RelationSet, setOf, singleton } from '../algebra/relation-set.ts';
import type { DipoleCalculus } from '../calculi/dipole-calculus.ts';
import { LETTERS, TURNS, turnOf } from '../calculi/dipole-relations.ts';
import { FINE_NAMES } from '../calculi/dra-fp.ts';

/** Five masks in 32 bits. Slots 0 to 3 hold letters, in the order of a relation's name; slot 4 holds turns. */
export type Shape = number;

const REMEMBERED_SETS = 5000;

export const TURN_SLOT = 4;
export const ANY_SHAPE: Shape = -1;

const bits = (alphabet: string, chosen: string): number =>
  [...chosen].reduce((mask, letter) => mask | (1 << alphabet.indexOf(letter)), 0);

export const IS_LEFT = bits(LETTERS, 'l');
export const IS_RIGHT = bits(LETTERS, 'r');
export const AT_START = bits(LETTERS, 's');
export const AT_END = bits(LETTERS, 'e');
export const ON_LINE = bits(LETTERS, 'bsief');
export const BEFORE_START = bits(LETTERS, 'b');
export const BEFORE_END = bits(LETTERS, 'bsi');
export const AFTER_START = bits(LETTERS, 'ief');
export const AFTER_END = bits(LETTERS, 'f');
export const [TURNS_LEFT, TURNS_RIGHT, PARALLEL, OPPOSITE] = [...'+-PA'].map((turn) => bits(TURNS, turn));

export const within = (part: number, whole: number): boolean => (part & ~whole) === 0;
export const maskAt = (shape: Shape, slot: number): number => (shape >>> (7 * slot)) & 127;
/** The shape that says nothing in this slot. */
export const without = (shape: Shape, slot: number): Shape => shape | (127 << (7 * slot));

/** Two nodes, and what holds between them. */
export interface Link {
  readonly from: number;
  readonly to: number;
  readonly shape: Shape;
}

/** End points are numbered 2·node for a start and 2·node + 1 for an end. This is the one that a slot places. */
export const endPointAt = ({ from, to }: Link, slot: number): number => 2 * (slot < 2 ? to : from) + (slot & 1);
/** The node against which a slot places its end point. */
export const nodeAt = ({ from, to }: Link, slot: number): number => (slot < 2 ? from : to);

/** The parts of a dipole's line that equations and strict inequalities describe. */
const STRETCHES_OF_DIPOLE = [AT_START, AT_END, BEFORE_START, BEFORE_END, AFTER_START, AFTER_END];
/**
 * An oriented point has no end, so nothing can be placed against one. Its readers take the start for the end, and
 * would understand "before the end" as "behind the start", which loses the solutions in which two points coincide.
 */
const STRETCHES_OF_POINT = [AT_START, BEFORE_START, AFTER_START];

/** The result holds every letter of the mask, because it is an intersection of masks that each hold them all. */
function firmLetters(mask: number, stretches: readonly number[]): number {
  if (mask === IS_LEFT || mask === IS_RIGHT) return mask;
  if (!within(mask, ON_LINE)) return 127;
  return stretches.reduce((firm, stretch) => (within(mask, stretch) ? firm & stretch : firm), ON_LINE);
}

/** Widens each mask to one that needs no case distinction. A turn stays if it is the only one, and else is left open. */
function firm(shape: Shape, hasEnds: boolean): Shape {
  const stretches = hasEnds ? STRETCHES_OF_DIPOLE : STRETCHES_OF_POINT;
  const turns = maskAt(shape, TURN_SLOT);
  let result = ((turns & (turns - 1)) === 0 ? turns : 15) << (7 * TURN_SLOT);
  for (let slot = 0; slot < TURN_SLOT; slot++) result |= firmLetters(maskAt(shape, slot), stretches) << (7 * slot);
  return result;
}

/**
 * An oriented point is a dipole of any length. The length decides between `i`, `e` and `f`, and where the end lies,
 * so the shape of an oriented point's relation says nothing about either.
 */
function fineShape(name: string, hasEnds: boolean): Shape {
  let shape = bits(TURNS, turnOf(name)) << (7 * TURN_SLOT);
  for (let slot = 0; slot < TURN_SLOT; slot++) {
    const mask = bits(LETTERS, name[slot]);
    shape |= (!hasEnds && within(mask, AFTER_START) ? AFTER_START : mask) << (7 * slot);
  }
  return hasEnds ? shape : without(without(shape, 1), 3);
}

/** A part of a set that its shape describes exactly. */
export interface Case {
  readonly set: RelationSet;
  readonly shape: Shape;
}

/** The shapes of a calculus whose relations fix the turn. It remembers the sets that it has seen. */
export class Shapes {
  /** False for oriented points, whose end is only a direction. */
  readonly hasEnds: boolean;
  private readonly ofRelation: Shape[];
  private readonly hulls = new LRUCache<RelationSet, Shape>({ max: REMEMBERED_SETS });
  private readonly splits = new LRUCache<RelationSet, Case[]>({ max: REMEMBERED_SETS });
  private readonly covers = new Map<Shape, RelationSet>();

  constructor(readonly calculus: DipoleCalculus) {
    this.hasEnds = calculus.objects !== 'points';
    this.ofRelation = calculus.fromFine.preimageOf.map((fine) =>
      members(fine).reduce((shape, relation) => shape | fineShape(FINE_NAMES[relation], this.hasEnds), 0),
    );
  }

  /**
   * The equations and strict inequalities that all relations of the set have in common. It keeps every solution,
   * because each slot allows the letter of each relation, and `firm` only adds letters.
   */
  hull(set: RelationSet): Shape {
    let shape = this.hulls.get(set);
    if (shape === undefined) {
      const union = members(set).reduce((letters, relation) => letters | this.ofRelation[relation], 0);
      shape = firm(union, this.hasEnds);
      this.hulls.set(set, shape);
    }
    return shape;
  }

  /** The relations that fit a shape. */
  cover(shape: Shape): RelationSet {
    let set = this.covers.get(shape);
    if (set === undefined) {
      set = setOf([...this.ofRelation.keys()].filter((relation) => within(this.ofRelation[relation], shape)));
      this.covers.set(shape, set);
    }
    return set;
  }

  /** Whether drawing the hull of `set` is sure to give one of `wanted`. */
  settles(set: RelationSet, wanted: RelationSet): boolean {
    return isSubset(this.cover(this.hull(set)), wanted);
  }

  /**
   * Splits a set into its relations, but keeps together those that differ only in the turn if all are there.
   * Each relation is in the case that is made for it, so the cases together keep every solution.
   */
  cases(set: RelationSet): Case[] {
    const known = this.splits.get(set);
    if (known) return known;
    const parts = members(set).map((relation) => {
      const anyTurn = this.cover(without(this.ofRelation[relation], TURN_SLOT));
      return isSubset(anyTurn, set) ? anyTurn : singleton(relation);
    });
    const cases = [...new Set(parts)].map((part) => ({ set: part, shape: this.hull(part) }));
    this.splits.set(set, cases);
    return cases;
  }
}
