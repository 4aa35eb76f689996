// The trail records each narrowing of a pair. Search and stored networks undo it from its end, and explanations and
// conflict weights follow its causes.
import { listAppend, listData, listFree, listTruncate, listUsed } from './list';
import { CELL_BYTES, PACKED } from './width';

/** An entry holds i, k, the cause, the slot of k in the row of i, and the cell as it was. In a small
 * calculus that is cut to two bytes for the set and one that says whether the pair was derived. */
export const ENTRY_FROM: usize = 0;
export const ENTRY_TO: usize = 4;
export const ENTRY_CAUSE: usize = 8;
export const ENTRY_SLOT: usize = 12;
export const ENTRY_SET: usize = 16;
export const ENTRY_BYTES: usize = ENTRY_SET + (PACKED ? 4 : CELL_BYTES);

const trail = memory.data(16);
export let recording = false;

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

export function trailEntry(index: u32): usize {
  return listData(trail) + index * ENTRY_BYTES;
}

export function truncateTrail(length: u32): void {
  listTruncate(trail, length * ENTRY_BYTES);
}

/** Returns the address at which the caller writes the old set. */
export function recordChange(i: u32, k: u32, slot: u32, cause: i32): usize {
  const entry = inline.always(listAppend(trail, ENTRY_BYTES));
  store<u32>(entry, i, ENTRY_FROM);
  store<u32>(entry, k, ENTRY_TO);
  store<i32>(entry, cause, ENTRY_CAUSE);
  store<u32>(entry, slot, ENTRY_SLOT);
  return entry + ENTRY_SET;
}

/** Always false, which is what a narrowing returns if it leaves nothing. */
export function recordConflict(i: u32, k: u32, cause: i32): bool {
  conflictFrom = i;
  conflictTo = k;
  conflictCause = cause;
  return false;
}
