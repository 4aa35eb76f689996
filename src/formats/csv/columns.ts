// What the names of columns say that a table holds.
import { Problem, quote } from '../../base/problem.ts';
import type { Crs } from '../../geometry/scene.ts';
import { looksNumeric } from '../text/numbers.ts';
import { startsAsWkt } from '../wkt/read.ts';

export interface Layout {
  kind: 'network' | 'wkt' | 'segments' | 'angle' | 'direction' | 'quaternion' | 'intervals';
  /** The columns that hold the data, in the order that the kind reads them. */
  columns: number[];
  crs?: Crs;
}

type Pattern = Omit<Layout, 'columns'> & { keys: string[] };

const groups = (text: string): string[][] => text.split(', ').map((group) => group.split(' '));

const AXES = groups('x y, easting northing, east north, lon lat, lng lat, long lat, longitude latitude');
const ENDS = groups(
  '1 2, 0 1, a b, s e, p1 p2, start end, start stop, begin end, from to, source target, src dst, origin destination',
);
const POSITIONS = [...AXES, ...groups('tx ty, px py, posx posy, posex posey, positionx positiony')];
const ANGLES = ['theta', 'θ', 'yaw', 'heading', 'angle', 'orientation', 'phi', 'psi', 'th'].flatMap((name) =>
  ['', 'rad', 'radians', 'deg', 'degrees'].map((unit) => [name + unit]),
);
const HEADINGS = [
  ['angle', ANGLES],
  ['direction', groups('dx dy, dirx diry, directionx directiony')],
  ['quaternion', groups('qx qy qz qw, orientationx orientationy orientationz orientationw')],
] as const;

const crsOf = (yAxis: string): Crs | undefined => (yAxis.startsWith('lat') ? 'lonlat' : undefined);

const NETWORKS: Pattern[] = groups('from to, source target').flatMap(([from, to]) =>
  ['relation', 'relations', 'rel'].map((relation) => ({ kind: 'network', keys: [from, relation, to] })),
);
const SEGMENTS: Pattern[] = AXES.flatMap((axes) =>
  ENDS.flatMap((ends) => [
    ends.flatMap((end) => axes.map((axis) => axis + end)),
    ends.flatMap((end) => axes.map((axis) => end + axis)),
  ]).map((keys) => ({ kind: 'segments', keys, crs: crsOf(axes[1]) })),
);
const POSES: Pattern[][] = HEADINGS.map(([kind, headings]) =>
  POSITIONS.flatMap((axes) => headings.map((heading) => ({ kind, keys: [...axes, ...heading], crs: crsOf(axes[1]) }))),
);
const INTERVALS: Pattern[] = groups('start end, begin end, start stop').map((keys) => ({ kind: 'intervals', keys }));
const WKT_NAMES: Pattern[] = ['wkt', 'ewkt', 'geometry', 'geom', 'thegeom', 'wktgeom', 'wkbgeometry', 'shape'].map(
  (key) => ({ kind: 'wkt', keys: [key] }),
);

export const KNOWN_COLUMNS =
  'Geometry needs a WKT column, or x1,y1,x2,y2, or x,y,theta, or start,end; a network needs from,relation,to.';

/** A column's name without its letter case, its punctuation and a unit in brackets. */
export function columnKey(name: string): string {
  return name
    .slice(0, 200)
    .toLowerCase()
    .replace(/[([][^()[\]]*[)\]]\s*$/, '')
    .replace(/[^\p{L}\p{N}]/gu, '');
}

/** The column with this name, as written or else as `columnKey` has it; -1 if there is none. */
export function findColumn(header: readonly string[], name: string): number {
  const key = columnKey(name);
  return header.includes(name) ? header.indexOf(name) : header.findIndex((cell) => key && columnKey(cell) === key);
}

function ambiguous(header: readonly string[], choices: number[][]): Problem {
  const [first, second] = choices.map((columns) => quote(columns.map((column) => header[column]).join()));
  return new Problem('invalid-input', `the columns ${first} and ${second} could both be meant. Rename or drop some.`);
}

function match(header: readonly string[], keys: readonly string[], patterns: Pattern[]): Layout | undefined {
  const present = new Set(keys);
  const found = patterns.filter((pattern) => pattern.keys.every((key) => present.has(key)));
  if (found.length === 0) return undefined;
  const choices = found.flatMap((pattern) => [
    pattern.keys.map((key) => keys.indexOf(key)),
    pattern.keys.map((key) => keys.lastIndexOf(key)),
  ]);
  const other = choices.find((columns) => columns.join() !== choices[0].join());
  if (other) throw ambiguous(header, [choices[0], other]);
  return { kind: found[0].kind, crs: found[0].crs, columns: choices[0] };
}

/** Whether the first cell of a column that is not empty or a point is WKT, whatever the column's name. */
function holdsWkt(name: string, column: number, below: readonly string[][]): boolean {
  if (name === '' || holdsPositions(name)) return false;
  const cells = below.map((row) => row[column] ?? '');
  return startsAsWkt(cells.find((cell) => !/^($|null$|\\N$|(SRID=\d+;)?\s*POINT)/i.test(cell)) ?? '');
}

function wktColumn(header: readonly string[], keys: readonly string[], below: readonly string[][]): Layout | undefined {
  // A title has another width, and a row of data has numbers.
  if (header.length !== below[0]?.length || header.some(looksNumeric)) return undefined;
  const columns = [...header.keys()].filter((column) => holdsWkt(header[column], column, below));
  if (columns.length < 2) return columns.length === 1 ? { kind: 'wkt', columns } : undefined;
  const named = match(header, keys, WKT_NAMES);
  if (named) return named;
  throw ambiguous(header, [[columns[0]], [columns[1]]]);
}

/** Text with a bracket that opens on coordinates is data, however damaged, and no title or name. */
export function holdsPositions(text: string): boolean {
  return /\(\s*[-+]?[\d.]+\s+[-+]?[\d.]/.test(text);
}

/** The layout that this row announces, if it is a header. */
export function layoutOfHeader(header: readonly string[], below: readonly string[][]): Layout | undefined {
  if (header.some(startsAsWkt)) return undefined;
  const keys = header.map(columnKey);
  let layout = match(header, keys, NETWORKS) ?? wktColumn(header, keys, below);
  for (const patterns of [SEGMENTS, ...POSES, INTERVALS, WKT_NAMES]) layout ??= match(header, keys, patterns);
  return layout;
}

/** The header that a first row of data implies, where only one reading is likely. */
export function impliedHeader(row: readonly string[]): string[] | undefined {
  const cells = row.slice(0, row.length - (row.at(-1) === '' ? 1 : 0));
  const wkt = cells.findIndex(startsAsWkt);
  if (wkt >= 0) return cells.map((_, at) => (at === wkt ? 'wkt' : cells.length === 2 ? 'id' : `column${at + 1}`));
  const segment = ['x1', 'y1', 'x2', 'y2'];
  if (cells.length === 4 && cells.every(looksNumeric)) return segment;
  const named = cells.length === 5 && cells.every((cell, at) => looksNumeric(cell) === at > 0);
  return named && cells[0][0] !== '#' ? ['id', ...segment] : undefined;
}
