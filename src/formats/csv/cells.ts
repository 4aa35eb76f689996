// Cells of CSV: how they are written, and how rows of them are read.
import { CsvError, type Info, parse } from 'csv-parse/sync';
import { type Problem, problemAt } from '../../base/problem.ts';
import { lineCounter, linesOf } from '../text/lines.ts';

/** What a spreadsheet would take for a formula, and what only looks like our guard against one. */
const FORMULA = /^'*(?:[\t\r\n]|\s*[=+\-@＝＋－＠])/;

/** A spreadsheet's width. It keeps a line of nothing but delimiters from filling the memory. */
const MAX_COLUMNS = 16_384;

/** The parser builds an error for each row of another width, so millions of them would take minutes. */
const MAX_RAGGED_ROWS = 100_000;

/** A blank stands for any run of blanks. */
export type Delimiter = '\t' | ',' | ';' | '|' | ' ';

export interface Row {
  cells: string[];
  line: number;
}

export function csvCell(text: string): string {
  const guarded = FORMULA.test(text) ? `'${text}` : text;
  return /[",;|\t\r\n]|^[\s#]|\s$/.test(guarded) ? `"${guarded.replaceAll('"', '""')}"` : guarded;
}

export function unguard(cell: string): string {
  return cell[0] === "'" && FORMULA.test(cell) ? cell.slice(1) : cell;
}

/** Without quotes a row is a line, and splitting it is several times faster than the parser. */
function* splitRows(text: string, delimiter: Delimiter, firstLine: number): Generator<Row> {
  for (const { text: trimmed, line, whole } of linesOf(text)) {
    const cells =
      delimiter === ' '
        ? trimmed.split(/\s+/, MAX_COLUMNS).map((cell) => cell.replace(/^"(.*)"$/, '$1'))
        : whole.split(delimiter, MAX_COLUMNS).map((cell) => cell.trim());
    if (cells.length === MAX_COLUMNS) throw tooWide(firstLine - 1 + line);
    if (cells.some((cell) => cell !== '')) yield { cells, line: firstLine - 1 + line };
  }
}

function tooWide(line: number): Problem {
  return problemAt({ line }, 'this row is wider than any spreadsheet. Check the line ends and the delimiter.');
}

const BAD_QUOTES = 'the quotes of a cell do not pair up. Close the cell with ", and write a quote inside it as "".';

/** Stops the parser, whose own limit would count empty rows. */
const ENOUGH = Symbol('enough rows');

/** Visits the rows that hold something, up to `count` of them. */
export function eachRow(
  text: string,
  delimiter: Delimiter,
  firstLine: number,
  visit: (row: Row) => void,
  count = Number.POSITIVE_INFINITY,
): void {
  let left = count;
  if (delimiter === ' ' || !text.includes('"')) {
    for (const row of splitRows(text, delimiter, firstLine)) {
      visit(row);
      if (--left === 0) break;
    }
    return;
  }
  const bytes = Buffer.from(text);
  // The parser reports offsets in bytes, and Latin-1 has a character for each byte.
  const raw = bytes.toString('latin1');
  const lineAt = lineCounter(raw);
  let start = 0;
  const nextLine = (): number => {
    while (start < raw.length && ' \r\n'.includes(raw[start])) start++;
    return firstLine - 1 + lineAt(start);
  };
  const onRecord = (cells: string[], { bytes: end, invalid_field_length: ragged }: Info): null => {
    const line = nextLine();
    if (cells.length === MAX_COLUMNS) throw tooWide(line);
    if (ragged > MAX_RAGGED_ROWS)
      throw problemAt({ line }, 'too many rows differ in width from the first. Even them out.');
    // An unclosed quote swallows lines up to the next one, and the lenient parser then keeps the opening quote.
    const swallowed = cells.some((cell) => cell[0] === '"' && /[\r\n]/.test(cell));
    if (swallowed && !raw.slice(start, end).includes('"""')) throw problemAt({ line }, BAD_QUOTES);
    start = end;
    if (cells.every((cell) => cell === '')) return null;
    visit({ cells, line });
    if (--left === 0) throw ENOUGH;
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
    if (error === ENOUGH) return;
    throw error instanceof CsvError ? problemAt({ line: nextLine() }, BAD_QUOTES) : error;
  }
}
