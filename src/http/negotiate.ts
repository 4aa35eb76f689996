// Turns Content-Type and Accept into the options `input`, `charset` and `format`, where the query string has none.
import type { IncomingHttpHeaders } from 'node:http';
import { Problem, quote } from '../base/problem.ts';
import { type FormatName, formatNamed } from '../formats/registry.ts';
import { BODY_FORMATS, MEDIA_TYPES, type OutputFormat } from '../operations/operation.ts';
import type { ServedOperation } from '../operations/registry.ts';
import { preferredType } from './accept.ts';

/** Types that say nothing of the content: what curl, browsers and Windows send for a file that they do not know. */
const GENERIC_MEDIA_TYPES = [
  '',
  'text/plain',
  'application/octet-stream',
  'application/x-www-form-urlencoded',
  'application/vnd.ms-excel',
];

/** Types that name only a container, in which several formats come. */
const CONTAINER_MEDIA_TYPES = [
  'application/xml',
  'text/xml',
  'application/zip',
  'application/x-zip-compressed',
  'application/gzip',
  'application/x-gzip',
  'application/zstd',
  'application/protobuf',
  'application/x-protobuf',
  'application/vnd.sqlite3',
  'application/x-sqlite3',
];

const CHARSET_PARAMETER = /;\s*charset="?([^";\s]+)/i;

/** The Content-Type in lower case and without its parameters. It is empty if the request has none. */
export function mediaTypeOf(headers: IncomingHttpHeaders): string {
  return (headers['content-type'] ?? '').split(';')[0].trim().toLowerCase();
}

/** Returns undefined for a generic type, so that the content decides. */
function inputFormatFor(type: string, reads: keyof typeof BODY_FORMATS): FormatName | undefined {
  if (GENERIC_MEDIA_TYPES.includes(type)) return undefined;
  const takesFiles = reads !== 'network' && reads !== 'json';
  if (takesFiles && CONTAINER_MEDIA_TYPES.includes(type)) return undefined;
  const readable: readonly FormatName[] = BODY_FORMATS[reads];
  const format = readable.find((name) => formatNamed(name).mediaTypes.includes(type));
  if (format) return format;
  const cure =
    type === 'multipart/form-data'
      ? 'Send the file itself as the body (curl --data-binary @FILE).'
      : `This route reads ${readable.join(', ')}; input= names the format.`;
  throw new Problem('unsupported-format', `The Content-Type ${quote(type)} is not read here. ${cure}`);
}

function outputFormatFor(headers: IncomingHttpHeaders, formats: readonly OutputFormat[]): OutputFormat {
  const types = formats.map((format) => MEDIA_TYPES[format]);
  const wanted = preferredType(headers.accept, types);
  const format = formats.find((candidate) => MEDIA_TYPES[candidate] === wanted);
  if (format) return format;
  const offered = [...new Set(types)].join(', ');
  throw new Problem(
    'not-acceptable',
    `No reply fits Accept: ${quote(headers.accept ?? '')}. This route writes ${offered}, in UTF-8.`,
  );
}

export function negotiate(
  { body, formats }: ServedOperation,
  headers: IncomingHttpHeaders,
  query: Record<string, unknown>,
): Record<string, unknown> {
  const options: Record<string, unknown> = { ...query, format: query.format ?? outputFormatFor(headers, formats) };
  if (!body) return options;
  options.input ??= inputFormatFor(mediaTypeOf(headers), body.reads);
  options.charset ??= CHARSET_PARAMETER.exec(headers['content-type'] ?? '')?.[1];
  return options;
}
