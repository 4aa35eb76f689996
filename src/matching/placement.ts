// A placement is a map object in one of its two directions: twice its index, plus one if it is reversed.
import { FINE_CONVERSE, FINE_NAMES, fineIndex } from '../calculi/dra-fp.ts';

export const objectOf = (placement: number): number => placement >> 1;
export const isReversed = (placement: number): boolean => (placement & 1) === 1;

const OPPOSITE: Record<string, string> = Object.fromEntries(
  ['lr', 'bf', 'se', 'ii', '+-', 'PA'].flatMap(([one, other]) => [
    [one, other],
    [other, one],
  ]),
);

/** Turning A round mirrors where B's ends lie against it, and swaps A's own ends. */
const FIRST_REVERSED = FINE_NAMES.map(([w, x, y, z, turn]) =>
  fineIndex(OPPOSITE[w] + OPPOSITE[x] + z + y + (OPPOSITE[turn] ?? '')),
);
const SECOND_REVERSED = FINE_CONVERSE.map((converse) => FINE_CONVERSE[FIRST_REVERSED[converse]]);
const REORIENTED = Uint8Array.from(
  FINE_NAMES.flatMap((_, r) => [r, SECOND_REVERSED[r], FIRST_REVERSED[r], FIRST_REVERSED[SECOND_REVERSED[r]]]),
);

/** The dra-fp relation between two placements, from that between their objects. */
export function reoriented(relation: number, from: number, to: number): number {
  return REORIENTED[(relation << 2) | ((from & 1) << 1) | (to & 1)];
}
