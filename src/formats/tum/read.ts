// Reads a TUM trajectory as poses in the plane. Each is named by its timestamp, and its height is dropped.
import { Problem, problemAt } from '../../base/problem.ts';
import { Warnings } from '../../base/warnings.ts';
import { findTable, searchTable } from '../csv/find-table.ts';
import { warnOfNed } from '../csv/ned-evidence.ts';
import { givenTable, readStampedTable } from '../csv/read-scene.ts';
import { leadingLines, type Table } from '../csv/table.ts';
import type { Quaternion } from '../poses/rotation.ts';
import { SpatialPoses } from '../poses/spatial.ts';
import type { SceneDraft } from '../scene-draft.ts';
import { isCommentLine } from '../text/lines.ts';
import { TableNumbers } from '../text/numbers.ts';
import { eachNumericRow, firstNumericRows, startsWithUnitQuaternions } from '../text/numeric-rows.ts';
import { checkFieldCount } from '../text/records.ts';
import { ScalarEvidence } from './scalar-evidence.ts';

const COLUMNS = 'timestamp tx ty tz qx qy qz qw';
const FIELD_COUNT = 8;
/** Where a TUM row has x, y and the quaternion. */
const LAYOUT_COLUMNS = '1,2,4,5,6,7';
/** A remark in which a quaternion's w stands before its x. */
const W_FIRST = /\bq?_?w\W+q?_?x\b|wxyz|\b(scalar|w)[ -]first/i;

/** The table that a header describes, if there is one that can be understood. */
function namedTable(text: string): Table | undefined {
  let table: Table | undefined;
  try {
    table = searchTable(text, new Warnings());
  } catch (error) {
    if (!(error instanceof Problem) || firstNumericRows(text)[0]?.length !== FIELD_COUNT) throw error;
  }
  if (!table || table.namedBy === 'guess') return undefined;
  // A header that names x and y and nothing else that is known does not say that the rest is no quaternion.
  const isVague =
    table.layout.kind === 'line' && table.header.length === FIELD_COUNT && startsWithUnitQuaternions(text);
  return isVague ? undefined : table;
}

function isTumOrder({ header, layout: { kind, axes, columns } }: Table): boolean {
  return kind === 'quaternion' && axes === 'xy' && header.length === FIELD_COUNT && columns.join() === LAYOUT_COLUMNS;
}

function readRows(text: string, isOrderStated: boolean, draft: SceneDraft): void {
  const { limits, warnings } = draft.context;
  const numbers = new TableNumbers(limits);
  const poses = new SpatialPoses(draft);
  const evidence = isOrderStated ? undefined : new ScalarEvidence();
  let firstRow = 0;
  const rows = eachNumericRow(text, warnings, (fields, line) => {
    firstRow ||= line;
    checkFieldCount(fields, 'a TUM row', COLUMNS, 'For another table, give the option columns.');
    const [time, x, y, z, qx, qy, qz, qw] = fields.map((field) => numbers.read(field, line));
    const quaternion: Quaternion = [qx, qy, qz, qw];
    poses.add({ name: fields[0], place: { line } }, [Number.isNaN(time) ? time : x, y, z], quaternion);
    evidence?.add(quaternion);
  });
  numbers.finish();
  poses.finish();
  warnOfNed(text, undefined, draft);
  const lines = leadingLines(text);
  const title = lines.find((line) => !isCommentLine(line.text));
  if (title && rows === 0) throw problemAt({ line: title.line }, `expected rows of ${COLUMNS}.`);
  const isRemarked = lines.some(({ line, text }) => line < firstRow && W_FIRST.test(text));
  if (evidence && (isRemarked || evidence.suggestsScalarFirst)) {
    const sign = isRemarked ? 'a line above them speaks of w first' : 'they make more sense with w first';
    const cure = 'Say which with the option columns: t,x,y,z,qw,qx,qy,qz or t,x,y,z,qx,qy,qz,qw.';
    warnings.add('guessed-columns', `The quaternions were read with w last, as in TUM, but ${sign}. ${cure}`);
  }
}

/** The option `columns` and a header come before the order that TUM prescribes. */
export function readTum(text: string, draft: SceneDraft): void {
  const given = givenTable(text, draft);
  const named = given ?? namedTable(text);
  if (given) readStampedTable(text, given, draft);
  else if (named && !isTumOrder(named)) readStampedTable(text, findTable(text, draft.context.warnings), draft);
  else readRows(text, named !== undefined, draft);
}
