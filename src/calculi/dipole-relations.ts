// What can be read from the letters of a dra-fp relation.

/** The turn from A to B: left, right, parallel or anti-parallel. */
export type Turn = '+' | '-' | 'P' | 'A';

/** Where a point lies against a dipole: left, right, or on its line from behind to in front. */
export const LETTERS = 'lrbsief';
export const TURNS = '+-PA';
export const LEFT = 0;
export const RIGHT = 1;
export const BEHIND = 2;
export const START = 3;
export const INSIDE = 4;
export const END = 5;
export const FRONT = 6;

/** The four relations of dra-f whose letters leave the turn open. */
export function needsTurn(letters: string): boolean {
  return /^(ll|rr)(ll|rr)$/.test(letters);
}

function sideOf(letter: string): number {
  return letter === 'l' ? 1 : letter === 'r' ? -1 : 0;
}

export function turnOf(name: string): Turn {
  if (name.length === 5) return name[4] as Turn;
  const [w, x, y, z] = name;
  const leftwards = sideOf(x) - sideOf(w) || sideOf(y) - sideOf(z);
  if (leftwards !== 0) return leftwards > 0 ? '+' : '-';
  const forwards = LETTERS.indexOf(x) - LETTERS.indexOf(w) || LETTERS.indexOf(z) - LETTERS.indexOf(y);
  if (forwards !== 0) return forwards > 0 ? 'P' : 'A';
  // Apart on one line: each in front of the other means that they face each other.
  return w === y ? 'A' : 'P';
}

export function converseName(name: string): string {
  const turn = name[4] === '+' ? '-' : name[4] === '-' ? '+' : name.slice(4);
  return name.slice(2, 4) + name.slice(0, 2) + turn;
}
