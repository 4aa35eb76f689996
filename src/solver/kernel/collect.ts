// Lists the known pairs, ordered by their nodes, with each distinct set held once.
import { relationCount } from './algebra';
import { cellAt, hashOf, setBits, sizeAt } from './cell';
import { listAppend, listData, listFree, listUsed, release, zeroed } from './list';
import { converseSlot, nodeAt, nodeCount, rowLength, rowOf } from './rows';

const distinctSets = memory.data(16);
/** A hash table with open addressing. Each place holds an index into the distinct sets, plus one, or 0 if it is free. */
let places: usize = 0;
let placeCount: u32 = 0;
/** The address of the result: three arrays of 32-bit numbers, one after the other, for from, to, and the set's index. */
export let collected: usize = 0;
export let decidedPairs: u32 = 0;

export function distinctSetData(): usize {
  return listData(distinctSets);
}

export function distinctSetCount(): u32 {
  return u32(listUsed(distinctSets) >> 4);
}

function placeOf(set: v128): usize {
  let index = hashOf(set);
  while (true) {
    const place = places + ((index++ & (placeCount - 1)) << 2);
    const entry = load<u32>(place);
    if (entry === 0 || !v128.any_true(v128.xor(set, v128.load(cellAt(listData(distinctSets), entry - 1)))))
      return place;
  }
}

function resizePlaces(count: u32): void {
  release(places);
  placeCount = count;
  places = zeroed(count << 2);
  for (let entry: u32 = 0; entry < distinctSetCount(); entry++) {
    store<u32>(placeOf(v128.load(cellAt(listData(distinctSets), entry))), entry + 1);
  }
}

function intern(set: v128): u32 {
  const place = placeOf(set);
  if (load<u32>(place) !== 0) return load<u32>(place) - 1;
  v128.store(listAppend(distinctSets, 16), set);
  const length = distinctSetCount();
  store<u32>(place, length);
  if (length * 2 > placeCount) resizePlaces(placeCount * 4);
  return length - 1;
}

export function freeCollected(): void {
  listFree(distinctSets);
  release(collected);
  release(places);
  collected = 0;
  places = 0;
}

/** Collects the known pairs with at most `maxSize` relations, and returns how many there are. */
export function collect(maxSize: u32): u32 {
  freeCollected();
  resizePlaces(256);
  const bound = min(maxSize, relationCount - 1);
  const next = zeroed(nodeCount << 2);
  let total: u32 = 0;
  decidedPairs = 0;
  for (let i: u32 = 0; i < nodeCount; i++) {
    store<u32>(next + (i << 2), total);
    const row = rowOf(i);
    for (let slot: u32 = 0, length = rowLength(i); slot < length; slot++) {
      const later = u32(inline.always(nodeAt(i, slot)) > i);
      total += later & u32(sizeAt(cellAt(row, slot)) <= bound);
      decidedPairs += later & u32(sizeAt(cellAt(row, slot)) === 1);
    }
  }
  collected = heap.alloc(total * 12);
  // Sparse rows are in no order. Going through the later nodes in turn sorts each earlier node's pairs.
  for (let k: u32 = 0; k < nodeCount; k++) {
    const row = rowOf(k);
    for (let slot: u32 = 0, length = rowLength(k); slot < length; slot++) {
      const i = inline.always(nodeAt(k, slot));
      if (i >= k || sizeAt(cellAt(row, slot)) > bound) continue;
      const index = load<u32>(next + (i << 2));
      store<u32>(next + (i << 2), index + 1);
      store<u32>(collected + (index << 2), i);
      store<u32>(collected + ((total + index) << 2), k);
      const set = v128.and(v128.load(cellAt(rowOf(i), converseSlot(k, slot))), setBits());
      store<u32>(collected + ((2 * total + index) << 2), intern(set));
    }
  }
  release(next);
  return total;
}
