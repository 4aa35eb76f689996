// Reads a table of positions alone as one line through its rows, or as one line for each track that it names.
import { quote } from '../../base/problem.ts';
import type { Position } from '../../geometry/scene.ts';
import { hasNaN } from '../draft/shape.ts';
import { isUprightPlane, warnOfCameraFrame } from '../poses/camera-evidence.ts';
import { Range } from '../poses/range.ts';
import { checkRecordCount } from '../poses/record-count.ts';
import { TimeOrder } from '../poses/time-order.ts';
import { checkObjectCount, type Entry, type SceneDraft } from '../scene-draft.ts';
import { lineCounter } from '../text/lines.ts';
import type { CellValues } from './cell-values.ts';
import { findColumn, namesTime } from './names.ts';
import type { Row } from './rows.ts';
import { eachDataRow, propertyColumns, propertyReader, type Table, warnOfTotal } from './table.ts';
import { orderColumn, otherGroupColumn, partColumns, trackColumns } from './tracks.ts';

interface Vertex extends Row {
  position: Position;
  /** Whether lines that hold no row stand between this row and the one before. */
  followsGap: boolean;
}

const LOST = [Number.NaN, Number.NaN] as const;

/**
 * Yields the lines that have nothing but delimiters. Other tables pass over them, but where every column is a coordinate,
 * this is how pandas writes a position that is NaN.
 */
function* linesOfEmptyPositions(text: string, { header, delimiter }: Table, values: CellValues): Generator<number> {
  if (delimiter === ' ' || header.length > (values.zColumn === undefined ? 2 : 3)) return;
  const lineAt = lineCounter(text);
  for (const { index } of text.matchAll(new RegExp(`^[${delimiter}]{${header.length - 1}}$`, 'gm')))
    yield lineAt(index);
}

function readVertices(text: string, table: Table, values: CellValues, draft: SceneDraft): Vertex[] {
  const { limits, warnings } = draft.context;
  const isCamera = draft.positionFrame === 'camera' && values.zColumn !== undefined;
  if (isCamera) draft.positionFrame = 'enu';
  const ranges = [new Range(), new Range(), new Range()] as const;
  const vertices: Vertex[] = [];
  const emptyRows = linesOfEmptyPositions(text, table, values);
  let empty = emptyRows.next();
  const add = (vertex: Vertex): void => {
    const count = vertices.push(vertex);
    // The limit for a track is high already, so it gets no allowance for rows that are left out.
    if (draft.isOneTrack) checkObjectCount(count, limits);
    else checkRecordCount(count, limits, 'The table has too many positions', 'Send a part of it.');
  };
  eachDataRow(text, table, warnings, (row) => {
    const { cells, line } = row;
    for (; !empty.done && empty.value < line; empty = emptyRows.next()) {
      if (vertices.length > 0) add({ cells, line: empty.value, position: LOST, followsGap: false });
    }
    warnOfTotal(row, warnings);
    // Empty cells are how pandas writes NaN.
    const [x, y] = values.read(row) ?? LOST;
    const z = values.readZ(row);
    for (const [axis, value] of [x, y, z].entries()) ranges[axis].add(value);
    const position: Position = [x, isCamera ? z : y];
    if (draft.positionFrame === 'enu' && !hasNaN(position)) draft.system.checkRange(position, { line });
    add({ cells, line, position, followsGap: line > (vertices.at(-1)?.line ?? line) + 1 });
  });
  if (isUprightPlane(...ranges)) warnOfCameraFrame(draft);
  return vertices;
}

/** Groups vertices by their cells in these columns, in the order of first mention. */
function groupBy(vertices: Vertex[], columns: readonly number[]): Vertex[][] {
  if (columns.length === 0) return vertices.length > 0 ? [vertices] : [];
  const groups = new Map<string, Vertex[]>();
  for (const vertex of vertices) {
    const key = columns.map((column) => vertex.cells[column]).join('\0');
    if (!groups.get(key)?.push(vertex)) groups.set(key, [vertex]);
  }
  return [...groups.values()];
}

/**
 * A track's properties are the cells that all its rows agree on. The draft tests them with the option `where` once more,
 * so the columns that it names are there in any case, with the cells of the first row.
 */
