// Reads a TUM trajectory as poses in the plane. Each is named by its timestamp, and its height is dropped.
import { Problem, problemAt, quote } from '../../base/problem.ts';
import { SpatialPoses } from '../poses/spatial.ts';
import type { SceneDraft } from '../scene-draft.ts';
import { looksNumeric, TableNumbers } from '../text/numbers.ts';
import { checkFieldCount, eachRecord, MAX_FIELDS } from '../text/records.ts';

const COLUMNS = 'timestamp tx ty tz qx qy qz qw';
const NUMBER_START = /^[+\-−.\d]/;
/** A header in which the quaternion's w stands before its x. */
const W_FIRST = /\bq?w\W+q?x\b/i;

/** Blanks and semicolons separate the fields. So do commas, unless they can all be decimal commas. */
function fieldsOf(record: string): string[] {
  const fields = record.split(/[\s;]+/, MAX_FIELDS);
  return fields.length > 1 && fields.every(looksNumeric) ? fields : record.split(/[\s;,]+/, MAX_FIELDS);
}

/** A line that starts with a number or is mostly numbers is data, and must not be skipped even if it is damaged. */
function isTitle(record: string, fields: string[]): boolean {
  return !NUMBER_START.test(record) && fields.filter(looksNumeric).length <= fields.length / 2;
}

export function readTum(text: string, draft: SceneDraft): void {
  const { limits, warnings } = draft.context;
  const numbers = new TableNumbers(limits);
  let poses = 0;
  let firstTitleLine: number | undefined;
  const trajectory = new SpatialPoses(draft);
  eachRecord(text, (record, line) => {
    const fields = fieldsOf(record);
    if (poses === 0 && isTitle(record, fields)) {
      if (W_FIRST.test(record)) throw new Problem('invalid-input', 'in TUM, qw comes last. Move that column.');
      firstTitleLine ??= line;
      warnings.add('skipped-title', `Skipped line ${line}, above the poses: ${quote(record)}.`);
      return;
    }
    checkFieldCount(fields, 'a TUM row', COLUMNS);
    const [, x, y, z, qx, qy, qz, qw] = fields.map((field) => numbers.read(field, line));
    trajectory.add({ name: fields[0], place: { line } }, [x, y, z], [qx, qy, qz, qw]);
    poses++;
  });
  numbers.finish();
  trajectory.finish();
  if (firstTitleLine && poses === 0) throw problemAt({ line: firstTitleLine }, `expected rows of ${COLUMNS}.`);
}
