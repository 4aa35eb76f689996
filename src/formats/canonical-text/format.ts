import type { Format } from '../format.ts';

/** The text of a calculus's tables whose SHA-256 digest is the calculus's hash. */
export const canonicalText = {
  name: 'text',
  title: 'canonical text',
  mediaTypes: ['text/plain'],
  extensions: [],
  writeTable: (calculus) => calculus.canonicalText(),
} as const satisfies Format;
