// One line in plain words for each base relation, made from the letters of the dra-fp relations that it covers.
import { members } from '../algebra/relation-set.ts';
import type { DipoleCalculus } from './dipole-calculus.ts';
import { type Turn, turnOf } from './dipole-relations.ts';
import { FINE_NAMES } from './dra-fp.ts';

/** The words for each letter. X stands for the object against which the point is placed. */
const PLACES: Record<string, string> = {
  l: 'left of X',
  r: 'right of X',
  b: 'straight behind X',
  s: "at X's start",
  i: 'inside X',
  e: "at X's end",
  f: 'straight ahead of X',
};
const PLACES_IN_TIME: Record<string, string> = { ...PLACES, b: 'before X', i: 'during X', f: 'after X' };
const TURN_WORDS: Record<Turn, string> = {
  '+': 'B is turned left from A',
  '-': 'B is turned right from A',
  P: 'they point the same way',
  A: 'they point opposite ways',
};

function placeEnds(places: Record<string, string>, [start, end]: string, subject: string, other: string): string {
  const words = start === end ? `lies ${places[start]}` : `starts ${places[start]} and ends ${places[end]}`;
  return `${subject} ${words.replaceAll('X', other)}`;
}

function placePoints(fine: string): string[] {
  if (fine[0] === 's') return ['A and B are at the same place'];
  // An oriented point has no length, so whatever is inside it or at its end is ahead of it.
  const place = (letter: string): string => PLACES['ie'.includes(letter) ? 'f' : letter];
  return [`B is ${place(fine[0]).replace('X', 'A')}`, `A is ${place(fine[2]).replace('X', 'B')}`];
}

function clausesOf(fine: string, objects: DipoleCalculus['objects']): string[] {
  if (objects === 'intervals') return [placeEnds(PLACES_IN_TIME, fine.slice(2), 'A', 'B')];
  const places =
    objects === 'points'
      ? placePoints(fine)
      : [placeEnds(PLACES, fine, 'B', 'A'), placeEnds(PLACES, fine.slice(2), 'A', 'B')];
  return [...places, TURN_WORDS[turnOf(fine)]];
}

/** Describes `A relation B` by what is true of all the dra-fp relations that it covers. */
export function describeRelation({ fromFine, objects }: DipoleCalculus, relation: number): string {
  const covered = members(fromFine.preimageOf[relation]).map((fine) => FINE_NAMES[fine]);
  const [first, ...others] = covered.map((fine) => clausesOf(fine, objects));
  const shared = first.filter((clause) => others.every((clauses) => clauses.includes(clause)));
  return shared.length > 0 ? `${shared.join('; ')}.` : `In dra-fp, one of ${covered.join(', ')}.`;
}
