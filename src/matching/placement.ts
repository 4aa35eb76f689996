// A match puts each node of a pattern on an object of the map, and with `undirected` it may take that object reversed.
// A placement is such an object with its direction, as one integer: twice the object's index, plus one if reversed.
import { FINE_CONVERSE, FINE_NAMES, fineIndex } from '../calculi/dra-fp.ts';

export const objectOf = (placement: number): number => placement >> 1;
export const isReversed = (placement: number): boolean => (placement & 1) === 1;
export const forwardPlacement = (object: number): number => 2 * object;

/** What each letter of a point against a dipole, and each turn, becomes when that dipole is reversed. */
const OPPOSITE: Record<string, string> = Object.fromEntries(
  ['lr', 'bf', 'se', 'ii', '+-', 'PA'].flatMap(([one, other]) => [
    [one, other],
    [other, one],
  ]),
);

/** Reversing A gives the opposite letters to B's ends and the opposite turn, and swaps the letters of A's own ends. */
const FIRST_REVERSED = FINE_NAMES.map(([w, x, y, z, turn]) =>
  fineIndex(OPPOSITE[w] + OPPOSITE[x] + z + y + (OPPOSITE[turn] ?? '')),
);
/** Reversing B is reversing the first dipole of the converse. */
const SECOND_REVERSED = FINE_CONVERSE.map((converse) => FINE_CONVERSE[FIRST_REVERSED[converse]]);
/** Each relation has four entries: with neither dipole reversed, with the second, with the first, and with both. */
const REORIENTED = Uint8Array.from(
  FINE_NAMES.flatMap((_, r) => [r, SECOND_REVERSED[r], FIRST_REVERSED[r], FIRST_REVERSED[SECOND_REVERSED[r]]]),
);

/** The dra-fp relation between two placements, given the relation between their objects. */
export function reoriented(relation: number, from: number, to: number): number {
  return REORIENTED[(relation << 2) | ((from & 1) << 1) | (to & 1)];
}
