// Works out from a table's header what the table holds, and in which columns. The usual names are tried first. They
// are compared as keys (see `columnKey`), and each layout is a pattern: a list of keys that must all be present.
import { looksNumeric, looksNumericOrNaN } from '../text/numbers.ts';
import { looksLikeHexWkb } from '../wkb/read.ts';
import { startsAsWkt } from '../wkt/types.ts';
import { layoutOfComposedNames } from './composed-names.ts';
import { type Axes, ambiguousColumns, type Layout } from './layout.ts';
import { columnKey, isUnitCell, wordsOf } from './names.ts';

type Cells = readonly string[];
type Pattern = Omit<Layout, 'columns'> & { keys: string[] };

/** Turns 'x y, lon lat' into [['x', 'y'], ['lon', 'lat']]. */
const keyGroups = (text: string): string[][] => text.split(', ').map((group) => group.split(' '));

const AXES = keyGroups('x y, easting northing, east north, lon lat, lng lat, long lat, longitude latitude');
/** The names of a segment's two ends. They stand before or after the name of the axis, as in startx or x1. */
const END_NAMES = keyGroups(
  '1 2, 0 1, a b, s e, p1 p2, start end, start stop, begin end, from to, source target, src dst, origin destination',
);
const POSITIONS = [...AXES, ...keyGroups('tx ty, px py, posx posy, posex posey, positionx positiony')];
const ANGLES = ['theta', 'θ', 'yaw', 'heading', 'angle', 'orientation', 'phi', 'psi', 'th'].flatMap((name) =>
  ['', 'rad', 'radians', 'deg', 'degrees'].map((unit) => [name + unit]),
);
const HEADINGS = [
  ['angle', ANGLES],
  ['direction', keyGroups('dx dy, dirx diry, directionx directiony')],
  ['quaternion', keyGroups('qx qy qz qw, orientationx orientationy orientationz orientationw')],
] as const;

function axesOf(yAxis: string): Axes {
  if (yAxis.startsWith('lat')) return 'lonlat';
  return yAxis.startsWith('north') ? 'east-north' : 'xy';
}

const NETWORK_PATTERNS: Pattern[] = keyGroups('from to, source target').flatMap(([from, to]) =>
  ['relation', 'relations', 'rel'].map((relation) => ({ kind: 'network', keys: [from, relation, to] })),
);
const segmentPatterns = (endNames: string[][]): Pattern[] =>
  AXES.flatMap((axes) =>
    endNames
      .flatMap((ends) => [
        ends.flatMap((end) => axes.map((axis) => axis + end)),
        ends.flatMap((end) => axes.map((axis) => end + axis)),
      ])
      .map((keys) => ({ kind: 'segments', keys, axes: axesOf(axes[1]) })),
  );
const SEGMENT_PATTERNS = segmentPatterns(END_NAMES);
/** These count only where no usual layout fits. In some, the start has no name of its own, as in x, y, xend, yend. */
const RARE_SEGMENT_PATTERNS = segmentPatterns([
  ...END_NAMES,
  ...keyGroups('p q, i j, u v, o d, orig dest, origin dest, pickup dropoff'),
  ...['1', '2', 'end', 'to', 'next'].map((end) => ['', end]),
]);
/** A list of patterns for each kind of heading, in the order in which the kinds are preferred. */
const POSE_PATTERNS: Pattern[][] = HEADINGS.map(([kind, headings]) =>
  POSITIONS.flatMap((axes) =>
    headings.map((heading) => ({ kind, keys: [...axes, ...heading], axes: axesOf(axes[1]) })),
  ),
);
const INTERVAL_PATTERNS: Pattern[] = keyGroups('start end, begin end, start stop').map((keys) => ({
  kind: 'intervals',
  keys,
}));
const SHAPE_PATTERNS: Pattern[] = ['wkt', 'ewkt', 'geometry', 'geom', 'thegeom', 'wktgeom', 'wkbgeometry', 'shape'].map(
  (key) => ({ kind: 'shapes', keys: [key] }),
);

