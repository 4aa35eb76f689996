// Checks the laws of a non-associative algebra (section 2.3) on a table, and whether it is associative, which makes it
// a relation algebra. All of the laws distribute over union, so base relations suffice.
import type { Calculus } from './calculus.ts';
import { has, members, singleton } from './relation-set.ts';

export interface Law {
  name: string;
  holds: boolean;
  /** The base relations for which the law fails. Empty if the calculus lacks what the law speaks of. */
  counterexample: string[] | null;
}

export interface Laws {
  laws: Law[];
  nonAssociativeTriples: number;
}

/** Base relations for which a law fails, or null if there are none. */
type Failure = number[] | null;

function failingRelation({ names }: Calculus, holds: (r: number) => boolean): Failure {
  for (const r of names.keys()) if (!holds(r)) return [r];
  return null;
}

function failingPair({ names }: Calculus, holds: (r: number, s: number) => boolean): Failure {
  for (const r of names.keys()) for (const s of names.keys()) if (!holds(r, s)) return [r, s];
  return null;
}

/** Compares (r;s);t with r;(s;t). There are size³ triples, so it works on the table's words and makes no bigint. */
function checkAssociativity({ names, size, table }: Calculus): { failures: number; first: Failure } {
  const { words, wordsPerCell } = table;
  const cells = names.map((_, r) => names.map((_, s) => table.members(r, s)));
  const associates = (r: number, s: number, t: number): boolean => {
    for (let word = 0; word * 32 < size; word++) {
      let leftFirst = 0;
      let rightFirst = 0;
      for (const u of cells[r][s]) leftFirst |= words[(u * size + t) * wordsPerCell + word];
      for (const u of cells[s][t]) rightFirst |= words[(r * size + u) * wordsPerCell + word];
      if (leftFirst !== rightFirst) return false;
    }
    return true;
  };
  let failures = 0;
  let first: Failure = null;
  for (let r = 0; r < size; r++) {
    for (let s = 0; s < size; s++) {
      for (let t = 0; t < size; t++) {
        if (associates(r, s, t)) continue;
        failures++;
        first ??= [r, s, t];
      }
    }
  }
  return { failures, first };
}

function checkIdentity(calculus: Calculus): Failure {
  const { identity } = calculus;
  if (identity === null) return [];
  return failingRelation(
    calculus,
    (r) => calculus.cell(identity, r) === singleton(r) && calculus.cell(r, identity) === singleton(r),
  );
}

export function checkLaws(calculus: Calculus): Laws {
  const { converseOf, universal } = calculus;
  const associativity = checkAssociativity(calculus);
  const failures: Record<string, Failure> = {
    identity: checkIdentity(calculus),
    'converse-involution': failingRelation(calculus, (r) => converseOf[converseOf[r]] === r),
    'converse-of-composition': failingPair(
      calculus,
      (r, s) => calculus.converse(calculus.cell(r, s)) === calculus.cell(converseOf[s], converseOf[r]),
    ),
    'triangle-rotation': failingPair(calculus, (r, s) =>
      members(calculus.cell(r, s)).every((t) => has(calculus.cell(converseOf[r], t), s)),
    ),
    // This one is not in the paper's list. The solver relies on it to pass over the pairs about which nothing is known.
    'universal-absorbs': failingRelation(calculus, (r) => calculus.compose(singleton(r), universal) === universal),
    associativity: associativity.first,
  };
  return {
    laws: Object.entries(failures).map(([name, failure]) => ({
      name,
      holds: failure === null,
      counterexample: failure?.map((relation) => calculus.names[relation]) ?? null,
    })),
    nonAssociativeTriples: associativity.failures,
  };
}
