// The header of `rostopic echo -p`, in which each column is named by its path in the message: `field.pose.position.x`.
// Other exporters of bags write the same paths without `field`, and may split the stamp into two columns.
import { Problem, quote } from '../../base/problem.ts';
import { MESSAGE_TYPES, type PoseMessage } from './messages.ts';

/** The columns of a message's header, each -1 if there is none. A stamp has one column of nanoseconds, or else two. */
export interface HeaderColumns {
  stamp: number;
  seconds: number;
  nanoseconds: number;
  frameId: number;
}

export interface RosColumns {
  kind: PoseMessage['kind'];
  header: HeaderColumns;
  childFrameId: number;
  /** The columns of x, y, z, qx, qy, qz and qw. In a list they are those of its first pose, as is `poseHeader`. */
  pose: number[];
  poseHeader: HeaderColumns;
  /** Where the list of poses begins, and how many columns each pose takes. A message with one pose has no list. */
  list?: { start: number; stride: number };
}

const POSE_FIELDS = ['position.x', 'position.y', 'position.z', ...[...'xyzw'].map((axis) => `orientation.${axis}`)];
const FIRST_IN_LIST = 'poses0.';

/** What stands before `position.x` in each kind of message. */
const POSE_PREFIXES: [prefix: string, kind: PoseMessage['kind']][] = [
  ['pose.pose.', 'single'],
  ['pose.', 'single'],
  ['', 'single'],
  [`${FIRST_IN_LIST}pose.`, 'path'],
  [FIRST_IN_LIST, 'array'],
];

function findColumn(paths: readonly string[], ...spellings: string[]): number {
  const column = paths.findIndex((path) => spellings.includes(path));
  if (column < 0 || paths.lastIndexOf(paths[column]) === column) return column;
  throw new Problem('invalid-input', `this table of ROS messages has ${quote(paths[column])} twice. Keep one.`);
}

function headerColumns(paths: readonly string[], prefix: string): HeaderColumns {
  const column = (...fields: string[]): number =>
    findColumn(paths, ...fields.map((field) => `${prefix}header.${field}`));
  return {
    stamp: column('stamp'),
    seconds: column('stamp.secs', 'stamp.sec'),
    nanoseconds: column('stamp.nsecs', 'stamp.nanosec'),
    frameId: column('frame_id'),
  };
}

/**
 * rostopic names the columns after the first message, and later messages have more poses or fewer. So their cells can
 * be told apart only if the list comes last and each pose has the same columns.
 */
function listColumns(paths: readonly string[]): RosColumns['list'] {
  const start = paths.findIndex((path) => path.startsWith(FIRST_IN_LIST));
  const fields = paths.filter((path) => path.startsWith(FIRST_IN_LIST)).map((path) => path.slice(FIRST_IN_LIST.length));
  const stride = fields.length;
  const expected = (at: number): string => `poses${Math.floor(at / stride)}.${fields[at % stride]}`;
  const stray = paths.slice(start).find((path, at) => path !== expected(at));
  if (stray === undefined) return { start, stride };
  const cure = 'Keep the columns as rostopic echo -p wrote them.';
  throw new Problem('invalid-input', `the column ${quote(stray)} is out of place in a ROS list of poses. ${cure}`);
}

export function rosColumns(names: readonly string[]): RosColumns {
  const paths = names.map((name) => name.toLowerCase().replace(/^(field)?\./, ''));
  const found = POSE_PREFIXES.find(([prefix]) => paths.includes(`${prefix}position.x`));
  if (!found) {
    const cure = 'For another, give the option columns. If the first Path was empty, record from a later one.';
    const types = `The types that are read are ${MESSAGE_TYPES}.`;
    throw new Problem('invalid-input', `this table of ROS messages has no columns of a pose. ${types} ${cure}`);
  }
  const [prefix, kind] = found;
  const pose = POSE_FIELDS.map((field) => findColumn(paths, prefix + field));
  if (pose.includes(-1)) {
    const missing = quote(prefix + POSE_FIELDS[pose.indexOf(-1)]);
    throw new Problem('invalid-input', `this table of ROS messages has no column ${missing}. Echo the whole message.`);
  }
  return {
    kind,
    pose,
    header: headerColumns(paths, ''),
    poseHeader: headerColumns(paths, FIRST_IN_LIST),
    childFrameId: findColumn(paths, 'child_frame_id'),
    list: kind === 'single' ? undefined : listColumns(paths),
  };
}
