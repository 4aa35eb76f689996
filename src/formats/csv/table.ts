// Finding the table in a file as people save it: its delimiter, its header, and what stands above.
import { Problem, placed, problemAt, quote } from '../../base/problem.ts';
import type { Warnings } from '../../base/warnings.ts';
import { firstLines, type Line } from '../text/lines.ts';
import { looksNumeric } from '../text/numbers.ts';
import { type Delimiter, eachRow, type Row } from './cells.ts';
import { holdsPositions, impliedHeader, KNOWN_COLUMNS, type Layout, layoutOfHeader } from './columns.ts';

export interface Table {
  delimiter: Delimiter;
  header: string[];
  /** The file has no header: this one is implied by its first row. */
  implied: boolean;
  layout: Layout;
  start: Line;
}

// The tab is first so that a lone column of WKT is not cut at its commas.
const DELIMITERS: readonly Delimiter[] = ['\t', ',', ';', '|', ' '];
const LINES_SEARCHED = 50;
const SAMPLE_ROWS = 8;
const SAMPLE_LENGTH = 8192;

/** The first rows from a line on. The sample may end inside a long quoted cell, which a quote then closes. */
function sampleRows(text: string, { offset }: Line, delimiter: Delimiter): string[][] {
  const lineEnd = text.slice(offset, offset + 32 * SAMPLE_LENGTH).search(/[\r\n]/);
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

function tableAt(text: string, start: Line): Table | undefined {
  let best: Table | undefined;
  for (const delimiter of DELIMITERS) {
    if (delimiter === ' ' && best) break;
    // A header that lacks the delimiter is a lone column, which the tab reads, unless a quoted name spans lines.
    if (delimiter !== '\t' && !start.text.includes(delimiter) && !start.text.includes('"')) continue;
    const [first = [], ...below] = sampleRows(text, start, delimiter);
    if (delimiter === ' ' && first[0] === '#') first.shift();
    // Any sentence is a row of words, so the row below must bear it out.
    const fits = delimiter !== ' ' || first.length === below[0]?.length;
    const stated = fits ? layoutOfHeader(first, below) : undefined;
    const header = stated ? first : start.text[0] === '#' ? undefined : impliedHeader(first);
    const layout = stated ?? (header && layoutOfHeader(header, []));
    if (!header || !layout || (best && (best.implied || header.length <= best.header.length))) continue;
    best = { delimiter, header, implied: !stated, layout, start };
  }
  return best;
}

function unknownColumns({ line, text }: Line): Problem {
  const cure = 'Name the columns in a header, or give the format with the option input.';
  return problemAt({ line }, `${quote(text)} is no header that is known, nor a segment. ${KNOWN_COLUMNS} ${cure}`);
}

/** Above a table without a header, a full row is an unknown header or damaged data, and no title. */
function passTitle(text: string, title: Line, { delimiter, header, implied }: Table, warnings: Warnings): void {
  if (/^(#|sep=.?$)/i.test(title.text)) return;
  const cells = (sampleRows(text, title, delimiter)[0] ?? []).filter((cell) => cell !== '');
  const full = delimiter === ' ' ? cells.length === header.length : cells.length >= Math.max(2, header.length - 1);
  if (holdsPositions(title.text))
    throw problemAt({ line: title.line }, `${quote(title.text)} is not valid WKT. Check its type.`);
  if (implied && (full || cells.filter(looksNumeric).length > cells.length / 2)) throw unknownColumns(title);
  warnings.add('skipped-title', `Skipped line ${title.line}, above the table: ${quote(title.text)}.`);
}

export function findTable(text: string, warnings: Warnings): Table {
  const lines = firstLines(text, LINES_SEARCHED, (line) => /[^\s,;|"]/.test(line));
  for (const [index, start] of lines.entries()) {
    let table: Table | undefined;
    try {
      table = tableAt(text, start);
    } catch (error) {
      throw placed(error, { line: start.line });
    }
    if (!table) continue;
    for (const title of lines.slice(0, index)) passTitle(text, title, table, warnings);
    return table;
  }
  const widest = lines.find((line) => line.text[0] !== '#' && /[,;\t]/.test(line.text)) ?? lines[0];
  throw widest ? unknownColumns(widest) : new Problem('invalid-input', `The table is empty. ${KNOWN_COLUMNS}`);
}

/** Visits the rows of data, each as wide as the header. A problem gets its row's line. */
export function eachDataRow(text: string, table: Table, warnings: Warnings, visit: (row: Row) => void): void {
  const { delimiter, header, implied, layout, start } = table;
  const width = header.reduce((last, name, at) => (name === '' ? last : at + 1), 0);
  const needed = Math.max(...layout.columns) + 1;
  eachRow(text.slice(start.offset), delimiter, start.line, (row) => {
    const { cells, line } = row;
    if (line === start.line && !implied) return;
    // A name may begin with #, so a comment is only what cannot be a row.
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
      throw placed(error, { line });
    }
  });
}
