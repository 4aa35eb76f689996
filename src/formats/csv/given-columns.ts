// The option `columns`, which names a table's columns in place of any header.
import { Problem, problemAt, quote } from '../../base/problem.ts';
import type { SceneDraft } from '../scene-draft.ts';
import { isCommentLine, type Line } from '../text/lines.ts';
import { looksNumericOrNaN } from '../text/numbers.ts';
import { isShapeCell, layoutOfHeader } from './columns.ts';
import { countNumbers, skipTitle } from './find-table.ts';
import type { Layout } from './layout.ts';
import { namesTime, wordSet, wordsOf } from './names.ts';
import { delimitersOf, hasWidth, leadingLines, sampleRows, startsWithColumnNumbers, type Table } from './table.ts';
import { namesTrackOrOrder } from './tracks.ts';

const PASS_OVER = '_';
/** Names that are known although no layout reads them. */
const SIDE_WORDS = wordSet('id name z tz pz posz up down alt altitude height ele elevation roll pitch');
const EXAMPLES =
  'Give names such as x,y,_,theta or id,x1,y1,x2,y2 or t,x,y,z,qw,qx,qy,qz, with _ for any other column.';

function isKnownBeside(name: string, { options: { idProperty }, whereKeys }: SceneDraft): boolean {
  const isUsedByOption = name === idProperty || whereKeys.includes(name);
  const words = wordsOf(name);
  const isSide = words.some((word) => SIDE_WORDS.has(word)) && !/^(q|quat|orientation)$/.test(words[0]);
  return isUsedByOption || isSide || namesTime(name) || namesTrackOrOrder(name);
}

/** The header that the option gives, in which a column that is passed over has no name. */
function parseColumns(option: string, draft: SceneDraft): { header: string[]; layout: Layout } {
  const names = option.split(',').map((name) => name.trim());
  const header = names.map((name) => (name === PASS_OVER ? '' : name));
  const layout = layoutOfHeader(header, []);
  const unknown = names.find(
    (name, column) => name !== PASS_OVER && !layout?.columns.includes(column) && !isKnownBeside(name, draft),
  );
  if (!layout || layout.kind === 'network') {
    throw new Problem('invalid-input', `The option columns names no whole geometry in ${quote(option)}. ${EXAMPLES}`);
  }
  if (unknown === undefined) return { header, layout };
  const fault = `The option columns has ${quote(unknown)}, which is unknown or of no use beside the others`;
  throw new Problem('invalid-input', `${fault}. ${EXAMPLES}`);
}

function wrongCount(text: string, line: Line, count: number): Problem {
  const rows = delimitersOf(line).map((delimiter) => sampleRows(text, line, delimiter)[0] ?? []);
  const found = rows.find((cells) => cells.length > 1)?.length ?? 1;
  const both = `the option columns has ${count} ${count > 1 ? 'names' : 'name'}, and this row has ${found} ${found > 1 ? 'cells' : 'cell'}`;
  return problemAt({ line: line.line }, `${both}. Give a name for each, with _ for one to pass over.`);
}

/** The table begins at the first line that has a value where the names expect one. The line above it is the header. */
export function tableWithColumns(text: string, option: string, draft: SceneDraft): Table {
  const { header, layout } = parseColumns(option, draft);
  const isValue = layout.kind === 'shapes' ? isShapeCell : looksNumericOrNaN;
  const lines = leadingLines(text).filter((line) => !isCommentLine(line.text));
  let oldHeader: Line | undefined;
  for (const [index, start] of lines.entries()) {
    for (const delimiter of delimitersOf(start)) {
      const rows = sampleRows(text, start, delimiter);
      const [cells = []] = rows;
      if (!hasWidth(cells, header.length)) continue;
      const values = layout.columns.map((column) => cells[column] ?? '');
      const isData = values.some(isValue) || (oldHeader && values.every((cell) => cell === ''));
      if (!isData || (index === 0 && startsWithColumnNumbers(rows))) {
        oldHeader ??= start;
        continue;
      }
      const table: Table = { delimiter, header, namedBy: 'option', layout, start };
      for (const title of lines.slice(0, index)) {
        if (title !== oldHeader) skipTitle(text, title, table, draft.context.warnings);
      }
      return table;
    }
    const { numbers, cells } = countNumbers(start);
    if (start !== oldHeader && numbers > 1 && numbers > cells / 2) break;
  }
  const row = lines.find((line) => countNumbers(line).numbers > 1) ?? lines.at(-1);
  if (!row) throw new Problem('invalid-input', 'The table has no rows. Send some below the comments.');
  const fits = delimitersOf(row).some((delimiter) =>
    hasWidth(sampleRows(text, row, delimiter)[0] ?? [], header.length),
  );
  if (!fits) throw wrongCount(text, row, header.length);
  throw problemAt(
    { line: row.line },
    'this row has no geometry where the option columns expects it. Check their order.',
  );
}
