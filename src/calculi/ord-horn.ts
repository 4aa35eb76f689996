// ORD-Horn, the sets of Allen's relations on which closure decides consistency (Nebel and Bürckert).
// They are Ligozat's preconvex sets, which can be told from where a relation puts an interval's two ends.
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

/**
 * For every set of Allen's relations, as a number, its largest ORD-Horn subset: the set itself if it is one.
 * A relation counts for more the higher its dimension is, as it then leaves more solutions.
 */
export function ordHornSubsets(names: readonly string[]): Uint16Array {
  const places = names.map(placeOf);
  const subsets = new Uint16Array(1 << names.length);
  const weights = new Int32Array(subsets.length);
  const heavier = (a: number, b: number): number => (weights[b] > weights[a] ? b : a);
  for (let set = 1; set < subsets.length; set++) {
    const inside = places.filter(({ bit }) => set & bit);
    weights[set] = inside.reduce((sum, { dimension }) => sum + 4 ** dimension, 0);
    subsets[set] = isPreconvex(set, places) ? set : inside.map(({ bit }) => subsets[set ^ bit]).reduce(heavier);
  }
  return subsets;
}
