import { missingCalculus } from '../body.ts';
import type { Format } from '../format.ts';
import type { TextSample } from '../text/sample.ts';
import { GQR_CONSTRAINT, GQR_HEADER, readGqr } from './read.ts';
import { writeGqrNetwork, writeGqrTable } from './write.ts';

/** What may follow a header: the closing full stop, the start of a constraint (even a damaged one), or nothing. */
const AFTER_HEADER = /^(\.|\d+\s+\d+\s*\(|$)/;

function looksLikeGqr({ first, second }: TextSample): boolean {
  if (GQR_CONSTRAINT.test(first) || GQR_CONSTRAINT.test(second)) return true;
  return GQR_HEADER.test(first) && AFTER_HEADER.test(second);
}

/** The files of the Generic Qualitative Reasoner. */
export const gqr = {
  name: 'gqr',
  title: 'GQR',
  mediaTypes: ['text/plain'],
  extensions: ['.csp', '.gqr'],
  sniffText: looksLikeGqr,
  readNetworks({ text }, calculus, context) {
    if (!calculus) throw missingCalculus(context.catalog);
    return readGqr(text, calculus, context);
  },
  writeNetwork: writeGqrNetwork,
  writeTable: writeGqrTable,
} as const satisfies Format;
