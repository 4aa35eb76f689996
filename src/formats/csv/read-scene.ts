// Reads geometry from a table: an object for each row. The columns that hold no geometry become its properties.
import { Problem, problemAt, quote } from '../../base/problem.ts';
import type { Warnings } from '../../base/warnings.ts';
import { networkForGeometry } from '../body.ts';
import { SpatialPoses } from '../poses/spatial.ts';
import type { Entry, SceneDraft } from '../scene-draft.ts';
import { TableNumbers } from '../text/numbers.ts';
import { readWktCell } from '../wkt/read.ts';
import { columnKey, findColumn } from './columns.ts';
import { eachDataRow, findTable, type Table } from './table.ts';

/** A full turn in radians, with room for a value that was rounded up. */
const FULL_TURN = 2 * Math.PI + 1e-3;
const ANGLE_HINT = 'counter-clockwise from +x, in a column named theta (radians) or theta_deg';
/** "Grad" and "grados" mean degrees, so "rad" after a g does not count, unless that g is the end of "heading". */
const SAYS_RADIANS = /(?<!g)rad|headingrad/i;
/** How databases export a missing value. */
const NULL_CELL = /^(null|\\N)$/i;
/** The first cell of a row in which a spreadsheet sums up the columns. */
const TOTAL_LABEL = /^(grand )?(total|sum):?$/i;

/**
 * Returns the function that turns the values of a column of angles into radians. They are degrees only if the column's
 * name says so. A `heading` in degrees is refused, because it may be a compass bearing.
 */
function angleReader(name: string, warnings: Warnings): (angle: number, line: number) => number {
  const inDegrees = /deg|°/i.test(name);
  const maybeCompass = columnKey(name).startsWith('heading');
  // A large angle is suspect only if the name does not say radians, and it is reported only once.
  let checkRange = !SAYS_RADIANS.test(name);
  return (angle, line) => {
    const large = checkRange && Math.abs(angle) > FULL_TURN;
    if (maybeCompass && (inDegrees || large)) {
      const ambiguity = `the ${quote(name)} ${angle} could be a compass bearing`;
      throw new Problem('invalid-input', `${ambiguity}. Give the angle ${ANGLE_HINT}.`);
    }
    // Dividing by 90 first makes right angles exact multiples of π/2, which lie exactly along the axes.
    if (inDegrees) return (angle / 90) * (Math.PI / 2);
    if (large) {
      const found = `At line ${line}, ${quote(name)} is ${angle}, more than a full turn, and was read as radians`;
      warnings.add('large-angle', `${found}. For degrees, name the column theta_deg.`);
      checkRange = false;
    }
    return angle;
  };
}

/** Returns the function that adds a row's object to the draft, according to the table's layout. */
function rowReader(
  table: Table,
  numbers: TableNumbers,
  draft: SceneDraft,
): (cells: string[], entry: Entry, line: number) => void {
  const { header, layout } = table;
  const { kind, columns } = layout;
  const { warnings } = draft.context;
  const toRadians = angleReader(header[columns[2]] ?? '', warnings);
  return (cells, entry, line) => {
    const emptyColumns = columns.filter((column) => cells[column] === '');
    const isNull = kind === 'wkt' && NULL_CELL.test(cells[columns[0]]);
    // The draft skips an empty shape with a warning, and still counts it for the indexes.
    if (isNull || emptyColumns.length === columns.length) return draft.addShape(entry, { lines: [], points: 0 });
    if (emptyColumns.length > 0)
      throw problemAt({ line }, `the cell ${quote(header[emptyColumns[0]])} is empty. Give a number.`);
    if (kind === 'wkt') return readWktCell(cells[columns[0]], entry, draft);
    const [a, b, ...rest] = columns.map((column) => numbers.read(cells[column], line));
    if (kind === 'intervals') return draft.addInterval(entry, a, b);
    if (kind === 'segments') return draft.addSegment(entry, [a, b], [rest[0], rest[1]]);
    if (kind === 'direction') return draft.addPose(entry, [a, b], { direction: [rest[0], rest[1]] });
    if (kind === 'angle') return draft.addPose(entry, [a, b], { theta: toRadians(rest[0], line) });
    return new SpatialPoses(draft).add(entry, [a, b, 0], [rest[0], rest[1], rest[2], rest[3]]);
  };
}

export function readCsvScene(text: string, draft: SceneDraft): void {
  const { limits, warnings } = draft.context;
  const table = findTable(text, warnings);
  const { header, layout } = table;
  if (layout.kind === 'network') throw networkForGeometry();
  if (layout.kind === 'intervals') draft.kind = 'intervals';
  else if (layout.kind !== 'wkt' && layout.kind !== 'segments') draft.kind = 'poses';
  draft.system.suggest(layout.crs);

  const { idProperty } = draft.options;
  const idColumn = findColumn(header, 'id');
  const idPropertyColumn = idProperty === undefined ? -1 : findColumn(header, idProperty);
  draft.idPropertyFound = idPropertyColumn >= 0;
  const nameColumn = idPropertyColumn >= 0 ? idPropertyColumn : idColumn;
  const propertyColumns = [...header.keys()].filter(
    (column) => header[column] !== '' && !layout.columns.includes(column),
  );
  const numbers = new TableNumbers(limits, table.delimiter === ';');
  const readRow = rowReader(table, numbers, draft);
  eachDataRow(text, table, warnings, ({ cells, line }) => {
    const name = cells[idPropertyColumn] || cells[idColumn] || undefined;
    if (cells[nameColumn] === '') {
      warnings.add(
        'missing-id',
        `Line ${line} has no ${quote(header[nameColumn])}, so its ${name ? 'id' : 'index'} names it.`,
      );
    }
    if (TOTAL_LABEL.test(cells[0])) {
      warnings.add(
        'total-row',
        `Line ${line} looks like a row of sums, and was read as an object. If it is, remove it.`,
      );
    }
    const properties =
      propertyColumns.length > 0 ? Object.fromEntries(propertyColumns.map((at) => [header[at], cells[at]])) : undefined;
    readRow(cells, { name, place: { line }, properties }, line);
  });
  numbers.finish();
}
