import { decodeText } from './decode.ts';
import { isJsonLines, type JsonLine, parseJson, parseJsonLines } from './json-text.ts';
import type { ReadContext, Source } from './source.ts';

export type Opened = { format: 'json'; value: unknown } | { format: 'ndjson'; documents: Iterable<JsonLine> };

/** Decodes a source and settles its format. JSON comes back parsed. */
export function openSource(source: Source, context: ReadContext): Opened {
  if ('value' in source) return { format: 'json', value: source.value };
  const text = decodeText(source, context);
  if (isJsonLines(text)) return { format: 'ndjson', documents: parseJsonLines(text, context) };
  return { format: 'json', value: parseJson(text, context) };
}
