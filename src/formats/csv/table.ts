// Finds the table in a file as people save it, with any delimiter and perhaps a title above it. Each of the first
// lines is tried with each delimiter, until one reads as a header that we know or as a first row of data.
import { Problem, problemAt, quote, withPlace } from '../../base/problem.ts';
import type { Warnings } from '../../base/warnings.ts';
import { firstLines, type Line } from '../text/lines.ts';
import { looksNumeric } from '../text/numbers.ts';
import { containsWktCoordinates, impliedHeader, KNOWN_COLUMNS_HINT, type Layout, layoutOfHeader } from './columns.ts';
import { type Delimiter, eachRow, type Row } from './rows.ts';

export interface Table {
  delimiter: Delimiter;
  header: string[];
  /** True if the file has no header, and `header` was made up to fit its first row. */
  implied: boolean;
  layout: Layout;
  /** The line of the header, or of the first row if there is none. */
  start: Line;
}

/** The tab is first so that a single column of WKT is not cut at its commas. The blank is the last resort. */
const DELIMITERS: readonly Delimiter[] = ['\t', ',', ';', '|', ' '];
const MAX_LINES_SEARCHED = 50;
const SAMPLE_ROWS = 8;
/** A sample is the first line, if that is no longer than MAX_FIRST_LINE_LENGTH, and this many characters more. */
const SAMPLE_LENGTH = 8192;
const MAX_FIRST_LINE_LENGTH = 32 * SAMPLE_LENGTH;
/** A comment, or the line such as `sep=;` by which Excel is told the delimiter. */
const COMMENT_OR_SEP_LINE = /^(#|sep=.?$)/i;
/** Spreadsheets save an empty row as delimiters and quotes, with none of these characters. */
const CONTENT_CHARACTER = /[^\s,;|"]/;

/** The first rows from a line on. If the sample ends inside a quoted cell, it is read again with a closing quote. */
function sampleRows(text: string, { offset }: Line, delimiter: Delimiter): string[][] {
  const lineEnd = text.slice(offset, offset + MAX_FIRST_LINE_LENGTH).search(/[\r\n]/);
  const sample = text.slice(offset, offset + Math.max(0, lineEnd) + SAMPLE_LENGTH);
  let rows: string[][] = [];
  for (const ending of ['', '"']) {
    rows = [];
    try {
      eachRow(sample + ending, delimiter, 1, ({ cells }) => rows.push(cells), SAMPLE_ROWS);
      break;
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
    }
  }
  return rows;
}

/** The table that begins at this line if its cells are split at this delimiter, if that makes sense of the line. */
function tableWith(delimiter: Delimiter, text: string, start: Line): Table | undefined {
  const [first = [], ...below] = sampleRows(text, start, delimiter);
  // NumPy writes the header as a comment.
  if (delimiter === ' ' && first[0] === '#') first.shift();
  // Any sentence splits into words at its blanks, so it counts as a header only if the next row is as wide.
  const mayBeHeader = delimiter !== ' ' || first.length === below[0]?.length;
  const stated = mayBeHeader ? layoutOfHeader(first, below) : undefined;
  if (stated) return { delimiter, header: first, implied: false, layout: stated, start };
  const header = start.text[0] === '#' ? undefined : impliedHeader(first);
  const layout = header && layoutOfHeader(header, []);
  return header && layout && { delimiter, header, implied: true, layout, start };
}

/** The table that begins at this line. Of the delimiters that find a header, the one with most columns wins. */
function tableAt(text: string, start: Line): Table | undefined {
  let best: Table | undefined;
  for (const delimiter of DELIMITERS) {
    if (delimiter === ' ' && best) break;
    // A line without the delimiter is a single column, which the tab has covered, unless a quoted name spans lines.
    if (delimiter !== '\t' && !start.text.includes(delimiter) && !start.text.includes('"')) continue;
    const table = tableWith(delimiter, text, start);
    if (table && (!best || (!best.implied && table.header.length > best.header.length))) best = table;
  }
  return best;
}

function unknownColumns({ line, text }: Line): Problem {
  const cure = 'Name the columns in a header, or give the format with the option input.';
  return problemAt({ line }, `${quote(text)} is no header that is known, nor a segment. ${KNOWN_COLUMNS_HINT} ${cure}`);
}

/**
 * Skips a line above the table, with a warning, or refuses it if it could be data. Above a table without a header, a
 * line that fills a row is an unknown header or a damaged row, and skipping it would hide that.
 */
function skipTitle(text: string, title: Line, { delimiter, header, implied }: Table, warnings: Warnings): void {
  if (COMMENT_OR_SEP_LINE.test(title.text)) return;
  const cells = (sampleRows(text, title, delimiter)[0] ?? []).filter((cell) => cell !== '');
  const fillsRow = delimiter === ' ' ? cells.length === header.length : cells.length >= Math.max(2, header.length - 1);
  if (containsWktCoordinates(title.text)) {
    throw problemAt({ line: title.line }, `${quote(title.text)} is not valid WKT. Check its type.`);
  }
  const mostlyNumbers = cells.filter(looksNumeric).length > cells.length / 2;
  if (implied && (fillsRow || mostlyNumbers)) throw unknownColumns(title);
  warnings.add('skipped-title', `Skipped line ${title.line}, above the table: ${quote(title.text)}.`);
}

export function findTable(text: string, warnings: Warnings): Table {
  const lines = firstLines(text, MAX_LINES_SEARCHED, (line) => CONTENT_CHARACTER.test(line));
  for (const [index, start] of lines.entries()) {
    let table: Table | undefined;
    try {
      table = tableAt(text, start);
    } catch (error) {
      throw withPlace(error, { line: start.line });
    }
    if (!table) continue;
    for (const title of lines.slice(0, index)) skipTitle(text, title, table, warnings);
    return table;
  }
  const likelyHeader = lines.find((line) => line.text[0] !== '#' && /[,;\t]/.test(line.text)) ?? lines[0];
  throw likelyHeader
    ? unknownColumns(likelyHeader)
    : new Problem('invalid-input', `The table is empty. ${KNOWN_COLUMNS_HINT}`);
}

/** Visits the rows of data, each padded to the header's width. A problem that `visit` throws gets the row's line. */
export function eachDataRow(text: string, table: Table, warnings: Warnings, visit: (row: Row) => void): void {
  const { delimiter, header, implied, layout, start } = table;
  // Columns at the end that have no name are only padding.
  const width = header.findLastIndex((name) => name !== '') + 1;
  const needed = Math.max(...layout.columns) + 1;
  eachRow(text.slice(start.offset), delimiter, start.line, (row) => {
    const { cells, line } = row;
    if (line === start.line && !implied) return;
    // A name may begin with #, so such a line is a comment only if it has one cell or blanks separate the cells.
    if (cells[0][0] === '#' && (delimiter === ' ' || cells.length === 1)) return;
    if (!implied && cells.every((cell, at) => cell === header[at])) {
      warnings.add('skipped-title', `Skipped line ${line}, which repeats the header.`);
      return;
    }
    const count = (): string =>
      `${cells.length} ${cells.length > 1 ? 'cells' : 'cell'} where ${implied ? 'the first row' : 'the header'} has ${width}`;
    if (cells.length < needed) throw problemAt({ line }, `this row has ${count()}. Fill in what is missing.`);
    if (cells.some((cell, at) => at >= header.length && cell !== '')) {
      throw problemAt({ line }, `this row has ${count()}. Put a cell that holds ${quote(delimiter)} in double quotes.`);
    }
    if (cells.length < width) warnings.add('short-row', `Line ${line} has ${count()}; the last were taken as empty.`);
    while (cells.length < header.length) cells.push('');
    try {
      visit(row);
    } catch (error) {
      throw withPlace(error, { line });
    }
  });
}
