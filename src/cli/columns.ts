// Text in aligned columns.
import { harmless } from './escape.ts';

const GAP = '  ';
/** One long name must not push every row's other cells off the screen. */
const MAX_PADDED = 40;
const MIN_WRAPPED = 20;
const WIDE = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}\u30fc\uff01-\uff60]/gu;

/** Close to what terminals do: marks take no cell, and East Asian letters and emoji two. */
function widthOf(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  return [...text.replace(/[\p{Mn}\p{Cf}]/gu, '').replace(WIDE, '  ')].length;
}

function wrap(text: string, width: number): string[] {
  if (text.length <= width) return [text];
  const lines: string[] = [];
  for (const word of text.split(' ')) {
    const last = lines.length - 1;
    if (last >= 0 && lines[last].length + word.length < width) lines[last] += ` ${word}`;
    else lines.push(word);
  }
  return lines;
}

/** The lines of a table and an empty one, or none if it has no rows. The last column wraps to fit `width`. */
export function* columns(header: string[], rows: readonly string[][], width: number): Generator<string> {
  if (rows.length === 0) return;
  const all = [header.map((title) => title.toUpperCase()), ...rows];
  const widths = header
    .slice(0, -1)
    .map((_, at) => all.reduce((most, row) => Math.max(most, Math.min(MAX_PADDED, widthOf(harmless(row[at])))), 0));
  const indent = widths.reduce((sum, each) => sum + each + GAP.length, 0);
  for (const row of all) {
    const cells = row.map(harmless);
    const start = widths.map((each, at) => cells[at] + ' '.repeat(Math.max(0, each - widthOf(cells[at]))) + GAP);
    const last = wrap(cells[widths.length], Math.max(MIN_WRAPPED, width - indent));
    yield `${(start.join('') + last.join(`\n${' '.repeat(indent)}`)).trimEnd()}\n`;
  }
  yield '\n';
}
