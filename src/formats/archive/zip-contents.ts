// Tells by their names which file of a zip archive is the one to read.
import { Problem } from '../../base/problem.ts';
import { listNames } from '../draft/format-options.ts';
import { findFormat } from '../registry.ts';
import { isCertainlyData } from './skipped-files.ts';
import type { ZipEntry } from './zip.ts';

/** Files that come with the data in a download, and describe it. */
const DOCUMENTATION =
  /(^|\/)(readme|licen[cs]e|copying|copyright|metadata)(?![a-z])[^/]*$|\.(md|pdf|html?|qm[dl]|xsd)$/i;

/** Zip archives that are something else, each known by the name of a file in it. */
const OTHER_ZIPS: readonly (readonly [entry: RegExp, meaning: string])[] = [
  [/^(xl\/workbook\.\w+|content\.xml)$/, 'a workbook. Save the sheet as CSV'],
  [/\.gdbtable$/i, 'a File Geodatabase. Convert it with ogr2ogr map.gpkg FILE.gdb'],
  [/\.(shx|dbf)$/i, 'a zip archive of a Shapefile that lacks its .shp file. Pack it again with that'],
];

export function unsupported(meaning: string): Problem {
  return new Problem('unsupported-format', `The input is ${meaning}.`);
}

function hasKnownExtension({ name }: ZipEntry): boolean {
  const lowerCase = name.toLowerCase();
  return findFormat(({ extensions }) => extensions.some((extension) => lowerCase.endsWith(extension))) !== undefined;
}

/** The file to read in an archive that is neither a Shapefile nor a KMZ. */
export function onlyDataFile(entries: readonly ZipEntry[]): ZipEntry {
  const other = OTHER_ZIPS.find(([pattern]) => entries.some(({ name }) => pattern.test(name)));
  if (other) throw unsupported(other[1]);
  const data = entries.filter((entry) => isCertainlyData(entry) || !DOCUMENTATION.test(entry.name));
  const known = data.filter(hasKnownExtension);
  const candidates = known.length > 0 ? known : data;
  if (candidates.length === 1) return candidates[0];
  const names = listNames((known.length > 0 ? known : entries).map(({ name }) => name));
  if (known.length > 0) throw unsupported(`a zip archive of several files to read: ${names}. Unpack it, and send one`);
  const found = `a zip archive with no Shapefile, no KML and no other file to read. It holds ${names || 'nothing'}`;
  throw unsupported(`${found}. Unpack it, and convert the data to a format such as GeoJSON`);
}
