// What the readers of calculi in lines of text share.
import { Problem, quote, withPlace } from '../../base/problem.ts';
import { linesOf } from '../text/lines.ts';

export const wordsOf = (text: string): string[] => text.match(/\S+/g) ?? [];

/** Visits each line that is no comment. A problem gets the number of the line. */
export function eachLine(text: string, visit: (line: string) => void): void {
  for (const { text: row, line } of linesOf(text)) {
    try {
      if (row[0] !== '#') visit(row);
    } catch (error) {
      throw withPlace(error, { line });
    }
  }
}

/** The groups of a pattern that the line must match. `example` shows such a line. */
export function partsOf(line: string, pattern: RegExp, example: string): string[] {
  const match = pattern.exec(line);
  if (match) return match.slice(1);
  throw new Problem('invalid-input', `expected a line such as ${example}, not ${quote(line)}.`);
}
