// The pairs that wait to be propagated, smallest set first: a tight pair narrows the most,
// and a loose one that waits is often narrowed before it costs a sweep.
// A pair that shrinks is entered again; its older entry is recognised by its priority and passed over.
import { LIST_BYTES, listAppend, listData, listFree, listTruncate, listUsed } from './list';
import { MAX_RELATIONS, PACKED } from './width';

/** In a packed matrix the sets go by their weights, in this many steps. Elsewhere a set's priority is its size. */
export const PACKED_PRIORITIES: u32 = 31;
/** There is a list for each priority. */
const BUCKETS: u32 = (PACKED ? PACKED_PRIORITIES : MAX_RELATIONS) + 1;
/** The offset of the read position in a list's header. */
const HEAD: usize = 12;
const buckets = memory.data(BUCKETS * u32(LIST_BYTES));
let lowest: u32 = BUCKETS;
let highest: u32 = 0;

export let poppedNode: u32 = 0;
export let poppedSlot: u32 = 0;

export function enqueue(priority: u32, node: u32, slot: u32): void {
  const entry = inline.always(listAppend(buckets + priority * LIST_BYTES, 8));
  store<u32>(entry, node);
  store<u32>(entry, slot, 4);
  lowest = min(lowest, priority);
  highest = max(highest, priority);
}

function emptyBucket(bucket: usize): void {
  listTruncate(bucket, 0);
  store<usize>(bucket, 0, HEAD);
}

/** Sets poppedNode and poppedSlot and returns the priority that the pair was entered with, or 0 at the end. */
export function dequeue(): u32 {
  for (; lowest <= highest; lowest++) {
    const bucket = buckets + lowest * LIST_BYTES;
    const head = load<usize>(bucket, HEAD);
    if (head === listUsed(bucket)) continue;
    poppedNode = load<u32>(listData(bucket) + head);
    poppedSlot = load<u32>(listData(bucket) + head, 4);
    if (head + 8 === listUsed(bucket)) emptyBucket(bucket);
    else store<usize>(bucket, head + 8, HEAD);
    return lowest;
  }
  clearQueue();
  return 0;
}

export function clearQueue(): void {
  for (; lowest <= highest; lowest++) emptyBucket(buckets + lowest * LIST_BYTES);
  lowest = BUCKETS;
  highest = 0;
}

export function freeQueue(): void {
  clearQueue();
  for (let priority: u32 = 0; priority < BUCKETS; priority++) listFree(buckets + priority * LIST_BYTES);
}
