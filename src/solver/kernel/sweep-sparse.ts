// Propagating one pair (i, j) over sparse rows. Only the known pairs of j can narrow anything,
// as a composition with the universal set is universal. Sides that are still in the queue are left to their own turn.
import { canNarrow, compose, needNibbles, operatorOf, saturating, unknownCell } from './algebra';
import { CELL_SHIFT, cellAt, isNarrowedBy, NODE_BYTES, PENDING, SIZE_BYTE, sizeAt } from './cell';
import { release, zeroed } from './list';
import { narrow, narrowNew } from './narrow';
import { rowLength, rowOf } from './rows';

/** The index of one row. For each node it holds a stamp and the node's slot, which is valid if the stamp is current. */
let slots: usize = 0;
/** Room for the addresses of one row's cells. */
let gathered: usize = 0;
let indexedNode: u32 = 0;
let indexedLength: u32 = 0;
let stamp: u32 = 0;
let slotBytes: usize = 0;

export function resetSparseSweep(nodes: u32): void {
  release(slots);
  release(gathered);
  gathered = zeroed(nodes << 2);
  slotBytes = nodes << 3;
  slots = zeroed(slotBytes);
  stamp = 0;
  forgetRowIndex();
}

/** Must follow any change that shortens a row. */
export function forgetRowIndex(): void {
  indexedNode = u32.MAX_VALUE;
}

/** Indexes the row of i by node. If that row was the last one indexed, only its new cells are added. */
function indexRow(i: u32): void {
  if (indexedNode !== i) {
    if (++stamp === 0) {
      memory.fill(slots, 0, slotBytes);
      stamp = 1;
    }
    indexedNode = i;
    indexedLength = 0;
  }
  const row = rowOf(i);
  const length = rowLength(i);
  const mark = u64(stamp);
  for (let slot = indexedLength; slot < length; slot++) {
    store<u64>(slots + (load<u32>(cellAt(row, slot), NODE_BYTES) << 3), mark | (u64(slot) << 32));
  }
  indexedLength = length;
}

/** Lists the cells of a row that may narrow something, without a branch: most do not, and which is hard to predict. */
function gather(node: u32, operator: usize): usize {
  const useless = i8x16.replace_lane(saturating(operator), u8(SIZE_BYTE), i8(PENDING));
  const row = rowOf(node);
  const end = row + (rowLength(node) << CELL_SHIFT);
  let next = gathered;
  for (let source = row; source < end; source += 16) {
    store<usize>(next, source);
    next += usize(!v128.any_true(v128.and(v128.load(source), useless))) << 2;
  }
  return next;
}

export function sweepSparse(i: u32, j: u32, slotOfJ: u32): bool {
  const pair = cellAt(rowOf(i), slotOfJ);
  const operator = operatorOf(pair, sizeAt(pair));
  if (!canNarrow(operator)) return true;
  // The row of j does not move meanwhile: only pairs (i, k) are added.
  const end = gather(j, operator);
  needNibbles(operator);
  indexRow(i);
  for (let next = gathered; next < end; next += 4) {
    const source = load<usize>(next);
    const k = load<u32>(source, NODE_BYTES);
    const allowed = inline.always(compose(operator, source));
    const known = load<u32>(slots + (k << 3)) === stamp;
    const slot = load<u32>(slots + (k << 3), 4);
    const target = select<usize>(cellAt(inline.always(rowOf(i)), slot), unknownCell, known);
    if (!isNarrowedBy(v128.load(target), allowed) || k === i) continue;
    if (!(known ? narrow(i, k, slot, allowed, j) : narrowNew(i, k, allowed, j))) return false;
  }
  return true;
}
