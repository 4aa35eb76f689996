// Recognises what ROS's tools print: the table of `rostopic echo -p`, and two forms that are refused with their cure.
import { type Problem, problemAt } from '../../base/problem.ts';
import { layoutOfHeader } from '../csv/columns.ts';
import { firstLines } from '../text/lines.ts';
import { looksNumeric } from '../text/numbers.ts';
import { SAMPLE_LINE_LENGTH, type TextSample } from '../text/sample.ts';

const ROSTOPIC_COLUMN = /^(%time$|field\b)/i;
/** The start of a column's name that only a ROS message explains. Plain `position.x` is known to the CSV reader. */
const MESSAGE_PATH = /^(\.|pose\.|poses\d|twist\.|header\.)/i;
/** Columns that show a whole pose, as other exporters of bags name them too. A table with less is left to CSV. */
const POSE_COLUMNS = [
  /^(field\.|\.)?(poses0\.)?(pose\.){0,2}position\.x$/i,
  /(^|\.)position\.z$/i,
  ...[...'xyzw'].map((axis) => new RegExp(`(^|\\.)orientation\\.${axis}$`, 'i')),
];
/** The first two lines of a stamped message in YAML, which `echo` prints unless it is asked for CSV. */
const YAML_START = /^header:\s+(seq|stamp):/;
/** A row of `ros2 topic echo --csv` begins with the seconds and nanoseconds of its stamp, and the name of its frame. */
const ROS2_ROW = /^\d+,\d{1,9},\/?[a-z_][\w/-]*,/i;
/** How many cells `ros2 topic echo --csv` gives the messages with one pose, and how many of them precede x. */
const ROS2_CELLS_BEFORE_POSE = new Map([
  [10, 3],
  [46, 3],
  [89, 4],
]);
const MAX_ROS2_CELLS = 100;

function namesIn(line: string): string[] {
  return line.slice(0, SAMPLE_LINE_LENGTH).split(/[\s,;|"]+/);
}

export function isRosHeader(line: string): boolean {
  const names = namesIn(line);
  const fromRostopic = names.filter((name) => ROSTOPIC_COLUMN.test(name));
  if (fromRostopic.length > 1 && /^%time$/i.test(fromRostopic[0])) return true;
  return POSE_COLUMNS.every((column) => names.some((name) => column.test(name)));
}

/** A header that has columns which the CSV reader knows, such as x, y and yaw, is left to that reader. */
export function hasRosHeader({ lines }: TextSample): boolean {
  const header = lines.find(isRosHeader);
  if (header === undefined) return false;
  const otherNames = namesIn(header).filter((name) => !ROSTOPIC_COLUMN.test(name) && !MESSAGE_PATH.test(name));
  return layoutOfHeader(otherNames, []) === undefined;
}

/** The cells of the first line, if it is from `ros2 topic echo --csv`. A comment above it could be a header. */
function ros2Cells(text: string): string[] | undefined {
  const line = firstLines(text, 1)[0]?.text ?? '';
  if (!ROS2_ROW.test(line) || line.includes('(')) return undefined;
  const cells = line.split(',', MAX_ROS2_CELLS);
  return cells.length >= 10 && cells.slice(6, 10).every(looksNumeric) ? cells : undefined;
}

function isYaml({ first, second }: TextSample): boolean {
  return YAML_START.test(`${first} ${second}`);
}

export function looksLikeRos(sample: TextSample): boolean {
  return hasRosHeader(sample) || isYaml(sample) || ros2Cells(sample.text) !== undefined;
}

/** The refusal for output of ROS's tools that cannot be read as it is, if the text is such. */
export function unreadableEcho(sample: TextSample): Problem | undefined {
  const refuse = (message: string): Problem => problemAt({ line: firstLines(sample.text, 1)[0].line }, message);
  const bag = 'send a bag from ros2 bag record -s mcap';
  if (isYaml(sample)) return refuse(`these ROS messages are YAML, which is not read. Use rostopic echo -p, or ${bag}.`);
  const width = ros2Cells(sample.text)?.length;
  if (width === undefined) return undefined;
  const found = 'this looks like ROS messages from ros2 topic echo --csv, which does not name its columns.';
  const before = ROS2_CELLS_BEFORE_POSE.get(width);
  if (before === undefined) return refuse(`${found} Instead, ${bag}.`);
  const columns = `${'_,'.repeat(before)}x,y,z,qx,qy,qz,qw${',_'.repeat(width - before - 7)}`;
  return refuse(`${found} Either ${bag}, or give columns=${columns}`);
}
