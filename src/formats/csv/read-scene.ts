import { Problem, problemAt, quote } from '../../base/problem.ts';
import type { Warnings } from '../../base/warnings.ts';
import { networkForGeometry } from '../body.ts';
import { headingOfQuaternion } from '../quaternion.ts';
import type { Entry, SceneDraft } from '../scene-draft.ts';
import { TableNumbers } from '../text/numbers.ts';
import { readWktCell } from '../wkt/read.ts';
import { columnKey, findColumn } from './columns.ts';
import { eachDataRow, findTable, type Table } from './table.ts';

const FULL_TURN = 2 * Math.PI + 1e-3;
const THETA = 'counter-clockwise from +x, in a column named theta (radians) or theta_deg';

/** Radians from a column of angles. Degrees must be declared, and a `heading` in degrees may well be a compass's. */
function angleReader(name: string, warnings: Warnings): (angle: number, line: number) => number {
  const inDegrees = /deg|°/i.test(name);
  const maybeCompass = columnKey(name).startsWith('heading');
  let warned = /rad/i.test(name);
  return (angle, line) => {
    const large = !warned && Math.abs(angle) > FULL_TURN;
    if (maybeCompass && (inDegrees || large)) {
      const doubt = `the ${quote(name)} ${angle} could be a compass bearing`;
      throw new Problem('invalid-input', `${doubt}. Give the angle ${THETA}.`);
    }
    if (inDegrees) return (angle / 90) * (Math.PI / 2);
    if (large) {
      const found = `At line ${line}, ${quote(name)} is ${angle}, more than a full turn, and was read as radians`;
      warnings.add('large-angle', `${found}. For degrees, name the column theta_deg.`);
      warned = true;
    }
    return angle;
  };
}

function rowReader(
  table: Table,
  numbers: TableNumbers,
  draft: SceneDraft,
): (cells: string[], entry: Entry, line: number) => void {
  const { header, layout } = table;
  const { kind, columns } = layout;
  const { warnings } = draft.context;
  const radians = angleReader(header[columns[2]] ?? '', warnings);
  return (cells, entry, line) => {
    const blank = columns.filter((column) => cells[column] === '');
    if (blank.length === columns.length || (kind === 'wkt' && /^(null|\\N)$/i.test(cells[columns[0]]))) {
      return draft.addShape(entry, { lines: [], points: 0 });
    }
    if (blank.length > 0) throw problemAt({ line }, `the cell ${quote(header[blank[0]])} is empty. Give a number.`);
    if (kind === 'wkt') return readWktCell(cells[columns[0]], entry, draft);
    const [a, b, ...rest] = columns.map((column) => numbers.read(cells[column], line));
    if (kind === 'intervals') return draft.addInterval(entry, a, b);
    if (kind === 'segments') return draft.addSegment(entry, [a, b], [rest[0], rest[1]]);
    if (kind === 'direction') return draft.addPose(entry, [a, b], { direction: [rest[0], rest[1]] });
    const theta = kind === 'angle' ? radians(rest[0], line) : headingOfQuaternion(rest, line, warnings);
    return draft.addPose(entry, [a, b], { theta });
  };
}

export function readCsvScene(text: string, draft: SceneDraft): void {
  const { limits, warnings } = draft.context;
  const table = findTable(text, warnings);
  const { header, layout } = table;
  if (layout.kind === 'network') throw networkForGeometry();
  if (layout.kind === 'intervals') draft.kind = 'intervals';
  else if (layout.kind !== 'wkt' && layout.kind !== 'segments') draft.kind = 'poses';
  draft.suggestCrs(layout.crs);

  const { idProperty } = draft.options;
  const idColumn = findColumn(header, 'id');
  const chosen = idProperty === undefined ? -1 : findColumn(header, idProperty);
  draft.idPropertyFound = chosen >= 0;
  const others = [...header.keys()].filter((column) => header[column] !== '' && !layout.columns.includes(column));
  const numbers = new TableNumbers(limits, table.delimiter === ';');
  const readRow = rowReader(table, numbers, draft);
  eachDataRow(text, table, warnings, ({ cells, line }) => {
    const name = cells[chosen] || cells[idColumn] || undefined;
    const naming = chosen >= 0 ? chosen : idColumn;
    if (cells[naming] === '') {
      warnings.add(
        'missing-id',
        `Line ${line} has no ${quote(header[naming])}, so its ${name ? 'id' : 'index'} names it.`,
      );
    }
    if (/^(grand )?(total|sum):?$/i.test(cells[0])) {
      warnings.add(
        'total-row',
        `Line ${line} looks like a row of sums, and was read as an object. If it is, remove it.`,
      );
    }
    const properties = others.length > 0 ? Object.fromEntries(others.map((at) => [header[at], cells[at]])) : undefined;
    readRow(cells, { name, place: { line }, properties }, line);
  });
  numbers.finish();
}
