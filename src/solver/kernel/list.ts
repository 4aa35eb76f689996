// A growable array of bytes. Its header has four 32-bit words: the address of the data, the bytes used, the bytes
// reserved, and a read position for queues.

export const LIST_BYTES: usize = 16;

export function zeroed(bytes: usize): usize {
  const block = heap.alloc(bytes);
  memory.fill(block, 0, bytes);
  return block;
}

export function release(block: usize): void {
  if (block !== 0) heap.free(block);
}

export function listData(list: usize): usize {
  return load<usize>(list);
}

export function listUsed(list: usize): usize {
  return load<usize>(list, 4);
}

export function listTruncate(list: usize, used: usize): void {
  store<usize>(list, used, 4);
}

function grow(list: usize, needed: usize): void {
  const reserved = max<usize>(needed + (needed >> 1), 64);
  const data = listData(list);
  store<usize>(list, data === 0 ? heap.alloc(reserved) : heap.realloc(data, reserved));
  store<usize>(list, reserved, 8);
}

/** Makes room at the end and returns its address. Earlier addresses into the list become invalid. */
export function listAppend(list: usize, bytes: usize): usize {
  const used = load<usize>(list, 4);
  if (used + bytes > load<usize>(list, 8)) grow(list, used + bytes);
  store<usize>(list, used + bytes, 4);
  return load<usize>(list) + used;
}

export function listFree(list: usize): void {
  release(listData(list));
  memory.fill(list, 0, LIST_BYTES);
}

const scratch = memory.data(16);

/** Room that a sweep has to itself until it ends. */
export function scratchOf(bytes: usize): usize {
  listTruncate(scratch, 0);
  return inline.always(listAppend(scratch, bytes));
}
