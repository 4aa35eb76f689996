// The base relations of dra-fp (section 2.2): those names that some pair of dipoles has. It is the finest of the
// paper's calculi and every other one is an image of it, so the code calls its relations the fine ones.
import { classify } from './classifiers.ts';
import { pairsOfDipoles } from './configurations.ts';
import { converseName } from './dipole-relations.ts';

export const FINE_ID = 'dra-fp';

/** The names in byte order. */
export const FINE_NAMES: readonly string[] = [...new Set(pairsOfDipoles().map(([a, b]) => classify(a, b)))].sort();
const FINE_INDEX = new Map(FINE_NAMES.map((name, index) => [name, index]));

/** The index of a name in `FINE_NAMES`, or -1. */
export function fineIndex(name: string): number {
  return FINE_INDEX.get(name) ?? -1;
}

export const FINE_IDENTITY: number = fineIndex('sese');
export const FINE_CONVERSE: readonly number[] = FINE_NAMES.map((name) => fineIndex(converseName(name)));
