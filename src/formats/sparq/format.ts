import type { Format } from '../format.ts';
import { startsWithMessage } from './messages.ts';
import { readSparqNetworks } from './read-networks.ts';
import { readSparqScene } from './read-scene.ts';
import { writeSparqNetwork, writeSparqTable } from './write.ts';

/** A line that opens a list of lists, is a whole list, or is NIL. A title such as "(draft) streets" is not. */
const LIST_START = /^(\(\s*([();]|$)|\(.*\)$|nil$)/i;

/** The Lisp lists of the SparQ toolbox, and the output of its commands. */
export const sparq = {
  name: 'sparq',
  title: 'SparQ',
  mediaTypes: ['text/plain'],
  extensions: ['.sparq', '.lisp'],
  sniffText: ({ first, lines }) => LIST_START.test(first) || startsWithMessage(lines.join('\n')),
  readNetworks: ({ text }, calculus, context) =>
    readSparqNetworks(text, calculus, context).map((network) => ({ network })),
  readGeometry: ({ text }, draft) => readSparqScene(text, draft),
  writeNetwork: writeSparqNetwork,
  writeTable: writeSparqTable,
} as const satisfies Format;
