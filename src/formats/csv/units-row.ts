// Data loggers and measuring software write the units of a table's columns in a row of their own, under the header.
import { problemAt, quote } from '../../base/problem.ts';
import { firstLines, isCommentLine } from '../text/lines.ts';
import { looksNumericOrNaN } from '../text/numbers.ts';
import { isUnitCell, saysDegrees, wordsOf } from './names.ts';
import { sampleRows, type Table } from './table.ts';

/** The cells of a line that may stand behind a comment mark. */
function cellsOf(line: string, { delimiter }: Table): string[] {
  return sampleRows(isCommentLine(line) ? line.replace(/^[#%]+ */, '') : line, { offset: 0 }, delimiter)[0] ?? [];
}

/** If a row of units follows the header, they join the names of the columns that are read, and the row is passed over. */
export function withUnitsRow(text: string, table: Table): Table {
  const { header, namedBy, layout, start } = table;
  if (namedBy !== 'row' && namedBy !== 'comment') return table;
  const line = firstLines(text.slice(start.offset), 2)[namedBy === 'row' ? 1 : 0];
  const units = line ? cellsOf(line.untrimmed, table) : [];
  if (layout.kind === 'shapes' || !isUnitCell(units[layout.columns[0]] ?? '')) return table;
  if (units.some((cell) => looksNumericOrNaN(cell) && cell !== '1')) return table;
  const unitsLine = start.line - 1 + line.line;
  const angleUnit = layout.kind === 'angle' ? (units[layout.columns[2]] ?? '') : '';
  if (/\p{L}/u.test(angleUnit) && !isUnitCell(angleUnit) && !saysDegrees(angleUnit)) {
    throw problemAt({ line: unitsLine }, `${quote(angleUnit)} is no unit of angles that is known. Write deg or rad.`);
  }
  const isRead = (column: number): boolean =>
    layout.columns.includes(column) || /^(roll|pitch)$/.test(wordsOf(header[column]).at(-1) ?? '');
  const named = header.map((name, column) => {
    const unit = (units[column] ?? '').replace(/[()[\]]/g, '');
    return unit !== '' && isRead(column) && !/[)\]]$/.test(name) ? `${name} [${unit}]` : name;
  });
  return { ...table, header: named, unitsLine };
}
