// Splits CSV text into rows of cells, each with its line number.
import { CsvError, type Info, parse } from 'csv-parse/sync';
import { type Problem, problemAt } from '../../base/problem.ts';
import { lineCounter, linesOf } from '../text/lines.ts';

/** The width of a spreadsheet. This limit keeps a line of nothing but delimiters from filling the memory. */
const MAX_COLUMNS = 16_384;

/** csv-parse builds an error object for each row whose width differs, so millions of them would take minutes. */
const MAX_RAGGED_ROWS = 100_000;

/** A blank stands for any run of blanks. */
export type Delimiter = '\t' | ',' | ';' | '|' | ' ';

export interface Row {
  cells: string[];
  line: number;
}

/** The trimmed cells of a line, up to MAX_COLUMNS. For short lines this is faster than String.split. */
function splitAt(line: string, delimiter: string): string[] {
  const cells: string[] = [];
  for (let start = 0; start <= line.length && cells.length < MAX_COLUMNS; ) {
    const next = line.indexOf(delimiter, start);
    const end = next < 0 ? line.length : next;
    cells.push(line.slice(start, end).trim());
    start = end + 1;
  }
  return cells;
}

/** Where no cell is quoted a row is a line, and splitting that is several times faster than csv-parse. */
function* splitRows(text: string, delimiter: Delimiter, firstLine: number): Generator<Row> {
  for (const { text: trimmed, line, untrimmed } of linesOf(text)) {
    const cells =
      delimiter === ' '
        ? trimmed.split(/\s+/, MAX_COLUMNS).map((cell) => cell.replace(/^"(.*)"$/, '$1'))
        : splitAt(untrimmed, delimiter);
    if (cells.length === MAX_COLUMNS) throw tooWide(firstLine - 1 + line);
    if (cells.some((cell) => cell !== '')) yield { cells, line: firstLine - 1 + line };
  }
}

function tooWide(line: number): Problem {
  return problemAt({ line }, 'this row is wider than any spreadsheet. Check the line ends and the delimiter.');
}

const BAD_QUOTES = 'the quotes of a cell do not pair up. Close the cell with ", and write a quote inside it as "".';

/** Thrown to stop csv-parse after enough rows. Its own option for that would count empty rows too. */
const STOP_PARSING = Symbol('enough rows');

/** Visits up to `count` rows, as csv-parse reads them. */
function parseRows(
  text: string,
  delimiter: Delimiter,
  firstLine: number,
  visit: (row: Row) => void,
  count: number,
): void {
  let remaining = count;
  const bytes = Buffer.from(text);
  // The parser reports offsets in bytes, and Latin-1 has a character for each byte.
  const latin1 = bytes.toString('latin1');
  const lineAt = lineCounter(latin1);
  // This is where the previous row ended, and so where the next one is looked for.
  let start = 0;
  const lineOfNextRow = (): number => {
    while (start < latin1.length && ' \r\n'.includes(latin1[start])) start++;
    return firstLine - 1 + lineAt(start);
  };
  const onRecord = (cells: string[], { bytes: end, invalid_field_length: ragged }: Info): null => {
    const line = lineOfNextRow();
    if (cells.length === MAX_COLUMNS) throw tooWide(line);
    if (ragged > MAX_RAGGED_ROWS) {
      throw problemAt({ line }, 'too many rows differ in width from the first. Even them out.');
    }
    // After an unclosed quote, the lenient parser reads on to the next quote, across lines, and keeps the opening one.
    // A valid cell begins with a quote only if the text has three in a row.
    const unclosedQuote = cells.some((cell) => cell[0] === '"' && /[\r\n]/.test(cell));
    if (unclosedQuote && !latin1.slice(start, end).includes('"""')) throw problemAt({ line }, BAD_QUOTES);
    start = end;
    if (cells.every((cell) => cell === '')) return null;
    visit({ cells, line });
    if (--remaining === 0) throw STOP_PARSING;
    return null;
  };
  try {
    parse(bytes, {
      delimiter,
      record_delimiter: ['\r\n', '\n', '\r'],
      trim: true,
      skip_empty_lines: true,
      relax_quotes: true,
      relax_column_count: true,
      ignore_last_delimiters: MAX_COLUMNS,
      on_record: onRecord,
    });
  } catch (error) {
    if (error === STOP_PARSING) return;
    throw error instanceof CsvError ? problemAt({ line: lineOfNextRow() }, BAD_QUOTES) : error;
  }
}

/** Visits the rows that are not empty, up to `count` of them. `firstLine` is the line at which the text begins. */
export function eachRow(
  text: string,
  delimiter: Delimiter,
  firstLine: number,
  visit: (row: Row) => void,
  count = Number.POSITIVE_INFINITY,
): void {
  // In SPARQL's tab-separated results the quotes belong to the literal, whose datatype follows them.
  const hasLiterals = delimiter === '\t' && text.includes(')"^^');
  if (delimiter !== ' ' && text.includes('"') && !hasLiterals) {
    parseRows(text, delimiter, firstLine, visit, count);
    return;
  }
  let remaining = count;
  for (const row of splitRows(text, delimiter, firstLine)) {
    visit(row);
    if (--remaining === 0) break;
  }
}
