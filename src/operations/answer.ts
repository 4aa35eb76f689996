// From what an operation found to the text of its reply.

import type { Network } from '../algebra/network.ts';
import type { DipoleCalculus } from '../calculi/dipole-calculus.ts';
import { dipolesGeoJson } from '../formats/geojson/write.ts';
import { jsonChunks, networkJson } from '../formats/json/write.ts';
import { writeSvg } from '../formats/svg/write.ts';
import { writeNetwork } from '../formats/write-network.ts';
import type { Crs, Dipole } from '../geometry/scene.ts';
import type { Context, OutputFormat, Reply } from './operation.ts';

export const NETWORK_FORMATS = ['json', 'csv', 'sparq', 'gqr'] as const;

export interface Answer {
  /** What the JSON reply holds beside the network. */
  members: Record<string, unknown>;
  network?: Network;
  drawing?: { dipoles: readonly Dipole[]; crs: Crs; calculus: DipoleCalculus; title?: string };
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

export function* jsonLine(value: unknown): Generator<string> {
  yield* jsonChunks(value);
  yield '\n';
}

export function writeAnswer(answer: Answer, format: OutputFormat, context: Context): Reply {
  const { network, drawing } = answer;
  if (format === 'json' || format === 'ndjson') return { format, chunks: jsonLine(answerJson(answer, context)) };
  if (network && (format === 'csv' || format === 'sparq' || format === 'gqr')) {
    return { format, chunks: writeNetwork(network, format) };
  }
  if (drawing && format === 'geojson')
    return { format, chunks: jsonLine(dipolesGeoJson(drawing.dipoles, drawing.crs)) };
  if (drawing && format === 'svg') {
    return { format, chunks: writeSvg({ ...drawing, objects: drawing.calculus.objects }) };
  }
  throw new Error(`An operation offers ${format}, but its answer has nothing to write in it`);
}
