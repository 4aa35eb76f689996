import type { Format } from '../format.ts';
import { g2o } from '../g2o/format.ts';
import type { TextSample } from '../text/sample.ts';
import { readWkt } from './read.ts';
import { startsAsWkt } from './types.ts';

/** A delimiter after a closing bracket, and then something that is not another geometry: a further cell of a table. */
const CELL_AFTER_GEOMETRY = /\)\s*[,;\t|]\s*(?!empty|[a-z ]+\()[\w"]/i;

function looksLikeWkt(sample: TextSample): boolean {
  const { first, second } = sample;
  // A quoted literal may be a cell of a table, and the reader of tables takes it either way.
  if (first[0] === '"') return false;
  // A g2o file may begin with a record of any kind, even one that is named like a WKT type.
  return startsAsWkt(`${first} ${second}`) && !CELL_AFTER_GEOMETRY.test(first) && !g2o.sniffText(sample);
}

/** Well-known text, PostGIS's extended form of it, and GeoSPARQL's literals. */
export const wkt = {
  name: 'wkt',
  title: 'WKT',
  mediaTypes: ['text/plain'],
  extensions: ['.wkt', '.ewkt'],
  sniffText: looksLikeWkt,
  readGeometry: ({ text }, draft) => readWkt(text, draft),
} as const satisfies Format;
