// Works out from a table's header what the table holds, and in which columns. Names are compared as keys (see
// `columnKey`), and each layout that we know is a pattern: a list of keys that must all be present.
import { Problem, quote } from '../../base/problem.ts';
import type { Crs } from '../../geometry/scene.ts';
import { looksNumeric } from '../text/numbers.ts';
import { startsAsWkt } from '../wkt/read.ts';

export interface Layout {
  /** `angle`, `direction` and `quaternion` are poses, by the way in which their heading is given. */
  kind: 'network' | 'wkt' | 'segments' | 'angle' | 'direction' | 'quaternion' | 'intervals';
  /** The columns that hold the data, in the order that the kind reads them. */
  columns: number[];
  /** Set if the names say that the coordinates are longitude and latitude. */
  crs?: Crs;
}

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

const crsOf = (yAxis: string): Crs | undefined => (yAxis.startsWith('lat') ? 'lonlat' : undefined);

const NETWORK_PATTERNS: Pattern[] = keyGroups('from to, source target').flatMap(([from, to]) =>
  ['relation', 'relations', 'rel'].map((relation) => ({ kind: 'network', keys: [from, relation, to] })),
);
const SEGMENT_PATTERNS: Pattern[] = AXES.flatMap((axes) =>
  END_NAMES.flatMap((ends) => [
    ends.flatMap((end) => axes.map((axis) => axis + end)),
    ends.flatMap((end) => axes.map((axis) => end + axis)),
  ]).map((keys) => ({ kind: 'segments', keys, crs: crsOf(axes[1]) })),
);
/** A list of patterns for each kind of heading, in the order in which the kinds are preferred. */
const POSE_PATTERNS: Pattern[][] = HEADINGS.map(([kind, headings]) =>
  POSITIONS.flatMap((axes) => headings.map((heading) => ({ kind, keys: [...axes, ...heading], crs: crsOf(axes[1]) }))),
);
const INTERVAL_PATTERNS: Pattern[] = keyGroups('start end, begin end, start stop').map((keys) => ({
  kind: 'intervals',
  keys,
}));
const WKT_PATTERNS: Pattern[] = ['wkt', 'ewkt', 'geometry', 'geom', 'thegeom', 'wktgeom', 'wkbgeometry', 'shape'].map(
  (key) => ({ kind: 'wkt', keys: [key] }),
);

export const KNOWN_COLUMNS_HINT =
  'Geometry needs a WKT column, or x1,y1,x2,y2, or x,y,theta, or start,end; a network needs from,relation,to.';

/** A longer name is cut, which bounds the time that the regular expressions take. */
const MAX_NAME_LENGTH = 200;
const UNIT_IN_BRACKETS = /[([][^()[\]]*[)\]]\s*$/;
const NOT_LETTER_OR_DIGIT = /[^\p{L}\p{N}]/gu;
/** An empty cell, a database's null or a point. None of these shows whether a column holds lines. */
const NULL_OR_POINT = /^($|null$|\\N$|(SRID=\d+;)?\s*POINT)/i;

/** A column's name without its letter case, its punctuation and a unit in brackets: `Start X (m)` is `startx`. */
export function columnKey(name: string): string {
  return name.slice(0, MAX_NAME_LENGTH).toLowerCase().replace(UNIT_IN_BRACKETS, '').replace(NOT_LETTER_OR_DIGIT, '');
}

/** The index of the column with exactly this name, else of one with the same key, else -1. */
export function findColumn(header: readonly string[], name: string): number {
  const key = columnKey(name);
  return header.includes(name) ? header.indexOf(name) : header.findIndex((cell) => key && columnKey(cell) === key);
}

function ambiguousColumns(header: readonly string[], choices: number[][]): Problem {
  const [first, second] = choices.map((columns) => quote(columns.map((column) => header[column]).join()));
  return new Problem('invalid-input', `the columns ${first} and ${second} could both be meant. Rename or drop some.`);
}

