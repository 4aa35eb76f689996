// Reads WKT from a file, or from a cell of a table.
import { withPlace } from '../../base/problem.ts';
import type { Entry, SceneDraft } from '../scene-draft.ts';
import { lineCounter } from '../text/lines.ts';
import { WktParser } from './parser.ts';

/** Reads exactly one geometry, as a cell of a table holds it. */
export function readWktCell(text: string, entry: Entry, draft: SceneDraft): void {
  const parser = new WktParser(text, draft);
  parser.read(entry);
  if (parser.token) throw parser.unexpected('one geometry and no more');
}

/** Reads geometries one after another. Each may span several lines. */
export function readWkt(text: string, draft: SceneDraft): void {
  const parser = new WktParser(text, draft);
  const lineAt = lineCounter(text);
  try {
    while (parser.token) {
      parser.read({ place: { line: lineAt(parser.offset) } });
      // A semicolon or a comma may stand between geometries.
      if (!parser.accept(';')) parser.accept(',');
    }
  } catch (error) {
    throw withPlace(error, { line: lineAt(parser.offset) });
  }
}
