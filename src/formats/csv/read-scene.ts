// Reads geometry from a table: an object for each row. The columns that hold no geometry become its properties.
import { quote } from '../../base/problem.ts';
import { networkForGeometry } from '../body.ts';
import type { Entry, SceneDraft } from '../scene-draft.ts';
import { looksLikeHexWkb, readHexWkbCell } from '../wkb/read.ts';
import { readWktCell } from '../wkt/read.ts';
import { CellValues, type ValueReader } from './cell-values.ts';
import { NULL_CELL } from './columns.ts';
import { findTable } from './find-table.ts';
import { tableWithColumns } from './given-columns.ts';
import { findColumn, namesTime } from './names.ts';
import { warnOfNed } from './ned-evidence.ts';
import { readLines } from './read-lines.ts';
import { poseReader } from './read-poses.ts';
import type { Row } from './rows.ts';
import { SegmentEvidence } from './segment-evidence.ts';
import { eachDataRow, propertyColumns, propertyReader, type Table, warnOfTotal } from './table.ts';
import { namedTrackColumns } from './tracks.ts';
import { withUnitsRow } from './units-row.ts';
import { withStatedAxes } from './vectors.ts';

const NO_SHAPE = { lines: [], points: 0 };

/** Adds the object of each row to the draft. */
interface RowReader {
  add(row: Row, entry: Entry): void;
  finish?(): void;
}

function shapeReader({ layout }: Table, draft: SceneDraft): RowReader {
  return {
    add({ cells }, entry) {
      const cell = cells[layout.columns[0]];
      // The draft skips an empty shape with a warning, and still counts it for the indexes.
      if (cell === '' || NULL_CELL.test(cell)) draft.addShape(entry, NO_SHAPE);
      else if (looksLikeHexWkb(cell)) readHexWkbCell(cell, entry, draft);
      else readWktCell(cell, entry, draft);
    },
  };
}

function segmentReader({ namedBy, layout }: Table, draft: SceneDraft): ValueReader {
  const evidence = namedBy === 'guess' && !layout.doubt ? new SegmentEvidence() : undefined;
  return {
    add(values, entry) {
      evidence?.add(values);
      draft.addSegment(entry, [values[0], values[1]], [values[2], values[3]]);
    },
    finish() {
      if (!evidence?.suggestsOtherColumns) return;
      const found = 'The table has no header and was read as segments, x1,y1,x2,y2, but looks more like waypoints';
      draft.context.warnings.add('guessed-columns', `${found}. Say which with the option columns, as in x,y,_,theta.`);
    },
  };
}

function valueReader(text: string, table: Table, cellValues: CellValues, draft: SceneDraft): ValueReader {
  const { kind } = table.layout;
  if (kind === 'segments') return segmentReader(table, draft);
  if (kind !== 'intervals') return poseReader(text, table, cellValues, draft);
  draft.kind = 'intervals';
  return { add: ([start, end], entry) => draft.addInterval(entry, start, end) };
}

function rowReader(text: string, table: Table, cellValues: CellValues, draft: SceneDraft): RowReader {
  if (table.layout.kind === 'shapes') return shapeReader(table, draft);
  const reader = valueReader(text, table, cellValues, draft);
  return {
    add(row, entry) {
      const values = cellValues.read(row);
      if (values) reader.add(values, entry, row);
      else draft.addShape(entry, NO_SHAPE);
    },
    finish: reader.finish,
  };
}

/** -1 stands for no column. Looking it up in an array would give the same, but takes a slow path in V8. */
function cellAt(cells: readonly string[], column: number): string | undefined {
  return column < 0 ? undefined : cells[column];
}

function readObjects(text: string, table: Table, reader: RowReader, idColumn: number, draft: SceneDraft): void {
  const { warnings } = draft.context;
  const { header } = table;
  const { idProperty } = draft.options;
  const idPropertyColumn = idProperty === undefined ? -1 : findColumn(header, idProperty);
  draft.idPropertyFound = idPropertyColumn >= 0;
  const nameColumn = idPropertyColumn >= 0 ? idPropertyColumn : idColumn;
  const propertiesOf = propertyReader(header, propertyColumns(table));
  const tracks = namedTrackColumns(header);
  eachDataRow(text, table, warnings, (row) => {
    const { cells, line } = row;
    const name = cellAt(cells, idPropertyColumn) || cellAt(cells, idColumn) || undefined;
    if (cellAt(cells, nameColumn) === '') {
      const outcome = `so its ${name ? 'id' : 'index'} names it`;
      warnings.add('missing-id', `Line ${line} has no ${quote(header[nameColumn])}, ${outcome}.`);
    }
    warnOfTotal(row, warnings);
    if (tracks.length > 0) draft.switchTrack(tracks.map((column) => cells[column]).join('\0'));
    reader.add(row, { name, place: { line }, properties: propertiesOf(cells) });
  });
  reader.finish?.();
}

/** `nameColumn` names the objects, unless the option `idProperty` chooses another. It is -1 for none. */
export function readTable(
  text: string,
  found: Table,
  draft: SceneDraft,
  nameColumn = findColumn(found.header, 'id'),
): void {
  const table = withUnitsRow(text, { ...found, layout: withStatedAxes(found.header, found.layout) });
  const { kind, axes = 'xy', doubt } = table.layout;
  if (kind === 'network') throw networkForGeometry();
  if (doubt && table.namedBy !== 'option') {
    draft.context.warnings.add('guessed-columns', `${doubt}. Say what each column is with the option columns.`);
  }
  if (axes !== 'xy') draft.positionFrame = 'enu';
  else if (kind !== 'shapes' && kind !== 'intervals') warnOfNed(text, table, draft);
  if (axes === 'lonlat') draft.system.suggest('lonlat');
  const cellValues = new CellValues(table, draft);
  if (kind === 'line') readLines(text, table, cellValues, draft);
  else readObjects(text, table, rowReader(text, table, cellValues, draft), nameColumn, draft);
  cellValues.finish();
}

/** The table of a text, with the names that the option `columns` gives, if it is given. */
export function givenTable(text: string, draft: SceneDraft): Table | undefined {
  const columns = draft.formatOptions.take('columns');
  return columns === undefined ? undefined : tableWithColumns(text, columns, draft);
}

export function readCsvScene(text: string, draft: SceneDraft): void {
  readTable(text, givenTable(text, draft) ?? findTable(text, draft.context.warnings), draft);
}

/** Reads a table as the formats of trajectories do, which name a pose by its timestamp as it is written. */
export function readStampedTable(text: string, table: Table, draft: SceneDraft): void {
  const { header, layout } = table;
  const first = header[0] !== '' && !layout.columns.includes(0) ? 0 : -1;
  const candidates = [namesTime(header[0]) ? 0 : findColumn(header, 'id'), header.findIndex(namesTime), first];
  readTable(text, table, draft, candidates.find((column) => column >= 0) ?? -1);
}
