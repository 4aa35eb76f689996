// Names come from files, and a terminal obeys what it is sent. So what could move, recolour or reorder text is escaped.
const ACTIVE = /[\p{Cc}\p{Bidi_Control}\p{Zl}\p{Zp}]/gu;

function escaped(char: string): string {
  return `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

export function harmless(text: string): string {
  return text.replace(ACTIVE, escaped);
}

/** Keeps line feeds and tabs. JSON stays the same JSON. */
export function harmlessLines(text: string): string {
  return text.replace(ACTIVE, (char) => (char === '\n' || char === '\t' ? char : escaped(char)));
}
