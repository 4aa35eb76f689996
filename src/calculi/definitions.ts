// The nine calculi, each as a way of naming the relations of dra-fp.
import { needsTurn, turnOf } from './dipole-relations.ts';

export interface Definition {
  id: string;
  name: string;
  /** Other names, in lower case, among them all that SparQ's registry has. Clients see the order, so add at the end. */
  aliases: string[];
  objects: 'dipoles' | 'points' | 'intervals';
  /** The name of the relation that holds wherever this dra-fp relation does, or null if there is none. */
  coarsen: (fine: string) => string | null;
  /** The calculus that splits these relations by the turn. Its names refine ours. */
  refinedBy?: string;
  /** What the paper proves about composition. */
  composition: 'strong' | 'weak' | null;
  /** Other spellings of relations. */
  symbols?: Record<string, string>;
}

const QUADRANTS = ['front', 'left', 'back', 'right'];
const QUADRANT_OF_LETTER: Record<string, number> = { l: 1, b: 2, r: 3 };

/** Where B's start lies from A, and A's from B. If they coincide: null, and where B points. */
function quadrants(fine: string): [number | null, number] {
  const quadrant = (position: number): number => QUADRANT_OF_LETTER[fine[position]] ?? 0;
  return fine[0] === 's' ? [null, quadrant(1)] : [quadrant(0), quadrant(2)];
}

function pointName(fine: string): string {
  const [first, second] = quadrants(fine);
  return (first === null ? 'SAME' : QUADRANTS[first].toUpperCase()) + QUADRANTS[second];
}

function opraName(fine: string): string {
  const [first, second] = quadrants(fine);
  return `${first ?? 's'}_${second}`;
}

const ALLEN: Record<string, string> = {
  sese: 'eq',
  ffbb: 'b',
  bbff: 'bi',
  efbs: 'm',
  bsef: 'mi',
  ifbi: 'o',
  biif: 'oi',
  bfii: 'd',
  iibf: 'di',
  sfsi: 's',
  sisf: 'si',
  beie: 'f',
  iebe: 'fi',
};

function dipoleName(allowed: RegExp): (fine: string) => string | null {
  return (fine) => (allowed.test(fine.slice(0, 4)) ? fine.slice(0, 4) : null);
}

export const FINE_ID = 'dra-fp';

export const DEFINITIONS: readonly Definition[] = [
  {
    id: 'dra-lr',
    name: 'Dipoles in general position',
    aliases: ['dra-14'],
    objects: 'dipoles',
    coarsen: dipoleName(/^[lr]+$/),
    composition: null,
  },
  {
    id: 'dra-c',
    name: 'Dipoles in general position that may share end points',
    aliases: ['dra-24', 'dipole-coarse', 'dipole', 'dipole-24'],
    objects: 'dipoles',
    coarsen: dipoleName(/^[lrse]+$/),
    composition: null,
  },
  {
    id: 'dra-f',
    name: 'Dipoles',
    aliases: ['dra-72', 'dra-fine', 'dipole-f', 'dipole-fine', 'dipole-72'],
    objects: 'dipoles',
    coarsen: (fine) => fine.slice(0, 4),
    refinedBy: FINE_ID,
    composition: 'weak',
  },
  {
    id: FINE_ID,
    name: 'Dipoles, with parallelism',
    aliases: ['dra-80', 'dra-fine-parallel', 'dipole-fp', 'dipole-fine-parallel', 'dipole-80'],
    objects: 'dipoles',
    coarsen: (fine) => fine,
    composition: 'strong',
  },
  {
    id: 'dra-op',
    name: 'Oriented points',
    aliases: [],
    objects: 'points',
    coarsen: pointName,
    refinedBy: 'dra-opp',
    composition: 'weak',
  },
  {
    id: 'dra-opp',
    name: 'Oriented points, with parallelism',
    aliases: [],
    objects: 'points',
    coarsen: (fine) => pointName(fine) + (needsTurn(fine[0].repeat(2) + fine[2].repeat(2)) ? turnOf(fine) : ''),
    composition: 'strong',
  },
  {
    id: 'opra-1',
    name: "Oriented points, under OPRA's names",
    aliases: ['opra1'],
    objects: 'points',
    coarsen: opraName,
    refinedBy: 'opra-star-1',
    composition: 'weak',
  },
  {
    id: 'opra-star-1',
    name: "Oriented points with parallelism, under OPRA*'s names",
    aliases: ['oprastar1', 'os1', 'oprastar_1'],
    objects: 'points',
    coarsen: (fine) => `${turnOf(fine).replace('A', 'O')}_${opraName(fine)}`,
    composition: 'strong',
  },
  {
    id: 'allen',
    name: "Allen's intervals",
    aliases: ['ia', 'aia'],
    objects: 'intervals',
    coarsen: (fine) => ALLEN[fine] ?? null,
    composition: 'strong',
    symbols: { '<': 'b', '>': 'bi', '=': 'eq' },
  },
];
