import { distance } from 'fastest-levenshtein';

/** The known names that a mistyped one most likely means, best first. */
export function nearestNames(typed: string, known: readonly string[], count = 3): string[] {
  const word = typed.slice(0, 40).toLowerCase();
  return known
    .map((name) => ({ name, edits: distance(word, name.toLowerCase()) }))
    .sort((a, b) => a.edits - b.edits)
    .slice(0, count)
    .map(({ name }) => name);
}
