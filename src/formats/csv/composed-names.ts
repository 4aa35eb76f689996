// Works out poses or positions from names that are composed of words, such as `pose.position.x`, `q_w` or `psi_rad`.
import { ambiguousColumns, type Layout, quoteColumns } from './layout.ts';
import { columnKey, wordSet, wordsOf } from './names.ts';
import {
  columnsOf,
  POSITION_WORDS,
  type PositionColumns,
  positionsAmong,
  ROTATION_WORDS,
  type Vector,
  vectorsOf,
} from './vectors.ts';

type HeadingColumns = Pick<Layout, 'kind' | 'columns' | 'doubt'>;

/** The angles that count clockwise from north wherever a map is meant. */
export const BEARING_WORDS = wordSet('bearing azimuth course cog');
const ANGLE_WORDS = wordSet('theta θ yaw heading hdg psi ψ phi th');
/** These name the heading if they stand alone, and else only add to another word, as in `yaw_angle`. */
const GENERAL_ANGLE_WORDS = wordSet('angle orientation');
const ANGLE_QUALIFIERS = wordSet('angle true compass rpy');

/** 2 if all the words say "position", 1 if some do, and 0 if none does. */
function likelihood({ vector: { words } }: PositionColumns): number {
  const telling = words.filter((word) => POSITION_WORDS.has(word)).length;
  return telling === words.length ? 2 : Math.min(telling, 1);
}

function onlyOne<Choice extends { columns: number[] }>(
  header: readonly string[],
  choices: Choice[],
): Choice | undefined {
  if (choices.length > 1) throw ambiguousColumns(header, choices[0].columns, choices[1].columns);
  return choices[0];
}

function quaternionOf(header: readonly string[], vector: Vector, position: Vector): HeadingColumns | undefined {
  if (vector === position || vector.isRepeated) return undefined;
  const kind = 'quaternion';
  const isNamed = vector.words.some((word) => ROTATION_WORDS.has(word));
  const whole = columnsOf(vector, 'x y z w');
  if (whole && (isNamed || vector.words.join('').length <= 1)) return { kind, columns: whole };
  if (!isNamed) return undefined;
  const [parts, scalar] = [columnsOf(vector, 'x y z'), columnsOf(position, 'w')];
  if (parts && scalar) return { kind, columns: [...parts, ...scalar] };
  const planar = vector.components.size === 2 && columnsOf(vector, 'z w');
  if (planar) return { kind, columns: [-1, -1, ...planar] };
  // Counting from 0 usually puts the scalar first, and counting from 1 puts it last. Neither is a rule.
  const numbered = vector.components.size === 4 && (columnsOf(vector, '1 2 3 0') ?? columnsOf(vector, '1 2 3 4'));
  if (!numbered || vector.words.length > 1) return undefined;
  return { kind, columns: numbered, doubt: `${quoteColumns(header, [numbered[3]])} was taken for the quaternion's w` };
}

/** The columns that name the heading of this position. `steering_angle` and `yaw_rate` do not. */
function anglesOf(header: readonly string[], position: Vector): HeadingColumns[] {
  const isNeutral = (word: string): boolean =>
    position.words.includes(word) || [POSITION_WORDS, ROTATION_WORDS, ANGLE_QUALIFIERS].some((set) => set.has(word));
  const names = header.map(wordsOf);
  // The Euler angles of aircraft are phi, theta and psi, of which the last is the yaw.
  const isEuler = ['phi', 'theta', 'psi'].every((angle) => names.some((words) => words.includes(angle)));
  for (const angleWords of [isEuler ? wordSet('psi') : ANGLE_WORDS, BEARING_WORDS, GENERAL_ANGLE_WORDS]) {
    const isAngle = (word: string): boolean => angleWords.has(word);
    const found = [...names.keys()].filter(
      (at) => names[at].some(isAngle) && names[at].every((word) => isAngle(word) || isNeutral(word)),
    );
    if (found.length > 0) return found.map((column) => ({ kind: 'angle', columns: [column] }));
  }
  return [];
}

