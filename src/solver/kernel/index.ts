// The solver's kernel, in AssemblyScript: what ../kernel.ts calls. Memory is managed by hand, in 16-byte vectors.
import { loadConverses, universal } from './calculus';
import { freeCollected } from './collect';
import { makeDense } from './densify';
import { freeFlags } from './flags';
import { resetMarking } from './generators';
import { checkLaws, converseLaw, universalAbsorbs } from './laws';
import { release, zeroed } from './list';
import { addReversedTable, finishTable, tableCount } from './operators';
import { loadPackedConverses } from './packed-matrix';
import { freeQueue } from './queue';
import { findSlot, resetRows, setAt } from './rows';
import { freeSearch } from './search';
import { copySet } from './set';
import { loadSwizzles } from './sweep-packed';
import { record } from './trail';
import { CELL_BYTES, PACKED } from './width';

export { collect, collected, decidedPairs, distinctSetCount, distinctSetData, freeCollected } from './collect';
export { expectPairs, limitMatrix } from './densify';
export { marking } from './generators';
export { converseLaw, triangleLaw, universalAbsorbs } from './laws';
export { restrict, undo } from './narrow';
export { addTable, tableRow } from './operators';
export { limitKnownPairs, propagate, refuel } from './propagate';
export { knownPairs } from './rows';
export { beginSearch, conflicts, searchOn } from './search';
export { loadSplits } from './split';
export { conflictCause, conflictFrom, conflictTo, ENTRY_BYTES, record, trailEntry, trailLength } from './trail';
export { addWeight } from './weights';
export { CELL_BYTES, release, zeroed };

/** `converses` has 16 bits for each base relation. */
export function loadRelations(count: u32, converses: usize): void {
  loadConverses(count, converses);
  if (PACKED) loadPackedConverses();
}

function buildLookUps(): void {
  finishTable();
  if (PACKED) loadSwizzles(tableCount - 1);
}

/** Takes in the table that the caller has written since `addTable`. `identity` is negative if there is none. */
export function loadTable(identity: i32): void {
  buildLookUps();
  checkLaws(identity);
  if (converseLaw) return;
  addReversedTable();
  buildLookUps();
}

export function reset(nodes: u32): void {
  freeSearch();
  freeCollected();
  freeQueue();
  freeFlags();
  record(false);
  resetRows(nodes);
  resetMarking();
  if (!universalAbsorbs) makeDense();
}

const copied = memory.data(i32(CELL_BYTES), 16);

/** The address of a copy of a pair's set. */
export function setOf(i: u32, k: u32): usize {
  const slot = findSlot(i, k);
  copySet(copied, slot < 0 ? universal : setAt(i, slot));
  return copied;
}
