// The calculi of oriented points, as quotients of the dipole calculi (section 2.3).
//
// Two dipoles are the same oriented point if they have the same start and the same direction. That makes dra-op a
// quotient of dra-f, and dra-opp one of dra-fp. Each function here names the relation of two oriented points, given the
// dra-fp relation of dipoles that stand for them. An oriented point divides the plane into sectors (section 2.2):
//
//               left
//     back ---- same ----> front
//               right
import { turnOf } from './dipole-relations.ts';

/** In OPRA's order, which numbers them from 0. */
const SECTORS = ['front', 'left', 'back', 'right'];
/** A dipole's length is forgotten, so `i`, `e` and `f` all lie in front. */
const SECTOR_OF_LETTER: Record<string, number> = { i: 0, e: 0, f: 0, l: 1, b: 2, r: 3 };

/** Where B lies from A, and where A lies from B. If they coincide, the first is null and the second is where B points. */
function sectors([startOfB, endOfB, startOfA]: string): [number | null, number] {
  if (startOfB === 's') return [null, SECTOR_OF_LETTER[endOfB]];
  return [SECTOR_OF_LETTER[startOfB], SECTOR_OF_LETTER[startOfA]];
}

export function toDraOp(fine: string): string {
  const [first, second] = sectors(fine);
  return (first === null ? 'SAME' : SECTORS[first].toUpperCase()) + SECTORS[second];
}

/** The turn is open only where each lies to one side of the other, so only those four relations are split. */
export function toDraOpp(fine: string): string {
  const name = toDraOp(fine);
  return /^(LEFT|RIGHT)(left|right)$/.test(name) ? name + turnOf(fine) : name;
}

/** OPRA₁ is isomorphic to dra-op: only the names differ. */
export function toOpra(fine: string): string {
  const [first, second] = sectors(fine);
  return `${first ?? 's'}_${second}`;
}

/** OPRA*₁ is isomorphic to dra-opp. It always writes the turn, with `O` for opposite. */
export function toOpraStar(fine: string): string {
  return `${turnOf(fine).replace('A', 'O')}_${toOpra(fine)}`;
}
