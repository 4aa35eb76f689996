// The pose files of robotics: g2o graphs and TUM trajectories.
import { formatCount, Problem, placed, problemAt, quote } from '../../base/problem.ts';
import type { Warnings } from '../../base/warnings.ts';
import type { SceneDraft } from '../scene-draft.ts';
import { linesOf } from '../text/lines.ts';
import { looksNumeric, readNumber, TableNumbers } from '../text/numbers.ts';

const MAX_FIELDS = 100;
const LISTED_KINDS = 10;

/** Where the body's x axis points, seen from above. The formula holds for a quaternion of any length. */
export function headingOfQuaternion(quaternion: readonly number[], line: number, warnings: Warnings): number {
  const length = Math.hypot(...quaternion);
  const [x, y, z, w] = quaternion.map((part) => part / length);
  const [east, north] = [w * w - z * z + (x * x - y * y), 2 * (x * y + w * z)];
  if (!(Math.hypot(east, north) > 1e-12)) {
    throw problemAt({ line }, 'this quaternion has no heading: it is zero, or points straight up or down.');
  }
  if (Math.abs(length - 1) > 0.01) {
    const found = `At line ${line} the quaternion has length ${length.toPrecision(3)}, not 1`;
    warnings.add('odd-quaternion', `${found}, and was scaled. Check that the columns are in order.`);
  }
  return Math.atan2(north, east);
}

function eachRecord(text: string, visit: (record: string, line: number) => void): void {
  for (const { text: row, line } of linesOf(text)) {
    const comment = row.indexOf('#');
    try {
      if (comment !== 0) visit(comment < 0 ? row : row.slice(0, comment).trimEnd(), line);
    } catch (error) {
      throw placed(error, { line });
    }
  }
}

function checkFields(fields: string[], what: string, layout: string): void {
  const wanted = layout.split(' ').length;
  if (fields.length === wanted) return;
  const found = fields.length < MAX_FIELDS ? fields.length : 'far more';
  throw new Problem('invalid-input', `${what} has ${wanted} fields (${layout}), and this has ${found}.`);
}

export function readG2o(text: string, draft: SceneDraft): void {
  const { limits, warnings } = draft.context;
  const skipped = new Map<string, number>();
  let poses = 0;
  draft.kind = 'poses';
  eachRecord(text, (record, line) => {
    const fields = record.split(/\s+/, MAX_FIELDS);
    const kind = fields[0].toUpperCase();
    if (kind === 'VERTEX_SE2' || kind === 'VERTEX2') {
      checkFields(fields, 'a pose', `${kind} id x y theta`);
      const [x, y, theta] = fields.slice(2).map((field) => readNumber(field, limits));
      draft.addPose({ name: fields[1], place: { line } }, [x, y], { theta });
      poses++;
    } else if (/^[A-Z][\w:]{0,60}$/.test(kind)) {
      const listed = skipped.has(kind) || skipped.size < LISTED_KINDS ? kind : 'others';
      skipped.set(listed, (skipped.get(listed) ?? 0) + 1);
    } else
      throw new Problem(
        'invalid-input',
        `a g2o record begins with its kind, such as VERTEX_SE2, not ${quote(fields[0])}.`,
      );
  });
  if (skipped.size === 0) return;
  const kinds = [...skipped].map(([kind, count]) => `${formatCount(count)} ${kind}`).join(', ');
  if (poses > 0) warnings.add('skipped-records', `Only VERTEX_SE2 records are poses. Skipped: ${kinds}.`);
  else throw new Problem('invalid-input', `There is no VERTEX_SE2 record, only ${kinds}. Export 3D poses as TUM.`);
}

/** Blanks part the fields; so do commas, unless they are decimal. */
function tumFields(record: string): string[] {
  const fields = record.split(/[\s;]+/, MAX_FIELDS);
  return fields.length > 1 && fields.every(looksNumeric) ? fields : record.split(/[\s;,]+/, MAX_FIELDS);
}

export function readTum(text: string, draft: SceneDraft): void {
  const { limits, warnings } = draft.context;
  const numbers = new TableNumbers(limits);
  let poses = 0;
  let title: number | undefined;
  draft.kind = 'poses';
  eachRecord(text, (record, line) => {
    const fields = tumFields(record);
    if (poses === 0 && !/^[+\-−.\d]/.test(record) && fields.filter(looksNumeric).length <= fields.length / 2) {
      if (/\bq?w\W+q?x\b/i.test(record)) throw new Problem('invalid-input', 'in TUM, qw comes last. Move that column.');
      title ??= line;
      warnings.add('skipped-title', `Skipped line ${line}, above the poses: ${quote(record)}.`);
      return;
    }
    checkFields(fields, 'a TUM row', 'timestamp tx ty tz qx qy qz qw');
    const [, x, y, , ...quaternion] = fields.map((field) => numbers.read(field, line));
    const theta = headingOfQuaternion(quaternion, line, warnings);
    draft.addPose({ name: fields[0], place: { line } }, [x, y], { theta });
    poses++;
  });
  numbers.finish();
  if (title && poses === 0) throw problemAt({ line: title }, 'expected rows of timestamp tx ty tz qx qy qz qw.');
}