function entryOf(track: Vertex[], table: Table, nameColumns: readonly number[], tested: readonly string[]): Entry {
  const [{ cells, line }] = track;
  const constant = propertyColumns(table).filter(
    (at) => tested.includes(table.header[at]) || track.every((vertex) => vertex.cells[at] === cells[at]),
  );
  const nameParts = nameColumns.map((column) => cells[column]).filter((cell) => cell !== '');
  const properties = propertyReader(table.header, constant)(cells);
  return { name: nameParts.join('/') || undefined, place: { line }, properties };
}

/** Sorts vertices by their numbers in a column, provided that each has a number of its own. */
function inOrder(vertices: Vertex[], column: number | undefined): Vertex[] {
  if (column === undefined) return vertices;
  const numberOf = ({ cells }: Vertex): number => Number.parseFloat(cells[column]);
  const numbers = new Set(vertices.map(numberOf));
  if (numbers.size < vertices.length || numbers.has(Number.NaN)) return vertices;
  return vertices.toSorted((a, b) => numberOf(a) - numberOf(b));
}

function warnOfTimeOrder(parts: Vertex[][], { header }: Table, draft: SceneDraft): void {
  const time = header.findIndex(namesTime);
  if (time < 0) return;
  const order = new TimeOrder(draft.context.warnings);
  for (const part of parts) for (const { cells, line } of part) order.add(cells[time] ?? '', { line });
}

/** What suggests that rows which name no track are several all the same, if anything does. */
function signOfSeveralTracks(vertices: Vertex[], { header, delimiter }: Table, draft: SceneDraft): string | undefined {
  const group = otherGroupColumn(header, vertices);
  if (group !== undefined) return `the values of ${quote(header[group])} repeat`;
  const time = header.findIndex(namesTime);
  const goesBack = vertices.find(({ cells }, at) => Number(cells[time]) < Number(vertices[at - 1]?.cells[time]));
  // A track to be located has a warning of its own for this.
  if (goesBack && !draft.isOneTrack) return `the time goes back at line ${goesBack.line}`;
  // Gnuplot ends a line at an empty row. A file with one after every row is only spaced out.
  const gaps = delimiter === ' ' ? vertices.filter(({ followsGap }) => followsGap) : [];
  return gaps.length > 0 && gaps.length < vertices.length / 2 ? `there is a gap above line ${gaps[0].line}` : undefined;
}

export function readLines(text: string, table: Table, values: CellValues, draft: SceneDraft): void {
  const { header } = table;
  const { idProperty } = draft.options;
  const vertices = readVertices(text, table, values, draft);
  const chosen = idProperty === undefined ? -1 : findColumn(header, idProperty);
  draft.idPropertyFound = chosen >= 0;
  const nameColumns = chosen >= 0 ? [chosen] : trackColumns(header, vertices);
  const tested = draft.whereKeys;
  const propertiesOf = propertyReader(header, propertyColumns(table));
  const kept = (rows: Vertex[]): Vertex[] =>
    tested.length > 0 ? rows.filter(({ cells }) => draft.accepts(propertiesOf(cells))) : rows;
  const sign =
    nameColumns.length === 0 && table.namedBy !== 'option' && signOfSeveralTracks(kept(vertices), table, draft);
  if (sign) {
    const cure = 'If they are several, name a column of their ids with the option idProperty; if not, give columns.';
    draft.context.warnings.add('guessed-columns', `The rows were read as one line, although ${sign}. ${cure}`);
  }
  const order = orderColumn(header);
  const parts = partColumns(header);
  for (const track of groupBy(vertices, nameColumns).map(kept)) {
    if (track.length === 0) {
      draft.skipEntry();
      continue;
    }
    const all = groupBy(track, parts).map((part) => inOrder(part, order));
    if (draft.isOneTrack) warnOfTimeOrder(all, table, draft);
    const lines = all.filter((part) => part.length > 1).map((part) => part.map(({ position }) => position));
    draft.addShape(entryOf(track, table, nameColumns, tested), { lines, points: all.length - lines.length });
  }
}
