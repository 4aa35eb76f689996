// A table inside a text: where it begins, how its cells are separated, and its rows.
import { Problem, problemAt, quote, withPlace } from '../../base/problem.ts';
import type { Warnings } from '../../base/warnings.ts';
import { firstLines, isCommentLine, type Line } from '../text/lines.ts';
import { holdsData } from './columns.ts';
import type { Layout } from './layout.ts';
import { type Delimiter, eachRow, type Row } from './rows.ts';

export interface Table {
  delimiter: Delimiter;
  header: string[];
  /**
   * Where the names come from: the row at `start`, a line above it such as a comment, the option `columns`, or a guess
   * that fits the first row. Only in the first case is `start` not data.
   */
  namedBy: 'row' | 'comment' | 'option' | 'guess';
  layout: Layout;
  start: Line;
  /** The line of a row of units under the header. */
  unitsLine?: number;
}

/** The tab is first so that a single column of WKT is not cut at its commas. The blank is the last resort. */
const DELIMITERS: readonly Delimiter[] = ['\t', ',', ';', '|', ' '];
const MAX_LINES_SEARCHED = 50;
const MAX_LINES_WITH_COMMENTS = 250;
const SAMPLE_ROWS = 8;
/** A sample is the first line, if that is no longer than MAX_FIRST_LINE_LENGTH, and this many characters more. */
const SAMPLE_LENGTH = 8192;
const MAX_FIRST_LINE_LENGTH = 32 * SAMPLE_LENGTH;
/** Spreadsheets save an empty row as delimiters and quotes, with none of these characters. */
const CONTENT_CHARACTER = /[^\s,;|"]/;
/** A cell such as #N/A or #DIV/0!, which stands where a value should and must not pass for a comment. */
const SPREADSHEET_ERROR = /^#(#+|N\/[AD]|NV|[A-ZÀ-Ý/¡¿]+0?[!?])$/;
/** The first cell of a row in which a spreadsheet sums up the columns. */
const TOTAL_LABEL = /^(grand )?(total|sum):?$/i;

/** The lines among which a table is looked for. */
export function leadingLines(text: string): Line[] {
  const lines = firstLines(text, MAX_LINES_WITH_COMMENTS, (line) => CONTENT_CHARACTER.test(line));
  let others = 0;
  return lines.filter((line) => (isCommentLine(line.text) ? others : others++) < MAX_LINES_SEARCHED);
}

/** The first rows from a line on. If the sample ends inside a quoted cell, it is read again with a closing quote. */
export function sampleRows(text: string, { offset }: Pick<Line, 'offset'>, delimiter: Delimiter): string[][] {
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

/** The delimiters that may separate the cells of a line. Without one, it is a single column, which the tab covers. */
export function delimitersOf({ text }: Pick<Line, 'text'>): Delimiter[] {
  // A quoted cell may span lines, and then the delimiter comes later.
  return DELIMITERS.filter(
    (delimiter) =>
      delimiter === '\t' || text.includes(delimiter) || text.includes('"') || (delimiter === ' ' && /\s/.test(text)),
  );
}

/** Whether the first row is 0,1,2,… above decimals, which is the header that pandas gives to columns with no names. */
export function startsWithColumnNumbers([first = [], second = []]: string[][]): boolean {
  return first.length > 2 && first.every((cell, at) => cell === String(at) && second[at]?.includes('.'));
}

/** Whether a row has this many cells. A delimiter at its end may leave empty ones beyond. */
export function hasWidth(cells: readonly string[], width: number): boolean {
  return cells.length >= width && cells.slice(width).every((cell) => cell === '');
}

/** A name may begin with # or %, so a row that does is a comment only if it cannot be data. */
function isCommentRow(cells: string[], { delimiter, layout }: Table): boolean {
  if (!isCommentLine(cells[0])) return false;
  if (cells[0][0] === '#' && delimiter === ' ') return true;
  if (cells.length === 1) return true;
  if (layout.kind === 'network') return false;
  const startsWithValue = layout.columns.includes(0) && !SPREADSHEET_ERROR.test(cells[0]);
  return (
    startsWithValue || /^%+$/.test(cells[0]) || cells.length <= Math.max(...layout.columns) || !holdsData(layout, cells)
  );
}

/** Visits the rows of data, each padded to the header's width. A problem that `visit` throws gets the row's line. */
export function eachDataRow(text: string, table: Table, warnings: Warnings, visit: (row: Row) => void): void {
  const { delimiter, header, namedBy, layout, start } = table;
  // Columns at the end that have no name are only padding.
  const width = header.findLastIndex((name) => name !== '') + 1;
  const needed = Math.max(...layout.columns) + 1;
  const source = { row: 'the header', comment: 'the header', option: 'the option columns', guess: 'the first row' };
  const expected = `${source[namedBy]} has ${namedBy === 'option' ? header.length : width}`;
  const count = ({ length }: string[]): string => `${length} ${length > 1 ? 'cells' : 'cell'} where ${expected}`;
  eachRow(text.slice(start.offset), delimiter, start.line, (row) => {
    const { cells, line } = row;
    if ((line === start.line && namedBy === 'row') || line === table.unitsLine) return;
    if (isCommentRow(cells, table)) return;
    if (namedBy !== 'guess' && cells[0] === header[0] && cells.every((cell, at) => cell === header[at])) {
      warnings.add('skipped-title', `Skipped line ${line}, which repeats the header.`);
      return;
    }
    if (cells.length < needed) throw problemAt({ line }, `this row has ${count(cells)}. Fill in what is missing.`);
    if (cells.length > header.length && !hasWidth(cells, header.length)) {
      throw problemAt(
        { line },
        `this row has ${count(cells)}. Put a cell that holds ${quote(delimiter)} in double quotes.`,
      );
    }
    if (cells.length < width)
      warnings.add('short-row', `Line ${line} has ${count(cells)}; the last were taken as empty.`);
    while (cells.length < header.length) cells.push('');
    try {
      visit(row);
    } catch (error) {
      throw withPlace(error, { line });
    }
  });
}

/** The named columns that hold no geometry. */
export function propertyColumns({ header, layout }: Table): number[] {
  return [...header.keys()].filter((column) => header[column] !== '' && !layout.columns.includes(column));
}

/** Returns the function that gives a row's cells in these columns, by their names. */
export function propertyReader(
  header: readonly string[],
  columns: readonly number[],
): (cells: readonly string[]) => Record<string, string> | undefined {
  if (columns.length === 0) return () => undefined;
  // A copy is faster than a new object. It also has every key already, so assigning to __proto__ stores plain data.
  const blank = Object.fromEntries(columns.map((column) => [header[column], '']));
  return (cells) => {
    const properties = { ...blank };
    for (const column of columns) properties[header[column]] = cells[column];
    return properties;
  };
}

export function warnOfTotal({ cells, line }: Row, warnings: Warnings): void {
  if (!TOTAL_LABEL.test(cells[0])) return;
  warnings.add('total-row', `Line ${line} looks like a row of sums, and was read as an object. If it is, remove it.`);
}
