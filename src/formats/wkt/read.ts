// Well-known text, with PostGIS's SRID prefix.
import { tooLarge } from '../../base/limits.ts';
import { Problem, placed, quote } from '../../base/problem.ts';
import type { Limits } from '../../base/settings.ts';
import type { Position } from '../../geometry/scene.ts';
import { systemOfCode } from '../crs.ts';
import { checkObjectCount, type Entry, lineFault, type SceneDraft, type Shape } from '../scene-draft.ts';
import { lineCounter } from '../text/lines.ts';
import { readNumber } from '../text/numbers.ts';

type Part = 'point' | 'line' | 'ring' | 'geometry';

/** For each type, how many lists lie around its parts. */
const TYPES = new Map<string, [wrappers: number, part: Part]>([
  ['POINT', [0, 'point']],
  ['MULTIPOINT', [1, 'point']],
  ['LINESTRING', [0, 'line']],
  ['LINEARRING', [0, 'ring']],
  ['MULTILINESTRING', [1, 'line']],
  ['POLYGON', [1, 'ring']],
  ['TRIANGLE', [1, 'ring']],
  ['MULTIPOLYGON', [2, 'ring']],
  ['POLYHEDRALSURFACE', [2, 'ring']],
  ['TIN', [2, 'ring']],
  ['GEOMETRYCOLLECTION', [1, 'geometry']],
]);

const CURVES = 'CIRCULARSTRING|COMPOUNDCURVE|CURVEPOLYGON|MULTICURVE|MULTISURFACE';
const START = new RegExp(
  `^(SRID\\s*=|(${[...TYPES.keys()].join('|')}|${CURVES})\\s*((ZM|Z|M)\\s*)?(\\(|EMPTY\\b))`,
  'i',
);

export function startsAsWkt(text: string): boolean {
  return START.test(text);
}

class WktParser {
  /** The current token; empty at the end. */
  token = '';
  offset = 0;
  private readonly tokens = /#[^\r\n]*|[(),;=]|[^\s(),;=]+/g;
  private readonly limits: Limits;
  private segments = 0;

  constructor(
    private readonly text: string,
    private readonly draft: SceneDraft,
  ) {
    this.limits = draft.context.limits;
    this.next();
  }

  /** Reads one geometry into the scene. */
  read(entry: Entry): void {
    if (this.accept('SRID')) {
      this.expect('=');
      if (!/^-?\d{1,9}$/.test(this.token)) throw this.unexpected('the number of a reference system');
      const code = Number(this.next());
      this.expect(';');
      // 0 and -1 mean that it is not known.
      if (code > 0) this.draft.stateSystem(systemOfCode(code), entry.place);
    }
    const shape: Shape = { lines: [], points: 0 };
    this.segments = 0;
    this.geometry(shape, 1);
    this.draft.addShape(entry, shape);
  }

  accept(word: string): boolean {
    if (this.token.toUpperCase() !== word) return false;
    this.next();
    return true;
  }

  unexpected(wanted: string): Problem {
    const found = this.token ? `not ${quote(this.token)}` : 'but the text ends';
    return new Problem('invalid-input', `in WKT, expected ${wanted}, ${found}.`);
  }

  private next(): string {
    const passed = this.token;
    let match = this.tokens.exec(this.text);
    while (match?.[0].startsWith('#')) match = this.tokens.exec(this.text);
    this.token = match?.[0] ?? '';
    if (match) this.offset = match.index;
    else this.tokens.lastIndex = this.text.length;
    return passed;
  }

  private expect(word: string, wanted = quote(word)): void {
    if (!this.accept(word)) throw this.unexpected(wanted);
  }

  private list(item: () => void): void {
    if (this.accept('EMPTY')) return;
    this.expect('(', '"(" or EMPTY');
    do item();
    while (this.accept(','));
    this.expect(')', '"," or ")"');
  }

  private unknownType(word: string): Problem {
    if (new RegExp(`^(${CURVES})$`).test(word)) {
      return new Problem('invalid-input', `${word} has curves. Turn them into lines first, as ST_CurveToLine does.`);
    }
    if (/^(\\X)?0[01][0-9A-F]{16}/.test(word)) {
      return new Problem('invalid-input', 'this is binary WKB. Export it as text, as ST_AsText does.');
    }
    return this.unexpected('a type such as LINESTRING, POLYGON or MULTILINESTRING');
  }

  private geometry(shape: Shape, depth: number): void {
    const { limits } = this;
    if (depth > limits.maxNesting) throw tooLarge(limits, 'maxNesting', 'Collections nest too deeply', 'Flatten them.');
    const word = this.token.toUpperCase();
    const name = word.replace(/(ZM|Z|M)$/, '');
    const type = TYPES.get(name);
    if (!type) throw this.unknownType(name);
    this.next();
    const tag = word.slice(name.length) || (/^(ZM|Z|M)$/i.test(this.token) ? this.next() : '');
    // Without a tag, the first position says how many numbers each has.
    const width = { numbers: tag ? 2 + tag.length : 0 };
    const [wrappers, part] = type;
    const parts = (left: number): void => {
      if (left > 0) this.list(() => parts(left - 1));
      else if (part === 'geometry') this.geometry(shape, depth + 1);
      else if (part === 'point') this.point(shape, width, wrappers > 0);
      else this.line(shape, width, part === 'ring');
    };
    parts(wrappers);
  }

  private point(shape: Shape, width: { numbers: number }, mayBeBare: boolean): void {
    if (this.accept('EMPTY')) return;
    const bare = mayBeBare && this.token !== '(';
    if (!bare) this.expect('(');
    this.position(width);
    if (!bare) this.expect(')');
    shape.points++;
  }

  private line(shape: Shape, width: { numbers: number }, ring: boolean): void {
    const line: Position[] = [];
    this.list(() => {
      if (line.push(this.position(width)) > 1) checkObjectCount(++this.segments, this.limits);
    });
    const fault = lineFault(line, ring);
    if (fault) throw new Problem('invalid-input', fault);
    if (line.length > 0) shape.lines.push(line);
  }

  private position(width: { numbers: number }): Position {
    const numbers: number[] = [];
    while (numbers.length < (width.numbers || 4) && !/^[(),;=]?$/.test(this.token)) {
      // Exports write NaN for a height or a measure that they lack.
      numbers.push(numbers.length >= 2 && /^-?nan$/i.test(this.token) ? 0 : readNumber(this.token, this.limits));
      this.next();
    }
    const wanted = width.numbers || 2;
    if (numbers.length < wanted) throw this.unexpected(`${wanted} numbers in a position, with decimal points`);
    width.numbers = numbers.length;
    return [numbers[0], numbers[1]];
  }
}

/** One geometry, as in a cell of a table. */
export function readWktCell(text: string, entry: Entry, draft: SceneDraft): void {
  const parser = new WktParser(text, draft);
  parser.read(entry);
  if (parser.token) throw parser.unexpected('one geometry and no more');
}

/** Geometries one after another, each on as many lines as it likes. */
export function readWkt(text: string, draft: SceneDraft): void {
  const parser = new WktParser(text, draft);
  const lineAt = lineCounter(text);
  try {
    while (parser.token) {
      parser.read({ place: { line: lineAt(parser.offset) } });
      if (!parser.accept(';')) parser.accept(',');
    }
  } catch (error) {
    throw placed(error, { line: lineAt(parser.offset) });
  }
}
