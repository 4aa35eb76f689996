// Computes the composition table of dra-fp by the condensed semantics (section 3.2): the classifiers are applied to
// every qualitative composition configuration, and each gives one entry of the table.
import { CompositionTable } from '../algebra/composition-table.ts';
import { classify, type SmallDipole } from './classifiers.ts';
import { type Configuration, configurations } from './configurations.ts';
import { FINE_CONVERSE, FINE_NAMES, fineIndex } from './dra-fp.ts';

/** Raise this whenever a change in this folder could change a table or its layout: cached tables are then rebuilt. */
export const DERIVATION_VERSION = 1;

const FINE_SIZE = FINE_NAMES.length;

/** Receives A r B, B s C and A t C, with the dipoles that show it. */
export type TripleVisitor = (r: number, s: number, t: number, a: SmallDipole, b: SmallDipole, c: SmallDipole) => void;

function relationsBetween(first: SmallDipole[], second: SmallDipole[]): Uint8Array[] {
  return first.map((a) => Uint8Array.from(second, (b) => fineIndex(classify(a, b))));
}

function visitConfiguration([onA, onB, onC]: Configuration, visit: TripleVisitor): void {
  const ab = relationsBetween(onA, onB);
  const bc = relationsBetween(onB, onC);
  const ac = relationsBetween(onA, onC);
  const seen = new Uint8Array(FINE_SIZE ** 3);
  const converse = FINE_CONVERSE;
  for (let i = 0; i < onA.length; i++) {
    for (let j = 0; j < onB.length; j++) {
      for (let k = 0; k < onC.length; k++) {
        const r = ab[i][j];
        const s = bc[j][k];
        const t = ac[i][k];
        const key = (r * FINE_SIZE + s) * FINE_SIZE + t;
        if (seen[key]) continue;
        seen[key] = 1;
        // There are six ways to call these three dipoles A, B and C.
        visit(r, s, t, onA[i], onB[j], onC[k]);
        visit(t, converse[s], r, onA[i], onC[k], onB[j]);
        visit(converse[r], t, s, onB[j], onA[i], onC[k]);
        visit(s, converse[t], converse[r], onB[j], onC[k], onA[i]);
        visit(converse[t], r, converse[s], onC[k], onA[i], onB[j]);
        visit(converse[s], converse[r], converse[t], onC[k], onB[j], onA[i]);
      }
    }
  }
}

/** Visits every dra-fp triple that geometry allows, at least once. */
export function visitTriples(visit: TripleVisitor): void {
  for (const configuration of configurations()) visitConfiguration(configuration, visit);
}

export function deriveFineTable(): CompositionTable {
  const table = new CompositionTable(FINE_SIZE);
  visitTriples((r, s, t) => table.add(r, s, t));
  return table;
}
