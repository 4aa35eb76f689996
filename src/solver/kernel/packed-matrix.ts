// The matrix of a calculus of up to 16 relations. It holds bare sets of one or two bytes, so that 500 nodes fit the
// processor's cache, and a table has the converse of every set. Writing a pair is then two stores.
import { relationCount, storeConverse, universal } from './calculus';
import { zeroed } from './list';
import { enqueue } from './queue';
import { countKnown, matrix, rowLengthInMatrix } from './rows';
import { packedAt } from './set';
import { recordChange, recordConflict, recording } from './trail';
import { SET_BYTES } from './width';

/** For each set, its converse in 16 bits. */
let converses: usize = 0;
const scratch = memory.data(32, 16);

export function loadPackedConverses(): void {
  converses = zeroed(2 << relationCount);
  for (let set: u32 = 1; set < 1 << relationCount; set++) {
    store<u32>(scratch, set);
    storeConverse(scratch + 16, scratch);
    store<u16>(converses + (set << 1), packedAt(scratch + 16));
  }
}

export function storePacked(address: usize, set: u32): void {
  if (SET_BYTES === 1) store<u8>(address, set);
  else store<u16>(address, set);
}

/** After the sets comes a byte for each pair i < k: the size with which it waits in the queue, or 0. */
let waiting: usize = 0;

export function usePackedMatrix(sets: usize): void {
  waiting = sets + rowLengthInMatrix * rowLengthInMatrix * SET_BYTES;
}

function waitingPlace(i: u32, k: u32): usize {
  return waiting + min(i, k) * rowLengthInMatrix + max(i, k);
}

function writePackedPair(i: u32, k: u32, set: u32): void {
  storePacked(matrix + (i * rowLengthInMatrix + k) * SET_BYTES, set);
  storePacked(matrix + (k * rowLengthInMatrix + i) * SET_BYTES, load<u16>(converses + (set << 1)));
}

export function enqueuePacked(i: u32, k: u32, set: u32): void {
  store<u8>(inline.always(waitingPlace(i, k)), popcnt(set));
  inline.always(enqueue(popcnt(set), i, k));
}

/** False if the pair has been entered again since this entry was made. Otherwise it no longer waits. */
export function takePacked(i: u32, k: u32, size: u32): bool {
  const place = inline.always(waitingPlace(i, k));
  if (load<u8>(place) !== size) return false;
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
