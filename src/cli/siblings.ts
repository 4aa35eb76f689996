// Looks at the files beside the one that a command names, where they are a part of it.
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join, parse } from 'node:path';
import { tooLarge } from '../base/limits.ts';
import type { Limits } from '../base/settings.ts';
import { SIBLING_EXTENSIONS } from '../formats/shapefile/layers.ts';
import type { Siblings } from '../formats/source.ts';
import { printDiagnostic } from './exit.ts';
import { readInput } from './input.ts';

/** A folder may allow its files to be read and not to be listed. Only the usual spellings are found there. */
function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder || '.');
  } catch {
    return [];
  }
}

/** Files from Windows have their names in any letter case. One that is spelt like the .shp file is preferred. */
function findSibling(folder: string, name: string, extension: string): string | undefined {
  const usual = [extension, extension.toUpperCase()].map((ending) => join(folder, name + ending)).find(existsSync);
  if (usual) return usual;
  const wanted = (name + extension).toLowerCase();
  const found = namesIn(folder).find((other) => other.toLowerCase() === wanted);
  return found && join(folder, found);
}

/** Reads the other files of a Shapefile, if `file` is its .shp file. All of them together are held to the limit. */
export async function readSiblings(
  file: string | undefined,
  content: Uint8Array,
  limits: Limits,
): Promise<Siblings | undefined> {
  const { dir, name, ext } = parse(file ?? '');
  if (ext.toLowerCase() !== '.shp') return undefined;
  const files: Siblings['files'] = {};
  let total = content.length;
  for (const extension of SIBLING_EXTENSIONS) {
    const sibling = findSibling(dir, name, extension);
    if (!sibling) continue;
    files[extension] = await readInput(sibling, limits);
    total += files[extension].length;
    if (total > limits.maxBodyBytes) {
      throw tooLarge(limits, 'maxBodyBytes', "The Shapefile's files have too many bytes together", 'Clip the layer.');
    }
  }
  return { name, files };
}

/** While QGIS has a GeoPackage open, the latest edits may be in SQLite's write-ahead log and not in the file. */
export function warnOfWriteAheadLog(file: string | undefined): void {
  const log = `${file}-wal`;
  if (file === undefined || !existsSync(log) || statSync(log).size === 0) return;
  const cure = 'Close the program that has the file open, and run this again.';
  printDiagnostic(`warning: ${JSON.stringify(log)} may hold edits that are not read. ${cure}`);
}
