// Files with a record on each line and comments, as robotics tools write them.
import { Problem, withPlace } from '../../base/problem.ts';
import { isCommentLine, linesOf } from './lines.ts';

/** Readers split a record into no more fields than this, so that one huge line cannot fill the memory. */
export const MAX_FIELDS = 100;
/** A # starts a comment, except in 1.#QNAN and its like, which is how Windows programs print what is no number. */
const COMMENT_START = /#(?!QNAN|SNAN|IND|INF)|(?<!1[.,])#/;

/** Visits each record without its comment. A problem that `visit` throws gets the record's line. */
export function eachRecord(text: string, visit: (record: string, line: number) => void): void {
  for (const { text: row, line } of linesOf(text)) {
    if (isCommentLine(row)) continue;
    const comment = row.includes('#') ? row.search(COMMENT_START) : -1;
    try {
      visit(comment < 0 ? row : row.slice(0, comment).trimEnd(), line);
    } catch (error) {
      throw withPlace(error, { line });
    }
  }
}

/** Refuses a record that has not one field for each of the blank-separated names in `layout`. */
export function checkFieldCount(fields: string[], what: string, layout: string, cure = ''): void {
  const wanted = layout.split(' ').length;
  if (fields.length === wanted) return;
  const found = fields.length < MAX_FIELDS ? fields.length : 'far more';
  throw new Problem(
    'invalid-input',
    `${what} has ${wanted} fields (${layout}), and this has ${found}. ${cure}`.trimEnd(),
  );
}
