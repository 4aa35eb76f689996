// Recognises what ROS's tools print: the table of `rostopic echo -p`, and two forms that are refused with their cure.
import { type Problem, problemAt } from '../../base/problem.ts';
import { layoutOfHeader } from '../csv/columns.ts';
import { firstLines } from '../text/lines.ts';
import { looksNumeric } from '../text/numbers.ts';
import { SAMPLE_LINE_LENGTH, type TextSample } from '../text/sample.ts';

const ROSTOPIC_COLUMN = /^(%time$|field\b)/i;
const POSE_COLUMN = /^(field\.|\.)?(poses0\.)?(pose\.){0,2}position\.x$/i;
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

function namesIn(line: string): string[] {
  return line.slice(0, SAMPLE_LINE_LENGTH).split(/[\s,;|"]+/);
}

export function isRosHeader(line: string): boolean {
  const names = namesIn(line);
  const fromRostopic = names.filter((name) => ROSTOPIC_COLUMN.test(name));
  return (fromRostopic.length > 1 && /^%time$/i.test(fromRostopic[0])) || names.some((name) => POSE_COLUMN.test(name));
}

/** A header that also has columns which the CSV reader knows, such as x, y and yaw, is left to that reader. */
export function hasRosHeader({ lines }: TextSample): boolean {
  const header = lines.find(isRosHeader);
  if (header === undefined) return false;
  const otherNames = namesIn(header).filter((name) => !ROSTOPIC_COLUMN.test(name) && !name.includes('.'));
  return layoutOfHeader(otherNames, []) === undefined;
}

function isRos2Row(line: string): boolean {
  const cells = line.split(',');
  return ROS2_ROW.test(line) && cells.length >= 10 && cells.slice(6, 10).every(looksNumeric);
}

export function looksLikeRos(sample: TextSample): boolean {
  return hasRosHeader(sample) || isRos2Row(sample.first) || YAML_START.test(`${sample.first} ${sample.second}`);
}

/** The refusal for output of ROS's tools that cannot be read as it is, if the text is such. */
export function unreadableEcho({ first, second, text }: TextSample): Problem | undefined {
  const place = { line: firstLines(text, 1, (line) => line.startsWith(first))[0]?.line ?? 1 };
  const bag = 'send a bag from ros2 bag record -s mcap';
  if (YAML_START.test(`${first} ${second}`)) {
    return problemAt(place, `these ROS messages are YAML, which is not read. Use rostopic echo -p, or ${bag}.`);
  }
  if (!isRos2Row(first)) return undefined;
  const found = 'this looks like ROS messages from ros2 topic echo --csv, which does not name its columns.';
  const width = first.split(',').length;
  const before = ROS2_CELLS_BEFORE_POSE.get(width);
  if (before === undefined) return problemAt(place, `${found} Instead, ${bag}.`);
  const columns = `${'_,'.repeat(before)}x,y,z,qx,qy,qz,qw${',_'.repeat(width - before - 7)}`;
  return problemAt(place, `${found} Either ${bag}, or give columns=${columns}`);
}
