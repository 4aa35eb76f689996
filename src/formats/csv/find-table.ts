// Finds the table in a file as people save it, with any delimiter and perhaps a title above it. Each of the first
// lines is tried with each delimiter, until one reads as a header that we know or as a first row of data.
import { Problem, problemAt, quote, withPlace } from '../../base/problem.ts';
import type { Warnings } from '../../base/warnings.ts';
import { isCommentLine, type Line } from '../text/lines.ts';
import { looksNumeric, looksNumericOrNaN } from '../text/numbers.ts';
import { containsWktCoordinates, impliedHeader, layoutOfHeader, usualLayout } from './columns.ts';
import { headerAbove } from './comment-header.ts';
import { KNOWN_COLUMNS_HINT } from './layout.ts';
import type { Delimiter } from './rows.ts';
import { delimitersOf, leadingLines, sampleRows, startsWithColumnNumbers, type Table } from './table.ts';

/** The line such as `sep=;` by which Excel is told the delimiter. */
export const SEP_LINE = /^sep=.?$/i;
const SPEAKS_OF_POSES = /\bx\W{1,5}y\b.{0,40}\b(z|yaw|theta|heading|psi)\b/i;
const ANY_DELIMITER = /[\s,;|"]+/;
/** This many cells of a line are enough to tell numbers from words. */
const SAMPLED_CELLS = 100;

/** The table that begins at this line if its cells are split at this delimiter, if that makes sense of the line. */
function tableWith(delimiter: Delimiter, text: string, start: Line): Table | undefined {
  const [first = [], ...below] = sampleRows(text, start, delimiter);
  const isComment = isCommentLine(start.text);
  if (isComment && delimiter === ' ' && first[0]?.length === 1) first.shift();
  // Any sentence splits into words at its blanks, so it counts as a header only if the next row is as wide.
  const mayBeHeader = delimiter !== ' ' || first.length === below[0]?.length;
  const stated = mayBeHeader ? (isComment ? usualLayout : layoutOfHeader)(first, below) : undefined;
  if (stated) return { delimiter, header: first, namedBy: 'row', layout: stated, start };
  const header = isComment ? undefined : impliedHeader(first);
  const layout = header && usualLayout(header, []);
  if (layout && startsWithColumnNumbers([first, ...below])) {
    layout.doubt = 'The first row was read as a segment, but may only number the columns';
  }
  return header && layout && { delimiter, header, namedBy: 'guess', layout, start };
}

/** The table that begins at this line. Of the delimiters that find a header, the one with most columns wins. */
function tableAt(text: string, start: Line): Table | undefined {
  let best: Table | undefined;
  try {
    for (const delimiter of delimitersOf(start)) {
      if (delimiter === ' ' && (best || !/[ "]/.test(start.text))) break;
      const table = tableWith(delimiter, text, start);
      if (table && (!best || (best.namedBy === 'row' && table.header.length > best.header.length))) best = table;
    }
  } catch (error) {
    throw withPlace(error, { line: start.line });
  }
  return best;
}

function unknownColumns({ line, text }: Line): Problem {
  const cure = 'Name the columns in a header or with the option columns, or give the format with the option input.';
  return problemAt({ line }, `${quote(text)} is no header that is known, nor a segment. ${KNOWN_COLUMNS_HINT} ${cure}`);
}

/**
 * Skips a line above the table, with a warning, or refuses it if it could be data. Above a table without a header, a
 * line that fills a row is an unknown header or a damaged row, and skipping it would hide that.
 */
export function skipTitle(text: string, title: Line, { delimiter, header, namedBy }: Table, warnings: Warnings): void {
  if (isCommentLine(title.text) || SEP_LINE.test(title.text)) return;
  const cells = (sampleRows(text, title, delimiter)[0] ?? []).filter((cell) => cell !== '');
  const fillsRow = delimiter === ' ' ? cells.length === header.length : cells.length >= Math.max(2, header.length - 1);
  if (containsWktCoordinates(title.text)) {
    throw problemAt({ line: title.line }, `${quote(title.text)} is not valid WKT. Check its type.`);
  }
  const mostlyNumbers = cells.filter(looksNumeric).length > cells.length / 2;
  if (namedBy === 'guess' && (fillsRow || mostlyNumbers)) throw unknownColumns(title);
  warnings.add('skipped-title', `Skipped line ${title.line}, above the table: ${quote(title.text)}.`);
}

/** How many of a line's cells are numbers, and how many it has, whatever separates them. */
export function countNumbers({ text }: Line): { numbers: number; cells: number } {
  const cells = text.split(ANY_DELIMITER, SAMPLED_CELLS).filter((cell) => cell !== '');
  return { numbers: cells.filter(looksNumericOrNaN).length, cells: cells.length };
}

/** Whether a line above rows that have no known header speaks of poses, or has one word for each of their cells. */
function mayNameOtherColumns({ text }: Line, { delimiter, header }: Table): boolean {
  if (SPEAKS_OF_POSES.test(text)) return true;
  const names = text.replace(/^[#%]+\s*/, '').split(delimiter === ' ' ? /\s+/ : delimiter, SAMPLED_CELLS);
  if (names.length !== header.length || !names.every((name) => /^\s*\p{L}\S*\s*$/u.test(name))) return false;
  // Any short sentence splits into words at its blanks, so there two of them must differ only in x and y.
  return delimiter !== ' ' || names.some((name) => name.includes('x') && names.includes(name.replace('x', 'y')));
}

/** The table, if a header names its columns or its first row shows what it holds. */
export function searchTable(text: string, warnings: Warnings): Table | undefined {
  const lines = leadingLines(text);
  const found = (table: Table, index: number, header?: Line): Table => {
    for (const title of lines.slice(0, index)) if (title !== header) skipTitle(text, title, table, warnings);
    return table;
  };
  let ambiguity: Problem | undefined;
  // Comments are matched against the first line that is none, and against the first that has numbers.
  let [seenText, seenNumbers] = [false, false];
  for (const [index, start] of lines.entries()) {
    if (isCommentLine(start.text)) continue;
    const table = tableAt(text, start);
    if (table?.namedBy === 'row') return found(table, index);
    const hasNumbers = countNumbers(start).numbers > 1;
    const above = table || !seenText || (hasNumbers && !seenNumbers) ? headerAbove(text, lines, index) : undefined;
    [seenText, seenNumbers] = [true, seenNumbers || hasNumbers];
    if (above instanceof Problem) ambiguity ??= above;
    else if (above) return found(above.table, lines.indexOf(above.line));
    if (!table) continue;
    const isDoubtful = ambiguity || lines.slice(0, index).some((line) => mayNameOtherColumns(line, table));
    if (isDoubtful && table.layout.kind === 'segments') {
      table.layout.doubt = 'The rows were read as segments, as the remark above them is no clear header';
    }
    return found(table, index);
  }
  if (ambiguity) throw ambiguity;
  return undefined;
}

export function findTable(text: string, warnings: Warnings): Table {
  const table = searchTable(text, warnings);
  if (table) return table;
  // A commented header that fits no row is still the best clue: there may be no rows, or the first may be damaged.
  const lines = leadingLines(text);
  for (const line of lines) {
    const commented = isCommentLine(line.text) ? tableAt(text, line) : undefined;
    if (commented) return commented;
  }
  const others = lines.filter((line) => !isCommentLine(line.text));
  const likelyHeader = others.find((line) => /[,;\t]/.test(line.text)) ?? others[0] ?? lines[0];
  throw likelyHeader
    ? unknownColumns(likelyHeader)
    : new Problem('invalid-input', `The table is empty. ${KNOWN_COLUMNS_HINT}`);
}
