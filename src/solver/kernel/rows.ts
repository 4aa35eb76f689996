// Where the cells live. Every known pair has two, one in the row of each node, with converse sets.
// They start in sparse rows. Once enough is known they move to a matrix, where a cell's slot is its node.
import { cellAt, NODE } from './cell';
import { release } from './list';
import { createSparseRows, freeSparseRows, sparseLength, sparseRow, sparseSlot } from './sparse-rows';
import { CELL_BYTES, PACKED, SET_BYTES } from './width';

export let nodeCount: u32 = 0;
export let knownPairs: u32 = 0;
export let dense = false;

export let matrix: usize = 0;
/** A packed row is filled up with empty sets to a multiple of 16. */
export let rowLengthInMatrix: u32 = 0;
export const MATRIX_CELL_BYTES: usize = PACKED ? SET_BYTES : CELL_BYTES;

/** The address of a pair's set in the matrix, by the pair's index i·rowLengthInMatrix + k. */
export function matrixAt(index: u32): usize {
  return matrix + index * MATRIX_CELL_BYTES;
}

export function matrixRow(node: u32): usize {
  return matrixAt(node * rowLengthInMatrix);
}

/** The address of a pair's set in either layout. Only in a packed matrix is it not that of a cell. */
export function setAt(node: u32, slot: u32): usize {
  return dense ? matrixAt(node * rowLengthInMatrix + slot) : cellAt(sparseRow(node), slot);
}

export function rowLength(node: u32): u32 {
  return dense ? nodeCount : sparseLength(node);
}

export function nodeAt(node: u32, slot: u32): u32 {
  return dense ? slot : load<u32>(cellAt(sparseRow(node), slot), NODE);
}

/** The slot of k in the row of i, or -1. */
export function findSlot(i: u32, k: u32): i32 {
  return dense ? k : sparseSlot(i, k);
}

export function countKnown(change: i32): void {
  knownPairs += change;
}

export function resetRows(nodes: u32): void {
  freeSparseRows();
  release(matrix);
  matrix = 0;
  dense = false;
  knownPairs = 0;
  nodeCount = nodes;
  rowLengthInMatrix = PACKED ? (nodes + 15) & ~15 : nodes;
  createSparseRows(nodes);
}

/** Gives the sparse rows up for a matrix that holds the same. */
export function adoptMatrix(filled: usize): void {
  freeSparseRows();
  matrix = filled;
  dense = true;
}