/** The layout of the patterns that the header fits. If it fits them with different columns, it is refused. */
function matchPatterns(header: readonly string[], keys: readonly string[], patterns: Pattern[]): Layout | undefined {
  const present = new Set(keys);
  const found = patterns.filter((pattern) => pattern.keys.every((key) => present.has(key)));
  if (found.length === 0) return undefined;
  // The first and the last column with each key are both tried, so that a repeated name shows as an ambiguity.
  const choices = found.flatMap((pattern) => [
    pattern.keys.map((key) => keys.indexOf(key)),
    pattern.keys.map((key) => keys.lastIndexOf(key)),
  ]);
  const other = choices.find((columns) => columns.join() !== choices[0].join());
  if (other) throw ambiguousColumns(header, [choices[0], other]);
  return { kind: found[0].kind, crs: found[0].crs, columns: choices[0] };
}

/** Whether a column's first cell that is not null or a point is WKT. `below` is the rows under the header. */
function isWktColumn(name: string, column: number, below: readonly string[][]): boolean {
  if (name === '' || containsWktCoordinates(name)) return false;
  const cells = below.map((row) => row[column] ?? '');
  return startsAsWkt(cells.find((cell) => !NULL_OR_POINT.test(cell)) ?? '');
}

/** Finds a column of WKT by its cells, whatever its name. Among several, one with a usual name is chosen. */
function wktLayout(header: readonly string[], keys: readonly string[], below: readonly string[][]): Layout | undefined {
  // This row is no header if its width differs from the next, as a title's does, or if it has numbers, as data does.
  if (header.length !== below[0]?.length || header.some(looksNumeric)) return undefined;
  const columns = [...header.keys()].filter((column) => isWktColumn(header[column], column, below));
  if (columns.length < 2) return columns.length === 1 ? { kind: 'wkt', columns } : undefined;
  const named = matchPatterns(header, keys, WKT_PATTERNS);
  if (named) return named;
  throw ambiguousColumns(header, [[columns[0]], [columns[1]]]);
}

/** Whether two numbers follow an opening bracket. Such text is WKT, however damaged, and never a title or a name. */
export function containsWktCoordinates(text: string): boolean {
  return /\(\s*[-+]?[\d.]+\s+[-+]?[\d.]/.test(text);
}

/** The layout that this row describes, if it is a header. `below` is a sample of the rows under it. */
export function layoutOfHeader(header: readonly string[], below: readonly string[][]): Layout | undefined {
  if (header.some(startsAsWkt)) return undefined;
  const keys = header.map(columnKey);
  let layout = matchPatterns(header, keys, NETWORK_PATTERNS) ?? wktLayout(header, keys, below);
  for (const patterns of [SEGMENT_PATTERNS, ...POSE_PATTERNS, INTERVAL_PATTERNS, WKT_PATTERNS])
    layout ??= matchPatterns(header, keys, patterns);
  return layout;
}

/** The header for a table that has none, if its first row has a WKT cell, four numbers, or a name and four numbers. */
export function impliedHeader(row: readonly string[]): string[] | undefined {
  // A delimiter at the end of the row leaves an empty cell.
  const cells = row.at(-1) === '' ? row.slice(0, -1) : row;
  const wkt = cells.findIndex(startsAsWkt);
  const nameBesideWkt = (at: number): string => (cells.length === 2 ? 'id' : `column${at + 1}`);
  if (wkt >= 0) return cells.map((_, at) => (at === wkt ? 'wkt' : nameBesideWkt(at)));
  const segment = ['x1', 'y1', 'x2', 'y2'];
  if (cells.length === 4 && cells.every(looksNumeric)) return segment;
  const [name, ...rest] = cells;
  const isNamedSegment = rest.length === 4 && !looksNumeric(name) && rest.every(looksNumeric);
  return isNamedSegment && name[0] !== '#' ? ['id', ...segment] : undefined;
}
