// Sparse rows list only the known pairs of each node, so memory and time follow what is known.
//
// A row is one block: its cells in the order in which they came, a hash table from a node to its cell, and a bit for
// each cell that has left the queue as a generator (see generators.ts). A bit may outlive that, so it is only a hint.
import { relationCount, universal } from './calculus';
import { cellAt, NODE, writeCell } from './cell';
import { release, zeroed } from './list';
import { CELL_BYTES } from './width';

/** The fields of a row's header. A place of the hash table holds a slot plus one, or 0 if it is free. */
const CELLS: usize = 0;
const LENGTH: usize = 4;
const CAPACITY: usize = 8;
const PLACES: usize = 12;
const PLACE_MASK: usize = 16;
const GENERATORS: usize = 20;
const HEADER_BYTES: usize = 24;

let headers: usize = 0;
let rowCount: u32 = 0;

function headerOf(node: u32): usize {
  return headers + node * HEADER_BYTES;
}

export function sparseRow(node: u32): usize {
  return load<usize>(headerOf(node), CELLS);
}

export function sparseLength(node: u32): u32 {
  return load<u32>(headerOf(node), LENGTH);
}

export function generatorBits(node: u32): usize {
  return load<usize>(headerOf(node), GENERATORS);
}

export function noteGenerator(node: u32, slot: u32): void {
  const word = generatorBits(node) + ((slot >> 6) << 3);
  store<u64>(word, load<u64>(word) | (u64(1) << u64(slot)));
}

export function freeSparseRows(): void {
  for (let node: u32 = 0; node < rowCount; node++) release(sparseRow(node));
  release(headers);
  headers = 0;
  rowCount = 0;
}

export function createSparseRows(nodes: u32): void {
  headers = zeroed(nodes * HEADER_BYTES);
  rowCount = nodes;
}

/** The place that leads to the cell of k, or else the free one where it belongs. The row must have a block. */
function placeOf(node: u32, k: u32): usize {
  const header = headerOf(node);
  let index = (k * 0x9e3779b1) >>> 8;
  while (true) {
    const place = load<usize>(header, PLACES) + ((index++ & load<u32>(header, PLACE_MASK)) << 2);
    const entry = load<u32>(place);
    if (entry === 0 || load<u32>(cellAt(load<usize>(header, CELLS), entry - 1), NODE) === k) return place;
  }
}

/** The slot of k in a node's row, or -1. */
export function sparseSlot(node: u32, k: u32): i32 {
  return sparseLength(node) === 0 ? -1 : load<i32>(inline.always(placeOf(node, k))) - 1;
}

function grow(node: u32): void {
  const header = headerOf(node);
  const length = sparseLength(node);
  const capacity = max<u32>(length + (length >> 1), 12);
  const placeCount: u32 = 1 << (32 - clz(capacity + (capacity >> 1)));
  const bitBytes = ((capacity + 63) >> 6) << 3;
  const cells = heap.alloc(capacity * CELL_BYTES + (placeCount << 2) + bitBytes);
  const places = cellAt(cells, capacity);
  const generators = places + (placeCount << 2);
  memory.copy(cells, sparseRow(node), length * CELL_BYTES);
  memory.fill(places, 0, (placeCount << 2) + bitBytes);
  memory.copy(generators, generatorBits(node), ((length + 63) >> 6) << 3);
  release(sparseRow(node));
  store<usize>(header, cells, CELLS);
  store<u32>(header, capacity, CAPACITY);
  store<usize>(header, places, PLACES);
  store<u32>(header, placeCount - 1, PLACE_MASK);
  store<usize>(header, generators, GENERATORS);
  for (let slot: u32 = 0; slot < length; slot++) {
    store<u32>(inline.always(placeOf(node, load<u32>(cellAt(cells, slot), NODE))), slot + 1);
  }
}

/** Adds a universal cell for k, and returns its slot. Earlier addresses into the row become invalid. */
export function appendCell(node: u32, k: u32): u32 {
  const slot = sparseLength(node);
  if (slot === load<u32>(headerOf(node), CAPACITY)) grow(node);
  const cell = cellAt(sparseRow(node), slot);
  inline.always(writeCell(cell, universal, relationCount));
  store<u32>(cell, k, NODE);
  store<u32>(inline.always(placeOf(node, k)), slot + 1);
  store<u32>(headerOf(node), slot + 1, LENGTH);
  return slot;
}

/** The last cell was the last to be hashed, so no other has been pushed past its place, and that can simply be freed. */
export function dropLastCell(node: u32): void {
  const slot = sparseLength(node) - 1;
  store<u32>(placeOf(node, load<u32>(cellAt(sparseRow(node), slot), NODE)), 0);
  const word = generatorBits(node) + ((slot >> 6) << 3);
  store<u64>(word, load<u64>(word) & ~(u64(1) << u64(slot)));
  store<u32>(headerOf(node), slot, LENGTH);
}
