// An answer is what an operation found, before a format is chosen: the members of its JSON reply, and the network or
// the drawing that other formats hold. This file writes an answer in the format that was asked for.
import type { Network } from '../algebra/network.ts';
import type { Drawing } from '../formats/format.ts';
import { networkJson } from '../formats/json/write.ts';
import { DRAWING_OUTPUT_FORMATS, NETWORK_OUTPUT_FORMATS } from '../formats/names.ts';
import { formatNamed } from '../formats/registry.ts';
import type { Context, OutputFormat } from './operation.ts';
import { type TypedReply, textReply, type Writable } from './reply.ts';
import type { NetworkJson, WarningJson } from './schemas.ts';

/** The formats for an answer that has a network, a drawing, or both. JSON is first, so it is the default. */
export const NETWORK_FORMATS: readonly OutputFormat[] = ['json', ...NETWORK_OUTPUT_FORMATS];
export const DRAWING_FORMATS: readonly OutputFormat[] = ['json', ...DRAWING_OUTPUT_FORMATS];
export const NETWORK_AND_DRAWING_FORMATS: readonly OutputFormat[] = [
  ...new Set([...NETWORK_FORMATS, ...DRAWING_FORMATS]),
];

export interface Answer<Members extends object = object> {
  /** What the JSON reply holds beside the network and the warnings. */
  members: Members;
  network?: Network;
  drawing?: Drawing;
}

/** `Omit`, applied to each case of a union. */
type OmitFromEach<T, Name extends PropertyKey> = T extends unknown ? Omit<T, Name> : never;

/** The answer that is written as the JSON reply `Json`. If that holds a network, the answer must have one. */
export type AnswerFor<Json> = [Json] extends [NetworkJson]
  ? Answer & { members: Writable<OmitFromEach<Json, keyof NetworkJson>>; network: Network }
  : Answer & { members: Writable<Json> };

/** The JSON reply that the answer `A` is written as. */
export type JsonOfAnswer<A extends Answer> = A['members'] &
  (A extends { network: Network } ? Writable<NetworkJson> : unknown) & { warnings?: WarningJson[] };

export function answerJson<const A extends Answer>(
  answer: A,
  { warnings }: Pick<Context, 'warnings'>,
): JsonOfAnswer<A> {
  const { members, network }: Answer<{ status?: unknown; stats?: unknown }> = answer;
  const listed = warnings.list();
  const json: object = {
    // These two come first, so that the verdict is at the top of a long reply.
    status: members.status,
    stats: members.stats,
    ...(network && networkJson(network)),
    ...members,
    ...(listed.length > 0 && { warnings: listed }),
  };
  return json as JsonOfAnswer<A>;
}

export function writeAnswer<const A extends Answer>(
  answer: A,
  format: OutputFormat,
  context: Context,
): TypedReply<JsonOfAnswer<A>> {
  const { network, drawing } = answer;
  const { writeDocument, writeNetwork, writeDrawing } = formatNamed(format);
  if (writeDocument) return textReply(format, writeDocument(answerJson(answer, context)));
  if (network && writeNetwork) return textReply(format, writeNetwork(network));
  if (drawing && writeDrawing) return textReply(format, writeDrawing(drawing));
  throw new Error(`An operation offers ${format}, but its answer has nothing to write in it`);
}
