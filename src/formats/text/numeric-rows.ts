// Files that are rows of numbers with a fixed meaning, as TUM's and KITTI's are.
import { quote } from '../../base/problem.ts';
import type { Warnings } from '../../base/warnings.ts';
import { LENGTH_TOLERANCE } from '../poses/rotation.ts';
import { firstLines, isCommentLine } from './lines.ts';
import { looksNumericOrNaN } from './numbers.ts';
import { eachRecord, MAX_FIELDS } from './records.ts';
import { SAMPLE_LINE_LENGTH } from './sample.ts';

const NUMBER_START = /^[+\-−.\d]/;
const SAMPLED_LINES = 10;

/** Blanks and semicolons separate the fields. So do commas, unless they can all be decimal commas. */
function fieldsOf(record: string): string[] {
  const atBlanks = record.split(/[\s;]+/, MAX_FIELDS);
  const isSplit = !record.includes(',') || (atBlanks.length > 1 && atBlanks.filter(Boolean).every(looksNumericOrNaN));
  const fields = isSplit ? atBlanks : record.split(/[\s;,]+/, MAX_FIELDS);
  // A delimiter at the end of the row leaves an empty field.
  if (fields.at(-1) === '') fields.pop();
  return fields;
}

/** A line that starts with a number or is mostly numbers is data, and must not be skipped even if it is damaged. */
function isTitle(record: string, fields: string[]): boolean {
  return !NUMBER_START.test(record) && fields.filter(looksNumericOrNaN).length <= fields.length / 2;
}

/** The fields of the first few rows, for a sniffer. */
export function firstNumericRows(text: string): string[][] {
  const records = firstLines(text, SAMPLED_LINES, (line) => !isCommentLine(line)).map((line) =>
    line.text.slice(0, SAMPLE_LINE_LENGTH),
  );
  const first = records.findIndex((record) => !isTitle(record, fieldsOf(record)));
  return first < 0 ? [] : records.slice(first).map(fieldsOf);
}

/** Whether the first rows have a unit quaternion after a timestamp and a position, as TUM's and EuRoC's have. */
export function startsWithUnitQuaternions(text: string): boolean {
  const quaternions = firstNumericRows(text).map((fields) =>
    fields.slice(4, 8).map((field) => Number(field.replace(',', '.'))),
  );
  const known = quaternions.filter((parts) => parts.length === 4 && !parts.some(Number.isNaN));
  return known.length > 0 && known.every((parts) => Math.abs(Math.hypot(...parts) - 1) <= LENGTH_TOLERANCE);
}

/** Visits each row, and returns how many there were. Titles above the first are skipped with a warning. */
export function eachNumericRow(
  text: string,
  warnings: Warnings,
  visit: (fields: string[], line: number) => void,
): number {
  let rows = 0;
  eachRecord(text, (record, line) => {
    const fields = fieldsOf(record);
    // A spreadsheet saves an empty row as its delimiters.
    if (fields.every((field) => field === '')) return;
    if (rows === 0 && isTitle(record, fields)) {
      warnings.add('skipped-title', `Skipped line ${line}, above the poses: ${quote(record)}.`);
      return;
    }
    visit(fields, line);
    rows++;
  });
  return rows;
}
