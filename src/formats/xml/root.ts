// Finds the root element of an XML document without parsing it, so that sniffers can tell the XML formats apart.
import { type Problem, problemAt, quote } from '../../base/problem.ts';
import { lineOf } from '../text/lines.ts';

export interface Root {
  /** The element's name without its prefix. */
  name: string;
  /** The start tag, cut to a bounded length. */
  tag: string;
  offset: number;
}

/** The root is looked for in this many characters, which leaves room for a long licence in a comment. */
const PROLOG_LENGTH = 100_000;
/** One declaration, processing instruction, comment or document type, or the blanks between them. */
const PROLOG_ITEM = /\s+|<\?[\s\S]*?\?>|<!--[\s\S]*?-->|<!DOCTYPE[^>[]*(?:\[[\s\S]*?\]\s*)?>/iy;
const START_TAG = /<(?:[\w.-]+:)?([a-z_][\w.-]*)(?=[\s>]|\/>|$)[^>]{0,2000}/iy;
/** A table may begin with a title or a header in angle brackets, so one tag alone does not show XML. */
const CERTAINLY_XML = /^\s*<(\?xml\s|!DOCTYPE\s|(html|svg)[\s>]|[\w:.-]+\s[^>]*\bxmlns[:=])/i;

const CONVERT = 'Convert it to GeoJSON, for example with ogr2ogr';
/** Roots that people send by mistake, in lower case, each with what it is and what to do. */
const OTHER_ROOTS = new Map([
  ['html', 'a web page. A download may have failed: open the file and see'],
  ['svg', 'an SVG picture. Send the geometry that it was drawn from'],
  ['featurecollection', `GML. ${CONVERT}`],
  ['trainingcenterdatabase', 'TCX. Export the activity as GPX'],
  ['osm', 'OpenStreetMap XML. Give input=osm'],
  ['kml', 'KML. Give input=kml'],
  ['gpx', 'GPX. Give input=gpx'],
]);

export function rootOf(text: string): Root | undefined {
  const start = text.slice(0, PROLOG_LENGTH);
  let offset = 0;
  for (PROLOG_ITEM.lastIndex = 0; PROLOG_ITEM.test(start); ) offset = PROLOG_ITEM.lastIndex;
  START_TAG.lastIndex = offset;
  const found = START_TAG.exec(start);
  return found ? { name: found[1], tag: found[0], offset } : undefined;
}

/** The refusal of a document with this root. `expected` names the formats that it should have been in. */
export function wrongRoot(name: string, line: number, expected: string): Problem {
  const kind = OTHER_ROOTS.get(name.toLowerCase()) ?? `XML with the root element ${quote(name)}. ${CONVERT}`;
  return problemAt({ line }, `this is not ${expected}, but ${kind}.`);
}

/** Call this for text that no sniffer has accepted. If it is XML, the CSV reader's complaint would only mislead. */
export function refuseUnknownXml(text: string): void {
  const root = rootOf(text);
  const isXml = (offset: number): boolean => CERTAINLY_XML.test(text.slice(offset, offset + PROLOG_LENGTH));
  if (root && (isXml(0) || isXml(root.offset))) {
    throw wrongRoot(root.name, lineOf(text, root.offset), 'OpenStreetMap XML, KML or GPX');
  }
  if (isXml(0)) throw problemAt({ line: 1 }, 'this XML has no root element. The file may be cut off or damaged.');
}
