import { detectFormat } from './detect.ts';
import { isJsonLines, type JsonLine, parseJson, parseJsonLines } from './json/parse.ts';
import type { InputFormat, ReadContext, Source } from './source.ts';
import { decodeText } from './text/decode.ts';

export type Opened =
  | { format: 'json'; value: unknown }
  | { format: 'ndjson'; documents: Iterable<JsonLine> }
  | { format: Exclude<InputFormat, 'json' | 'ndjson' | 'geojson'>; text: string };

/** Decodes a source and settles its format. JSON comes back parsed; its kinds go by content, whatever their label. */
export function openSource(source: Source, context: ReadContext): Opened {
  if ('value' in source) return { format: 'json', value: source.value };
  const text = decodeText(source, context);
  const format = source.format ?? detectFormat(text);
  if (format !== 'json' && format !== 'geojson' && format !== 'ndjson') return { format, text };
  if (isJsonLines(text)) return { format: 'ndjson', documents: parseJsonLines(text, context) };
  return { format: 'json', value: parseJson(text, context) };
}
