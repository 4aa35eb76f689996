// The paper's calculi (section 2.2). Each is defined by its homomorphism from dra-fp, and its relations, converses and
// composition all follow from that. The paper relates them by these maps (section 2.3):
//
//     allen ──proper──▶ dra-fp ──oplax──▶ dra-f ◀──proper── allen
//                         │ oplax quotient  │ oplax quotient
//                         ▼                 ▼
//         opra-star-1 ≅ dra-opp ──oplax──▶ dra-op ≅ opra-1
//
// dra-c and dra-lr have subsets of dra-f's base relations.
import type { RelationSet } from '../algebra/relation-set.ts';
import { toAllen } from './allen.ts';
import { FINE_ID } from './dra-fp.ts';
import type { Listing, Objects } from './listed-calculus.ts';
import { ordHornSets } from './ord-horn.ts';
import { toDraOp, toDraOpp, toOpra, toOpraStar } from './oriented-points.ts';

export interface Definition extends Listing {
  objects: Objects;
  /** The homomorphism from dra-fp: the name of the relation that holds wherever this one does, or null if there is none. */
  imageOf: (fine: string) => string | null;
  /** The calculus that splits these relations by the turn. Its names refine ours. */
  refinedBy?: string;
  /** See `CalculusData.symbols`. */
  symbols?: Record<string, string>;
  /** See `CalculusData.splitSet`. It is worked out when a search first needs it. */
  splitSet?: (names: readonly string[]) => RelationSet[];
}

/** dra-f forgets the turn. */
const toDraF = (fine: string): string => fine.slice(0, 4);

/** The subset of dra-f's base relations that have only these letters. Such a subset does not cover all pairs of dipoles. */
function restrictedTo(letters: string): Definition['imageOf'] {
  return (fine) => ([...toDraF(fine)].every((letter) => letters.includes(letter)) ? toDraF(fine) : null);
}

export const DEFINITIONS: readonly Definition[] = [
  {
    id: 'dra-lr',
    name: 'Dipoles in general position',
    aliases: ['dra-14'],
    objects: 'dipoles',
    imageOf: restrictedTo('lr'),
    composition: null,
  },
  {
    id: 'dra-c',
    name: 'Dipoles in general position that may share end points',
    aliases: ['dra-24', 'dipole-coarse', 'dipole', 'dipole-24'],
    objects: 'dipoles',
    imageOf: restrictedTo('lrse'),
    composition: null,
  },
  {
    id: 'dra-f',
    name: 'Dipoles',
    aliases: ['dra-72', 'dra-fine', 'dipole-f', 'dipole-fine', 'dipole-72'],
    objects: 'dipoles',
    imageOf: toDraF,
    refinedBy: FINE_ID,
    composition: 'weak',
  },
  {
    id: FINE_ID,
    name: 'Dipoles, with parallelism',
    aliases: ['dra-80', 'dra-fine-parallel', 'dipole-fp', 'dipole-fine-parallel', 'dipole-80'],
    objects: 'dipoles',
    imageOf: (fine) => fine,
    composition: 'strong',
  },
  {
    id: 'dra-op',
    name: 'Oriented points',
    aliases: [],
    objects: 'points',
    imageOf: toDraOp,
    refinedBy: 'dra-opp',
    composition: 'weak',
  },
  {
    id: 'dra-opp',
    name: 'Oriented points, with parallelism',
    aliases: [],
    objects: 'points',
    imageOf: toDraOpp,
    composition: 'strong',
  },
  {
    id: 'opra-1',
    name: "Oriented points, under OPRA's names",
    aliases: ['opra1'],
    objects: 'points',
    imageOf: toOpra,
    refinedBy: 'opra-star-1',
    composition: 'weak',
  },
  {
    id: 'opra-star-1',
    name: "Oriented points with parallelism, under OPRA*'s names",
    aliases: ['oprastar1', 'os1', 'oprastar_1'],
    objects: 'points',
    imageOf: toOpraStar,
    composition: 'strong',
  },
  {
    id: 'allen',
    name: "Allen's intervals",
    aliases: ['ia', 'aia'],
    objects: 'intervals',
    imageOf: toAllen,
    composition: 'strong',
    symbols: { '<': 'b', '>': 'bi', '=': 'eq' },
    splitSet: ordHornSets,
  },
];
