import type { ListedCalculus } from '../../calculi/listed-calculus.ts';
import { UserCalculus } from '../../calculi/user-calculus.ts';

export function writeJsonTable(calculus: ListedCalculus): string {
  const { id, hash, names, converseOf } = calculus;
  const byName = (value: (r: number) => unknown): object =>
    Object.fromEntries(names.map((name, r) => [name, value(r)]));
  const converse = byName((r) => names[converseOf[r]]);
  const composition = byName((r) => byName((s) => calculus.namesOf(calculus.cell(r, s))));
  const table = { id, hash, converse, composition };
  if (!(calculus instanceof UserCalculus)) return JSON.stringify(table);
  const { name, identity, weights } = calculus.data;
  return JSON.stringify({
    ...table,
    name,
    identity: identity === null ? null : names[identity],
    weights: weights && byName((r) => weights[r]),
    splitSet: calculus.splitSet.map((set) => calculus.namesOf(set)),
  });
}
