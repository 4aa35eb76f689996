// Chooses the format in which a file is read when --input names none. The content and the file's extension may each
// suggest one. If they disagree and the first reader refuses the file, the other reader gets it.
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
  type Signature,
} from '../operations/operation.ts';

/** The extension before this one tells the format, as in roads.csv.gz. */
const ARCHIVE_EXTENSION = /\.(gz|zip)$/;

function formatOfFileName(file: string): FormatName | undefined {
  const extension = extname(file.toLowerCase().replace(ARCHIVE_EXTENSION, ''));
  return findFormat(({ extensions }) => extensions.includes(extension));
}

/** The format that the file's extension suggests, unless --input names one or the operation cannot read that format. */
function formatHint(operation: Signature, { options = {} }: Request, file: string): FormatName | undefined {
  const format = formatOfFileName(file);
  if (!format || options.input) return undefined;
  return allOptions(operation).input.read(format) ? format : undefined;
}

/** Calls `run` on the content of a file, which is the body of `request`, in the format that fits it. */
export function runOnFile<T>(
  operation: Signature,
  request: Request,
  file: string,
  context: Context,
  run: (request: Request) => T,
): T {
  const { body, options = {} } = request;
  if (!body || !('content' in body)) return run(request);
  const hinted = formatHint(operation, request, file);
  if (!hinted) return run(request);
  const input = new Input({ ...body, charset: options.charset as string | undefined }, context);
  // The bytes are passed on unpacked, so that they are inflated only once.
  const unpacked = input.givenAsBytes ? { ...body, content: input.bytes } : body;
  if (detectBinaryFormat(input)) return run({ ...request, body: unpacked });
  // A file that is named as a binary format may be damaged, and that format's reader can say where.
  if (formatNamed(hinted).sniffBytes && !input.isText) {
    return run({ body: unpacked, options: { ...options, input: hinted } });
  }

  // The text is decoded once for both attempts. Each starts with the warnings of decoding, and with none of the other's.
  const content = input.text;
  const detected = detectFormat(input);
  const decodingWarnings = context.warnings.list();
  const readAs = (format?: FormatName): T => {
    context.warnings = new Warnings();
    for (const { code, message } of decodingWarnings) context.warnings.add(code, message);
    return run({ body: { content }, options: { ...options, input: format } });
  };
  const readAsDetected = (): T => readAs();
  const readAsHinted = (): T => readAs(hinted);
  // Once there is a verdict the file has been read, so a later problem is not about its format.
  const failedBeforeVerdict = (error: unknown): error is Problem =>
    error instanceof Problem && context.verdicts.length === 0;

  // The content goes first, unless it shows no format at all, which is when detection falls back to CSV.
  const [first, second] =
    detected === FALLBACK_FORMAT ? [readAsHinted, readAsDetected] : [readAsDetected, readAsHinted];
  try {
    return first();
  } catch (firstError) {
    const isUnreadable = failedBeforeVerdict(firstError) && firstError.code === 'invalid-input';
    if (detected === hinted || !isUnreadable) throw firstError;
    try {
      return second();
    } catch (secondError) {
      // If both readers refuse the file, the message of the likelier format is the more useful one.
      throw failedBeforeVerdict(secondError) ? firstError : secondError;
    }
  }
}

export function executeOnFile<C extends Context>(
  operation: Operation<C>,
  request: Request,
  file: string,
  context: C,
): Reply {
  return runOnFile(operation, request, file, context, (attempt) => execute(operation, attempt, context));
}
