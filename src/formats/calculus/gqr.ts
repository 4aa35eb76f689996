// Reads a calculus from GQR's files. The .spec file names the identity, and the files of converses, of composition and
// of weights. A split set is a file whose name ends in "alg", in the folder of the composition table.
import { posix } from 'node:path';
import { Problem } from '../../base/problem.ts';
import { CalculusDraft } from './draft.ts';
import type { TextFiles } from './files.ts';
import { eachLine, partsOf, wordsOf } from './lines.ts';

const SETTING = /^(\S+)\s+(.*)$/;
const CONVERSE = /^([^\s:]+)\s*::\s*\(?([^():]*)\)?$/;
const CELL = /^([^\s:]+)\s*:\s*([^\s:]+)\s*::\s*\(([^()]*)\)$/;
const WEIGHT = /^(\S+)\s+(\d+(?:\.\d+)?)$/;
const SET = /^\(([^()]*)\)$/;
const FIRST_COMMENT = /^\s*#(.*)/;
/** GQR allows the weight 0, and here a weight must be positive. */
const LEAST_WEIGHT = 0.01;

function readSettings(text: string): Map<string, string> {
  const settings = new Map([['title', FIRST_COMMENT.exec(text)?.[1] ?? '']]);
  eachLine(text, (line) => {
    const [key, value] = partsOf(line, SETTING, '"identity EQ"');
    settings.set(key, value);
  });
  const missing = ['converse_file', 'comp_table_file'].find((key) => !settings.has(key));
  if (missing) throw new Problem('invalid-input', `There is no line for ${missing}.`);
  return settings;
}

function readConverses(text: string): CalculusDraft {
  const parts = (line: string): string[] => partsOf(line, CONVERSE, '"TPP :: TPPI"');
  const names = new Set<string>();
  eachLine(text, (line) => void names.add(parts(line)[0]));
  const draft = new CalculusDraft(names);
  eachLine(text, (line) => draft.setConverse(parts(line)[0], wordsOf(parts(line)[1])));
  return draft;
}

/**
 * Of several, the one with the most sets is taken, as it splits a constraint into the fewest parts. The folder may hold
 * other calculi too, so a file that names other relations is passed over.
 */
function readSplitSet(draft: CalculusDraft, folder: string, files: TextFiles): void {
  const known = new Set(draft.names.map((name) => name.toLowerCase()));
  const readSets = (text: string): string[][] => {
    const sets: string[][] = [];
    eachLine(text, (line) => void sets.push(wordsOf(partsOf(line, SET, '"( DC EC )"')[0])));
    return sets.every((set) => set.every((name) => known.has(name.toLowerCase()))) ? sets : [];
  };
  const paths = files.folders.list(folder).filter((path) => path.endsWith('alg'));
  const candidates = paths.sort().map((path) => files.read(path, readSets));
  const [largest = []] = candidates.sort((a, b) => b.length - a.length);
  for (const set of largest) draft.addToSplitSet(set);
}

export function readGqrCalculus(spec: string, files: TextFiles): CalculusDraft {
  const settings = files.read(spec, readSettings);
  const pathOf = (key: string): string => files.locate(settings.get(key) as string, spec);
  const draft = files.read(pathOf('converse_file'), readConverses);
  draft.title = settings.get('title');
  files.read(spec, () => {
    const identity = settings.get('identity');
    if (identity !== undefined) draft.setIdentity(identity);
    draft.checkStatedSize(settings.get('calculus_size'));
  });
  files.read(pathOf('comp_table_file'), (text) =>
    eachLine(text, (line) => {
      const [left, right, results] = partsOf(line, CELL, '"EC : TPP :: ( EC PO )"');
      draft.setCell(left, right, wordsOf(results));
    }),
  );
  if (settings.has('weights')) {
    files.read(pathOf('weights'), (text) =>
      eachLine(text, (line) => {
        const [name, weight] = partsOf(line, WEIGHT, '"EQ 1"');
        draft.setWeight(name, Math.max(LEAST_WEIGHT, Number(weight)));
      }),
    );
  }
  readSplitSet(draft, posix.dirname(pathOf('comp_table_file')), files);
  return draft;
}
