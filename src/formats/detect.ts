// Finds the format of an input from its content, by asking each format's sniffer in the order of the list.
import { Problem } from '../base/problem.ts';
import type { Input } from './input.ts';
import { type FormatName, findFormat } from './registry.ts';
import { sampleOf } from './text/sample.ts';
import { refuseUnknownXml } from './xml/root.ts';

/** Text that no sniffer accepts is read as CSV, whose reader explains which columns it would have understood. */
export const FALLBACK_FORMAT = 'csv';

/** The binary format that the bytes show, if any. It decodes nothing. */
export function detectBinaryFormat(input: Input): FormatName | undefined {
  if (!input.givenAsBytes) return undefined;
  const { bytes } = input;
  return findFormat((format) => format.sniffBytes?.(bytes));
}

function detectTextFormat(text: string): FormatName {
  const sample = sampleOf(text);
  if (sample.first.startsWith('```')) {
    throw new Problem('invalid-input', 'The data stands in a Markdown fence. Remove the lines with ```.');
  }
  const sniffed = findFormat((format) => format.sniffText?.(sample));
  if (sniffed) return sniffed;
  refuseUnknownXml(text);
  return FALLBACK_FORMAT;
}

export function detectFormat(input: Input): FormatName {
  return detectBinaryFormat(input) ?? detectTextFormat(input.text);
}
