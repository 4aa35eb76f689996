// TUM has no mark of its own: it is rows of numbers between blanks. Such rows are taken for TUM unless a header says
// that the columns mean something else, in which case the CSV reader gets them.
import { usualLayout } from '../csv/columns.ts';
import { firstLines } from '../text/lines.ts';
import { looksNumericOrNaN } from '../text/numbers.ts';
import { SAMPLE_LINE_LENGTH, type TextSample } from '../text/sample.ts';

/** A TUM row has eight. But no table without a header has more than five, so six or seven are a damaged TUM row. */
const MIN_FIELDS = 6;
const TUM_HEADER = /^\S+\s+t?x\s+t?y\s+t?z\s+qx\s+qy\s+qz\s+qw$/i;

function fieldsOf(line: string): string[] {
  return line.split(/\s+/);
}

function isWideNumericRow(line: string): boolean {
  const fields = fieldsOf(line);
  return fields.length >= MIN_FIELDS && fields.every(looksNumericOrNaN);
}

/** Whether a line has a word for each column, and these are not TUM's own names. */
function isOtherHeader(line: string, width: number): boolean {
  return fieldsOf(line).length === width && !TUM_HEADER.test(line);
}

/** NumPy writes a table's header as a comment on the first line. */
function hasCommentedHeader(text: string, width: number): boolean {
  const line = firstLines(text, 1)[0].text.slice(0, SAMPLE_LINE_LENGTH);
  const names = fieldsOf(line.slice(1).trim());
  if (line[0] !== '#' || names.length !== width) return false;
  const kind = usualLayout(names, [])?.kind;
  return kind === 'segments' || kind === 'angle' || kind === 'direction';
}

export function looksLikeTum({ lines, text }: TextSample): boolean {
  const firstRow = lines.findIndex(isWideNumericRow);
  if (firstRow < 0) return false;
  const width = fieldsOf(lines[firstRow]).length;
  const above = lines.slice(0, firstRow);
  return !above.some((line) => isOtherHeader(line, width)) && !hasCommentedHeader(text, width);
}
