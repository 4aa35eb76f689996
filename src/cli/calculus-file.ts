// Reads the calculus that --calculus-file names. The files that GQR's .spec names are read from beside it.
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { posix, sep } from 'node:path';
import { tooLarge } from '../base/limits.ts';
import { Problem } from '../base/problem.ts';
import type { Limits } from '../base/settings.ts';
import type { UserCalculus } from '../calculi/user-calculus.ts';
import type { Folders } from '../formats/calculus/files.ts';
import { GQR_ROOT, readCalculus, readGqrFiles } from '../formats/calculus/read.ts';
import type { ReadContext } from '../formats/source.ts';
import { systemErrorText } from './input.ts';
import type { CalculusFile } from './thread-messages.ts';

function foldersOnDisk(limits: Limits): Folders {
  return {
    read(path) {
      const stats = statSync(path, { throwIfNoEntry: false });
      if (!stats?.isFile()) return undefined;
      if (stats.size > limits.maxBodyBytes)
        throw tooLarge(limits, 'maxBodyBytes', 'A file has too many bytes', 'Check its name.');
      return readFileSync(path);
    },
    list: (folder) =>
      readdirSync(folder, { withFileTypes: true }).flatMap((entry) =>
        entry.isDirectory() ? [] : posix.join(folder, entry.name),
      ),
  };
}

export function readCalculusFile({ file, id }: CalculusFile, content: Uint8Array, context: ReadContext): UserCalculus {
  try {
    if (!GQR_ROOT.test(file)) return readCalculus(id, { content }, context);
    return readGqrFiles(id, file.replaceAll(sep, '/'), foldersOnDisk(context.limits), context);
  } catch (error) {
    if (error instanceof Problem) throw new Problem(error.code, `In the calculus: ${error.message}`, error.errors);
    if (!(error instanceof Error && 'errno' in error)) throw error;
    throw new Problem('invalid-input', `Cannot read a file of the calculus: ${systemErrorText(error as Error)}.`);
  }
}
