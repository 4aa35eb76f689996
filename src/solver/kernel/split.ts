// How the search splits a set. It first tries the heaviest part that is in the calculus's split set, and a set that is
// in there itself is left alone until no other is open. If the split set is a tractable class, closure has then
// decided, and the rest of the search meets no conflict. Either way the search ends at base relations, so a split set
// that is no such class costs only time.
import { relationCount } from './calculus';
import { cellAt } from './cell';
import { listData, zeroed } from './list';
import { addMember, copySet, countAt, hasMember, isSubset, packedAt } from './set';
import { hasSet, intern, SET_TABLE_BYTES, setCount } from './set-table';
import { CELL_BYTES, PACKED } from './width';

/** The base relations in 16 bits each, and the split set. Both have the heaviest, or least constraining, first. */
let preference: usize = 0;
const splitSet = memory.data(SET_TABLE_BYTES);
/** In a small calculus, `urgency` of every set. */
let urgencies: usize = 0;
const scratch = memory.data(16, 16);

function urgencyOfSize(set: usize, size: u32): f32 {
  return size === 1 || hasSet(splitSet, set) ? 0 : 1 / f32(size);
}

export function loadSplits(preferred: usize, sets: usize, count: u32): void {
  preference = preferred;
  for (let index: u32 = 0; index < count; index++) intern(splitSet, cellAt(sets, index));
  if (!PACKED) return;
  urgencies = zeroed(4 << relationCount);
  for (let set: u32 = 1; set < 1 << relationCount; set++) {
    store<u32>(scratch, set);
    store<f32>(urgencies + (set << 2), urgencyOfSize(scratch, popcnt(set)));
  }
}

/** It is greater the fewer relations a set has, and 0 if the set need not be split for now. */
export function urgency(set: usize): f32 {
  return PACKED ? load<f32>(urgencies + (packedAt(set) << 2)) : inline.always(urgencyOfSize(set, countAt(set)));
}

/** Writes the part of a set that is tried first. The set has several relations, and the part has fewer. */
export function storeFirstPart(target: usize, set: usize): void {
  for (let index: u32 = 0, count = urgency(set) > 0 ? setCount(splitSet) : 0; index < count; index++) {
    const part = cellAt(listData(splitSet), index);
    if (!isSubset(part, set)) continue;
    copySet(target, part);
    return;
  }
  let rank: u32 = 0;
  while (rank < relationCount - 1 && !hasMember(set, load<u16>(preference + (rank << 1)))) rank++;
  for (let at: usize = 0; at < CELL_BYTES; at += 16) v128.store(target + at, i64x2(0, 0));
  addMember(target, load<u16>(preference + (rank << 1)));
}
