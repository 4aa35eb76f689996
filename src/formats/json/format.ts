import type { Format } from '../format.ts';
import { RECORD_SEPARATOR } from './parse.ts';
import { readJsonGeometry, readJsonNetworks } from './read.ts';
import { jsonLine } from './write.ts';
import { writeJsonTable } from './write-table.ts';

/** An object, an array that is no title in square brackets, or a comment, which the reader then refuses by name. */
const JSON_START = /^(\{|\[\s*([[\]{"\d-]|$)|\/[/*])/;

/** Our own forms. Its sniffer and its extensions cover GeoJSON and NDJSON too, since its readers tell them apart. */
export const json = {
  name: 'json',
  title: 'JSON',
  mediaTypes: ['application/json', 'text/json'],
  extensions: ['.json', '.geojson', '.ndjson', '.jsonl', '.geojsonl', '.geojsons'],
  sniffText: ({ first }) => first[0] === RECORD_SEPARATOR || JSON_START.test(first),
  readNetworks: readJsonNetworks,
  readGeometry: readJsonGeometry,
  writeDocument: jsonLine,
  writeTable: writeJsonTable,
} as const satisfies Format;
