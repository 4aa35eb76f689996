// A calculus of GQR is several files, which come from a zip archive or from a folder.
import { posix } from 'node:path';
import { Problem, quote } from '../../base/problem.ts';
import type { ZipEntry } from '../archive/zip.ts';
import type { ReadContext } from '../source.ts';
import { decodeText } from '../text/decode.ts';

/** Paths have forward slashes. */
export interface Folders {
  /** Undefined if there is no such file. */
  read(path: string): Uint8Array | undefined;
  /** The paths of the files in a folder. */
  list(folder: string): string[];
}

export function foldersOfZip(entries: readonly ZipEntry[]): Folders {
  const byPath = new Map(entries.map((entry) => [posix.normalize(entry.name.replaceAll('\\', '/')), entry]));
  return {
    read: (path) => byPath.get(path)?.read(),
    list: (folder) => [...byPath.keys()].filter((path) => posix.dirname(path) === folder),
  };
}

export class TextFiles {
  constructor(
    readonly folders: Folders,
    private readonly context: ReadContext,
  ) {}

  /** The path of a file that another names. If it is not where that says, it may lie right beside the other. */
  locate(named: string, by: string): string {
    const paths = [named, posix.basename(named)].map((path) =>
      posix.join(posix.dirname(by), path.replaceAll('\\', '/')),
    );
    const found = paths.find((path) => this.folders.read(path));
    if (found !== undefined) return found;
    throw new Problem(
      'invalid-input',
      `${quote(posix.basename(by))} names the file ${quote(named)}, which is missing.`,
    );
  }

  /** A problem that `use` throws gets the name of the file. */
  read<T>(path: string, use: (text: string) => T): T {
    try {
      return use(decodeText({ content: this.folders.read(path) ?? '' }, this.context));
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      throw new Problem(error.code, `In ${quote(posix.basename(path))}: ${error.message}`, error.errors);
    }
  }
}
