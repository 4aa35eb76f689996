import type { ListedCalculus } from '../../calculi/listed-calculus.ts';

export function writeJsonTable(calculus: ListedCalculus): string {
  const { id, hash, names, converseOf } = calculus;
  const byName = (value: (r: number) => unknown): object =>
    Object.fromEntries(names.map((name, r) => [name, value(r)]));
  const converse = byName((r) => names[converseOf[r]]);
  const composition = byName((r) => byName((s) => calculus.namesOf(calculus.cell(r, s))));
  return JSON.stringify({ id, hash, converse, composition });
}
