// Numbers in text formats. Each is read as a double, as JSON's are.
import { tooLarge } from '../../base/limits.ts';
import { Problem, problemAt, quote } from '../../base/problem.ts';
import type { Limits } from '../../base/settings.ts';

/** A decimal with an optional exponent. The typographic minus sign (−) counts as a minus. */
const NUMBER = /^[+\-−]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+\-−]?\d+)?$/;
/** A decimal with no exponent, and too short to pass the range of doubles. */
const PLAIN_NUMBER = /^-?\d{1,30}(?:\.\d+)?$/;
/** A number with thousands separators, such as 1,234.5 or 1 234 567. It is recognised only to explain the refusal. */
const GROUPED = /^[+\-−]?\d{1,3}[.,'’\s]\d{3}(?:[.,'’\s]\d+){0,9}$/;
/** A number such as 1,234, whose comma could be a decimal mark or a thousands separator. */
const MAYBE_THOUSANDS = /^[+\-−]?[1-9]\d{0,2},\d{3}$/;
/** NaN as the C libraries, Java, Python and YAML print it: nan, -nan(ind), NaNQ, .nan, 1.#QNAN0, -1.#IND00. */
const NOT_A_NUMBER = /^[+\-−]?(?:[.qs]?nan[qs]?(?:\(\w*\))?|1[.,]#(?:[qs]nan|ind)\d*(?:e\+0+)?)$/i;

export function looksLikeNaN(text: string): boolean {
  return NOT_A_NUMBER.test(text.trim());
}

/** Whether the text is a number, with a decimal point or a decimal comma. */
export function looksNumeric(text: string): boolean {
  return NUMBER.test(text.trim().replace(',', '.'));
}

export function looksNumericOrNaN(text: string): boolean {
  return looksNumeric(text) || looksLikeNaN(text);
}

export function readNumber(text: string, limits: Limits): number {
  if (!NUMBER.test(text)) {
    const cure = GROUPED.test(text) ? 'Write it without thousands separators.' : 'Write it like 1.5 or -2e3.';
    throw new Problem('invalid-input', `${quote(text)} is not a number. ${cure}`);
  }
  if (text.length > limits.maxDigits) throw tooLarge(limits, 'maxDigits', `${quote(text)} is too long`, 'Round it.');
  const value = Number(text.includes('−') ? text.replaceAll('−', '-') : text);
  // Adding zero turns -0 into 0.
  if (Number.isFinite(value)) return value + 0;
  throw new Problem('invalid-input', `${quote(text)} is past the range of doubles. Scale the coordinates.`);
}

/** For measured values, where NaN marks one that was lost. */
export function readNumberOrNaN(text: string, limits: Limits): number {
  return looksLikeNaN(text) ? Number.NaN : readNumber(text, limits);
}

interface Occurrence {
  text: string;
  line: number;
}

/** Reads the numbers of one table, which may have decimal points or decimal commas, but not both. NaN is one. */
export class TableNumbers {
  /** The first number with a decimal point, and the first with a comma. */
  private point?: Occurrence;
  private comma?: Occurrence;

  /** `commaIsDecimal` is true if that is known beforehand, as it is where semicolons separate the cells. */
  constructor(
    private readonly limits: Limits,
    private commaIsDecimal = false,
  ) {}

  read(cell: string, line: number): number {
    // Nearly every cell is of this kind, and the checks below would take longer than the reading.
    if (!this.comma && cell.length <= this.limits.maxDigits && PLAIN_NUMBER.test(cell)) {
      if (!this.point && cell.includes('.')) this.point = { text: cell, line };
      return Number(cell) + 0;
    }
    const text = cell.trim();
    if (NOT_A_NUMBER.test(text)) return Number.NaN;
    const hasComma = text.includes(',') && looksNumeric(text);
    const value = readNumber(hasComma ? text.replace(',', '.') : text, this.limits);
    if (hasComma) {
      this.comma ??= { text, line };
      this.commaIsDecimal ||= !MAYBE_THOUSANDS.test(text);
    } else if (text.includes('.')) this.point ??= { text, line };
    if (!this.point || !this.comma) return value;
    const [point, comma] = [this.point, this.comma].map((seen) => `${quote(seen.text)} (line ${seen.line})`);
    const cure = 'Use one decimal mark, and no thousands separators.';
    throw problemAt({ line }, `${point} has a point and ${comma} a comma, so one may mark thousands. ${cure}`);
  }

  /** Call this after the last number. It refuses a table in which every comma could be a thousands separator. */
  finish(): void {
    if (!this.comma || this.commaIsDecimal) return;
    const { text, line } = this.comma;
    const readings = `${text.replace(',', '.')} or ${text.replace(',', '')}`;
    throw problemAt({ line }, `${quote(text)} could mean ${readings}. Write it in one of these ways.`);
  }
}
