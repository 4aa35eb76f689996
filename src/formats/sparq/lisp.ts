// Reads as much of Lisp's syntax as SparQ's lists need: brackets, comments, and atoms, which may be between bars or
// double quotes.
import { type Problem, problemAt, quote, withPlace } from '../../base/problem.ts';
import { lineCounter } from '../text/lines.ts';

/** A bracket, the end of the text, or a quoted name with nothing in it. */
const NOT_AN_ATOM = /^([()]?|\|\||"")$/;
const BACKSLASH_ESCAPE = /\\(.)/gs;

/** A cursor that moves over the tokens. It builds no tree, which for a million entries would take much memory. */
export class LispReader {
  /** The current token: a bracket, an atom as it is written, or the empty string at the end of the text. */
  token = '';
  private offset = 0;
  /** Matches a comment, a bracket, the mark that opens a quoted atom, or a plain atom. */
  private readonly tokens = /;[^\r\n]*|[()|"]|[^\s()|";]+/g;
  private readonly lineAt: (offset: number) => number;

  constructor(
    private readonly text: string,
    private readonly onComment?: (comment: string) => void,
  ) {
    this.lineAt = lineCounter(text);
  }

  get line(): number {
    return this.lineAt(this.offset);
  }

  /** Runs `readAll`, which must read the whole text. A problem gets the line on which the cursor stands. */
  document(readAll: () => void): void {
    try {
      this.next();
      readAll();
      if (this.token) throw this.unexpected('nothing after the closing bracket');
    } catch (error) {
      throw withPlace(error, { line: this.line });
    }
  }

  /** Reads a list of lists. `readEntry` reads what is inside an inner list, and `example` shows one in errors. */
  entries(example: string, readEntry: () => void): void {
    if (this.acceptNil()) return;
    this.expect('(', `a list such as (${example})`);
    while (!this.accept(')')) this.entry(example, readEntry);
  }

  entry(example: string, readEntry: () => void): void {
    this.expect('(', `an entry such as ${example}, or ")"`);
    readEntry();
    this.expect(')', `")" to end an entry such as ${example}`);
  }

  /** Matches a sticky pattern against the text from the cursor on. */
  peek(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.offset;
    return this.token ? pattern.exec(this.text) : null;
  }

  /** Moves past text that is not Lisp, if the sticky pattern matches it. */
  acceptText(pattern: RegExp): RegExpExecArray | null {
    const match = this.peek(pattern);
    if (!match) return null;
    this.tokens.lastIndex = this.offset + match[0].length;
    this.next();
    return match;
  }

  /** NIL is Lisp's other way to write the empty list. */
  acceptNil(): boolean {
    if (!/^nil$/i.test(this.token)) return false;
    this.next();
    return true;
  }

  accept(bracket: '(' | ')'): boolean {
    if (this.token !== bracket) return false;
    this.next();
    return true;
  }

  /**
   * Reads an atom. It is converted before the cursor moves, so that an error in `convert` gets the line of the atom.
   */
  atom<T>(wanted: string, convert: (text: string) => T): T {
    const { token } = this;
    if (NOT_AN_ATOM.test(token)) throw this.unexpected(wanted);
    const quoted = token[0] === '|' || token[0] === '"';
    const name = quoted ? token.slice(1, -1).replace(BACKSLASH_ESCAPE, '$1') : token;
    const value = convert(name);
    this.next();
    return value;
  }

  private expect(bracket: '(' | ')', wanted: string): void {
    if (!this.accept(bracket)) throw this.unexpected(wanted);
  }

  unexpected(wanted: string): Problem {
    const found = this.token ? `not ${quote(this.token)}` : 'but the text ends';
    return problemAt({ line: this.line }, `expected ${wanted}, ${found}.`);
  }

  private next(): void {
    for (let match = this.tokens.exec(this.text); match; match = this.tokens.exec(this.text)) {
      this.offset = match.index;
      this.token = match[0] === '|' || match[0] === '"' ? this.quotedAtom(match[0]) : match[0];
      if (this.token[0] !== ';') return;
      this.onComment?.(this.token);
    }
    this.token = '';
    this.tokens.lastIndex = this.text.length;
  }

  /** Scans from an opening bar or quote to the closing one, and returns the atom with both. */
  private quotedAtom(mark: string): string {
    let end = this.offset + 1;
    while (end < this.text.length && this.text[end] !== mark) end += this.text[end] === '\\' ? 2 : 1;
    if (end >= this.text.length) throw problemAt({ line: this.line }, `a name opens with ${mark} and never closes.`);
    this.tokens.lastIndex = end + 1;
    return this.text.slice(this.offset, end + 1);
  }
}
