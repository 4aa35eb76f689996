// JSON has no NaN, yet Python writes the bare word. To parse such text, a string is put in place of each, and is turned
// into NaN afterwards.
import { endOfString } from './scan.ts';

export interface QuotedText {
  /** Its lines keep their numbers. */
  text: string;
  /** The string that stands for NaN in it. */
  marker: string;
}

/** Unicode reserves this for a program's own use, so real text does not have it. */
const NONCHARACTER = '\uffff';

/** Returns undefined if the text has no NaN outside its strings. */
export function quoteNaN(text: string): QuotedText | undefined {
  if (!text.includes('NaN')) return undefined;
  const parts: string[] = [];
  // A NaN that a colon follows would become a member's name, so it is left for the parser to refuse.
  const token = /"|\bNaN\b(?!\s*:)/g;
  let copied = 0;
  for (let found = token.exec(text); found; found = token.exec(text)) {
    if (found[0] === '"') token.lastIndex = endOfString(text, found.index) + 1;
    else {
      parts.push(text.slice(copied, found.index));
      copied = token.lastIndex;
    }
  }
  if (parts.length === 0) return undefined;
  // The plain word reads best in a syntax error, but a "NaN" that the writer quoted must stay text.
  const marker = text.includes('"NaN"') ? `NaN${NONCHARACTER}` : 'NaN';
  return { text: [...parts, text.slice(copied)].join(`"${marker}"`), marker };
}

/** Changes the value in place, and returns it. */
export function unquoteNaN(value: unknown, marker: string): unknown {
  if (value === marker) return Number.NaN;
  if (typeof value !== 'object' || value === null) return value;
  const members = value as Record<string, unknown>;
  for (const key of Array.isArray(value) ? value.keys() : Object.keys(value)) {
    if (Number.isNaN(unquoteNaN(members[key], marker))) members[key] = Number.NaN;
  }
  return value;
}
