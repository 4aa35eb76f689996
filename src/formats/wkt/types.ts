// The types of geometry in WKT, and the test for a text that begins with one.
type Part = 'point' | 'line' | 'ring' | 'geometry' | 'compound' | 'curve' | 'curved ring' | 'surface';

/** For each type, how many levels of lists lie around its parts. */
export const TYPES = new Map<string, [nesting: number, part: Part]>([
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
  // These may hold arcs, and are read where they hold none. Exports give them to whole layers of straight lines.
  ['COMPOUNDCURVE', [0, 'compound']],
  ['MULTICURVE', [1, 'curve']],
  ['CURVEPOLYGON', [1, 'curved ring']],
  ['MULTISURFACE', [1, 'surface']],
]);

export const ARC_TYPE = 'CIRCULARSTRING';

/** What may stand before the type in a GeoSPARQL literal: its opening quote, and the address of its reference system. */
const LITERAL_START = String.raw`("(?=<|[^"]*"\^\^))?(<[^\s<>]+>\s*)?`;
/** An SRID prefix, or a type with an optional tag and then an opening bracket or EMPTY. */
const GEOMETRY_START = new RegExp(
  `^(SRID\\s*=|${LITERAL_START}(${[...TYPES.keys()].join('|')}|${ARC_TYPE})\\s*((ZM|Z|M)\\s*)?(\\(|EMPTY\\b))`,
  'i',
);

export function startsAsWkt(text: string): boolean {
  return GEOMETRY_START.test(text);
}
