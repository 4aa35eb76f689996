// Algebraic closure (section 2.4). It takes pairs from the queue and sweeps each in both directions until none is left.
import { cellAt, PENDING, SIZE_BYTE, sizeAt } from './cell';
import { clearQueue, dequeue, enqueue, poppedNode, poppedSlot } from './queue';
import { converseSlot, dense, flagPair, knownPairs, moveToMatrix, nodeAt, nodeCount, rowLength, rowOf } from './rows';
import { sweepDense } from './sweep-dense';
import { sweepSparse } from './sweep-sparse';

export const CLOSED = 0;
export const REFUTED = 1;
export const PAUSED = 2;
export const TOO_MANY_PAIRS = 3;

/** A matrix pays once it would hold no more than this many cells for each known pair. */
const CELLS_PER_KNOWN_PAIR: u64 = 6;
const ALWAYS_DENSE_NODES: u32 = 64;

let maxKnownPairs: u32 = 0;
let maxMatrixNodes: u32 = 0;
/** Counts down by the cells of each sweep. At zero the caller gets control back, to look at the clock. */
let fuel: i32 = 0;

export function setBounds(known: u32, matrixNodes: u32): void {
  maxKnownPairs = known;
  maxMatrixNodes = matrixNodes;
}

export function refuel(cells: i32): void {
  fuel = cells;
}

export function consumeFuel(cells: i32): void {
  fuel -= cells;
}

export function makeDense(): void {
  if (dense) return;
  moveToMatrix();
  // The queue named cells by their slots in the sparse rows.
  clearQueue();
  for (let i: u32 = 0; i < nodeCount; i++) {
    for (let k = i + 1; k < nodeCount; k++) {
      const cell = cellAt(rowOf(i), k);
      if (load<u8>(cell, SIZE_BYTE) & PENDING) enqueue(sizeAt(cell), i, k);
    }
  }
}

/** Switches to a matrix if that pays with this many known pairs. */
export function expectPairs(pairs: u32): void {
  const pays = u64(pairs) * CELLS_PER_KNOWN_PAIR >= u64(nodeCount) * nodeCount;
  if (nodeCount <= ALWAYS_DENSE_NODES || (pays && nodeCount <= maxMatrixNodes)) makeDense();
}

export function propagate(): i32 {
  while (knownPairs <= maxKnownPairs) {
    if (fuel <= 0) return PAUSED;
    if (!dense) expectPairs(knownPairs);
    const size = dequeue();
    if (size === 0) return CLOSED;
    const i = poppedNode;
    const slot = poppedSlot;
    const cell = cellAt(rowOf(i), slot);
    // The pair has been narrowed since this entry was made, and a newer entry has taken its place.
    if (load<u8>(cell, SIZE_BYTE) !== (size | PENDING)) continue;
    const j = nodeAt(i, slot);
    const slotBack = converseSlot(i, slot);
    store<u8>(cell, size, SIZE_BYTE);
    store<u8>(cellAt(rowOf(j), slotBack), size, SIZE_BYTE);
    fuel -= 64 + rowLength(i) + rowLength(j);
    if (dense) {
      flagPair(i, j, true, size === 1);
      if (!sweepDense(i, j, size === 1) || !sweepDense(j, i, false)) return REFUTED;
    } else if (!sweepSparse(i, j, slot) || !sweepSparse(j, i, slotBack)) {
      return REFUTED;
    }
  }
  return TOO_MANY_PAIRS;
}