function headingOf(header: readonly string[], vectors: Vector[], position: Vector): HeadingColumns | undefined {
  const quaternions = vectors.flatMap((vector) => quaternionOf(header, vector, position) ?? []);
  const directions = vectors
    .filter(({ words }) => /^(d|dir|direction|heading)$/.test(words.join()))
    .flatMap((vector) => [columnsOf(vector, 'x y') ?? []].filter((columns) => columns.length > 0))
    .map((columns): HeadingColumns => ({ kind: 'direction', columns }));
  return onlyOne(header, quaternions) ?? onlyOne(header, anglesOf(header, position)) ?? onlyOne(header, directions);
}

/** A line leaves out any orientation. That is worth a warning if some columns seem to hold one. */
function unreadOrientation(header: readonly string[], vectors: Vector[], position: Vector): string | undefined {
  const rotation = vectors.find(({ words }) => words.some((word) => ROTATION_WORDS.has(word) || word === 'r'));
  const angle = header.findIndex((name) => ANGLE_WORDS.has(wordsOf(name).at(-1) ?? ''));
  const columns = rotation ? [...rotation.components.values()] : (columnsOf(position, 'z w') ?? [angle]);
  if (columns[0] < 0) return undefined;
  return `The rows were read as one line, as ${quoteColumns(header, columns)} is no heading that is known`;
}

/** In `x y z w x y z` the same letters name a position and then a quaternion. This gives the latter its q. */
function withQuaternionNamed(header: readonly string[]): readonly string[] {
  const keys = header.map(columnKey);
  if (keys.indexOf('x') === keys.lastIndexOf('x')) return header;
  const first = keys.findLastIndex((_, at) => /^(w,x,y,z|x,y,z,w)$/.test(keys.slice(at, at + 4).join()));
  return header.map((name, at) => (first >= 0 && at >= first && at < first + 4 ? `q${keys[at]}` : name));
}

/** Hamilton's names for the parts of a quaternion, and those of its scalar. */
const HAMILTON_PARTS = new Map([
  ['i', 'x'],
  ['j', 'y'],
  ['k', 'z'],
  ['r', 'w'],
  ['s', 'w'],
  ['real', 'w'],
]);

/** Turns `qr qi qj qk` and `qs qx qy qz` into `qw qx qy qz`. */
function withUsualParts(header: readonly string[]): readonly string[] {
  const keys = header.map(columnKey);
  if (!['ijk', 'xyz'].some((parts) => [...parts].every((part) => keys.includes(`q${part}`)))) return header;
  const [hasVector, hasScalar] = [keys.includes('qx'), keys.includes('qw')];
  return header.map((name, at) => {
    const part = keys[at][0] === 'q' ? HAMILTON_PARTS.get(keys[at].slice(1)) : undefined;
    return part && !(part === 'w' ? hasScalar : hasVector) ? `q${part}` : name;
  });
}

/** The layout of poses or of a line, if the names show a position. */
export function layoutOfComposedNames(header: readonly string[]): Layout | undefined {
  const vectors = vectorsOf(withQuaternionNamed(withUsualParts(header)));
  const all = positionsAmong(vectors);
  // Beside another position, a bare x, y, z, w is a quaternion.
  const isQuaternion = ({ vector }: PositionColumns): boolean => !!columnsOf(vector, 'x y z w');
  const positions = all.every(isQuaternion) ? all : all.filter((position) => !isQuaternion(position));
  const best = Math.max(...positions.map(likelihood));
  const position = onlyOne(
    header,
    positions.filter((candidate) => likelihood(candidate) === best),
  );
  if (!position || position.vector.isRepeated) return undefined;
  const { vector, axes, columns } = position;
  const heading = headingOf(header, vectors, vector);
  if (heading) return { ...heading, axes, columns: [...columns, ...heading.columns] };
  // A second position may be the other end of a segment.
  onlyOne(header, positions);
  return { kind: 'line', axes, columns, doubt: unreadOrientation(header, vectors, vector) };
}
