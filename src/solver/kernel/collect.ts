// Lists the known pairs, ordered by their nodes, with each distinct set held once.
import { relationCount, storeConverse } from './calculus';
import { cellAt } from './cell';
import { listData, release, zeroed } from './list';
import { nodeAt, nodeCount, rowLength, setAt } from './rows';
import { copyCell, countAt } from './set';
import { freeSetTable, intern, SET_TABLE_BYTES, setCount } from './set-table';
import { CELL_BYTES } from './width';

const distinctSets = memory.data(SET_TABLE_BYTES);
const converse = memory.data(i32(CELL_BYTES), 16);
/** The address of the result: three arrays of 32-bit numbers, one after the other, for from, to, and the set's index. */
export let collected: usize = 0;
export let decidedPairs: u32 = 0;

export function distinctSetData(): usize {
  return listData(distinctSets);
}

export function distinctSetCount(): u32 {
  return setCount(distinctSets);
}

export function freeCollected(): void {
  freeSetTable(distinctSets);
  release(collected);
  collected = 0;
}

/** Collects the known pairs with at most `maxSize` relations, and returns how many there are. */
export function collect(maxSize: u32): u32 {
  freeCollected();
  const bound = min(maxSize, relationCount - 1);
  const next = zeroed(nodeCount << 2);
  let total: u32 = 0;
  decidedPairs = 0;
  for (let i: u32 = 0; i < nodeCount; i++) {
    store<u32>(next + (i << 2), total);
    for (let slot: u32 = 0, length = rowLength(i); slot < length; slot++) {
      const later = u32(inline.always(nodeAt(i, slot)) > i);
      const size = inline.always(countAt(inline.always(setAt(i, slot))));
      total += later & u32(size <= bound);
      decidedPairs += later & u32(size === 1) & u32(size < relationCount);
    }
  }
  collected = heap.alloc(total * 12);
  // Sparse rows are in no order. Going through the later nodes in turn sorts each earlier node's pairs.
  for (let k: u32 = 0; k < nodeCount; k++) {
    for (let slot: u32 = 0, length = rowLength(k); slot < length; slot++) {
      const i = inline.always(nodeAt(k, slot));
      if (i >= k || inline.always(countAt(inline.always(setAt(k, slot)))) > bound) continue;
      const index = load<u32>(next + (i << 2));
      store<u32>(next + (i << 2), index + 1);
      store<u32>(collected + (index << 2), i);
      store<u32>(collected + ((total + index) << 2), k);
      // The cell at hand is that of (k, i). Its set is turned round below, once for all the pairs that share it.
      store<u32>(collected + ((2 * total + index) << 2), intern(distinctSets, inline.always(setAt(k, slot))));
    }
  }
  release(next);
  for (let index: u32 = 0; index < distinctSetCount(); index++) {
    storeConverse(converse, cellAt(distinctSetData(), index));
    copyCell(cellAt(distinctSetData(), index), converse);
  }
  return total;
}
