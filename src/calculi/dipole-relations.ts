// The names of dipole relations (sections 2.1 and 2.2), and what can be read from them.
//
// A point lies against a dipole in one of seven ways, which the paper calls the LR relations:
//
//                 l
//     b    s------i----->e    f
//                 r
//
// The relation `A wxyz B` is four of these letters: B's start and end against A, then A's start and end against B.
// dra-fp adds the turn where the letters leave it open.

/** The LR relations: left, right, and then along the line from behind to in front. */
export const LETTERS = 'lrbsief';
export const LEFT = 0;
export const RIGHT = 1;
export const BEHIND = 2;
export const START = 3;
export const INSIDE = 4;
export const END = 5;
export const FRONT = 6;

/** The turn from A to B, which is the paper's qualitative angle: left, right, parallel or anti-parallel. */
export type Turn = '+' | '-' | 'P' | 'A';
export const TURNS = '+-PA';

/** Whether these are the letters of one of the four relations of dra-f that leave the turn open. */
export function needsTurn(letters: string): boolean {
  return /^(ll|rr)(ll|rr)$/.test(letters);
}

function sideOf(letter: string): number {
  if (letter === 'l') return 1;
  return letter === 'r' ? -1 : 0;
}

/** The turn that a relation of dra-fp states or implies. */
export function turnOf(name: string): Turn {
  if (name.length === 5) return name[4] as Turn;
  const [w, x, y, z] = name;
  // B is turned left if it ends further left of A than it starts, or if A ends further right of B than it starts.
  const leftwards = sideOf(x) - sideOf(w) || sideOf(y) - sideOf(z);
  if (leftwards !== 0) return leftwards > 0 ? '+' : '-';
  // They lie on one line, and point the same way if either ends further along the other than it starts.
  const forwards = LETTERS.indexOf(x) - LETTERS.indexOf(w) || LETTERS.indexOf(z) - LETTERS.indexOf(y);
  if (forwards !== 0) return forwards > 0 ? 'P' : 'A';
  // They lie apart. If each is in front of the other, or each behind the other, they point opposite ways.
  return w === y ? 'A' : 'P';
}

const CONVERSE_TURN: Record<string, Turn> = { '+': '-', '-': '+', P: 'P', A: 'A' };

/** The converse swaps the two halves of the name, and `+` with `-` (section 2.3). */
export function converseName(name: string): string {
  return name.slice(2, 4) + name.slice(0, 2) + (CONVERSE_TURN[name[4]] ?? '');
}
