// Walks through an XML document element by element, without building a tree. The parser, saxes, knows only XML's five
// entities and never reads a document type, so nothing is expanded and nothing outside the text is opened.
import type * as Saxes from 'saxes';
import { tooLarge } from '../../base/limits.ts';
import { formatCount, Problem, problemAt, withPlace } from '../../base/problem.ts';
import type { Limits } from '../../base/settings.ts';
import { lazyPackage } from '../lazy.ts';
import { lineOf } from '../text/lines.ts';
import { wrongRoot } from './root.ts';

const saxes = lazyPackage<typeof Saxes>('saxes');

export interface XmlElement {
  /** The name without its prefix. Many files use prefixes that they never declare, so namespaces are not resolved. */
  readonly name: string;
  readonly prefix: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly line: number;
  readonly parent: XmlElement | undefined;
}

export interface XmlVisitor {
  /** If this returns a function, it is called at the element's end with all the text inside, trimmed. */
  open(element: XmlElement): TextHandler | undefined;
  close?(element: XmlElement): void;
}

export type TextHandler = (text: string) => void;

/** A visitor returns this to pass over all that is inside an element. */
export const skipContent: TextHandler = () => undefined;

/** Whether the element lies anywhere inside one with this name. */
export function isInside({ parent }: XmlElement, name: string): boolean {
  return parent !== undefined && (parent.name === name || isInside(parent, name));
}

export interface XmlFormat {
  /** The format's name in a sentence. */
  title: string;
  roots: readonly string[];
}

/** No real element comes near this, and V8 all but stops on an object with millions of keys. */
const MAX_KEYS = 10_000;
/**
 * The parser builds a text from pieces, which at worst take dozens of bytes for each character. So one text may be as
 * long as an embedded picture, plus the coordinates of a line with `maxNodes` segments.
 */
const TEXT_LENGTH = { base: 8_000_000, perSegment: 64 };
/** The document is parsed in chunks of this length, and the length of a text is checked between them. */
const CHUNK_LENGTH = 1_000_000;
const CUT_OFF = /^(unclosed tag|unexpected end|document must contain)/;
const ENTITY_CURE = 'Entities are not expanded: write the character itself';

/** Refuses an element with absurdly many attributes, tags or fields. */
export function checkKeyCount(count: number, what: string): void {
  if (count <= MAX_KEYS) return;
  throw new Problem('invalid-input', `an element has over ${formatCount(MAX_KEYS)} ${what}. Leave some out.`);
}

/**
 * The parser takes all that follows a bare & for the name of an entity, and fails much later. This finds such an &
 * after the last tag that was read.
 */
function bareAmpersand(text: string, from: number, to: number): number | undefined {
  const found = /<[!?]|&(?![#\w.:-]{1,100}(;|$))/.exec(text.slice(from, to));
  return found?.[0] === '&' ? from + found.index : undefined;
}

function describeFault(message: string): string {
  const fault = message.replace(/^\d+:\d+: |\.$/g, '').slice(0, 100);
  if (CUT_OFF.test(fault)) return `it stops short (${fault}). The file may be cut off`;
  return fault === 'undefined entity' ? `an entity that XML does not define. ${ENTITY_CURE}` : `${fault}. Repair it`;
}

function checkTextLength(length: number, { title }: XmlFormat, limits: Limits): void {
  if (length <= TEXT_LENGTH.base + TEXT_LENGTH.perSegment * limits.maxNodes) return;
  const what = `A text in this ${title} has over ${formatCount(length)} characters, more than the longest line needs`;
  throw tooLarge(limits, 'maxNodes', what, 'Shorten it, or simplify the line.');
}

/** A problem that the visitor raises without a place gets the line of the current element. */
export function parseXml(source: string, format: XmlFormat, limits: Limits, visitor: XmlVisitor): void {
  // XML allows nothing before its declaration, but templates often leave a blank line there.
  const text = source.trimStart();
  const skippedLines = lineOf(source, source.length - text.length) - 1;
  const parser = new (saxes().SaxesParser)();
  let current: XmlElement | undefined;
  let collecting: { element: XmlElement; text: string; handler: TextHandler } | undefined;
  let [depth, line, lastTagEnd, attributeCount] = [0, 1, 0, 0];

  const syntaxProblem = ({ message }: Error): Problem => {
    const ampersand = bareAmpersand(text, lastTagEnd, parser.position);
    const faultLine = skippedLines + (ampersand === undefined ? parser.line : lineOf(text, ampersand));
    const fault = ampersand === undefined ? describeFault(message) : 'a bare &. Write it as &amp;';
    return problemAt({ line: faultLine }, `this ${format.title} is not well-formed: ${fault}.`);
  };
  const collect = (piece: string): void => {
    if (collecting && collecting.handler !== skipContent) collecting.text += piece;
  };
  parser.on('error', (error) => {
    throw syntaxProblem(error);
  });
  parser.on('text', collect);
  parser.on('cdata', collect);
  parser.on('attribute', () => checkKeyCount(++attributeCount, 'attributes'));
  parser.on('opentag', (tag) => {
    attributeCount = 0;
    lastTagEnd = parser.position;
    line = skippedLines + parser.line;
    const colon = tag.name.indexOf(':');
    const [prefix, name] = [tag.name.slice(0, Math.max(0, colon)), tag.name.slice(colon + 1)];
    if (!current && !format.roots.includes(name)) throw wrongRoot(name, line, format.title);
    if (++depth > limits.maxNesting) {
      throw tooLarge(limits, 'maxNesting', `The elements of this ${format.title} nest too deeply`, 'Flatten them.');
    }
    current = { name, prefix, attributes: tag.attributes, line, parent: current };
    // Markup inside a text, such as HTML in a description, is not shown to the visitor.
    const handler = collecting ? undefined : visitor.open(current);
    if (handler) collecting = { element: current, text: '', handler };
  });
  parser.on('closetag', () => {
    lastTagEnd = parser.position;
    const element = current as XmlElement;
    line = element.line;
    if (!collecting) visitor.close?.(element);
    else if (collecting.element === element) {
      collecting.handler(collecting.text.trim());
      collecting = undefined;
    }
    current = element.parent;
    depth--;
  });
  try {
    for (let at = 0; at < text.length; at += CHUNK_LENGTH) {
      checkTextLength(Math.max(at - lastTagEnd, collecting?.text.length ?? 0), format, limits);
      parser.write(text.slice(at, at + CHUNK_LENGTH));
    }
    parser.close();
  } catch (error) {
    throw withPlace(error, { line });
  }
}
