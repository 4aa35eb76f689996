import type { Format } from '../format.ts';
import { readJsonGeometry } from '../json/read.ts';
import { jsonLine } from '../json/write.ts';

/** A JSON document a line. A file is detected as JSON, and that reader then recognises the lines. */
export const ndjson = {
  name: 'ndjson',
  title: 'NDJSON',
  mediaTypes: ['application/x-ndjson', 'application/ndjson', 'application/geo+json-seq'],
  extensions: [],
  readGeometry: readJsonGeometry,
  writeDocument: jsonLine,
} as const satisfies Format;
