// Reads ROS messages from the CSV that `rostopic echo -p` writes, in which a row is a message.
import { tooLarge } from '../../base/limits.ts';
import { problemAt, quote, withPlace } from '../../base/problem.ts';
import { type Delimiter, eachRow, type Row } from '../csv/rows.ts';
import type { SceneDraft } from '../scene-draft.ts';
import type { ReadContext } from '../source.ts';
import { firstLines, type Line, linesOf } from '../text/lines.ts';
import { TableNumbers } from '../text/numbers.ts';
import { type HeaderColumns, type RosColumns, rosColumns } from './csv-header.ts';
import { type Header, headerInList, type PoseMessage, type RosPose, stampOf, stampOfNanoseconds } from './messages.ts';
import { isRosHeader } from './sniff.ts';
import { TopicPoses } from './topic-poses.ts';

const MAX_LINES_SEARCHED = 50;
const DELIMITERS: readonly Delimiter[] = [',', ';', '\t', '|'];
/** A Path has a row of ten cells for each pose, and a few more for its own header. */
const CELLS_PER_POSE = 10;

/** Visits the rows from the header on. The row of a long Path is wider than the reader of other tables allows. */
function eachRosRow(
  text: string,
  header: Line,
  delimiter: Delimiter,
  context: ReadContext,
  visit: (row: Row) => void,
): void {
  const table = text.slice(header.offset);
  if (delimiter === ' ' || table.includes('"')) {
    eachRow(table, delimiter, header.line, visit);
    return;
  }
  const { limits } = context;
  // The margin leaves room for the widest message with one pose, however low the limit is set.
  const maxCells = (limits.maxNodes + 20) * CELLS_PER_POSE;
  for (const { untrimmed, line } of linesOf(table)) {
    const cells = untrimmed.split(delimiter, maxCells).map((cell) => cell.trim());
    if (cells.length === maxCells)
      throw tooLarge(limits, 'maxNodes', 'A ROS message has too many poses', 'Thin it out.');
    if (cells.some((cell) => cell !== '')) visit({ cells, line: header.line - 1 + line });
  }
}

/** A stamp that is no integer, as after a spreadsheet has rounded it to 1.7E+18, counts as none. */
function stampIn(total = '', seconds = '', nanoseconds = ''): string | undefined {
  if (/^\d{1,20}$/.test(total)) return stampOfNanoseconds(BigInt(total));
  const isSplit = /^\d{1,10}$/.test(seconds) && /^\d{1,10}$/.test(nanoseconds);
  return isSplit ? stampOf(Number(seconds), Number(nanoseconds)) : undefined;
}

/** `shift` is how many columns further right this pose stands than the first of its list. */
function headerIn(cells: readonly string[], columns: HeaderColumns, shift = 0): Header {
  const cell = (column: number): string => (column < 0 ? '' : cells[column + shift]);
  const stamp = stampIn(cell(columns.stamp), cell(columns.seconds), cell(columns.nanoseconds));
  return { stamp, frameId: cell(columns.frameId) };
}

/** The width without the empty cells at the end, with which a spreadsheet pads its rows. */
function filledWidth(cells: readonly string[]): number {
  return cells.findLastIndex((cell) => cell !== '') + 1;
}

function countPoses({ cells, line }: Row, { list }: RosColumns, width: number): number {
  const filled = filledWidth(cells);
  const count = list ? Math.max(0, filled - list.start) / list.stride : 1;
  const fits = list ? cells.length >= list.start && Number.isInteger(count) : cells.length >= width && filled <= width;
  if (fits) return count;
  const expected = list ? `${list.start} and then ${list.stride} for each pose` : width;
  const cure = 'If the recording was stopped in this row, remove it.';
  throw problemAt({ line }, `this row has ${cells.length} cells where a ROS message has ${expected}. ${cure}`);
}

function messageOfRow(row: Row, columns: RosColumns, width: number, numbers: TableNumbers): PoseMessage {
  const { cells, line } = row;
  const place = { line };
  const count = countPoses(row, columns, width);
  const header = headerIn(cells, columns.header);
  const childFrameId = cells[columns.childFrameId];
  const poseAt = (index: number): RosPose => {
    const shift = index * (columns.list?.stride ?? 0);
    const [x, y, z, qx, qy, qz, qw] = columns.pose.map((column) => numbers.read(cells[column + shift], line));
    const { stamp, frameId } = headerInList(headerIn(cells, columns.poseHeader, shift), header);
    return { stamp, frameId, childFrameId, position: [x, y, z], orientation: [qx, qy, qz, qw], place };
  };
  return { kind: columns.kind, poses: Array.from({ length: count }, (_, index) => poseAt(index)), place };
}

function findHeader(text: string, { warnings }: ReadContext): Line {
  const lines = firstLines(text, MAX_LINES_SEARCHED, (line) => /[^\s,;|"]/.test(line));
  const at = lines.findIndex((line) => isRosHeader(line.text));
  if (at < 0) {
    const cure = 'Send ROS messages as JSON, or the whole output of rostopic echo -p.';
    throw problemAt({ line: lines[0]?.line ?? 1 }, `expected a header such as %time,field.pose.position.x. ${cure}`);
  }
  for (const { text: title, line } of lines.slice(0, at)) {
    if (/^(#|sep=.?$)/i.test(title)) continue;
    warnings.add('skipped-title', `Skipped line ${line}, above the table: ${quote(title)}.`);
  }
  return lines[at];
}

export function readRosCsv(text: string, draft: SceneDraft): void {
  const { context } = draft;
  const header = findHeader(text, context);
  const delimiter = DELIMITERS.find((candidate) => header.text.includes(candidate)) ?? ' ';
  const numbers = new TableNumbers(context.limits, delimiter === ';');
  const topic = new TopicPoses(draft);
  let names: string[] = [];
  let columns: RosColumns | undefined;
  eachRosRow(text, header, delimiter, context, (row) => {
    const { cells, line } = row;
    try {
      if (!columns) {
        names = cells.slice(0, filledWidth(cells));
        columns = rosColumns(names);
      } else if (names.every((name, at) => cells[at] === name)) {
        context.warnings.add('skipped-title', `Skipped line ${line}, which repeats the header.`);
      } else if (cells[0][0] !== '#') topic.add(messageOfRow(row, columns, names.length, numbers));
    } catch (error) {
      throw withPlace(error, { line });
    }
  });
  numbers.finish();
  topic.finish();
}
