// From JSON text to values, with the checks that JSON.parse lacks.
import { type ParseErrorCode, printParseErrorCode, visit } from 'jsonc-parser';
import { Problem, problemAt, quote } from '../../base/problem.ts';
import type { ReadContext } from '../source.ts';
import { lineOf, linesOf } from '../text/lines.ts';
import { scanJson } from './scan.ts';

/** The character that begins each document of a JSON text sequence (RFC 7464, and RFC 8142 for GeoJSON). */
export const RECORD_SEPARATOR = '\x1e';

export interface JsonLine {
  value: unknown;
  line: number;
}

const FAULTS: Record<string, string> = {
  InvalidSymbol: 'text outside double quotes',
  InvalidCommentToken: 'a comment, which JSON does not allow',
  PropertyNameExpected: 'a name in double quotes is missing, or a comma is one too many',
  ValueExpected: 'a value is missing, or a comma is one too many',
  EndOfFileExpected: 'more text follows the document',
  UnexpectedEndOfString: 'a string is not closed',
};

function describeFault(code: ParseErrorCode): string {
  const name = printParseErrorCode(code);
  return FAULTS[name] ?? name.replace(/\B[A-Z]/g, ' $&').toLowerCase();
}

function syntaxProblem(text: string, firstLine: number): Problem {
  const refuse = (offset: number, fault: string): Problem => {
    const rest = text.slice(offset, offset + 30).split(/[\r\n]/)[0];
    const cause = offset < text.length ? `${fault}, at ${quote(rest)}` : 'it stops short; the file may be cut off';
    return problemAt({ line: firstLine - 1 + lineOf(text, offset) }, `this is not valid JSON: ${cause}.`);
  };
  const onError = (code: ParseErrorCode, offset: number): never => {
    throw refuse(offset, describeFault(code));
  };
  try {
    visit(text, { onError }, { disallowComments: true });
  } catch (error) {
    if (error instanceof Problem) return error;
    throw error;
  }
  return refuse(0, 'a character that JSON does not allow');
}

function countMembers(value: unknown): number {
  if (typeof value !== 'object' || value === null) return 0;
  let count = 0;
  if (Array.isArray(value)) for (const item of value) count += countMembers(item);
  else for (const key in value) count += 1 + countMembers((value as Record<string, unknown>)[key]);
  return count;
}

/** JSON.parse keeps the last of two members with one name, which could drop constraints unseen. */
function reportRepeats(text: string, firstLine: number, { warnings }: ReadContext): void {
  const open: Set<string>[] = [];
  visit(text, {
    onObjectBegin: () => void open.push(new Set()),
    onObjectEnd: () => void open.pop(),
    onObjectProperty: (name, _offset, _length, row, _column, path) => {
      const seen = open[open.length - 1];
      if (!seen.has(name)) return void seen.add(name);
      const [line, twice] = [firstLine + row, `the member ${quote(name)} is given twice`];
      if (!path().includes('properties')) throw problemAt({ line }, `${twice}. Keep one.`);
      warnings.add('repeated-property', `At line ${line} ${twice}; the last was kept.`);
    },
  });
}

export function parseJson(text: string, context: ReadContext, firstLine = 1): unknown {
  const members = scanJson(text, context.limits);
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    throw syntaxProblem(text, firstLine);
  }
  if (countMembers(value) !== members) reportRepeats(text, firstLine, context);
  return value;
}

/** Whether one whole object stands on the first line and another begins on the next. */
export function isJsonLines(text: string): boolean {
  const start = text.search(/\S/);
  if (text[start] === RECORD_SEPARATOR) return true;
  const end = start + text.slice(start).search(/[\r\n]/);
  if (text[start] !== '{' || end < start) return false;
  return text.slice(start, end).trimEnd().endsWith('}') && text.slice(end).trimStart().startsWith('{');
}

/** A document a line, or a document after each record separator (RFC 8142). */
export function* parseJsonLines(text: string, context: ReadContext): Generator<JsonLine> {
  scanJson(text, context.limits);
  if (!text.trimStart().startsWith(RECORD_SEPARATOR)) {
    for (const { text: row, line } of linesOf(text)) yield { value: parseJson(row, context, line), line };
    return;
  }
  let line = 1;
  for (let start = 0; start < text.length; ) {
    const next = text.indexOf(RECORD_SEPARATOR, start);
    const record = text.slice(start, next < 0 ? text.length : next);
    if (record.trim()) yield { value: parseJson(record, context, line), line };
    line += lineOf(record, record.length) - 1;
    start += record.length + 1;
  }
}
