// Finds the format of an input from its content, by asking each format's sniffer in the order of the list.
import { Problem } from '../base/problem.ts';
import type { Input } from './input.ts';
import { type FormatName, findFormat, formatNamed } from './registry.ts';
import { sampleOf, type TextSample } from './text/sample.ts';
import { refuseUnknownXml } from './xml/root.ts';

/** Text that no sniffer accepts is read as CSV, whose reader explains which columns it would have understood. */
export const FALLBACK_FORMAT = 'csv';

/** The binary format that the bytes show, if any. It decodes nothing. */
export function detectBinaryFormat(input: Input): FormatName | undefined {
  if (!input.givenAsBytes) return undefined;
  const { bytes } = input;
  return findFormat((format) => format.sniffBytes?.(bytes));
}

function sniffTextFormat(sample: TextSample): FormatName | undefined {
  return findFormat((format) => format.sniffText?.(sample));
}

function detectTextFormat(text: string): FormatName {
  const sample = sampleOf(text);
  if (sample.first.startsWith('```')) {
    throw new Problem('invalid-input', 'The data stands in a Markdown fence. Remove the lines with ```.');
  }
  const sniffed = sniffTextFormat(sample);
  if (sniffed) return sniffed;
  refuseUnknownXml(text);
  return FALLBACK_FORMAT;
}

export function detectFormat(input: Input): FormatName {
  return detectBinaryFormat(input) ?? detectTextFormat(input.text);
}

/** Sniffers of text can be wrong, so they are asked only where the stated format is never text. */
function contradictingFormat(input: Input, stated: FormatName): FormatName | undefined {
  const { sniffBytes, sniffText } = formatNamed(stated);
  if (input.givenAsBytes && sniffBytes?.(input.bytes)) return undefined;
  const binary = detectBinaryFormat(input);
  if (binary || !sniffBytes || sniffText || !input.isText) return binary;
  return sniffTextFormat(sampleOf(input.text));
}

/** Refuses content that is plainly in another format than the stated one, whose reader would call it damaged. */
export function checkStatedFormat(input: Input, stated: FormatName): void {
  const shown = contradictingFormat(input, stated);
  if (!shown) return;
  const found = `The input was sent as ${formatNamed(stated).title}, but it looks like ${formatNamed(shown).title}`;
  const cure = 'Leave the option input out, and over HTTP send it as application/octet-stream.';
  throw new Problem('unsupported-format', `${found}. ${cure}`);
}
