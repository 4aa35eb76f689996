// Parses JSON text, with what JSON.parse lacks: limits, the line of a syntax error, and a check for repeated members.
// JSON.parse does the work because it is fast, and the slower jsonc-parser is run only to locate a fault.
import { type ParseErrorCode, printParseErrorCode, visit } from 'jsonc-parser';
import { Problem, problemAt, quote } from '../../base/problem.ts';
import type { ReadContext } from '../source.ts';
import { lineOf, linesOf } from '../text/lines.ts';
import { quoteNaN, unquoteNaN } from './bare-nan.ts';
import { scanJson } from './scan.ts';

/** The character that begins each document of a JSON text sequence (RFC 7464, and RFC 8142 for GeoJSON). */
export const RECORD_SEPARATOR = '\x1e';

export interface JsonLine {
  value: unknown;
  line: number;
}

/** How much of the text at a syntax error the message quotes. */
const QUOTED_LENGTH = 30;

/** Plain words for those of jsonc-parser's error codes whose names do not explain them. */
const SYNTAX_ERRORS: Record<string, string> = {
  InvalidSymbol: 'text outside double quotes',
  InvalidCommentToken: 'a comment, which JSON does not allow',
  PropertyNameExpected: 'a name in double quotes is missing, or a comma is one too many',
  ValueExpected: 'a value is missing, or a comma is one too many',
  EndOfFileExpected: 'more text follows the document',
  UnexpectedEndOfString: 'a string is not closed',
};

function describeSyntaxError(code: ParseErrorCode): string {
  const name = printParseErrorCode(code);
  const asWords = name.replace(/\B[A-Z]/g, ' $&').toLowerCase();
  return SYNTAX_ERRORS[name] ?? asWords;
}

/** Finds out where and why JSON.parse refused the text. */
function syntaxProblem(text: string, firstLine: number): Problem {
  const refuse = (offset: number, fault: string): Problem => {
    const rest = text.slice(offset, offset + QUOTED_LENGTH).split(/[\r\n]/)[0];
    const cause = offset < text.length ? `${fault}, at ${quote(rest)}` : 'it stops short; the file may be cut off';
    return problemAt({ line: firstLine - 1 + lineOf(text, offset) }, `this is not valid JSON: ${cause}.`);
  };
  const onError = (code: ParseErrorCode, offset: number): never => {
    throw refuse(offset, describeSyntaxError(code));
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

/**
 * JSON.parse keeps the last of two members with one name, which could drop constraints unseen. So a repeat is refused,
 * except among a feature's properties, where it gets a warning.
 */
function reportRepeats(text: string, firstLine: number, { warnings }: ReadContext): void {
  const namesOfOpenObjects: Set<string>[] = [];
  visit(text, {
    onObjectBegin: () => void namesOfOpenObjects.push(new Set()),
    onObjectEnd: () => void namesOfOpenObjects.pop(),
    onObjectProperty: (name, _offset, _length, row, _column, path) => {
      const seen = namesOfOpenObjects[namesOfOpenObjects.length - 1];
      if (!seen.has(name)) return void seen.add(name);
      const line = firstLine + row;
      const twice = `the member ${quote(name)} is given twice`;
      if (!path().includes('properties')) throw problemAt({ line }, `${twice}. Keep one.`);
      warnings.add('repeated-property', `At line ${line} ${twice}; the last was kept.`);
    },
  });
}

/** `firstLine` is the line of the input at which this text begins. */
export function parseJson(text: string, context: ReadContext, firstLine = 1): unknown {
  const members = scanJson(text, context.limits);
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    throw syntaxProblem(text, firstLine);
  }
  // The value has fewer members than the text exactly if a name is repeated.
  if (countMembers(value) !== members) reportRepeats(text, firstLine, context);
  return value;
}

/** The same, except that it takes the bare word NaN, which Python and other writers leave in geometry. */
export function parseJsonWithNaN(text: string, context: ReadContext, firstLine = 1): unknown {
  const quoted = quoteNaN(text);
  const value = parseJson(quoted?.text ?? text, context, firstLine);
  return quoted ? unquoteNaN(value, quoted.marker) : value;
}

/** Whether the text begins with a record separator, or has a whole object on its first line and then another. */
export function isJsonLines(text: string): boolean {
  const start = text.search(/\S/);
  if (text[start] === RECORD_SEPARATOR) return true;
  const end = start + text.slice(start).search(/[\r\n]/);
  if (text[start] !== '{' || end < start) return false;
  return text.slice(start, end).trimEnd().endsWith('}') && text.slice(end).trimStart().startsWith('{');
}

/** Parses a document on each line, or a document after each record separator. */
export function* parseJsonLines(text: string, context: ReadContext): Generator<JsonLine> {
  // The limits hold for all the documents together.
  scanJson(text, context.limits);
  if (!text.trimStart().startsWith(RECORD_SEPARATOR)) {
    for (const { text: row, line } of linesOf(text)) yield { value: parseJsonWithNaN(row, context, line), line };
    return;
  }
  let line = 1;
  for (let start = 0; start < text.length; ) {
    const next = text.indexOf(RECORD_SEPARATOR, start);
    const record = text.slice(start, next < 0 ? text.length : next);
    if (record.trim()) yield { value: parseJsonWithNaN(record, context, line), line };
    line += lineOf(record, record.length) - 1;
    start += record.length + 1;
  }
}