/** An empty cell, a database's null, or a point in WKT or WKB. None of these shows whether a column holds lines. */
const NULL_OR_POINT = /^($|null$|\\N$|(SRID=\d+;|"?<\S+>)?\s*POINT|(\\+x|0x)?(0101000|0000000001|0020000001))/i;

/** How databases export a missing value. */
export const NULL_CELL = /^(null|\\N)$/i;

export function isShapeCell(cell: string): boolean {
  return startsAsWkt(cell) || looksLikeHexWkb(cell);
}

/** The layout of the patterns that the header fits. If it fits them with different columns, it is refused. */
function matchPatterns(header: Cells, keys: Cells, patterns: Pattern[]): Layout | undefined {
  const present = new Set(keys);
  const found = patterns.filter((pattern) => pattern.keys.every((key) => present.has(key)));
  if (found.length === 0) return undefined;
  // The first and the last column with each key are both tried, so that a repeated name shows as an ambiguity.
  const choices = found.flatMap((pattern) => [
    pattern.keys.map((key) => keys.indexOf(key)),
    pattern.keys.map((key) => keys.lastIndexOf(key)),
  ]);
  const other = choices.find((columns) => columns.join() !== choices[0].join());
  if (other) throw ambiguousColumns(header, choices[0], other);
  return { kind: found[0].kind, axes: found[0].axes, columns: choices[0] };
}

/** Finds a column of geometry by its cells, whatever its name. Among several, one with a usual name is chosen. */
function shapesLayout(
  header: Cells,
  keys: Cells,
  below: Cells[],
  isShape: (cell: string) => boolean,
): Layout | undefined {
  // This row is no header if its width differs from the next, as a title's does, or if it has numbers, as data does.
  if (header.length !== below[0]?.length || header.some(looksNumeric)) return undefined;
  const firstTellingCell = (column: number): string =>
    below.map((row) => row[column] ?? '').find((cell) => !NULL_OR_POINT.test(cell)) ?? '';
  const columns = [...header.keys()].filter(
    (column) => header[column] !== '' && !containsWktCoordinates(header[column]) && isShape(firstTellingCell(column)),
  );
  if (columns.length < 2) return columns.length === 1 ? { kind: 'shapes', columns } : undefined;
  const named = matchPatterns(header, keys, SHAPE_PATTERNS);
  if (named) return named;
  throw ambiguousColumns(header, [columns[0]], [columns[1]]);
}

/** Whether two numbers follow an opening bracket. Such text is WKT, however damaged, and never a title or a name. */
export function containsWktCoordinates(text: string): boolean {
  return /\(\s*[-+]?[\d.]+\s+[-+]?[\d.]/.test(text);
}

/** The layout that this row describes by the usual names, if it does. `below` is a sample of the rows under it. */
export function usualLayout(header: Cells, below: Cells[]): Layout | undefined {
  if (header.some(startsAsWkt)) return undefined;
  const keys = header.map(columnKey);
  let layout = matchPatterns(header, keys, NETWORK_PATTERNS) ?? shapesLayout(header, keys, below, startsAsWkt);
  for (const patterns of [SEGMENT_PATTERNS, ...POSE_PATTERNS, INTERVAL_PATTERNS, SHAPE_PATTERNS])
    layout ??= matchPatterns(header, keys, patterns);
  return layout;
}

/** Whether the row has what the layout reads, in some column at least. A damaged row counts, so that it is reported. */
export function holdsData({ kind, columns }: Layout, row: Cells): boolean {
  if (kind === 'network') return true;
  const cells = columns.map((column) => row[column] ?? '');
  return (
    cells.every((cell) => cell === '' || NULL_CELL.test(cell)) ||
    cells.some(kind === 'shapes' ? isShapeCell : looksNumericOrNaN)
  );
}

/** The layout that this row describes, if it is a header. */
export function layoutOfHeader(header: Cells, below: Cells[]): Layout | undefined {
  const usual = usualLayout(header, below);
  if (usual || header.some(isShapeCell)) return usual;
  const keys = header.map((name) => wordsOf(name).join(''));
  const shapes = shapesLayout(header, keys, below, looksLikeHexWkb);
  // Many rows of data are tried as the header, and taking their numbers apart as names would be slow.
  if (!shapes && header.every(looksNumeric)) return undefined;
  const layout = shapes ?? matchPatterns(header, keys, RARE_SEGMENT_PATTERNS) ?? layoutOfComposedNames(header);
  // These names are looser, so a title could fit them by chance. The first row below any units must bear them out.
  const row = layout && isUnitCell(below[0]?.[layout.columns[0]] ?? '') ? below[1] : below[0];
  return layout && (!row || holdsData(layout, row)) ? layout : undefined;
}

/** The header for a table that has none, if its first row has a WKT or WKB cell, four numbers, or a name and four numbers. */
export function impliedHeader(row: readonly string[]): string[] | undefined {
  // A delimiter at the end of the row leaves an empty cell.
  const cells = row.at(-1) === '' ? row.slice(0, -1) : row;
  const wkt = cells.findIndex(isShapeCell);
  const nameBesideWkt = (at: number): string => (cells.length === 2 ? 'id' : `column${at + 1}`);
  if (wkt >= 0) return cells.map((_, at) => (at === wkt ? 'wkt' : nameBesideWkt(at)));
  const segment = ['x1', 'y1', 'x2', 'y2'];
  if (cells.length === 4 && cells.every(looksNumericOrNaN)) return segment;
  const [name, ...rest] = cells;
  const isNamedSegment = rest.length === 4 && !looksNumeric(name) && rest.every(looksNumericOrNaN);
  return isNamedSegment && name[0] !== '#' ? ['id', ...segment] : undefined;
}
