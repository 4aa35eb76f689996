// Derives dra-fp's composition from geometry, and every other table from that.
import { type Arrangement, arrangements, classify, fineNames, type SmallDipole } from './configurations.ts';
import { DEFINITIONS, type Definition } from './definitions.ts';
import { converseName } from './dipole-relations.ts';

/** Raise this whenever a change here could change a table or its layout: cached tables are then rebuilt. */
export const DERIVATION_VERSION = 1;

/** Cell (r, s) is four 32-bit words from word 4·(r·size + s); its bit t says that t is in r;s. */
export type CompositionTable = Uint32Array;
export const WORDS_PER_CELL = 4;

export const FINE_NAMES: readonly string[] = fineNames();
const FINE_INDEX = new Map(FINE_NAMES.map((name, index) => [name, index]));
export const FINE_CONVERSE: readonly number[] = FINE_NAMES.map((name) => fineIndex(converseName(name)));
const FINE_SIZE = FINE_NAMES.length;

export function fineIndex(name: string): number {
  return FINE_INDEX.get(name) ?? -1;
}

export interface Naming {
  names: string[];
  /** For each dra-fp relation the relation that covers it, or -1. */
  fromFine: Int8Array;
}

export function nameRelations({ coarsen }: Definition): Naming {
  const coarse = FINE_NAMES.map(coarsen);
  const names = [...new Set(coarse.filter((name) => name !== null))].sort();
  return { names, fromFine: Int8Array.from(coarse, (name) => (name === null ? -1 : names.indexOf(name))) };
}

function relationsBetween(first: SmallDipole[], second: SmallDipole[]): Uint8Array[] {
  return first.map((a) => Uint8Array.from(second, (b) => fineIndex(classify(a, b))));
}

/** Receives A r B, B s C and A t C, with the dipoles that show it. */
export type TripleVisitor = (r: number, s: number, t: number, a: SmallDipole, b: SmallDipole, c: SmallDipole) => void;

function visitArrangement([onA, onB, onC]: Arrangement, visit: TripleVisitor): void {
  const [ab, bc, ac] = [relationsBetween(onA, onB), relationsBetween(onB, onC), relationsBetween(onA, onC)];
  const seen = new Uint8Array(FINE_SIZE ** 3);
  const back = FINE_CONVERSE;
  for (let i = 0; i < onA.length; i++) {
    for (let j = 0; j < onB.length; j++) {
      for (let k = 0; k < onC.length; k++) {
        const r = ab[i][j];
        const s = bc[j][k];
        const t = ac[i][k];
        const key = (r * FINE_SIZE + s) * FINE_SIZE + t;
        if (seen[key]) continue;
        seen[key] = 1;
        // The six ways to call these three dipoles A, B and C.
        visit(r, s, t, onA[i], onB[j], onC[k]);
        visit(t, back[s], r, onA[i], onC[k], onB[j]);
        visit(back[r], t, s, onB[j], onA[i], onC[k]);
        visit(s, back[t], back[r], onB[j], onC[k], onA[i]);
        visit(back[t], r, back[s], onC[k], onA[i], onB[j]);
        visit(back[s], back[r], back[t], onC[k], onB[j], onA[i]);
      }
    }
  }
}

/** Visits every dra-fp triple that geometry allows, at least once. */
export function visitTriples(visit: TripleVisitor): void {
  for (const arrangement of arrangements()) visitArrangement(arrangement, visit);
}

/** The composition table of every calculus, by id. */
export function deriveTables(): Map<string, CompositionTable> {
  const triples = new Set<number>();
  visitTriples((r, s, t) => triples.add((r << 16) | (s << 8) | t));
  const packed = Int32Array.from(triples);
  return new Map(DEFINITIONS.map((definition) => [definition.id, coarsenTriples(packed, nameRelations(definition))]));
}

function coarsenTriples(triples: Int32Array, { names, fromFine }: Naming): CompositionTable {
  const table = new Uint32Array(names.length ** 2 * WORDS_PER_CELL);
  for (let index = 0; index < triples.length; index++) {
    const r = fromFine[triples[index] >> 16];
    const s = fromFine[(triples[index] >> 8) & 255];
    const t = fromFine[triples[index] & 255];
    if (r >= 0 && s >= 0 && t >= 0) table[(r * names.length + s) * WORDS_PER_CELL + (t >> 5)] |= 1 << (t & 31);
  }
  return table;
}
