// The matrix of a calculus of up to 16 relations. It holds bare sets of one or two bytes, so that 500 nodes fit the
// processor's cache, and whatever a cell's header would say of a set is looked up in a table of all sets.
import { relationCount, storeConverse, universal } from './calculus';
import { zeroed } from './list';
import { enqueue, PACKED_PRIORITIES } from './queue';
import { countKnown, matrix, rowLengthInMatrix } from './rows';
import { packedAt } from './set';
import { recordChange, recordConflict, recording } from './trail';
import { SET_BYTES } from './width';

/** For each set, its converse in 16 bits and then its priority in the queue, which is at least 1. */
let facts: usize = 0;
const scratch = memory.data(32, 16);

/** `weights` has a 32-bit float for each base relation. A set's priority grows with the sum of its members' weights. */
export function loadPackedSets(weights: usize): void {
  const count: u32 = 1 << relationCount;
  facts = zeroed(count << 2);
  let total: f32 = 0;
  for (let r: u32 = 0; r < relationCount; r++) total += load<f32>(weights + (r << 2));
  for (let set: u32 = 1; set < count; set++) {
    let weight: f32 = 0;
    for (let rest = set; rest !== 0; rest &= rest - 1) weight += load<f32>(weights + (ctz(rest) << 2));
    store<u32>(scratch, set);
    storeConverse(scratch + 16, scratch);
    const priority = min(1 + u32((weight / total) * f32(PACKED_PRIORITIES)), PACKED_PRIORITIES);
    store<u32>(facts + (set << 2), packedAt(scratch + 16) | (priority << 16));
  }
}

export function storePacked(address: usize, set: u32): void {
  if (SET_BYTES === 1) store<u8>(address, set);
  else store<u16>(address, set);
}

/** After the sets comes a byte for each pair i < k: the priority with which it waits in the queue, or 0. */
let waiting: usize = 0;

export function usePackedMatrix(sets: usize): void {
  waiting = sets + rowLengthInMatrix * rowLengthInMatrix * SET_BYTES;
}

function waitingPlace(i: u32, k: u32): usize {
  return waiting + min(i, k) * rowLengthInMatrix + max(i, k);
}

function writePackedPair(i: u32, k: u32, set: u32): void {
  storePacked(matrix + (i * rowLengthInMatrix + k) * SET_BYTES, set);
  storePacked(matrix + (k * rowLengthInMatrix + i) * SET_BYTES, load<u16>(facts + (set << 2)));
}

export function enqueuePacked(i: u32, k: u32, set: u32): void {
  const priority = u32(load<u8>(facts + (set << 2), 2));
  const place = inline.always(waitingPlace(i, k));
  if (load<u8>(place) === priority) return;
  store<u8>(place, priority);
  inline.always(enqueue(priority, i, k));
}

/** False if the pair has been entered again since this entry was made. Otherwise it no longer waits. */
export function takePacked(i: u32, k: u32, priority: u32): bool {
  const place = inline.always(waitingPlace(i, k));
  if (load<u8>(place) !== priority) return false;
  store<u8>(place, 0);
  return true;
}

/** As `narrow`. */
export function narrowPacked(i: u32, k: u32, allowed: u32, cause: i32): bool {
  const before = packedAt(matrix + (i * rowLengthInMatrix + k) * SET_BYTES);
  const set = before & allowed;
  if (set === 0) return recordConflict(i, k, cause);
  if (recording) store<u32>(inline.always(recordChange(i, k, k, cause)), before);
  countKnown(i32(before === packedAt(universal)));
  inline.always(writePackedPair(i, k, set));
  inline.always(enqueuePacked(i, k, set));
  return true;
}

export function undoPacked(i: u32, k: u32, set: u32): void {
  inline.always(writePackedPair(i, k, set));
  store<u8>(inline.always(waitingPlace(i, k)), 0);
}
