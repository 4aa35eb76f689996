// Parses well-known text (WKT), by recursive descent, with the SRID prefix of PostGIS or as GeoSPARQL literals.
// Heights and measures are dropped.

import { Problem, quote } from '../../base/problem.ts';
import type { Limits } from '../../base/settings.ts';
import type { Position } from '../../geometry/scene.ts';
import { systemOfCode, systemOfName } from '../crs/systems.ts';
import { addCheckedLine, checkCollectionDepth, extendCompound, type Shape } from '../draft/shape.ts';
import { checkObjectCount, type Entry, type SceneDraft } from '../scene-draft.ts';
import { readNumberOrNaN } from '../text/numbers.ts';
import { putsNorthFirst } from './axis-order.ts';
import { ARC_TYPE, TYPES } from './types.ts';

/** The tag that announces a height, a measure or both. It may be joined to the type or stand apart. */
const JOINED_TAG = /(ZM|Z|M)$/;
const SEPARATE_TAG = /^(ZM|Z|M)$/i;
/** A byte-order byte and more hexadecimal digits, as PostGIS prints a geometry column. */
const HEX_WKB = /^(\\X)?0[01][0-9A-F]{16}/;
const SRID_NUMBER = /^-?\d{1,9}$/;
const PUNCTUATION_OR_END = /^[(),;=]?$/;
/** A position has at most x, y, a height and a measure. */
const MAX_DIMENSIONS = 4;

/** How many numbers each position of one geometry has. It is 0 until a tag or the first position has told. */
interface Dimensions {
  count: number;
}

export class WktParser {
  /** The current token, or the empty string at the end of the text. */
  token = '';
  offset = 0;
  /** A token is a comment, a punctuation mark, an address, a literal's datatype, nan(ind), or a word or number. */
  private readonly tokens = /#[^\r\n]*|[(),;="]|(?:\^\^)?<[^\s<>]+>|[+-]?nan\(\w*\)|[^\s(),;="]+/gi;
  private readonly limits: Limits;
  private segmentCount = 0;

  constructor(
    private readonly text: string,
    private readonly draft: SceneDraft,
  ) {
    this.limits = draft.context.limits;
    this.next();
  }

  /** Reads one geometry into the scene. */
  read(entry: Entry): void {
    const { draft } = this;
    const isQuoted = this.accept('"');
    const address = this.token[0] === '<' ? this.next().slice(1, -1) : undefined;
    if (address) draft.system.state(systemOfName(address), entry.place);
    else if (this.accept('SRID')) this.srid(entry);
    const shape: Shape = { lines: [], points: 0 };
    this.segmentCount = 0;
    this.geometry(shape, 1);
    if (isQuoted) {
      this.expect('"');
      const datatype = this.token.startsWith('^^') ? this.next() : '';
      if (!address && datatype.includes('wktLiteral')) draft.system.state(systemOfName('CRS84'), entry.place);
    }
    // Some producers ignore the order of the axes that their address names, so the option frame overrides it.
    const frame = draft.positionFrame;
    if (address && !draft.options.frame && putsNorthFirst(address)) draft.positionFrame = 'ned';
    draft.addShape(entry, shape);
    draft.positionFrame = frame;
  }

  /** Moves past the current token if it is this word, in any letter case. */
  accept(word: string): boolean {
    if (this.token.toUpperCase() !== word) return false;
    this.next();
    return true;
  }

  unexpected(wanted: string): Problem {
    const found = this.token ? `not ${quote(this.token)}` : 'but the text ends';
    return new Problem('invalid-input', `in WKT, expected ${wanted}, ${found}.`);
  }

  /** Moves to the next token that is not a comment, and returns the one that was current. */
  private next(): string {
    const previous = this.token;
    let match = this.tokens.exec(this.text);
    while (match?.[0].startsWith('#')) match = this.tokens.exec(this.text);
    this.token = match?.[0] ?? '';
    if (match) this.offset = match.index;
    else this.tokens.lastIndex = this.text.length;
    return previous;
  }

  private expect(word: string, wanted = quote(word)): void {
    if (!this.accept(word)) throw this.unexpected(wanted);
  }

  private srid({ place }: Entry): void {
    this.expect('=');
    if (!SRID_NUMBER.test(this.token)) throw this.unexpected('the number of a reference system');
    const code = Number(this.next());
    this.expect(';');
    // PostGIS writes 0 or -1 where the system is not known.
    if (code > 0) this.draft.system.state(systemOfCode(code), place);
  }

