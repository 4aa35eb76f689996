// The start of a text, as sniffers see it. It is bounded, so that detection takes the same time for any size of file.
import { firstLines } from './lines.ts';

const SAMPLE_LINES = 10;
export const SAMPLE_LINE_LENGTH = 2000;

export interface TextSample {
  /** The first lines that are neither blank nor a comment (# or ;), trimmed and cut to a bounded length. */
  lines: readonly string[];
  /** The first two of `lines`, or empty strings where there are fewer. */
  first: string;
  second: string;
  /** The whole text, for a sniffer that needs the comments too. */
  text: string;
}

function isComment(line: string): boolean {
  return line[0] === '#' || line[0] === ';';
}

export function sampleOf(text: string): TextSample {
  const dataLines = firstLines(text, SAMPLE_LINES, (line) => !isComment(line));
  const lines = dataLines.map((line) => line.text.slice(0, SAMPLE_LINE_LENGTH));
  const [first = '', second = ''] = lines;
  return { lines, first, second, text };
}
