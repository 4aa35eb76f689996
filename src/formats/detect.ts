import { Problem } from '../base/problem.ts';
import { layoutOfHeader } from './csv/columns.ts';
import { GQR_CONSTRAINT, GQR_HEADER } from './gqr/read.ts';
import type { InputFormat } from './source.ts';
import { startsWithMessage } from './sparq/messages.ts';
import { firstLines } from './text/lines.ts';
import { looksNumeric } from './text/numbers.ts';
import { startsAsWkt } from './wkt/read.ts';

const LINES_SEARCHED = 10;
const LENGTH_SEARCHED = 2000;

/** Six numbers or more between blanks: wider than any table that needs no header, and maybe a damaged TUM row. */
function isTumRow(line: string): boolean {
  const fields = line.split(/\s+/);
  return fields.length >= 6 && fields.every(looksNumeric);
}

/** Words that name a table's columns, other than TUM's own. */
function isOtherHeader(line: string, row: string): boolean {
  const words = line.split(/\s+/);
  return words.length === row.split(/\s+/).length && !/^\S+\s+t?x\s+t?y\s+t?z\s+qx\s+qy\s+qz\s+qw$/i.test(line);
}

/** NumPy writes a table's header as a comment. */
function hasCommentedHeader(text: string, row: string): boolean {
  const comment = firstLines(text, 1)[0].text.slice(0, LENGTH_SEARCHED);
  const words = comment.slice(1).trim().split(/\s+/);
  const kind = comment[0] === '#' && words.length === row.split(/\s+/).length && layoutOfHeader(words, [])?.kind;
  return kind === 'segments' || kind === 'angle' || kind === 'direction';
}

/** The format that the first lines show. CSV is what is left, so its reader explains what nothing can read. */
export function detectFormat(text: string): InputFormat {
  const lines = firstLines(text, LINES_SEARCHED, (line) => line[0] !== '#' && line[0] !== ';').map((line) =>
    line.text.slice(0, LENGTH_SEARCHED),
  );
  const [first = '', second = ''] = lines;
  if (first.startsWith('```')) {
    throw new Problem('invalid-input', 'The data stands in a Markdown fence. Remove the lines with ```.');
  }
  if (first[0] === '\x1e' || /^(\{|\[\s*([[\]{"\d-]|$)|\/[/*])/.test(first)) return 'json';
  if (/^(\(\s*([();]|$)|\(.*\)$|nil$)/i.test(first) || startsWithMessage(`${first}\n${second}`)) return 'sparq';
  if (GQR_CONSTRAINT.test(first) || GQR_CONSTRAINT.test(second)) return 'gqr';
  if (GQR_HEADER.test(first) && /^(\.|\d+\s+\d+\s*\(|$)/.test(second)) return 'gqr';
  if (lines.some((line) => /^(VERTEX|EDGE|PARAMS)[\w:]*\s+\d+\s+[-+.\d]/i.test(line))) return 'g2o';
  // More cells after the closing bracket make it a table.
  if (startsAsWkt(`${first} ${second}`) && !/\)\s*[,;\t|]\s*(?!empty|[a-z ]+\()[\w"]/i.test(first)) return 'wkt';
  const row = lines.findIndex(isTumRow);
  const titled = lines.slice(0, Math.max(0, row)).every((line) => !isOtherHeader(line, lines[row]));
  return row >= 0 && titled && !hasCommentedHeader(text, lines[row]) ? 'tum' : 'csv';
}
