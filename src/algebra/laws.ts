// Checks the laws of a non-associative algebra (section 2.3) on a table, and whether it is associative, which makes it
// a relation algebra. All of the laws distribute over union, so base relations suffice.
import { Budget } from '../base/budget.ts';
import { checkAssociativity } from './associativity.ts';
import type { Calculus } from './calculus.ts';
import type { CompositionTable } from './composition-table.ts';
import { bitCount, lowestBit } from './relation-set.ts';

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

/** Whether composing r with `identity`, on either side, gives just r. */
function isNeutralFor(table: CompositionTable, identity: number, r: number): boolean {
  const givesOnlyR = (left: number, right: number): boolean =>
    table.has(left, right, r) && table.count(left, right) === 1;
  return givesOnlyR(identity, r) && givesOnlyR(r, identity);
}

function checkIdentity(calculus: Calculus): Failure {
  const { identity, table } = calculus;
  if (identity === null) return [];
  return failingRelation(calculus, (r) => isNeutralFor(table, identity, r));
}

/** The first r and s with some t in r;s for which `holds` is false. There may be millions of triples, so it makes no bigint. */
function failingTriple({ size, table }: Calculus, holds: (r: number, s: number, t: number) => boolean): Failure {
  const { words, wordsPerCell } = table;
  for (let r = 0, at = 0; r < size; r++) {
    for (let s = 0; s < size; s++) {
      for (let word = 0; word < wordsPerCell; word++, at++) {
        for (let bits = words[at] | 0; bits !== 0; bits &= bits - 1) {
          if (!holds(r, s, 32 * word + lowestBit(bits))) return [r, s];
        }
      }
    }
  }
  return null;
}

/** (r;s)˘ = s˘;r˘. The converse is an involution, so an inclusion for all r and s gives equality. */
function checkConverseOfComposition(calculus: Calculus): Failure {
  const { table, converseOf } = calculus;
  return failingTriple(calculus, (r, s, t) => table.has(converseOf[s], converseOf[r], converseOf[t]));
}

/** If t is in r;s, then s is in r˘;t. */
function checkRotation(calculus: Calculus): Failure {
  const { table, converseOf } = calculus;
  return failingTriple(calculus, (r, s, t) => table.has(converseOf[r], t, s));
}

/** r;U = U;r = U, where U is the universal set. This one is not in the paper's list. */
function checkAbsorption(calculus: Calculus): Failure {
  const { size, table } = calculus;
  const { words, wordsPerCell } = table;
  const unionSize = (first: number, stride: number): number => {
    let count = 0;
    for (let word = 0; 32 * word < size; word++) {
      let union = 0;
      for (let s = 0; s < size; s++) union |= words[(first + s * stride) * wordsPerCell + word];
      count += bitCount(union);
    }
    return count;
  };
  return failingRelation(calculus, (r) => unionSize(r * size, 1) === size && unionSize(r, size) === size);
}

const absorptionOf = new WeakMap<Calculus, boolean>();

/**
 * Whether a pair about which nothing is known constrains no other. Only then can a network be taken apart into its
 * components, or a node that no constraint mentions be added or left out, without changing the closure.
 */
export function universalAbsorbs(calculus: Calculus): boolean {
  const absorbs = absorptionOf.get(calculus) ?? checkAbsorption(calculus) === null;
  absorptionOf.set(calculus, absorbs);
  return absorbs;
}

/** The base relation that changes no other when it is composed with it, if there is one. */
export function findIdentity(table: CompositionTable): number | null {
  const relations = Array.from({ length: table.size }, (_, r) => r);
  return relations.find((identity) => relations.every((r) => isNeutralFor(table, identity, r))) ?? null;
}

/** It throws `out-of-time` if the budget ends first, as a wide table has a hundred million triples. */
export function checkLaws(calculus: Calculus, budget: Budget = new Budget()): Laws {
  const { converseOf } = calculus;
  const associativity = checkAssociativity(calculus.table, budget);
  const failures: Record<string, Failure> = {
    identity: checkIdentity(calculus),
    'converse-involution': failingRelation(calculus, (r) => converseOf[converseOf[r]] === r),
    'converse-of-composition': checkConverseOfComposition(calculus),
    'triangle-rotation': checkRotation(calculus),
    'universal-absorbs': checkAbsorption(calculus),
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
