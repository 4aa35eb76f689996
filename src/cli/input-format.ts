// Which reader a file gets when no --input names one.
import { extname } from 'node:path';
import { Problem } from '../base/problem.ts';
import { Warnings } from '../base/warnings.ts';
import { detectBinaryFormat, detectFormat, FALLBACK_FORMAT } from '../formats/detect.ts';
import { Input } from '../formats/input.ts';
import { type FormatName, findFormat, formatNamed } from '../formats/registry.ts';
import {
  allOptions,
  type Context,
  execute,
  type Operation,
  type Reply,
  type Request,
} from '../operations/operation.ts';

function formatOfFileName(file: string): FormatName | undefined {
  const extension = extname(file).toLowerCase();
  return findFormat(({ extensions }) => extensions.includes(extension));
}

/** Content that shows a format is tried as that, and other content as its extension says. The other reader is the fallback. */
export function executeOnFile(operation: Operation, request: Request, file: string, context: Context): Reply {
  const { body, options = {} } = request;
  const hinted = formatOfFileName(file);
  if (!body || !('content' in body) || options.input || !hinted || !allOptions(operation).input.read(hinted)) {
    return execute(operation, request, context);
  }
  const given = new Input({ ...body, charset: options.charset as string | undefined }, context);
  if (detectBinaryFormat(given)) return execute(operation, request, context);
  // A file that is named as a binary format may be damaged, and that format's reader can say where.
  if (formatNamed(hinted).sniffBytes)
    return execute(operation, { body, options: { ...options, input: hinted } }, context);
  const content = given.text;
  const shown = detectFormat(given);
  const decodingWarnings = context.warnings.list();
  const readAs = (input?: FormatName): Reply => {
    context.warnings = new Warnings();
    for (const { code, message } of decodingWarnings) context.warnings.add(code, message);
    return execute(operation, { body: { content }, options: { ...options, input } }, context);
  };
  const isRefusal = (error: unknown): boolean => error instanceof Problem && context.verdicts.length === 0;
  // CSV is only what is left when the content shows nothing.
  const [first, second] = shown === FALLBACK_FORMAT ? [hinted, undefined] : [undefined, hinted];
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
