// Lays out rows of text in aligned columns for a terminal.
import { escapeControlCharacters } from './escape.ts';

const COLUMN_GAP = '  ';
/** A column is padded to at most this width, so that one long name does not push every row off the screen. */
const MAX_COLUMN_WIDTH = 40;
/** The last column gets at least this width, even if that makes the lines too long for the terminal. */
const MIN_LAST_COLUMN_WIDTH = 20;

const PRINTABLE_ASCII = /^[ -~]*$/;
/** Combining marks and invisible formatting characters take no room of their own. */
const ZERO_WIDTH = /[\p{Mn}\p{Cf}]/gu;
/** East Asian scripts, emoji, the long vowel mark of Japanese and the full-width forms take two cells each. */
const DOUBLE_WIDTH =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}\u30fc\uff01-\uff60]/gu;

/** About how many cells of a terminal the text takes. */
function displayWidth(text: string): number {
  if (PRINTABLE_ASCII.test(text)) return text.length;
  const oneCharacterPerCell = text.replace(ZERO_WIDTH, '').replace(DOUBLE_WIDTH, '  ');
  return [...oneCharacterPerCell].length;
}

function padToWidth(text: string, width: number): string {
  return text + ' '.repeat(Math.max(0, width - displayWidth(text)));
}

function wrapWords(text: string, width: number): string[] {
  if (text.length <= width) return [text];
  const lines: string[] = [];
  for (const word of text.split(' ')) {
    const last = lines.length - 1;
    if (last >= 0 && lines[last].length + word.length < width) lines[last] += ` ${word}`;
    else lines.push(word);
  }
  return lines;
}

function columnWidth(rows: readonly string[][], column: number): number {
  let widest = 0;
  for (const row of rows) widest = Math.max(widest, displayWidth(escapeControlCharacters(row[column])));
  return Math.min(widest, MAX_COLUMN_WIDTH);
}

/**
 * Yields the header, the rows and then an empty line, or nothing at all if there are no rows. The last column is
 * wrapped to fit `lineWidth`.
 */
export function* tableLines(header: string[], rows: readonly string[][], lineWidth: number): Generator<string> {
  if (rows.length === 0) return;
  const allRows = [header.map((title) => title.toUpperCase()), ...rows];
  const leadingWidths = header.slice(0, -1).map((_, column) => columnWidth(allRows, column));
  const indent = leadingWidths.reduce((sum, width) => sum + width + COLUMN_GAP.length, 0);
  const lastColumnWidth = Math.max(MIN_LAST_COLUMN_WIDTH, lineWidth - indent);
  const continuation = `\n${' '.repeat(indent)}`;
  for (const row of allRows) {
    const cells = row.map(escapeControlCharacters);
    const leadingCells = leadingWidths.map((width, column) => padToWidth(cells[column], width) + COLUMN_GAP);
    const lastCell = wrapWords(cells[leadingWidths.length], lastColumnWidth).join(continuation);
    yield `${(leadingCells.join('') + lastCell).trimEnd()}\n`;
  }
  yield '\n';
}
