import { members } from '../algebra/relation-set.ts';
import { Problem } from '../base/problem.ts';
import type { DipoleCalculus } from '../calculi/dipole-calculus.ts';
import { csvCell } from './csv/cells.ts';
import { gqrNames } from './gqr/read.ts';

export type TableFormat = 'json' | 'text' | 'csv' | 'sparq' | 'gqr';
export type GqrPart = 'spec' | 'comp' | 'conv' | 'weights';

const SPARQ_ENTITIES = { dipoles: 'dipole', points: '2d-oriented-point', intervals: 'interval' };
const MAX_WEIGHT = 100;

function asLines(lines: readonly string[]): string {
  return `${lines.join('\n')}\n`;
}

/** A line for each cell of the composition table, under the given names. */
function cellLines(
  calculus: DipoleCalculus,
  names: readonly string[],
  spell: (left: string, right: string, result: string) => string,
): string[] {
  const result = (r: number, s: number): string[] => members(calculus.cell(r, s)).map((t) => names[t]);
  return names.flatMap((left, r) => names.map((right, s) => spell(left, right, result(r, s).join(' '))));
}

/** Both tools put the identity on every node, so a made-up one would give wrong answers. */
function identityOf({ id, identity }: DipoleCalculus, tool: string): number {
  if (identity !== null) return identity;
  const cure = 'Export dra-c, which holds all its relations, or ask for format=csv.';
  throw new Problem('not-acceptable', `${tool} needs an identity relation, and ${id} has none. ${cure}`);
}

function jsonTable(calculus: DipoleCalculus): string {
  const { id, hash, names, converseOf } = calculus;
  const byName = (value: (r: number) => unknown): object =>
    Object.fromEntries(names.map((name, r) => [name, value(r)]));
  const composition = byName((r) => byName((s) => calculus.namesOf(calculus.cell(r, s))));
  return JSON.stringify({ id, hash, converse: byName((r) => names[converseOf[r]]), composition });
}

function csvTable(calculus: DipoleCalculus): string {
  const rows = cellLines(calculus, calculus.names, (...cells) => cells.map(csvCell).join());
  return asLines(['left,right,result', ...rows]);
}

function sparqTable(calculus: DipoleCalculus): string {
  const { id, names, converseOf, definition } = calculus;
  return asLines([
    `(def-calculus "${definition.name} (${id})"`,
    '  :arity :binary',
    '  :parametric? nil',
    '  :consistency :unknown',
    `  :basis-entity :${SPARQ_ENTITIES[definition.objects]}`,
    `  :identity-relation ${names[identityOf(calculus, 'SparQ')]}`,
    `  :base-relations (${names.join(' ')})`,
    '  :converse-operation (',
    ...names.map((name, r) => `    (${name} ${names[converseOf[r]]})`),
    '  )',
    '  :composition-operation (',
    ...cellLines(calculus, names, (left, right, result) => `    (${left} ${right} (${result}))`),
    '  ))',
  ]);
}

/** GQR tries light relations first. A relation weighs as much as its compositions leave open. */
function gqrWeights(calculus: DipoleCalculus): number[] {
  const open = (r: number, s: number): number => members(calculus.cell(r, s)).length;
  const totals = calculus.names.map((_, r) => calculus.names.reduce((sum, _, s) => sum + open(r, s) + open(s, r), 0));
  const heaviest = Math.max(...totals);
  return totals.map((total) => Math.ceil((MAX_WEIGHT * total) / heaviest));
}

function gqrTable(calculus: DipoleCalculus, part: GqrPart): string {
  const { id, size, converseOf, definition } = calculus;
  const identity = identityOf(calculus, 'GQR');
  const names = gqrNames(calculus);
  if (part === 'comp') return asLines(cellLines(calculus, names, (r, s, result) => `${r} : ${s} :: ( ${result} )`));
  if (part === 'conv') return asLines(names.map((name, r) => `${name} :: ${names[converseOf[r]]}`));
  if (part === 'weights') return asLines(gqrWeights(calculus).map((weight, r) => `${names[r]} ${weight}`));
  return asLines([
    `# ${definition.name}. Save this as ${id}.spec, and the other parts beside it under these names.`,
    `comp_table_file ${id}.comp`,
    `converse_file ${id}.conv`,
    `weights ${id}.weights`,
    `identity ${names[identity]}`,
    `calculus_size ${size}`,
  ]);
}

/** `part` picks one of GQR's four files; the default is `spec`. */
export function writeTable(calculus: DipoleCalculus, format: TableFormat, part?: GqrPart): string {
  if (format === 'gqr') return gqrTable(calculus, part ?? 'spec');
  if (part) throw new Problem('invalid-input', "part picks one of GQR's files. Add format=gqr, or leave part out.");
  if (format === 'text') return calculus.canonicalText();
  return { json: jsonTable, csv: csvTable, sparq: sparqTable }[format](calculus);
}
