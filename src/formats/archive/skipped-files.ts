// Only one kind of file in a zip archive is read. This keeps the other data in it from being lost unnoticed.
import type { Warnings } from '../../base/warnings.ts';
import { listNames } from '../draft/format-options.ts';
import type { ZipEntry } from './zip.ts';

/**
 * The extensions of geometry, whether its format is read or not, and of archives that may hold some. Tables and JSON
 * are not among them, as those often just describe the map beside them.
 */
const DATA_EXTENSIONS = new Set([
  ...['geojson', 'geojsonl', 'geojsons', 'wkt', 'ewkt', 'wkb', 'ewkb', 'osm', 'pbf', 'shz', 'gpkg', 'fgb'],
  ...['kml', 'kmz', 'gpx', 'mcap', 'tum', 'g2o', 'kitti', 'shp'],
  ...['gml', 'dxf', 'dwg', 'dgn', 'tab', 'mif', 'gdbtable', 'sqlite', 'parquet', 'topojson', 'o5m'],
  ...['zip', 'gz', 'bz2', '7z'],
]);

export function isCertainlyData({ name }: ZipEntry): boolean {
  const dot = name.lastIndexOf('.');
  return dot >= 0 && DATA_EXTENSIONS.has(name.slice(dot + 1).toLowerCase());
}

/** Warns of those that hold data, among the files that a reader passes over. */
export function warnOfSkippedFiles(skipped: readonly ZipEntry[], warnings: Warnings): void {
  const names = skipped.filter(isCertainlyData).map(({ name }) => name);
  if (names.length === 0) return;
  warnings.add('skipped-file', `Skipped ${listNames(names)} in the zip archive. To read such a file, send it alone.`);
}
