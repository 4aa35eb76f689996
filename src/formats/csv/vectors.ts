// Finds the vectors among a table's columns. Names that differ only in their axis are the components of one vector, as
// `pos_x` and `pos_y` are, or `q_RS_w []` and `q_RS_x []`. The other words of the names tell what the vector is.
import type { Axes, Layout } from './layout.ts';
import { wordSet, wordsOf } from './names.ts';

export interface Vector {
  /** The words that the names share. */
  words: string[];
  /** The column of each component: x, y, z, w, lon, lat, east, north, up, down, or an index. */
  components: Map<string, number>;
  /** Set if two columns name the same component. */
  isRepeated: boolean;
}

export interface PositionColumns {
  vector: Vector;
  axes: Axes;
  columns: [east: number, north: number];
}

const spellings = (component: string, words: string): [string, string][] =>
  words.split(' ').map((word) => [word, component]);

const NAMED_AXES = new Map([
  ...spellings('lon', 'lon lng long longitude'),
  ...spellings('lat', 'lat latitude'),
  ...spellings('east', 'east easting eastings'),
  ...spellings('north', 'north northing northings'),
  ...spellings('up', 'up'),
  ...spellings('down', 'down'),
]);
const LETTER_AXIS = /^[xyzw]$/;
const INITIAL_OR_INDEX = /^[nedu0-4]$/;
/** A name in which nothing separates the axis from the rest: tx, quatw, xpos, pn, gpslat. */
const JOINED = [
  /^(?<rest>[tpqord]|pos|pose|position|trans|quat|quaternion|ori|orientation|rot|coord|utm|world)(?<axis>[xyzw])$/,
  /^(?<axis>[xyz])(?<rest>pos|position|coord|coordinate|utm)$/,
  /^(?<rest>p|pos)(?<axis>[nedu])$/,
  /^(?<rest>gps)(?<axis>lat|latitude|lon|lng|long|longitude)$/,
];

export const POSITION_WORDS = wordSet(`
  t p pos pose position trans translation loc location coord coords coordinate point pt center centre
  utm world map global local gps decimal ned enu
`);
export const ROTATION_WORDS = wordSet('q quat quaternion ori orient orientation rot rotation att attitude euler');
/** Words of vectors that are no position: rates, sensors, errors, sizes, directions, and the ends of segments. */
const OTHER_WORDS = wordSet(`
  v a w b d g f n r o vel velocity speed mps acc accel acceleration linear angular twist rate omega gyro gyr mag bias
  force torque wind sd std stddev sigma var variance cov covariance err error accuracy size scale min max delta offset
  dir direction heading normal normvec start begin from source src end to target dst origin destination 0 1 2
`);

/** Splits a name into its axis and its other words. In `x_north`, the word says more than the letter. */
function splitName(name: string): { axis: string; words: string[] } | undefined {
  const words = wordsOf(name).flatMap((word) => {
    const parts = JOINED.map((pattern) => pattern.exec(word)?.groups).find(Boolean);
    return parts ? [parts.rest, parts.axis] : [word];
  });
  const named = words.find((word) => NAMED_AXES.has(word));
  const axis = NAMED_AXES.get(named ?? '');
  if (axis) return { axis, words: words.filter((word) => word !== named && !LETTER_AXIS.test(word)) };
  const letter = words.findLastIndex((word) => LETTER_AXIS.test(word));
  const at = letter >= 0 ? letter : words.findLastIndex((word) => INITIAL_OR_INDEX.test(word));
  return at < 0 ? undefined : { axis: words[at], words: words.toSpliced(at, 1) };
}

/** Alone, n and e mean too many other things. They are north and east beside d or u, or in a position's name. */
function spellOutInitials({ components, words }: Vector): void {
  const isConfirmed = components.has('d') || components.has('u') || words.some((word) => POSITION_WORDS.has(word));
  if (!components.has('n') || !components.has('e') || !isConfirmed) return;
  for (const axis of ['north', 'east', 'down', 'up']) {
    const column = components.get(axis[0]);
    if (column !== undefined && !components.has(axis)) components.set(axis, column);
  }
}

export function vectorsOf(header: readonly string[]): Vector[] {
  const vectors = new Map<string, Vector>();
  for (const [column, name] of header.entries()) {
    const parts = splitName(name);
    if (!parts) continue;
    const key = parts.words.join(' ');
    const vector = vectors.get(key) ?? { words: parts.words, components: new Map(), isRepeated: false };
    vectors.set(key, vector);
    if (!vector.components.has(parts.axis)) vector.components.set(parts.axis, column);
    else if (!INITIAL_OR_INDEX.test(parts.axis)) vector.isRepeated = true;
  }
  for (const vector of vectors.values()) spellOutInitials(vector);
  return [...vectors.values()];
}

/** The columns of these components, if the vector has them all. */
export function columnsOf({ components }: Vector, axes: string): number[] | undefined {
  const columns = axes.split(' ').map((axis) => components.get(axis) ?? -1);
  return columns.includes(-1) ? undefined : columns;
}

function mayBePosition({ words }: Vector): boolean {
  // In p_RS_R_x, the letters after the p name frames.
  const telling = words[0] === 'p' ? words.filter((word) => !/^\p{L}$/u.test(word)) : words;
  return !telling.some((word) => OTHER_WORDS.has(word) || ROTATION_WORDS.has(word));
}

const AXIS_PAIRS = [
  ['xy', 'x y'],
  ['east-north', 'east north'],
  ['lonlat', 'lon lat'],
] as const;

/** Every pair of columns that could be a position. */
export function positionsAmong(vectors: readonly Vector[]): PositionColumns[] {
  return vectors.filter(mayBePosition).flatMap((vector) =>
    AXIS_PAIRS.flatMap(([axes, pair]): PositionColumns[] => {
      const [first, second] = columnsOf(vector, pair) ?? [];
      if (first === undefined) return [];
      const isNed = axes === 'xy' && vector.words.includes('ned');
      return [{ vector, axes: isNed ? 'east-north' : axes, columns: isNed ? [second, first] : [first, second] }];
    }),
  );
}

/** The direction in brackets behind a name, in lower case: `x (North)` and `x [north, m]` give north. */
function directionInBrackets(name: string): string {
  return /[([](n|e|d|north|east|down)\b/i.exec(name)?.[1].toLowerCase() ?? '';
}

/** The layout with the axes that a header such as `x (north), y (east)` states. */
export function withStatedAxes(header: readonly string[], layout: Layout): Layout {
  if (layout.axes !== 'xy' || layout.kind === 'segments') return layout;
  const [x, y, ...heading] = layout.columns;
  const initials = [x, y].map((column) => directionInBrackets(header[column])[0]).join('');
  if (initials !== 'ne') return layout;
  return { ...layout, axes: 'east-north', columns: [y, x, ...heading] };
}

/** The third axis of the position that begins with this column: where it is, and which way the names say it points. */
export function thirdAxisOf(header: readonly string[], first: number): { column?: number; points?: 'up' | 'down' } {
  const vector = vectorsOf(header).find(({ components }) => [...components.values()].includes(first));
  if (!vector) return {};
  const { components, words } = vector;
  const column = components.get('z');
  const zSaysDown = column !== undefined && /^d(own)?$/.test(directionInBrackets(header[column]));
  if (components.has('down') || zSaysDown || words.includes('ned')) return { column, points: 'down' };
  return { column, points: components.has('up') || words.includes('enu') ? 'up' : undefined };
}
