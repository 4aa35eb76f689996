import type { Format } from '../format.ts';
import { isPbf } from './blobs.ts';
import { readPbf } from './read.ts';

/** OpenStreetMap's binary format, in which extracts are published. */
export const pbf = {
  name: 'pbf',
  title: 'OpenStreetMap PBF',
  mediaTypes: ['application/vnd.openstreetmap.data+pbf', 'application/x-osm+pbf'],
  extensions: ['.pbf'],
  sniffBytes: isPbf,
  readGeometry: ({ bytes }, draft) => readPbf(bytes, draft),
} as const satisfies Format;
