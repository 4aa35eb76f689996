// Reads a user's calculus in any of its formats.
import { posix } from 'node:path';
import { Problem, quote } from '../../base/problem.ts';
import { UserCalculus } from '../../calculi/user-calculus.ts';
import { unpack } from '../archive/unpack.ts';
import { isZip, openZip } from '../archive/zip.ts';
import { listNames } from '../draft/format-options.ts';
import { parseJson } from '../json/parse.ts';
import type { ReadContext, Source } from '../source.ts';
import { asBuffer, checkSize, decodeText } from '../text/decode.ts';
import { firstLines } from '../text/lines.ts';
import type { CalculusDraft } from './draft.ts';
import { type Folders, foldersOfZip, TextFiles } from './files.ts';
import { readGqrCalculus } from './gqr.ts';
import { readGqrCombination } from './gqr-combination.ts';
import { readJsonCalculus } from './json.ts';
import { readSparqCalculus } from './sparq.ts';
import { readTextCalculus } from './text.ts';

/** The files of GQR that name the others. */
export const GQR_ROOT = /\.(spec|combination)$/;

const STARTS: [format: string, start: RegExp][] = [
  ['json', /^[{[]/],
  ['sparq', /^([(;]|#\|)/],
  ['text', /^(converse|compose)\s/],
  ['gqr', /^((comp_table_file|converse_file|weights|identity|calculus_size|combine)\s|.*::)/],
];

export function readGqrFiles(id: string, root: string, folders: Folders, context: ReadContext): UserCalculus {
  const read = root.endsWith('.spec') ? readGqrCalculus : readGqrCombination;
  return new UserCalculus(read(root, new TextFiles(folders, context)).build(id));
}

/** An archive may hold all of GQR's calculi, and the id then picks one. `allen` is built in, so `allen-own` picks it too. */
function chooseRoot(id: string, roots: readonly string[]): string {
  const nameOf = (root: string): string => posix.basename(root).replace(GQR_ROOT, '').toLowerCase();
  const named = roots.filter((root) => nameOf(root) === id);
  const prefixes = roots.filter((root) => id.startsWith(`${nameOf(root)}-`));
  const combinations = roots.filter((root) => root.endsWith('.combination'));
  const [root] = [named, prefixes, roots, combinations].find(({ length }) => length === 1) ?? [];
  if (root !== undefined) return root;
  const found = `The archive holds several calculi, and not exactly one is named ${quote(id)}: ${listNames(roots)}`;
  throw new Problem(
    'invalid-input',
    `${found}. Use one's name as the id, perhaps with an ending as in allen-own, or pack it alone.`,
  );
}

function readText(text: string, stated: string | undefined, context: ReadContext): CalculusDraft {
  const [first] = firstLines(text, 1, (line) => line[0] !== '#' || line.startsWith('#|'));
  const format = stated ?? STARTS.find(([, start]) => start.test(first?.text ?? ''))?.[0];
  if (format === 'json') return readJsonCalculus(parseJson(text, context));
  if (format === 'sparq') return readSparqCalculus(text, context.limits);
  if (format === 'text') return readTextCalculus(text);
  if (format === 'gqr') {
    throw new Problem(
      'unsupported-format',
      'A calculus of GQR is several files. Send a zip of its .spec and those that it names, or give the command the .spec itself.',
    );
  }
  const formats = "a table as text or JSON, a zip of GQR's files, a def-calculus of SparQ, or an algebra of qualreas";
  throw new Problem('unsupported-format', `This is no calculus. Send ${formats}.`);
}

export function readCalculus(id: string, source: Source, context: ReadContext): UserCalculus {
  if ('value' in source) return new UserCalculus(readJsonCalculus(source.value).build(id));
  let { content } = source;
  checkSize(content, context.limits);
  if (typeof content !== 'string') {
    const bytes = asBuffer(content);
    const entries = isZip(bytes) ? openZip(bytes, context.limits) : [];
    const roots = entries
      .map(({ name }) => posix.normalize(name.replaceAll('\\', '/')))
      .filter((path) => GQR_ROOT.test(path));
    if (roots.length > 0) return readGqrFiles(id, chooseRoot(id, roots), foldersOfZip(entries), context);
    if (entries.some(({ name }) => name.endsWith('.comp'))) {
      throw new Problem(
        'invalid-input',
        "The archive has GQR's tables, but not the .spec file that names them. Add that.",
      );
    }
    content = unpack(bytes, context);
  }
  return new UserCalculus(readText(decodeText({ ...source, content }, context), source.format, context).build(id));
}
