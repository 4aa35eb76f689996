// Checks the laws of a relation algebra on a table. All of them distribute over union, so base relations suffice.

import { WORDS_PER_CELL } from '../calculi/condensed-semantics.ts';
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

/** The first tuple of base relations for which `holds` is false. */
function findFailure(size: number, arity: number, holds: (...tuple: number[]) => boolean): number[] | null {
  for (let code = 0; code < size ** arity; code++) {
    const tuple = Array.from({ length: arity }, (_, at) => Math.floor(code / size ** (arity - 1 - at)) % size);
    if (!holds(...tuple)) return tuple;
  }
  return null;
}

/** Compares (r;s);t with r;(s;t) on the table's words: there are up to 512,000 triples. */
function checkAssociativity(calculus: Calculus): { failures: number; first: number[] | null } {
  const { size, table } = calculus;
  const cells = Array.from({ length: size * size }, (_, at) =>
    members(calculus.cell(Math.floor(at / size), at % size)),
  );
  let failures = 0;
  let first: number[] | null = null;
  for (let pair = 0; pair < size * size; pair++) {
    const [r, s] = [Math.floor(pair / size), pair % size];
    for (let t = 0; t < size; t++) {
      let difference = 0;
      for (let word = 0; word * 32 < size; word++) {
        let leftFirst = 0;
        let rightFirst = 0;
        for (const u of cells[pair]) leftFirst |= table[(u * size + t) * WORDS_PER_CELL + word];
        for (const u of cells[s * size + t]) rightFirst |= table[(r * size + u) * WORDS_PER_CELL + word];
        difference |= leftFirst ^ rightFirst;
      }
      if (difference === 0) continue;
      failures++;
      first ??= [r, s, t];
    }
  }
  return { failures, first };
}

export function checkLaws(calculus: Calculus): Laws {
  const { size, identity, converseOf: back, universal } = calculus;
  const cell = calculus.cell.bind(calculus);
  const associativity = checkAssociativity(calculus);
  const failures: Record<string, number[] | null> = {
    identity:
      identity === null
        ? []
        : findFailure(size, 1, (r) => cell(identity, r) === singleton(r) && cell(r, identity) === singleton(r)),
    'converse-involution': findFailure(size, 1, (r) => back[back[r]] === r),
    'converse-of-composition': findFailure(size, 2, (r, s) => calculus.converse(cell(r, s)) === cell(back[s], back[r])),
    'triangle-rotation': findFailure(size, 2, (r, s) => members(cell(r, s)).every((t) => has(cell(back[r], t), s))),
    'universal-absorbs': findFailure(size, 1, (r) => calculus.compose(singleton(r), universal) === universal),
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
