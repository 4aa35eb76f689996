// Which reader a file gets when no --input names one.
import { extname } from 'node:path';
import { Problem } from '../base/problem.ts';
import { Warnings } from '../base/warnings.ts';
import { decodeText } from '../formats/decode.ts';
import { detectFormat } from '../formats/detect.ts';
import type { InputFormat } from '../formats/source.ts';
import {
  allOptions,
  type Context,
  execute,
  type Operation,
  type Reply,
  type Request,
} from '../operations/operation.ts';

const EXTENSIONS: [InputFormat, RegExp][] = [
  ['json', /^\.((geo|nd)?json|(geo)?jsonl|geojsons)$/i],
  ['csv', /^\.[ct]sv$/i],
  ['sparq', /^\.(sparq|lisp)$/i],
  ['gqr', /^\.(csp|gqr)$/i],
  ['wkt', /^\.e?wkt$/i],
  ['g2o', /^\.g2o$/i],
  ['tum', /^\.tum$/i],
];

/** The extension's reader goes first. If it refuses a file that looks like another format, that one's reader follows. */
export function executeOnFile(operation: Operation, request: Request, file: string, context: Context): Reply {
  const { body, options = {} } = request;
  const hinted = EXTENSIONS.find(([, pattern]) => pattern.test(extname(file)))?.[0];
  if (!body || !('content' in body) || options.input || !allOptions(operation).input.read(hinted)) {
    return execute(operation, request, context);
  }
  try {
    return execute(operation, { ...request, options: { ...options, input: hinted } }, context);
  } catch (refusal) {
    if (!(refusal instanceof Problem) || context.verdicts.length > 0) throw refusal;
    const text = decodeText({ ...body, charset: options.charset as string }, { ...context, warnings: new Warnings() });
    const shown = detectFormat(text);
    if (shown === hinted) throw refusal;
    context.warnings = new Warnings();
    try {
      return execute(operation, request, context);
    } catch (error) {
      // CSV is only what is left when the content shows nothing, so the first refusal is the one that helps.
      throw shown === 'csv' && error instanceof Problem && context.verdicts.length === 0 ? refusal : error;
    }
  }
}
