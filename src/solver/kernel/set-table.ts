// A hash table of distinct sets, with open addressing. The sets lie in a list, in the order in which they came.
import { cellAt } from './cell';
import { LIST_BYTES, listAppend, listData, listFree, listUsed, release, zeroed } from './list';
import { areEqual, copySet, hashOf } from './set';
import { CELL_BYTES } from './width';

/** The header is the list, then the address of the places and their number. A place holds an index plus one, or 0. */
const PLACES: usize = LIST_BYTES;
const PLACE_COUNT: usize = LIST_BYTES + 4;
export const SET_TABLE_BYTES = 24;

export function setCount(table: usize): u32 {
  return u32(listUsed(table) / CELL_BYTES);
}

function placeOf(table: usize, set: usize): usize {
  let index = inline.always(hashOf(set));
  while (true) {
    const place = load<usize>(table, PLACES) + ((index++ & (load<u32>(table, PLACE_COUNT) - 1)) << 2);
    const entry = load<u32>(place);
    if (entry === 0 || inline.always(areEqual(set, cellAt(listData(table), entry - 1)))) return place;
  }
}

function resizePlaces(table: usize, count: u32): void {
  release(load<usize>(table, PLACES));
  store<usize>(table, zeroed(count << 2), PLACES);
  store<u32>(table, count, PLACE_COUNT);
  for (let entry: u32 = 0; entry < setCount(table); entry++) {
    store<u32>(placeOf(table, cellAt(listData(table), entry)), entry + 1);
  }
}

export function hasSet(table: usize, set: usize): bool {
  return listUsed(table) !== 0 && load<u32>(placeOf(table, set)) !== 0;
}

/** The index of a set, which is added if it is new. */
export function intern(table: usize, set: usize): u32 {
  if (listUsed(table) === 0) resizePlaces(table, 256);
  const place = inline.always(placeOf(table, set));
  if (load<u32>(place) !== 0) return load<u32>(place) - 1;
  copySet(listAppend(table, CELL_BYTES), set);
  const count = setCount(table);
  store<u32>(place, count);
  if (count * 2 > load<u32>(table, PLACE_COUNT)) resizePlaces(table, load<u32>(table, PLACE_COUNT) * 4);
  return count - 1;
}

export function freeSetTable(table: usize): void {
  listFree(table);
  release(load<usize>(table, PLACES));
  store<usize>(table, 0, PLACES);
}
