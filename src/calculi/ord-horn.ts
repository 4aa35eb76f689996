// ORD-Horn, the sets of Allen's relations on which closure decides consistency (Nebel and Bürckert).
// They are Ligozat's preconvex sets, which can be told from where a relation puts an interval's two ends.
import type { RelationSet } from '../algebra/relation-set.ts';
import { ALLEN_EMBEDDING } from './allen.ts';
import { LETTERS } from './dipole-relations.ts';

/** A base relation as a place on a grid, whose axes say where B's start and B's end lie against A. */
interface GridPlace {
  bit: number;
  start: number;
  end: number;
  /** How many of the two ends are free to move. */
  dimension: number;
}

function placeOf(name: string, relation: number): GridPlace {
  const letters = [...ALLEN_EMBEDDING[name].slice(0, 2)];
  const [start, end] = letters.map((letter) => LETTERS.indexOf(letter));
  return { bit: 1 << relation, start, end, dimension: letters.filter((letter) => 'bif'.includes(letter)).length };
}

/** A set is preconvex if its bounding box adds only relations of a lower dimension than its own. */
function isPreconvex(set: number, places: readonly GridPlace[]): boolean {
  const inside = places.filter(({ bit }) => set & bit);
  const dimension = Math.max(...inside.map((place) => place.dimension));
  const spans = (axis: 'start' | 'end', value: number): boolean =>
    inside.some((place) => place[axis] <= value) && inside.some((place) => place[axis] >= value);
  const isInBox = ({ start, end }: GridPlace): boolean => spans('start', start) && spans('end', end);
  return places.every((place) => set & place.bit || place.dimension < dimension || !isInBox(place));
}

/** The ORD-Horn sets but the empty one. `names` are Allen's base relations, in the order of a set's bits. */
export function ordHornSets(names: readonly string[]): RelationSet[] {
  const places = names.map(placeOf);
  const sets: RelationSet[] = [];
  for (let set = 1; set < 1 << names.length; set++) if (isPreconvex(set, places)) sets.push(BigInt(set));
  return sets;
}
