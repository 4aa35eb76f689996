import type { Format } from '../format.ts';
import { isSqliteFile, readGeoPackage } from './read.ts';

/** OGC's GeoPackage. Its sniffer takes every SQLite file, so that the reader can say what another one is. */
export const gpkg = {
  name: 'gpkg',
  title: 'GeoPackage',
  mediaTypes: ['application/geopackage+sqlite3'],
  extensions: ['.gpkg'],
  sniffBytes: isSqliteFile,
  readGeometry: readGeoPackage,
} as const satisfies Format;
