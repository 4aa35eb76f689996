// The candidates for the search's next decision, and how much each has had to do with recent conflicts.
// A conflict is traced back along the trail to the latest decision, and every pair on the way gains weight.
// Later conflicts count for more, so the search stays with the pairs that fail.
import { listAppend, listData, listFree, listUsed, release, zeroed } from './list';
import { nodeCount, rowLengthInMatrix } from './rows';
import {
  conflictCause,
  conflictFrom,
  conflictTo,
  ENTRY_CAUSE,
  ENTRY_FROM,
  ENTRY_TO,
  trailEntry,
  trailLength,
} from './trail';

const GROWTH: f32 = 1.01;
const RESCALE_AT: f32 = 1e20;

/** Pairs i < k, by their indexes in the matrix. */
export const candidates = memory.data(16);
/** For each such index a weight, 0 if the pair is no candidate, and the last conflict that was traced through it. */
let records: usize = 0;
let increment: f32 = 1;
let conflict: u32 = 0;

export function freeWeights(): void {
  listFree(candidates);
  release(records);
  records = 0;
}

export function resetWeights(): void {
  freeWeights();
  records = zeroed((nodeCount * rowLengthInMatrix) << 3);
  increment = 1;
  conflict = 0;
}

function indexOf(a: u32, b: u32): u32 {
  return min(a, b) * rowLengthInMatrix + max(a, b);
}

export function weightAt(index: u32): f32 {
  return load<f32>(records + (index << 3));
}

/** Adds to a pair's weight, and so makes it a candidate. */
export function addWeight(a: u32, b: u32): void {
  const index = indexOf(a, b);
  if (weightAt(index) === 0) store<u32>(listAppend(candidates, 4), index);
  store<f32>(records + (index << 3), weightAt(index) + increment);
}

function isInConflict(a: u32, b: u32): bool {
  return load<u32>(records + (indexOf(a, b) << 3), 4) === conflict;
}

function markInConflict(a: u32, b: u32): void {
  if (isInConflict(a, b)) return;
  store<u32>(records + (indexOf(a, b) << 3), conflict, 4);
  addWeight(a, b);
}

function markSides(i: u32, k: u32, cause: i32): void {
  if (cause < 0) return;
  markInConflict(i, cause);
  markInConflict(cause, k);
}

function rescale(): void {
  for (let at: usize = 0; at < listUsed(candidates); at += 4) {
    const record = records + (load<u32>(listData(candidates) + at) << 3);
    store<f32>(record, max<f32>(load<f32>(record) / RESCALE_AT, 1 / RESCALE_AT));
  }
  increment /= RESCALE_AT;
}

/** `mark` is the trail's length before the latest decision. */
export function weighConflict(mark: u32): void {
  conflict++;
  increment *= GROWTH;
  if (increment > RESCALE_AT) rescale();
  markInConflict(conflictFrom, conflictTo);
  markSides(conflictFrom, conflictTo, conflictCause);
  for (let length = trailLength(); length > mark; length--) {
    const entry = trailEntry(length - 1);
    const i = load<u32>(entry, ENTRY_FROM);
    const k = load<u32>(entry, ENTRY_TO);
    if (isInConflict(i, k)) markSides(i, k, load<i32>(entry, ENTRY_CAUSE));
  }
}
