// Algebraic closure (section 2.4). It takes pairs from the queue and sweeps each in both directions until none is left.
import { cellAt, PENDING, setState, stateAt } from './cell';
import { expectPairs } from './densify';
import { flagPair } from './flags';
import { tableCount, useTable } from './operators';
import { takePacked } from './packed-matrix';
import { dequeue, poppedNode, poppedSlot } from './queue';
import { converseSlot, dense, knownPairs, nodeAt, nodeCount, rowLength, rowOf } from './rows';
import { sweepDense } from './sweep-dense';
import { sweepPacked } from './sweep-packed';
import { sweepSparse } from './sweep-sparse';
import { PACKED, WIDE } from './width';

export const CLOSED = 0;
export const REFUTED = 1;
export const PAUSED = 2;
export const TOO_MANY_PAIRS = 3;

let maxKnownPairs: u32 = 0;
/** Counts down by the cells of each sweep. At zero the caller gets control back, to look at the clock. */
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
function propagatePacked(i: u32, j: u32, priority: u32): bool {
  if (!inline.always(takePacked(i, j, priority))) return true;
  fuel -= 32 + (nodeCount >> 2);
  for (let table: u32 = 0; table < tableCount; table++) {
    if (!sweepPacked(i, j, table) || !sweepPacked(j, i, table)) return false;
  }
  return true;
}

/** False if a pair ran empty. */
function propagateCell(i: u32, slot: u32, size: u32): bool {
  const cell = cellAt(rowOf(i), slot);
  // The pair has been narrowed since this entry was made, and a newer entry has taken its place.
  if (stateAt(cell) !== (size | PENDING)) return true;
  const j = nodeAt(i, slot);
  const slotBack = converseSlot(i, slot);
  setState(cell, size);
  setState(cellAt(rowOf(j), slotBack), size);
  fuel -= WIDE ? 4096 + 16 * (rowLength(i) + rowLength(j)) : 64 + rowLength(i) + rowLength(j);
  if (!PACKED && dense) flagPair(i, j, size);
  for (let table: u32 = 0; table < tableCount; table++) {
    if (tableCount > 1) useTable(table);
    const holds =
      !PACKED && dense
        ? sweepDense(i, j, size === 1) && sweepDense(j, i, false)
        : sweepSparse(i, j, slot) && sweepSparse(j, i, slotBack);
    if (!holds) return false;
  }
  return true;
}

export function propagate(): i32 {
  while (knownPairs <= maxKnownPairs) {
    if (fuel <= 0) return PAUSED;
    if (!dense) expectPairs(knownPairs);
    const priority = inline.always(dequeue());
    if (priority === 0) return CLOSED;
    const holds =
      PACKED && dense
        ? inline.always(propagatePacked(poppedNode, poppedSlot, priority))
        : propagateCell(poppedNode, poppedSlot, priority);
    if (!holds) return REFUTED;
  }
  return TOO_MANY_PAIRS;
}
