import type { Format } from '../format.ts';

export const gpkg = {
  name: 'gpkg',
  title: 'GeoPackage',
  mediaTypes: ['application/geopackage+sqlite3'],
  extensions: ['.gpkg'],
} as const satisfies Format;
