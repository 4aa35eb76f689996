// The watched pairs, and how much each has had to do with recent conflicts.
// A conflict is traced back along the trail to the latest decision, and every pair on the way gains weight.
// Later conflicts count for more, so the search stays where the trouble is.
import { listAppend, listData, listFree, listUsed, release, zeroed } from './list';
import { conflictCause, conflictFrom, conflictTo, ENTRY_BYTES, trailData, trailLength } from './narrow';
import { nodeCount } from './rows';

const GROWTH: f32 = 1.01;
const RESCALE_AT: f32 = 1e20;

/** Pairs as i·n + k, with i < k. */
export const watches = memory.data(16);
/** For each such index a weight, 0 if the pair is not watched, and the last conflict that was traced through it. */
let records: usize = 0;
let increment: f32 = 1;
let conflict: u32 = 0;

export function freeWeights(): void {
  listFree(watches);
  release(records);
  records = 0;
}

export function resetWeights(): void {
  freeWeights();
  records = zeroed((nodeCount * nodeCount) << 3);
  increment = 1;
  conflict = 0;
}

function indexOf(a: u32, b: u32): u32 {
  return min(a, b) * nodeCount + max(a, b);
}

export function weightAt(index: u32): f32 {
  return load<f32>(records + (index << 3));
}

/** Adds to a pair's weight, and so makes it a watched one. */
export function watch(a: u32, b: u32): void {
  const index = indexOf(a, b);
  if (weightAt(index) === 0) store<u32>(listAppend(watches, 4), index);
  store<f32>(records + (index << 3), weightAt(index) + increment);
}

function isBlamed(a: u32, b: u32): bool {
  return load<u32>(records + (indexOf(a, b) << 3), 4) === conflict;
}

function blame(a: u32, b: u32): void {
  if (isBlamed(a, b)) return;
  store<u32>(records + (indexOf(a, b) << 3), conflict, 4);
  watch(a, b);
}

function blameSides(i: u32, k: u32, cause: i32): void {
  if (cause < 0) return;
  blame(i, cause);
  blame(cause, k);
}

function rescale(): void {
  for (let at: usize = 0; at < listUsed(watches); at += 4) {
    const record = records + (load<u32>(listData(watches) + at) << 3);
    store<f32>(record, max<f32>(load<f32>(record) / RESCALE_AT, 1 / RESCALE_AT));
  }
  increment /= RESCALE_AT;
}

/** `mark` is the trail's length before the latest decision. */
export function weighConflict(mark: u32): void {
  conflict++;
  increment *= GROWTH;
  if (increment > RESCALE_AT) rescale();
  blame(conflictFrom, conflictTo);
  blameSides(conflictFrom, conflictTo, conflictCause);
  for (let length = trailLength(); length > mark; length--) {
    const entry = trailData() + (length - 1) * ENTRY_BYTES;
    const i = load<u32>(entry, 16);
    const k = load<u32>(entry, 20);
    if (isBlamed(i, k)) blameSides(i, k, load<i32>(entry, 28));
  }
}
