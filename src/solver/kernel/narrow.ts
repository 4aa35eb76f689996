// Narrows pairs, and takes that back. Each change is recorded on a trail, which is undone from its end.
import { converseAt, relationCount } from './algebra';
import { cellAt, countOf, isNarrowedBy, PENDING, setBits, sizeAt, writeCell } from './cell';
import { listAppend, listData, listFree, listTruncate, listUsed } from './list';
import { clearQueue, enqueue } from './queue';
import { appendPair, converseSlot, countKnown, dense, dropLastCell, findSlot, flagPair, rowOf } from './rows';

/** An entry of the trail holds the cell as it was, then i, k, the slot of k, and the cause. */
export const ENTRY_BYTES: usize = 32;
export const ENTRY_FROM: usize = 16;
export const ENTRY_TO: usize = 20;
const ENTRY_SLOT: usize = 24;
export const ENTRY_CAUSE: usize = 28;
const trail = memory.data(16);
let recording = false;

/** The pair that ran empty, and the cause as `narrow` got it. */
export let conflictFrom: u32 = 0;
export let conflictTo: u32 = 0;
export let conflictCause: i32 = 0;

export function record(on: bool): void {
  recording = on;
  listFree(trail);
}

export function trailLength(): u32 {
  return u32(listUsed(trail) / ENTRY_BYTES);
}

export function trailData(): usize {
  return listData(trail);
}

function writePair(i: u32, k: u32, slot: u32, set: v128, sizeByte: u32): void {
  const cell = cellAt(inline.always(rowOf(i)), slot);
  inline.always(writeCell(cell, set, sizeByte));
  const converseCell = cellAt(inline.always(rowOf(k)), inline.always(converseSlot(i, slot)));
  inline.always(writeCell(converseCell, inline.always(converseAt(cell)), sizeByte));
}

/**
 * Cuts a pair down to `allowed`, which must take some relation from it. False if nothing is left.
 * The cause is the third node of the triangle, or negative for a constraint from outside.
 */
export function narrow(i: u32, k: u32, slot: u32, allowed: v128, cause: i32): bool {
  const cell = cellAt(inline.always(rowOf(i)), slot);
  const before = v128.load(cell);
  const set = v128.and(before, allowed);
  const size = inline.always(countOf(set));
  if (size === 0) {
    conflictFrom = i;
    conflictTo = k;
    conflictCause = cause;
    return false;
  }
  if (recording) {
    const entry = inline.always(listAppend(trail, ENTRY_BYTES));
    v128.store(entry, before);
    store<u32>(entry, i, ENTRY_FROM);
    store<u32>(entry, k, ENTRY_TO);
    store<u32>(entry, slot, ENTRY_SLOT);
    store<i32>(entry, cause, ENTRY_CAUSE);
  }
  countKnown(i32(sizeAt(cell) === relationCount));
  inline.always(writePair(i, k, slot, set, size | PENDING));
  if (dense) inline.always(flagPair(i, k, false, size === 1));
  inline.always(enqueue(size, i, slot));
  return true;
}

/**
 * Narrows a pair that has no cell yet, by first adding a universal one. If the pair runs empty, that cell is taken
 * back, because sparse rows must list only pairs about which something is known.
 */
export function narrowNew(i: u32, k: u32, allowed: v128, cause: i32): bool {
  if (narrow(i, k, appendPair(i, k), allowed, cause)) return true;
  dropLastCell(i);
  dropLastCell(k);
  return false;
}

/** Intersects any pair's set with this one. False if nothing is left. */
export function restrict(i: u32, k: u32, set: v128, cause: i32): bool {
  const allowed = v128.or(set, v128.not(setBits()));
  const slot = findSlot(i, k);
  if (slot < 0) return countOf(set) === relationCount || narrowNew(i, k, allowed, cause);
  return !isNarrowedBy(v128.load(cellAt(rowOf(i), slot)), allowed) || narrow(i, k, slot, allowed, cause);
}

/** Goes back to when the trail had this length. The network must have been closed then. */
export function undo(length: u32): void {
  clearQueue();
  const first = listData(trail) + length * ENTRY_BYTES;
  for (let entry = listData(trail) + listUsed(trail); entry > first; ) {
    entry -= ENTRY_BYTES;
    const i = load<u32>(entry, ENTRY_FROM);
    const k = load<u32>(entry, ENTRY_TO);
    const size = sizeAt(entry);
    const known = size < relationCount;
    countKnown(i32(known) - 1);
    if (dense) {
      inline.always(writePair(i, k, k, v128.load(entry), size));
      inline.always(flagPair(i, k, known, size === 1));
    } else if (known) {
      writePair(i, k, load<u32>(entry, ENTRY_SLOT), v128.load(entry), size);
    } else {
      dropLastCell(i);
      dropLastCell(k);
    }
  }
  listTruncate(trail, length * ENTRY_BYTES);
}
