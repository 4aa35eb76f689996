// From what an operation found to the text of its reply.

import type { Network } from '../algebra/network.ts';
import type { Drawing } from '../formats/format.ts';
import { networkJson } from '../formats/json/write.ts';
import { DRAWING_OUTPUT_FORMATS, NETWORK_OUTPUT_FORMATS } from '../formats/names.ts';
import { formatNamed } from '../formats/registry.ts';
import type { Context, OutputFormat, Reply } from './operation.ts';

export { jsonLine } from '../formats/json/write.ts';

/** The formats for an answer that has a network, a drawing, or both. JSON is first, so it is the default. */
export const NETWORK_FORMATS: readonly OutputFormat[] = ['json', ...NETWORK_OUTPUT_FORMATS];
export const DRAWING_FORMATS: readonly OutputFormat[] = ['json', ...DRAWING_OUTPUT_FORMATS];
export const NETWORK_AND_DRAWING_FORMATS: readonly OutputFormat[] = [
  ...new Set([...NETWORK_FORMATS, ...DRAWING_FORMATS]),
];

export interface Answer {
  /** What the JSON reply holds beside the network. */
  members: Record<string, unknown>;
  network?: Network;
  drawing?: Drawing;
}

/** The small members come first, so that the verdict is at the top of a long reply. */
export function answerJson(
  { members, network }: Answer,
  { warnings }: Pick<Context, 'warnings'>,
): Record<string, unknown> {
  const listed = warnings.list();
  const { status, stats } = members;
  return {
    status,
    stats,
    ...(network && networkJson(network)),
    ...members,
    ...(listed.length > 0 && { warnings: listed }),
  };
}

export function writeAnswer(answer: Answer, format: OutputFormat, context: Context): Reply {
  const { network, drawing } = answer;
  const { writeDocument, writeNetwork, writeDrawing } = formatNamed(format);
  if (writeDocument) return { format, chunks: writeDocument(answerJson(answer, context)) };
  if (network && writeNetwork) return { format, chunks: writeNetwork(network) };
  if (drawing && writeDrawing) return { format, chunks: writeDrawing(drawing) };
  throw new Error(`An operation offers ${format}, but its answer has nothing to write in it`);
}
