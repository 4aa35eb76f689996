// Trajectories are often saved as .csv and sent as text/csv. Those of a format of their own go to its reader.
import { euroc } from '../euroc/format.ts';
import { FULL_WIDTH, readEuroc } from '../euroc/read.ts';
import type { Format } from '../format.ts';
import type { Input } from '../input.ts';
import { kitti } from '../kitti/format.ts';
import { ros } from '../ros/format.ts';
import type { SceneDraft } from '../scene-draft.ts';
import { isCommentLine } from '../text/lines.ts';
import { firstNumericRows, startsWithUnitQuaternions } from '../text/numeric-rows.ts';
import { sampleOf } from '../text/sample.ts';
import { readTum } from '../tum/read.ts';
import { countNumbers, findTable, SEP_LINE, searchTable } from './find-table.ts';
import { tableWithColumns } from './given-columns.ts';
import { givenTable, readTable } from './read-scene.ts';
import { leadingLines, type Table } from './table.ts';

const TUM_WIDTH = 8;
/** A time in nanoseconds, of the clock or since the machine was started. */
const NANOSECONDS = /^\d{13,19}$/;

/** Reads rows of a timestamp, a position and a quaternion that have no header. Returns false for anything else. */
function readUnnamedTrajectory(text: string, draft: SceneDraft): boolean {
  const first = leadingLines(text).find((line) => !isCommentLine(line.text));
  // A line of words above the rows may be a header that says something else.
  if (!first || countNumbers(first).numbers === 0 || !startsWithUnitQuaternions(text)) return false;
  const [fields] = firstNumericRows(text);
  if (NANOSECONDS.test(fields[0]) && first.text.includes(',')) {
    readEuroc(text, draft);
    if (fields.length === FULL_WIDTH) return true;
    const found = "The table has no header and was read as EuRoC's, with the quaternion's w first";
    draft.context.warnings.add('guessed-columns', `${found}. Say what each column is with the option columns.`);
    return true;
  }
  if (fields.length === TUM_WIDTH) readTum(text, draft);
  return fields.length === TUM_WIDTH;
}

/** Elsewhere two numbers may as well be an interval, but in a track they can only be a position. */
function unnamedPositions(text: string, draft: SceneDraft): Table | undefined {
  if (!draft.isOneTrack) return undefined;
  const first = leadingLines(text).find((line) => !isCommentLine(line.text) && !SEP_LINE.test(line.text));
  if (!first) return undefined;
  // Decimal commas make two numbers count as more, and quotes hide them from `firstNumericRows`.
  const { numbers, cells } = countNumbers(first);
  const isPairOfNumbers = numbers === cells && (cells === 2 || firstNumericRows(text)[0]?.length === 2);
  return isPairOfNumbers ? tableWithColumns(text, 'x,y', draft) : undefined;
}

export function readCsvOrHandOver(input: Input, draft: SceneDraft): void {
  const { text } = input;
  const { warnings } = draft.context;
  const sample = sampleOf(text);
  const formats: Format[] = draft.options.columns === undefined ? [ros, kitti, euroc] : [kitti, euroc];
  const format = formats.find(({ sniffText }) => sniffText?.(sample));
  if (format) {
    format.readGeometry?.(input, draft);
    return;
  }
  const table = givenTable(text, draft) ?? searchTable(text, warnings) ?? unnamedPositions(text, draft);
  if (table || !readUnnamedTrajectory(text, draft)) readTable(text, table ?? findTable(text, warnings), draft);
}
