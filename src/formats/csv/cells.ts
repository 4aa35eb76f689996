// Writes a text as a CSV cell that is safe to open in a spreadsheet. A text that the spreadsheet would run as a
// formula gets an apostrophe before it, which our reader of networks removes again.

/**
 * The start of a formula. It also matches one that already has apostrophes before it: such a text gets one more, so
 * that removing one always restores the original.
 */
const FORMULA = /^'*(?:[\t\r\n]|\s*[=+\-@＝＋－＠])/;
/** A quote, a line break or any delimiter that our reader knows; a blank at either end; or the start of a comment. */
const NEEDS_QUOTES = /[",;|\t\r\n]|^[\s#]|\s$/;

export function csvCell(text: string): string {
  const escaped = FORMULA.test(text) ? `'${text}` : text;
  return NEEDS_QUOTES.test(escaped) ? `"${escaped.replaceAll('"', '""')}"` : escaped;
}

export function unescapeFormula(cell: string): string {
  return cell[0] === "'" && FORMULA.test(cell) ? cell.slice(1) : cell;
}
