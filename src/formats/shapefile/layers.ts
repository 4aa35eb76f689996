// A Shapefile is several files of one name. This finds the ones that belong together, in a zip or beside a .shp file.
import { problemAt } from '../../base/problem.ts';
import { warnOfSkippedFiles } from '../archive/skipped-files.ts';
import { isZip, openZip, type ZipEntry } from '../archive/zip.ts';
import type { Input } from '../input.ts';
import type { ReadContext } from '../source.ts';
import { asBuffer } from '../text/decode.ts';

/** The index, the attributes, the reference system and the attributes' encoding. */
export const SIBLING_EXTENSIONS = ['.shx', '.dbf', '.prj', '.cpg'] as const;
const EXTENSION_LENGTH = 4;

export interface Layer {
  /** Empty for a .shp file that came as a body, which has no name. */
  name: string;
  shp: ZipEntry;
  sibling(extension: (typeof SIBLING_EXTENSIONS)[number]): ZipEntry | undefined;
}

export function isShpName(name: string): boolean {
  return name.toLowerCase().endsWith('.shp');
}

function stemOf({ name }: ZipEntry): string {
  return name.slice(0, -EXTENSION_LENGTH);
}

function withoutFolder(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

/** A layer is named by its file, and by its folder too where two files would give the same name. */
function zippedLayers(entries: readonly ZipEntry[]): Layer[] {
  const byName = new Map<string, ZipEntry>();
  for (const entry of entries) {
    const isRepeat = byName.has(entry.name) && [...SIBLING_EXTENSIONS, '.shp'].includes(extensionOf(entry));
    if (isRepeat) throw problemAt({ pointer: `/${entry.name}` }, 'the zip archive has this file twice. Pack it again.');
    byName.set(entry.name, entry);
  }
  const byLowerCase = new Map(entries.map((entry) => [entry.name.toLowerCase(), entry]));
  const shps = entries.filter(({ name }) => isShpName(name));
  const uses = new Map<string, number>();
  for (const name of shps.map(stemOf).map(withoutFolder)) uses.set(name, (uses.get(name) ?? 0) + 1);
  return shps.map((shp) => {
    const stem = stemOf(shp);
    return {
      name: uses.get(withoutFolder(stem)) === 1 ? withoutFolder(stem) : stem,
      shp,
      sibling: (extension) => byName.get(stem + extension) ?? byLowerCase.get(stem.toLowerCase() + extension),
    };
  });
}

function extensionOf({ name }: ZipEntry): string {
  return name.slice(-EXTENSION_LENGTH).toLowerCase();
}

export function layersOf({ bytes, siblings }: Input, { limits, warnings }: ReadContext): Layer[] {
  if (isZip(bytes)) {
    const entries = openZip(bytes, limits);
    const others = entries.filter(({ name }) => !isShpName(name));
    warnOfSkippedFiles(others, warnings);
    return zippedLayers(entries);
  }
  const { name = '', files = {} } = siblings ?? {};
  const sibling: Layer['sibling'] = (extension) =>
    files[extension] && { name: name + extension, read: () => asBuffer(files[extension]) };
  return [{ name, shp: { name: name && `${name}.shp`, read: () => bytes }, sibling }];
}
