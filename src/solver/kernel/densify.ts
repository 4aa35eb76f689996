// When and how sparse rows turn into a matrix.
import { relationCount, universal } from './calculus';
import { cellAt, isDerived, NODE, PENDING, stateAt, writeCell } from './cell';
import { createFlags, flagKind, flagState } from './flags';
import { universalAbsorbs } from './laws';
import { zeroed } from './list';
import { enqueuePacked, storePacked, usePackedMatrix } from './packed-matrix';
import { clearQueue, enqueue } from './queue';
import { adoptMatrix, dense, MATRIX_CELL_BYTES, nodeCount, rowLengthInMatrix } from './rows';
import { copyCell, packedAt } from './set';
import { sparseLength, sparseRow } from './sparse-rows';
import { CELL_BYTES, PACKED } from './width';

/** A matrix pays once it would hold no more than this many cells for each known pair. Packed ones are far cheaper. */
const CELLS_PER_KNOWN_PAIR: u64 = PACKED ? 24 : 6;
const ALWAYS_DENSE_NODES: u32 = 64;

let maxMatrixNodes: u32 = 0;

export function limitMatrix(bytes: f64): void {
  maxMatrixNodes = u32(sqrt(bytes / f64(MATRIX_CELL_BYTES + usize(PACKED))));
}

const unknown = memory.data(i32(CELL_BYTES), 16);

/** A matrix of universal sets. If they do not absorb, every pair can narrow others, and so is pending. */
function universalMatrix(): usize {
  const length = rowLengthInMatrix;
  // The allocator traps if a block is too large, but it must not get a size that has overflowed.
  if (u64(length) * length * (MATRIX_CELL_BYTES + 1) > u64(i32.MAX_VALUE)) unreachable();
  writeCell(unknown, universal, relationCount | (universalAbsorbs ? 0 : PENDING));
  const matrix = PACKED ? zeroed(length * length * (MATRIX_CELL_BYTES + 1)) : heap.alloc(length * length * CELL_BYTES);
  for (let i: u32 = 0; i < nodeCount; i++) {
    const row = matrix + i * length * MATRIX_CELL_BYTES;
    for (let k: u32 = 0; k < nodeCount; k++) {
      if (PACKED) storePacked(row + k * MATRIX_CELL_BYTES, k === i ? 0 : packedAt(universal));
      else copyCell(cellAt(row, k), unknown);
    }
  }
  return matrix;
}

function announcePair(i: u32, k: u32, cell: usize): void {
  const state = stateAt(cell);
  if (!PACKED) {
    flagState(i, k, state);
    flagKind(i, k, isDerived(cell), false);
  }
  if ((state & PENDING) === 0) return;
  if (PACKED) enqueuePacked(i, k, packedAt(cell));
  else enqueue(state - PENDING, i, k);
}

/** Where the universal set does not absorb, sparse rows would miss what follows. There it must be called at the start. */
export function makeDense(): void {
  if (dense) return;
  const matrix = universalMatrix();
  if (PACKED) usePackedMatrix(matrix);
  else createFlags(nodeCount);
  // A packed matrix notes which pairs wait, so the queue is filled anew.
  clearQueue();
  for (let i: u32 = 0; i < nodeCount; i++) {
    for (let slot: u32 = 0; slot < sparseLength(i); slot++) {
      const cell = cellAt(sparseRow(i), slot);
      const k = load<u32>(cell, NODE);
      const target = matrix + (i * rowLengthInMatrix + k) * MATRIX_CELL_BYTES;
      if (PACKED) storePacked(target, packedAt(cell));
      else copyCell(target, cell);
      if (i < k) announcePair(i, k, cell);
    }
    if (!universalAbsorbs) for (let k = i + 1; k < nodeCount; k++) announcePair(i, k, unknown);
  }
  adoptMatrix(matrix);
}

/** Switches to a matrix if that pays with this many known pairs. */
export function expectPairs(pairs: u32): void {
  const pays = u64(pairs) * CELLS_PER_KNOWN_PAIR >= u64(nodeCount) * nodeCount;
  if (nodeCount <= ALWAYS_DENSE_NODES || (pays && nodeCount <= maxMatrixNodes)) makeDense();
}
