// Where the cells live. Every known pair has two, one in the row of each node, with converse sets.
//
// Sparse rows list only the known pairs, so memory and time follow what is known. Once enough is known
// they turn into a matrix, where a cell's slot is its node.
import { relationCount, universal } from './calculus';
import { cellAt, NODE, writeCell } from './cell';
import { LIST_BYTES, listAppend, listData, listFree, listTruncate, listUsed, release, zeroed } from './list';
import { CELL_BYTES, PACKED, SET_BYTES } from './width';

export let nodeCount: u32 = 0;
export let knownPairs: u32 = 0;
export let dense = false;

/** While sparse, each node has two lists: its cells, and the slots of their converses in the other nodes' rows. */
let lists: usize = 0;
export let matrix: usize = 0;
/** A packed row is filled up with empty sets to a multiple of 16. */
export let rowLengthInMatrix: u32 = 0;
export const MATRIX_CELL_BYTES: usize = PACKED ? SET_BYTES : CELL_BYTES;

function cellList(node: u32): usize {
  return lists + node * (2 * LIST_BYTES);
}

/** The address of a pair's set in the matrix, by the pair's index i·rowLengthInMatrix + k. */
export function matrixAt(index: u32): usize {
  return matrix + index * MATRIX_CELL_BYTES;
}

export function rowOf(node: u32): usize {
  return dense ? matrixAt(node * rowLengthInMatrix) : listData(cellList(node));
}

/** The address of a pair's set in either layout. Only in a packed matrix is it not that of a cell. */
export function setAt(node: u32, slot: u32): usize {
  return dense ? matrixAt(node * rowLengthInMatrix + slot) : cellAt(listData(cellList(node)), slot);
}

export function rowLength(node: u32): u32 {
  return dense ? nodeCount : u32(listUsed(cellList(node)) / CELL_BYTES);
}

export function nodeAt(node: u32, slot: u32): u32 {
  return dense ? slot : load<u32>(cellAt(rowOf(node), slot), NODE);
}

/** The slot of the same pair in the other node's row. */
export function converseSlot(node: u32, slot: u32): u32 {
  return dense ? node : load<u32>(listData(cellList(node) + LIST_BYTES) + (slot << 2));
}

export function countKnown(change: i32): void {
  knownPairs += change;
}

function freeLists(): void {
  if (lists === 0) return;
  for (let list: usize = 0; list < 2 * nodeCount; list++) listFree(lists + list * LIST_BYTES);
  release(lists);
  lists = 0;
}

export function resetRows(nodes: u32): void {
  freeLists();
  release(matrix);
  matrix = 0;
  dense = false;
  knownPairs = 0;
  nodeCount = nodes;
  rowLengthInMatrix = PACKED ? (nodes + 15) & ~15 : nodes;
  lists = zeroed(nodes * (2 * LIST_BYTES));
}

function appendCell(node: u32, other: u32, slotBack: u32): void {
  const cell = listAppend(cellList(node), CELL_BYTES);
  writeCell(cell, universal, relationCount);
  store<u32>(cell, other, NODE);
  store<u32>(listAppend(cellList(node) + LIST_BYTES, 4), slotBack);
}

/** Adds a universal pair to sparse rows, and returns its slot in the row of i. */
export function appendPair(i: u32, k: u32): u32 {
  const slot = rowLength(i);
  appendCell(i, k, rowLength(k));
  appendCell(k, i, slot);
  return slot;
}

/** Takes back the last cell of a sparse row. */
export function dropLastCell(node: u32): void {
  const length = rowLength(node) - 1;
  listTruncate(cellList(node), length * CELL_BYTES);
  listTruncate(cellList(node) + LIST_BYTES, length << 2);
}

/** The slot of k in the row of i, or -1. Searches the shorter of the two rows. */
export function findSlot(i: u32, k: u32): i32 {
  if (dense) return k;
  const swapped = rowLength(k) < rowLength(i);
  const row = rowOf(swapped ? k : i);
  const wanted = swapped ? i : k;
  for (let slot = i32(rowLength(swapped ? k : i)) - 1; slot >= 0; slot--) {
    if (load<u32>(cellAt(row, slot), NODE) === wanted) return swapped ? converseSlot(k, slot) : slot;
  }
  return -1;
}

/** Gives the sparse rows up for a matrix that holds the same. */
export function adoptMatrix(filled: usize): void {
  freeLists();
  matrix = filled;
  dense = true;
}
