// Makes text safe to show on a terminal. Names come from users' files, and a terminal obeys the control characters that
// it is sent, so every character that could move, recolour or reorder text is written as an escape such as \u001b.

/** Control codes, the marks that change the direction of writing, and the line and paragraph separators. */
const CONTROL_CHARACTER = /[\p{Cc}\p{Bidi_Control}\p{Zl}\p{Zp}]/gu;

function unicodeEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

export function escapeControlCharacters(text: string): string {
  return text.replace(CONTROL_CHARACTER, unicodeEscape);
}

/** The same for text of several lines, whose line feeds and tabs are kept. Escaped JSON still has the same value. */
export function escapeKeepingLayout(text: string): string {
  return text.replace(CONTROL_CHARACTER, (character) =>
    character === '\n' || character === '\t' ? character : unicodeEscape(character),
  );
}
