// The embedding of Allen's interval algebra in the dipole calculi (section 2.3). An interval is a dipole that runs
// forwards along the x axis, and the map of the base relations is a proper homomorphism.

export const ALLEN_EMBEDDING: Readonly<Record<string, string>> = {
  eq: 'sese',
  b: 'ffbb',
  bi: 'bbff',
  m: 'efbs',
  mi: 'bsef',
  o: 'ifbi',
  oi: 'biif',
  d: 'bfii',
  di: 'iibf',
  s: 'sfsi',
  si: 'sisf',
  f: 'beie',
  fi: 'iebe',
};

/** The inverse of the embedding. Null for dipoles that do not point the same way along one line. */
export function toAllen(fine: string): string | null {
  return Object.keys(ALLEN_EMBEDDING).find((name) => ALLEN_EMBEDDING[name] === fine) ?? null;
}
