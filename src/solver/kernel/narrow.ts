// Narrows pairs, and takes that back.
import { relationCount, storeConverse, universal } from './calculus';
import { isDerived, isNarrowedBy, markDerived, PENDING, sizeAt, writeCell } from './cell';
import { flagKind, flagState } from './flags';
import { isDerivedBy } from './generators';
import { narrowPacked, undoPacked } from './packed-matrix';
import { clearQueue, enqueue } from './queue';
import { countKnown, dense, findSlot, rowLength, setAt } from './rows';
import { copyCell, countAt, isSubset, packedAt } from './set';
import { appendCell, dropLastCell } from './sparse-rows';
import {
  ENTRY_FROM,
  ENTRY_SET,
  ENTRY_SLOT,
  ENTRY_TO,
  recordChange,
  recordConflict,
  recording,
  trailEntry,
  trailLength,
  truncateTrail,
} from './trail';
import { CELL_BYTES, LAST, PACKED } from './width';

const narrowed = memory.data(i32(CELL_BYTES), 16);
const converse = memory.data(i32(CELL_BYTES), 16);

function converseCell(i: u32, k: u32): usize {
  return inline.always(setAt(k, inline.always(findSlot(k, i))));
}

function writePair(cell: usize, other: usize, set: usize, state: u32): void {
  inline.always(writeCell(cell, set, state));
  inline.always(storeConverse(converse, set));
  inline.always(writeCell(other, converse, state));
}

/**
 * Cuts a pair's cell down to `allowed`, which must take some relation from it. False if nothing is left.
 * The cause is the third node of the triangle, or negative for a constraint from outside.
 */
export function narrow(i: u32, k: u32, slot: u32, allowed: usize, cause: i32): bool {
  const cell = inline.always(setAt(i, slot));
  for (let at: usize = 0; at < LAST; at += 16) {
    v128.store(narrowed + at, v128.and(v128.load(cell + at), v128.load(allowed + at)));
  }
  v128.store(narrowed, v128.and(v128.load(cell, LAST), v128.load(allowed, LAST)), LAST);
  const size = inline.always(countAt(narrowed));
  if (size === 0) return recordConflict(i, k, cause);
  if (recording) {
    const before = inline.always(recordChange(i, k, slot, cause));
    if (PACKED) store<u32>(before, packedAt(cell) | (u32(isDerived(cell)) << 16));
    else inline.always(copyCell(before, cell));
  }
  countKnown(i32(sizeAt(cell) === relationCount));
  inline.always(writePair(cell, inline.always(converseCell(i, k)), narrowed, size | PENDING));
  if (dense) inline.always(flagState(i, k, size | PENDING));
  inline.always(enqueue(size, i, k));
  return true;
}

/**
 * Narrows a pair that has no cell yet, by first adding a universal one. If the pair runs empty, that cell is taken
 * back, because sparse rows must list only pairs about which something is known.
 */
function narrowNew(i: u32, k: u32, allowed: usize, cause: i32): bool {
  appendCell(k, i);
  if (narrow(i, k, appendCell(i, k), allowed, cause)) return true;
  dropLastCell(i);
  dropLastCell(k);
  return false;
}

/**
 * Cuts (i, k) down to its composition through j, and marks it as derived if that is all there is to it. The slot is -1
 * if the pair has no cell yet. `sideSize` is that of the larger of the two sides. False if nothing is left.
 */
export function applyComposition(i: u32, k: u32, slot: i32, composition: usize, j: u32, sideSize: u32): bool {
  if (slot < 0) {
    if (!narrowNew(i, k, composition, j)) return false;
    slot = rowLength(i) - 1;
  } else if (isNarrowedBy(setAt(i, slot), composition) && !narrow(i, k, slot, composition, j)) {
    return false;
  }
  if (inline.always(isDerivedBy(setAt(i, slot), composition, sideSize))) {
    markDerived(setAt(i, slot));
    markDerived(converseCell(i, k));
  }
  return true;
}

/** Intersects any pair's set with this one. False if nothing is left. */
export function restrict(i: u32, k: u32, set: usize, cause: i32): bool {
  const slot = findSlot(i, k);
  if (slot < 0) return isSubset(universal, set) || narrowNew(i, k, set, cause);
  if (isSubset(setAt(i, slot), set)) return true;
  return PACKED && dense ? narrowPacked(i, k, packedAt(set), cause) : narrow(i, k, slot, set, cause);
}

function undoChange(entry: usize): void {
  const i = load<u32>(entry, ENTRY_FROM);
  const k = load<u32>(entry, ENTRY_TO);
  const set = entry + ENTRY_SET;
  const size = PACKED ? countAt(set) : sizeAt(set);
  const known = size < relationCount;
  countKnown(i32(known) - 1);
  if (PACKED && dense) {
    inline.always(undoPacked(i, k, packedAt(set)));
  } else if (dense || known) {
    const cell = inline.always(setAt(i, dense ? k : load<u32>(entry, ENTRY_SLOT)));
    const other = inline.always(converseCell(i, k));
    inline.always(writePair(cell, other, set, size));
    const derived = PACKED ? load<bool>(set, 2) : isDerived(set);
    if (derived) {
      markDerived(cell);
      markDerived(other);
    }
    if (dense) {
      inline.always(flagState(i, k, size));
      inline.always(flagKind(i, k, derived, false));
    }
  } else {
    dropLastCell(i);
    dropLastCell(k);
  }
}

/** Goes back to when the trail had this length. The network must have been closed then. */
export function undo(length: u32): void {
  clearQueue();
  for (let index = trailLength(); index > length; index--) inline.always(undoChange(trailEntry(index - 1)));
  truncateTrail(length);
}
