// The solver's kernel, in AssemblyScript: what ../kernel.ts calls. Memory is managed by hand, in 16-byte vectors.
import { unknownCell } from './algebra';
import { cellAt } from './cell';
import { freeCollected } from './collect';
import { release, zeroed } from './list';
import { record, restrict, undo } from './narrow';
import { freeQueue } from './queue';
import { findSlot, resetRows, rowOf } from './rows';
import { freeSearch } from './search';
import { forgetRowIndex, resetSparseSweep } from './sweep-sparse';

export { loadCalculus } from './algebra';
export { loadHeuristics } from './choose';
export { collect, collected, decidedPairs, distinctSetCount, distinctSetData, freeCollected } from './collect';
export { conflictCause, conflictFrom, conflictTo, record, trailData, trailLength } from './narrow';
export { expectPairs, propagate, refuel, setBounds } from './propagate';
export { knownPairs } from './rows';
export { beginSearch, conflicts, searchOn } from './search';
export { addWeight } from './weights';
export { release, zeroed };

export function reset(nodes: u32): void {
  freeSearch();
  freeCollected();
  freeQueue();
  record(false);
  resetRows(nodes);
  resetSparseSweep(nodes);
}

/** Applies the set at an address to a pair of distinct nodes. False if the pair runs empty. */
export function constrain(i: u32, k: u32, set: usize, cause: i32): bool {
  return restrict(i, k, v128.load(set), cause);
}

export function rollBack(length: u32): void {
  undo(length);
  forgetRowIndex();
}

/** The address of a pair's set. */
export function cellOf(i: u32, k: u32): usize {
  const slot = findSlot(i, k);
  return slot < 0 ? unknownCell : cellAt(rowOf(i), slot);
}
