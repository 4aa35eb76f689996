// Algebraic closure (section 2.4). It takes pairs from the queue and sweeps each in both directions until none is left.
import { isDerived, listMembers, MAX_LISTED, PENDING, setState, stateAt } from './cell';
import { expectPairs } from './densify';
import { flagKind, flagState } from './flags';
import { countSettled } from './generators';
import { tableCount, useTable } from './operators';
import { takePacked } from './packed-matrix';
import { dequeue, poppedFrom, poppedTo } from './queue';
import { dense, findSlot, knownPairs, nodeCount, rowLength, setAt } from './rows';
import { noteGenerator } from './sparse-rows';
import { sweepDense } from './sweep-dense';
import { sweepPacked } from './sweep-packed';
import { sweepSparse } from './sweep-sparse';
import { PACKED, WIDE } from './width';

export const CLOSED = 0;
export const REFUTED = 1;
export const PAUSED = 2;
export const TOO_MANY_PAIRS = 3;

let maxKnownPairs: u32 = 0;
/** Counts down by about the cells of each sweep. At zero the caller gets control back, to look at the clock. */
let fuel: i32 = 0;

export function limitKnownPairs(known: u32): void {
  maxKnownPairs = known;
}

export function refuel(cells: i32): void {
  fuel = cells;
}

export function consumeFuel(cells: i32): void {
  fuel -= cells;
}

/** False if a pair ran empty. */
function propagatePacked(i: u32, j: u32, size: u32): bool {
  if (!inline.always(takePacked(i, j, size))) return true;
  fuel -= 32 + (nodeCount >> 2);
  for (let table: u32 = 0; table < tableCount; table++) {
    if (!sweepPacked(i, j, table) || !sweepPacked(j, i, table)) return false;
  }
  return true;
}

/** Notes that a pair has left the queue, so that sweeps take it as a source. */
function settle(i: u32, slot: u32, j: u32, slotBack: u32, size: u32): void {
  const cell = setAt(i, slot);
  const other = setAt(j, slotBack);
  setState(cell, size);
  setState(other, size);
  if (!PACKED && dense) {
    const few = !WIDE && size > 1 && size <= MAX_LISTED;
    if (few) {
      listMembers(cell);
      listMembers(other);
    }
    flagState(i, j, size);
    flagKind(i, j, isDerived(cell), few);
  } else if (!isDerived(cell)) {
    noteGenerator(i, slot);
    noteGenerator(j, slotBack);
  }
}

/** False if a pair ran empty. */
function propagateCell(i: u32, j: u32, size: u32): bool {
  const slot = findSlot(i, j);
  const cell = setAt(i, slot);
  // The pair has been narrowed since this entry was made, and a newer entry has taken its place.
  if (stateAt(cell) !== (size | PENDING)) return true;
  const slotBack = findSlot(j, i);
  inline.always(settle(i, slot, j, slotBack, size));
  const cells = rowLength(i) + rowLength(j);
  fuel -= WIDE ? 4096 + 16 * cells : 64 + cells;
  countSettled(isDerived(cell), cells);
  for (let table: u32 = 0; table < tableCount; table++) {
    if (tableCount > 1) useTable(table);
    const holds =
      !PACKED && dense
        ? sweepDense(i, j, true) && sweepDense(j, i, false)
        : sweepSparse(i, j, slot) && sweepSparse(j, i, slotBack);
    if (!holds) return false;
  }
  return true;
}

export function propagate(): i32 {
  while (knownPairs <= maxKnownPairs) {
    if (fuel <= 0) return PAUSED;
    if (!dense) expectPairs(knownPairs);
    const size = inline.always(dequeue());
    if (size === 0) return CLOSED;
    const holds =
      PACKED && dense
        ? inline.always(propagatePacked(poppedFrom, poppedTo, size))
        : propagateCell(poppedFrom, poppedTo, size);
    if (!holds) return REFUTED;
  }
  return TOO_MANY_PAIRS;
}
