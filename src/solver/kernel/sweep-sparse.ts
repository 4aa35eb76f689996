// Propagating one pair (i, j) over sparse rows. Only the known pairs of j can narrow anything,
// as a composition with the universal set is universal. Sides that are still in the queue are left to their own turn.
import { universal } from './calculus';
import { cellAt, NODE, pendingBit, sizeAt } from './cell';
import { composed, compositionNarrows, needNibbles } from './compose';
import { release, zeroed } from './list';
import { narrow, narrowNew } from './narrow';
import { canNarrow, operatorOf, saturating } from './operators';
import { rowLength, rowOf } from './rows';
import { CELL_BYTES, LAST } from './width';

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
    store<u64>(slots + (load<u32>(cellAt(row, slot), NODE) << 3), mark | (u64(slot) << 32));
  }
  indexedLength = length;
}

/** Lists the cells of a row that may narrow something, without a branch: most do not, and which is hard to predict. */
function gather(node: u32, operator: usize): usize {
  const useless = saturating(operator);
  const uselessLast = v128.or(v128.load(useless, LAST), pendingBit());
  const row = rowOf(node);
  const end = cellAt(row, rowLength(node));
  let next = gathered;
  for (let source = row; source < end; source += CELL_BYTES) {
    let found = v128.and(v128.load(source, LAST), uselessLast);
    for (let at: usize = 0; at < LAST; at += 16)
      found = v128.or(found, v128.and(v128.load(source + at), v128.load(useless + at)));
    store<usize>(next, source);
    next += usize(!v128.any_true(found)) << 2;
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
    const k = load<u32>(source, NODE);
    const known = load<u32>(slots + (k << 3)) === stamp;
    const slot = load<u32>(slots + (k << 3), 4);
    const target = select<usize>(cellAt(inline.always(rowOf(i)), slot), universal, known);
    if (!inline.always(compositionNarrows(operator, source, target)) || k === i) continue;
    if (!(known ? narrow(i, k, slot, composed, j) : narrowNew(i, k, composed, j))) return false;
  }
  return true;
}
