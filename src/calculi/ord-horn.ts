// ORD-Horn, the sets of Allen's relations on which closure decides consistency (Nebel and Bürckert).
// They are Ligozat's preconvex sets, which can be told from where a relation puts an interval's two ends.
import type { Calculus } from '../algebra/calculus.ts';
import { members } from '../algebra/relation-set.ts';
import { FINE_NAMES } from './condensed-semantics.ts';
import { LETTERS } from './dipole-relations.ts';

interface Ends {
  bit: number;
  start: number;
  end: number;
  /** How many of the two ends are free to move. */
  dimension: number;
}

/** Preconvex: its bounding box adds only relations of a lower dimension than its own. */
function isPreconvex(set: number, relations: readonly Ends[]): boolean {
  const inside = relations.filter(({ bit }) => set & bit);
  const dimension = Math.max(...inside.map((relation) => relation.dimension));
  const spans = (key: 'start' | 'end', value: number): boolean =>
    inside.some((relation) => relation[key] <= value) && inside.some((relation) => relation[key] >= value);
  return relations.every(
    (other) =>
      set & other.bit || other.dimension < dimension || !spans('start', other.start) || !spans('end', other.end),
  );
}

/**
 * For every set, as a number, its largest tractable subset: the set itself if it is tractable.
 * Null for a calculus in which no tractable class is known.
 */
export function tractableParts(calculus: Calculus): Uint16Array | null {
  if (calculus.definition.objects !== 'intervals') return null;
  const relations = calculus.toFine.map((fine, relation): Ends => {
    const letters = [...FINE_NAMES[members(fine)[0]].slice(0, 2)];
    const [start, end] = letters.map((letter) => LETTERS.indexOf(letter));
    return { bit: 1 << relation, start, end, dimension: letters.filter((letter) => 'bif'.includes(letter)).length };
  });
  const parts = new Uint16Array(1 << calculus.size);
  const freedom = new Int32Array(parts.length);
  for (let set = 1; set < parts.length; set++) {
    const inside = relations.filter(({ bit }) => set & bit);
    freedom[set] = inside.reduce((sum, { dimension }) => sum + 4 ** dimension, 0);
    parts[set] = isPreconvex(set, relations)
      ? set
      : inside.map(({ bit }) => parts[set ^ bit]).reduce((best, part) => (freedom[part] > freedom[best] ? part : best));
  }
  return parts;
}
