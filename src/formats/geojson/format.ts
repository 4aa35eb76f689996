import type { Format } from '../format.ts';
import { readJsonGeometry } from '../json/read.ts';
import { jsonLine } from '../json/write.ts';
import { dipolesGeoJson } from './write.ts';

/** RFC 7946. A file is detected as JSON, by its content or its extension, and that reader then recognises GeoJSON. */
export const geojson = {
  name: 'geojson',
  title: 'GeoJSON',
  mediaTypes: ['application/geo+json', 'application/vnd.geo+json'],
  extensions: [],
  readGeometry: readJsonGeometry,
  writeDrawing: ({ dipoles, crs, srs }) => jsonLine(dipolesGeoJson(dipoles, crs, srs)),
} as const satisfies Format;
