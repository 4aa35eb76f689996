// Finds a header among the comments above the data, where NumPy, MATLAB and most robotics tools write it. Such a line
// need not use the data's delimiter. It is believed only if its names fit the data, since most comments are prose.
import { Problem, withPlace } from '../../base/problem.ts';
import type { Line } from '../text/lines.ts';
import { holdsData, layoutOfHeader, usualLayout } from './columns.ts';
import type { Layout } from './layout.ts';
import { wordSet } from './names.ts';
import type { Delimiter } from './rows.ts';
import { delimitersOf, hasWidth, sampleRows, type Table } from './table.ts';

const MAX_HEADER_LENGTH = 20_000;
/** A mark that is followed at once by a delimiter is itself the name of a column, that of the row numbers. */
const COMMENT_MARK = /^[#%]+(?![#%,;|])\s*/;
/** What introduces the names, as in `Format: t x y` or `columns = [t, x, y]`. */
const LABEL = /^[^:=]{1,60}[:=]\s*/;
/** A word, with the unit in brackets that may follow it after a blank. */
const NAME_WITH_UNIT = /\S{1,200}?\s?(?:\[[^[\]]{0,20}\]|\([^()]{0,20}\))(?!\S)|\S{1,200}/g;
const PROSE_WORDS = wordSet('and or in of the is are for with as by vs versus from then this each per');

interface Naming {
  names: string[];
  delimiter: Delimiter;
}

function splitNames(text: string, delimiter: Delimiter): string[] {
  if (delimiter === ' ') return text.match(NAME_WITH_UNIT) ?? [];
  return sampleRows(text, { offset: 0 }, delimiter)[0] ?? [];
}

/** The ways in which a line splits into names. */
function namingsOf(line: Line): Naming[] {
  if (line.text.length > MAX_HEADER_LENGTH) return [];
  const whole = line.text.replace(COMMENT_MARK, '');
  const texts = new Set([whole.replace(LABEL, ''), whole].map((text) => text.replace(/^[[(](.*)[\])]$/, '$1')));
  return [...texts]
    .flatMap((text) => delimitersOf({ text }).map((delimiter) => ({ names: splitNames(text, delimiter), delimiter })))
    .filter(({ names, delimiter }) => delimiter !== ' ' || !names.some((name) => PROSE_WORDS.has(name.toLowerCase())));
}

/** The layout of names that fit the rows. The usual names may outnumber the cells, as rows may lack their last. */
function fittingLayout({ names, delimiter }: Naming, rows: string[][], rowDelimiter: Delimiter): Layout | undefined {
  const [row = []] = rows;
  const width = names.findLastIndex((name) => name !== '') + 1;
  const isShort = delimiter === rowDelimiter && delimiter !== ' ' && row.length > 1 && row.length < width;
  if (width === 0 || !(isShort || hasWidth(row, width))) return undefined;
  const layout = isShort ? usualLayout(names, rows) : layoutOfHeader(names, rows);
  if (!layout) return undefined;
  // WKT is found by its cells, under any words at all. So these must look like a row, or name that column as usual.
  const isLikeRow = width > 1 && delimiter === rowDelimiter;
  if (layout.kind === 'shapes' && !isLikeRow && !usualLayout(names, [])) return undefined;
  return Math.max(...layout.columns) < row.length && holdsData(layout, row) ? layout : undefined;
}

export interface HeaderAbove {
  table: Table;
  line: Line;
}

/**
 * The table whose first row is `lines[index]`, if a line above names its columns. The nearest such line counts. If the
 * names of one could be read in two ways and none is clear, the problem is returned, for the caller to throw or warn of.
 */
export function headerAbove(text: string, lines: Line[], index: number): HeaderAbove | Problem | undefined {
  const samples = delimitersOf(lines[index]).map((delimiter) => ({
    delimiter,
    rows: sampleRows(text, lines[index], delimiter),
  }));
  let ambiguity: Problem | undefined;
  for (let at = index - 1; at >= 0; at--) {
    const line = lines[at];
    for (const naming of namingsOf(line)) {
      for (const { delimiter, rows } of samples) {
        try {
          const layout = fittingLayout(naming, rows, delimiter);
          if (!layout) continue;
          // Rows whose names begin with # look like comments, so the data is taken to begin right under the header.
          const start = lines[at + 1];
          return { line, table: { delimiter, header: naming.names, namedBy: 'comment', layout, start } };
        } catch (error) {
          if (!(error instanceof Problem)) throw error;
          ambiguity ??= withPlace(error, { line: line.line }) as Problem;
        }
      }
    }
  }
  return ambiguity;
}
