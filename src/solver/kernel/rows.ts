// Where the cells live. Every known pair has two, one in the row of each node, with converse sets.
//
// Sparse rows list only the known pairs, so memory and time follow what is known. Once enough is known
// they turn into a matrix, where a cell's slot is its node and bit rows let a sweep skip what it need not see.
import { relationCount, universal } from './algebra';
import { CELL_SHIFT, cellAt, NODE_BYTES, PENDING, SIZE_BYTE, sizeAt, writeCell } from './cell';
import { LIST_BYTES, listAppend, listData, listFree, listTruncate, listUsed, release, zeroed } from './list';

export let nodeCount: u32 = 0;
export let knownPairs: u32 = 0;
export let dense = false;

/** While sparse, each node has two lists: its cells, and the slots of their converses in the other nodes' rows. */
let lists: usize = 0;
let matrix: usize = 0;
/**
 * While dense, each node has a row of flags. For every 64 other nodes it holds two 64-bit words: which pairs are known
 * and have left the queue, and which are down to one relation.
 */
let flags: usize = 0;
export let flagRowBytes: usize = 0;
export const DECIDED: usize = 8;

function cellList(node: u32): usize {
  return lists + node * (2 * LIST_BYTES);
}

export function rowOf(node: u32): usize {
  return dense ? cellAt(matrix, node * nodeCount) : listData(cellList(node));
}

export function rowLength(node: u32): u32 {
  return dense ? nodeCount : u32(listUsed(cellList(node)) >> CELL_SHIFT);
}

export function nodeAt(node: u32, slot: u32): u32 {
  return dense ? slot : load<u32>(cellAt(rowOf(node), slot), NODE_BYTES);
}

/** The slot of the same pair in the other node's row. */
export function converseSlot(node: u32, slot: u32): u32 {
  return dense ? node : load<u32>(listData(cellList(node) + LIST_BYTES) + (slot << 2));
}

export function flagsOf(node: u32): usize {
  return flags + node * flagRowBytes;
}

function flagOneWay(i: u32, k: u32, settled: bool, decided: bool): void {
  const words = flagsOf(i) + ((k >> 6) << 4);
  const shift = u64(k & 63);
  const others = ~(u64(1) << shift);
  store<u64>(words, (load<u64>(words) & others) | (u64(settled) << shift));
  store<u64>(words, (load<u64>(words, DECIDED) & others) | (u64(decided) << shift), DECIDED);
}

export function flagPair(i: u32, k: u32, settled: bool, decided: bool): void {
  inline.always(flagOneWay(i, k, settled, decided));
  inline.always(flagOneWay(k, i, settled, decided));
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
  release(flags);
  matrix = 0;
  flags = 0;
  dense = false;
  knownPairs = 0;
  nodeCount = nodes;
  lists = zeroed(nodes * (2 * LIST_BYTES));
}

function appendCell(node: u32, other: u32, slotBack: u32): void {
  const cell = listAppend(cellList(node), 16);
  writeCell(cell, universal, relationCount);
  store<u32>(cell, other, NODE_BYTES);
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
  listTruncate(cellList(node), length << CELL_SHIFT);
  listTruncate(cellList(node) + LIST_BYTES, length << 2);
}

/** The slot of k in the row of i, or -1. Searches the shorter of the two rows. */
export function findSlot(i: u32, k: u32): i32 {
  if (dense) return k;
  const swapped = rowLength(k) < rowLength(i);
  const row = rowOf(swapped ? k : i);
  const wanted = swapped ? i : k;
  for (let slot = i32(rowLength(swapped ? k : i)) - 1; slot >= 0; slot--) {
    if (load<u32>(cellAt(row, slot), NODE_BYTES) === wanted) return swapped ? converseSlot(k, slot) : slot;
  }
  return -1;
}

export function moveToMatrix(): void {
  const cells = nodeCount * nodeCount;
  matrix = heap.alloc(max<usize>(cells, 1) << CELL_SHIFT);
  writeCell(matrix, universal, relationCount);
  const unknown = v128.load(matrix);
  for (let index: u32 = 1; index < cells; index++) v128.store(cellAt(matrix, index), unknown);
  flagRowBytes = ((nodeCount + 63) >> 6) << 4;
  flags = zeroed(nodeCount * flagRowBytes);
  for (let i: u32 = 0; i < nodeCount; i++) {
    // A sweep skips the cells that are flagged as decided, so this keeps it from narrowing the pair of a node with itself.
    flagOneWay(i, i, false, true);
    for (let slot: u32 = 0; slot < rowLength(i); slot++) {
      const cell = cellAt(rowOf(i), slot);
      const k = load<u32>(cell, NODE_BYTES);
      v128.store(cellAt(matrix, i * nodeCount + k), v128.load(cell));
      flagOneWay(i, k, (load<u8>(cell, SIZE_BYTE) & PENDING) === 0, sizeAt(cell) === 1);
    }
  }
  freeLists();
  dense = true;
}