  private list(item: () => void): void {
    if (this.accept('EMPTY')) return;
    this.expect('(', '"(" or EMPTY');
    do item();
    while (this.accept(','));
    this.expect(')', '"," or ")"');
  }

  private unknownType(word: string): Problem {
    if (word === ARC_TYPE) {
      return new Problem('invalid-input', `${word} has curves. Turn them into lines first, as ST_CurveToLine does.`);
    }
    if (HEX_WKB.test(word)) {
      return new Problem('invalid-input', 'this is WKB, not WKT. Give input=wkb, or export all as text.');
    }
    return this.unexpected('a type such as LINESTRING, POLYGON or MULTILINESTRING');
  }

  private geometry(shape: Shape, depth: number): void {
    checkCollectionDepth(depth, this.limits);
    const word = this.token.toUpperCase();
    const name = word.replace(JOINED_TAG, '');
    const type = TYPES.get(name);
    if (!type) throw this.unknownType(name);
    this.next();
    const tag = word.slice(name.length) || (SEPARATE_TAG.test(this.token) ? this.next() : '');
    const dimensions: Dimensions = { count: tag ? 2 + tag.length : 0 };
    const [nesting, part] = type;
    const parts = (levelsLeft: number): void => {
      if (levelsLeft > 0) this.list(() => parts(levelsLeft - 1));
      else if (part === 'geometry') this.geometry(shape, depth + 1);
      else if (part === 'point') this.point(shape, dimensions, nesting > 0);
      else if (part === 'line' || part === 'ring') addCheckedLine(shape, this.line(dimensions), part === 'ring');
      else if (part === 'compound') addCheckedLine(shape, this.compound(dimensions), false);
      else if (part !== 'surface') addCheckedLine(shape, this.curve(dimensions), part === 'curved ring');
      else {
        this.partType('POLYGON', 'CURVEPOLYGON');
        this.list(() => addCheckedLine(shape, this.curve(dimensions), true));
      }
    };
    parts(nesting);
  }

  /** Moves past the type of a part, which must be one of these. A straight part may leave its type out. */
  private partType(...allowed: string[]): string | undefined {
    const word = this.token.toUpperCase();
    if (word === '(' || word === 'EMPTY') return undefined;
    const name = word.replace(JOINED_TAG, '');
    if (name === ARC_TYPE) throw this.unknownType(name);
    if (!allowed.includes(name)) throw this.unexpected(`"(" or ${allowed.join(' or ')}`);
    this.next();
    if (SEPARATE_TAG.test(this.token)) this.next();
    return name;
  }

  private curve(dimensions: Dimensions): Position[] {
    const isCompound = this.partType('LINESTRING', 'COMPOUNDCURVE') === 'COMPOUNDCURVE';
    return isCompound ? this.compound(dimensions) : this.line(dimensions);
  }

  /** The one line that the parts of a COMPOUNDCURVE make together. */
  private compound(dimensions: Dimensions): Position[] {
    const whole: Position[] = [];
    this.list(() => {
      this.partType('LINESTRING');
      extendCompound(whole, this.line(dimensions));
    });
    return whole;
  }

  /** `mayBeBare` is true inside a MULTIPOINT, whose points are written with or without brackets. */
  private point(shape: Shape, dimensions: Dimensions, mayBeBare: boolean): void {
    if (this.accept('EMPTY')) return;
    const bare = mayBeBare && this.token !== '(';
    if (!bare) this.expect('(');
    this.position(dimensions);
    if (!bare) this.expect(')');
    shape.points++;
  }

  private line(dimensions: Dimensions): Position[] {
    const line: Position[] = [];
    this.list(() => {
      line.push(this.position(dimensions));
      // The limit is checked here too, so that one huge line is refused before it has filled the memory.
      if (line.length > 1) checkObjectCount(++this.segmentCount, this.limits);
    });
    return line;
  }

  private position(dimensions: Dimensions): Position {
    const numbers: number[] = [];
    while (numbers.length < (dimensions.count || MAX_DIMENSIONS) && !PUNCTUATION_OR_END.test(this.token)) {
      numbers.push(readNumberOrNaN(this.token, this.limits));
      this.next();
    }
    const wanted = dimensions.count || 2;
    if (numbers.length < wanted) throw this.unexpected(`${wanted} numbers in a position, with decimal points`);
    dimensions.count = numbers.length;
    return [numbers[0], numbers[1]];
  }
}
