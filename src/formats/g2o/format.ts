import type { Format } from '../format.ts';
import { readG2o } from './read.ts';

/** A record's kind, an id and a number, as in `VERTEX_SE2 0 1.5 …`. */
const RECORD_START = /^(VERTEX|EDGE|PARAMS)[\w:]*\s+\d+\s+([-+.\d]|nan)/i;

/** The pose graphs of the g2o and TORO optimisers, in the plane or in space. */
export const g2o = {
  name: 'g2o',
  title: 'g2o',
  mediaTypes: ['text/plain'],
  extensions: ['.g2o'],
  sniffText: ({ lines }) => lines.some((line) => RECORD_START.test(line)),
  readGeometry: ({ text }, draft) => readG2o(text, draft),
} as const satisfies Format;
