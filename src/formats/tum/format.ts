import type { Format } from '../format.ts';
import { readTum } from './read.ts';
import { looksLikeTum } from './sniff.ts';

/** The trajectories of the TUM RGB-D benchmark. */
export const tum = {
  name: 'tum',
  title: 'TUM',
  mediaTypes: ['text/plain'],
  extensions: ['.tum'],
  sniffText: looksLikeTum,
  readGeometry: ({ text }, draft) => readTum(text, draft),
} as const satisfies Format;
