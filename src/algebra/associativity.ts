// Compares (r;s);t with r;(s;t) for all base relations. A wide table has up to a hundred million such triples but far
// fewer distinct cells, so each distinct cell is composed with each base relation once.
import type { Budget } from '../base/budget.ts';
import type { CompositionTable } from './composition-table.ts';
import { bitCount, lowestBit } from './relation-set.ts';

export interface Associativity {
  failures: number;
  /** The first triple that fails, or null if none does. */
  first: number[] | null;
}

/** Numbers the distinct cells. `places` has r·size + s for the first cell with each number. */
function distinctCells({ size, words, wordsPerCell }: CompositionTable): { ids: Int32Array; places: number[] } {
  const idOf = new Map<string, number>();
  const places: number[] = [];
  const ids = new Int32Array(size * size).map((_, place) => {
    const key = words.subarray(place * wordsPerCell, (place + 1) * wordsPerCell).join();
    if (!idOf.has(key)) idOf.set(key, places.push(place) - 1);
    return idOf.get(key) as number;
  });
  return { ids, places };
}

/** For each distinct cell and each base relation x, the union of `entry(u, x)` over the members u of the cell. */
function composeCells(
  table: CompositionTable,
  places: readonly number[],
  entry: (u: number, x: number) => number,
  budget: Budget,
): Int32Array {
  const { size } = table;
  const entries = new Int32Array(size * size).map((_, at) => entry(Math.floor(at / size), at % size));
  const unions = new Int32Array(places.length * size);
  for (const [id, place] of places.entries()) {
    budget.throwIfSpent('checking associativity');
    const union = unions.subarray(id * size, (id + 1) * size);
    for (const u of table.members(Math.floor(place / size), place % size)) {
      for (let x = 0, at = u * size; x < size; x++, at++) union[x] |= entries[at];
    }
  }
  return unions;
}

export function checkAssociativity(table: CompositionTable, budget: Budget): Associativity {
  const { size, words } = table;
  const { ids, places } = distinctCells(table);
  // Bit (r·size + s)·size + t says that this triple fails.
  const failed = new Int32Array(Math.ceil(size ** 3 / 32));
  // The results are compared 32 relations at a time, which bounds the memory.
  for (let word = 0; 32 * word < size; word++) {
    const leftFirst = composeCells(table, places, (u, t) => words[table.firstWord(u, t) + word], budget);
    const rightFirst = composeCells(table, places, (u, r) => words[table.firstWord(r, u) + word], budget);
    for (let s = 0; s < size; s++) {
      budget.throwIfSpent('checking associativity');
      for (let r = 0; r < size; r++) {
        const left = ids[r * size + s] * size;
        for (let t = 0, triple = (r * size + s) * size; t < size; t++, triple++) {
          if (leftFirst[left + t] !== rightFirst[ids[s * size + t] * size + r])
            failed[triple >> 5] |= 1 << (triple & 31);
        }
      }
    }
  }
  const at = failed.findIndex((bits) => bits !== 0);
  if (at < 0) return { failures: 0, first: null };
  const triple = 32 * at + lowestBit(failed[at]);
  return {
    failures: failed.reduce((sum, bits) => sum + bitCount(bits), 0),
    first: [Math.floor(triple / size ** 2), Math.floor(triple / size) % size, triple % size],
  };
}
