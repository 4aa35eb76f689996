// As much of Lisp's syntax as SparQ's lists need.
import { type Problem, placed, problemAt, quote } from '../base/problem.ts';
import { lineCounter } from './lines.ts';

export interface Atom {
  text: string;
  /** Written between bars or in quotes, so its letter case counts. */
  quoted: boolean;
}

/** What SparQ prints above a network that it has closed. */
export const SPARQ_BANNER = /^(?:un)?modified network\.?/i;

/** A cursor on tokens, so that a million entries need no tree. */
export class LispReader {
  /** A bracket, an atom as written, or empty at the end. */
  token = '';
  private offset = 0;
  private readonly tokens = /;[^\r\n]*|[()|"]|[^\s()|";]+/g;
  private readonly lineAt: (offset: number) => number;

  constructor(
    private readonly text: string,
    private readonly onComment?: (comment: string) => void,
  ) {
    this.lineAt = lineCounter(text);
    const start = text.search(/\S/);
    this.tokens.lastIndex = start + (SPARQ_BANNER.exec(text.slice(start, start + 30))?.[0].length ?? 0);
  }

  get line(): number {
    return this.lineAt(this.offset);
  }

  /** Reads the one list of lists that the text must be. `readEntry` reads what is inside an inner list. */
  entries(example: string, readEntry: () => void): void {
    try {
      this.next();
      if (this.token.toUpperCase() === 'NIL') this.next();
      else {
        this.expect('(', `a list such as (${example})`);
        while (!this.accept(')')) {
          this.expect('(', `an entry such as ${example}, or ")"`);
          readEntry();
          this.expect(')', `")" to end an entry such as ${example}`);
        }
      }
      if (this.token) throw this.unexpected('nothing after the closing bracket');
    } catch (error) {
      throw placed(error, { line: this.line });
    }
  }

  accept(bracket: '(' | ')'): boolean {
    if (this.token !== bracket) return false;
    this.next();
    return true;
  }

  /** Takes an atom. It is converted before the cursor moves, so that a refusal has the atom's line. */
  atom<T>(wanted: string, convert: (atom: Atom) => T): T {
    const { token } = this;
    if (/^([()]?|\|\||"")$/.test(token)) throw this.unexpected(wanted);
    const quoted = token[0] === '|' || token[0] === '"';
    const value = convert({ text: quoted ? token.slice(1, -1).replace(/\\(.)/gs, '$1') : token, quoted });
    this.next();
    return value;
  }

  private expect(bracket: '(' | ')', wanted: string): void {
    if (!this.accept(bracket)) throw this.unexpected(wanted);
  }

  private unexpected(wanted: string): Problem {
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

  private quotedAtom(mark: string): string {
    let end = this.offset + 1;
    while (end < this.text.length && this.text[end] !== mark) end += this.text[end] === '\\' ? 2 : 1;
    if (end >= this.text.length) throw problemAt({ line: this.line }, `a name opens with ${mark} and never closes.`);
    this.tokens.lastIndex = end + 1;
    return this.text.slice(this.offset, end + 1);
  }
}
