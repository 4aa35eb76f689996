// Which reader a file gets when no --input names one.
import { extname } from 'node:path';
import { Problem } from '../base/problem.ts';
import { Warnings } from '../base/warnings.ts';
import { detectFormat } from '../formats/detect.ts';
import type { InputFormat } from '../formats/source.ts';
import { decodeText } from '../formats/text/decode.ts';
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

/** Content that shows a format is tried as that, and other content as its extension says. The other reader is the fallback. */
export function executeOnFile(operation: Operation, request: Request, file: string, context: Context): Reply {
  const { body, options = {} } = request;
  const hinted = EXTENSIONS.find(([, pattern]) => pattern.test(extname(file)))?.[0];
  if (!body || !('content' in body) || options.input || !allOptions(operation).input.read(hinted)) {
    return execute(operation, request, context);
  }
  const content = decodeText({ ...body, charset: options.charset as string | undefined }, context);
  const shown = detectFormat(content);
  const decodingWarnings = context.warnings.list();
  const readAs = (input?: InputFormat): Reply => {
    context.warnings = new Warnings();
    for (const { code, message } of decodingWarnings) context.warnings.add(code, message);
    return execute(operation, { body: { content }, options: { ...options, input } }, context);
  };
  const isRefusal = (error: unknown): boolean => error instanceof Problem && context.verdicts.length === 0;
  // CSV is only what is left when the content shows nothing.
  const [first, second] = shown === 'csv' ? [hinted, undefined] : [undefined, hinted];
  try {
    return readAs(first);
  } catch (refusal) {
    if (shown === hinted || !isRefusal(refusal) || (refusal as Problem).code !== 'invalid-input') throw refusal;
    try {
      return readAs(second);
    } catch (error) {
      throw isRefusal(error) ? refusal : error;
    }
  }
}
