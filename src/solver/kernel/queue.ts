// The pairs that wait to be propagated, smallest set first: a tight pair narrows the most,
// and a loose one that waits is often narrowed before it costs a sweep.
// A pair that shrinks is entered again; its older entry is recognised by its size and passed over.
//
// Where very many pairs of one size wait in sparse rows, they are sorted into tiles of neighbouring nodes. The pairs of a tile
// share a few rows, which then stay in the processor's cache.
import { LIST_BYTES, listAppend, listData, listFree, listTruncate, listUsed, release, zeroed } from './list';
import { dense, nodeCount } from './rows';
import { MAX_RELATIONS } from './width';

/** There is a bucket for each size of set: a list of pairs i < k, a read position, and the end of the sorted entries. */
const BUCKETS: u32 = MAX_RELATIONS + 1;
const HEAD: usize = 12;
const SORTED: usize = LIST_BYTES;
const BUCKET_BYTES: usize = 32;
const ENTRY_BYTES: usize = 8;
const TILE_SHIFT: u32 = 6;
const MIN_SORTED_BYTES: usize = 1024 * ENTRY_BYTES;

const buckets = memory.data(BUCKETS * u32(BUCKET_BYTES));
let lowest: u32 = BUCKETS;
let highest: u32 = 0;

export let poppedFrom: u32 = 0;
export let poppedTo: u32 = 0;

export function enqueue(size: u32, i: u32, k: u32): void {
  const entry = inline.always(listAppend(buckets + size * BUCKET_BYTES, ENTRY_BYTES));
  store<u32>(entry, min(i, k));
  store<u32>(entry, max(i, k), 4);
  lowest = min(lowest, size);
  highest = max(highest, size);
}

function emptyBucket(bucket: usize): void {
  listTruncate(bucket, 0);
  store<usize>(bucket, 0, HEAD);
  store<usize>(bucket, 0, SORTED);
}

/** A stable counting sort of entries by the tile of one of their nodes, which is at this offset. */
function sortByTile(sorted: usize, entries: usize, bytes: usize, field: usize): void {
  const tiles = (nodeCount >> TILE_SHIFT) + 1;
  const starts = zeroed((tiles + 1) << 2);
  for (let at: usize = 0; at < bytes; at += ENTRY_BYTES) {
    const count = starts + ((load<u32>(entries + at + field) >> TILE_SHIFT) << 2);
    store<usize>(count, load<usize>(count, 4) + ENTRY_BYTES, 4);
  }
  for (let start = starts; start < starts + (tiles << 2); start += 4) {
    store<usize>(start, load<usize>(start, 4) + load<usize>(start), 4);
  }
  for (let at: usize = 0; at < bytes; at += ENTRY_BYTES) {
    const start = starts + ((load<u32>(entries + at + field) >> TILE_SHIFT) << 2);
    store<u64>(sorted + load<usize>(start), load<u64>(entries + at));
    store<usize>(start, load<usize>(start) + ENTRY_BYTES);
  }
  release(starts);
}

function sortBucket(bucket: usize): void {
  const entries = listData(bucket) + load<usize>(bucket, HEAD);
  const bytes = listUsed(bucket) - load<usize>(bucket, HEAD);
  const spare = heap.alloc(bytes);
  sortByTile(spare, entries, bytes, 4);
  sortByTile(entries, spare, bytes, 0);
  release(spare);
  store<usize>(bucket, listUsed(bucket), SORTED);
}

/** Sets poppedFrom and poppedTo and returns the size that the pair was entered with, or 0 at the end. */
export function dequeue(): u32 {
  for (; lowest <= highest; lowest++) {
    const bucket = buckets + lowest * BUCKET_BYTES;
    const head = load<usize>(bucket, HEAD);
    if (head === listUsed(bucket)) continue;
    if (!dense && listUsed(bucket) - head >= MIN_SORTED_BYTES && head >= load<usize>(bucket, SORTED))
      sortBucket(bucket);
    poppedFrom = load<u32>(listData(bucket) + head);
    poppedTo = load<u32>(listData(bucket) + head, 4);
    if (head + ENTRY_BYTES === listUsed(bucket)) emptyBucket(bucket);
    else store<usize>(bucket, head + ENTRY_BYTES, HEAD);
    return lowest;
  }
  clearQueue();
  return 0;
}

export function clearQueue(): void {
  for (; lowest <= highest; lowest++) emptyBucket(buckets + lowest * BUCKET_BYTES);
  lowest = BUCKETS;
  highest = 0;
}

export function freeQueue(): void {
  clearQueue();
  for (let size: u32 = 0; size < BUCKETS; size++) listFree(buckets + size * BUCKET_BYTES);
}
