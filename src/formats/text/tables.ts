// What the writers of composition tables as text have in common.
import { members } from '../../algebra/relation-set.ts';
import { Problem } from '../../base/problem.ts';
import type { ListedCalculus } from '../../calculi/listed-calculus.ts';

export function joinLines(lines: readonly string[]): string {
  return `${lines.join('\n')}\n`;
}

/** A line for each cell of the composition table, under the given names. `result` is names joined by blanks. */
export function compositionLines(
  calculus: ListedCalculus,
  names: readonly string[],
  toLine: (left: string, right: string, result: string) => string,
): string[] {
  const result = (r: number, s: number): string[] => members(calculus.cell(r, s)).map((t) => names[t]);
  return names.flatMap((left, r) => names.map((right, s) => toLine(left, right, result(r, s).join(' '))));
}

/** SparQ and GQR relate every node to itself by the identity, so a made-up one would give wrong answers. */
export function requireIdentity({ id, identity }: ListedCalculus, tool: string): number {
  if (identity !== null) return identity;
  const cure =
    id === 'dra-lr' ? 'Export dra-c, which holds all its relations, or ask for format=csv.' : 'Ask for format=csv.';
  throw new Problem('not-acceptable', `${tool} needs an identity relation, and ${id} has none. ${cure}`);
}
