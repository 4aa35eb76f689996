// JSON has no NaN, yet Python writes the bare word. To parse such text, each is put in quotes, and the string is turned
// into NaN afterwards. In such a text, and only there, a "NaN" that the writer quoted becomes NaN too.
import { endOfString } from './scan.ts';

/** Returns undefined if the text has no NaN outside its strings. Lines keep their numbers. */
export function quoteNaN(text: string): string | undefined {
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
  return [...parts, text.slice(copied)].join('"NaN"');
}

/** Changes the value in place, and returns it. */
export function unquoteNaN(value: unknown): unknown {
  if (value === 'NaN') return Number.NaN;
  if (typeof value !== 'object' || value === null) return value;
  const members = value as Record<string, unknown>;
  for (const key of Array.isArray(value) ? value.keys() : Object.keys(value)) {
    if (Number.isNaN(unquoteNaN(members[key]))) members[key] = Number.NaN;
  }
  return value;
}
