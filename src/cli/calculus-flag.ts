// The flag --calculus-file, which lets a command work in a user's calculus.
import { parse } from 'node:path';
import { Problem } from '../base/problem.ts';
import { findDefinition } from '../calculi/catalog.ts';
import { checkUserId } from '../calculi/user-calculus.ts';
import { type OptionTable, textOption } from '../operations/option.ts';
import type { CalculusFile } from './thread-messages.ts';

const MAX_STEM_LENGTH = 50;

export const CALCULUS_FILE_FLAG: OptionTable = {
  calculusFile: textOption(
    "Work in the calculus of this file: a table as text or JSON, GQR's .spec or a zip, or a file of SparQ or qualreas. Its id is --calculus, or else the file's name.",
  ),
};

/** GQR's allen.spec, for one, has the name of a built-in calculus, and so gets another. */
function idOfFile(file: string): string {
  const stem = parse(file)
    .name.toLowerCase()
    .replace(/[^a-z0-9._+-]/g, '-')
    .replace(/^[^a-z0-9]+/, '');
  const id = stem.slice(0, MAX_STEM_LENGTH) || 'calculus';
  return findDefinition(id) ? `${id}-file` : id;
}

/** The arguments are the values of the two flags, which are lists if they were repeated. */
export function calculusFileOf(file: unknown, id: unknown): CalculusFile | undefined {
  if (file === undefined) return undefined;
  const [files, ids] = [file, id ?? []].map((values) => [...new Set([values].flat().map(String))]);
  if (files.length > 1 || ids.length > 1 || files[0] === '-') {
    throw new Problem('invalid-input', 'Give one --calculus-file, which names a file, and at most one --calculus.');
  }
  return { file: files[0], id: checkUserId(ids[0] ?? idOfFile(files[0])) };
}
