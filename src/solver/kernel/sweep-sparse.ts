// Propagating one pair (i, j) over sparse rows. Only the known pairs of j can teach anything,
// as a composition with the universal set is universal. Sides that still wait are left to their own turn.
import { compose, informs, needPieces, operatorOf, saturating, unknownCell } from './algebra';
import { CELL_SHIFT, cellAt, loses, NODE_BYTES, PENDING, sizeAt } from './cell';
import { release, zeroed } from './list';
import { narrow, narrowNew } from './narrow';
import { rowLength, rowOf } from './rows';

/** For each node: the stamp of the last spread that held it, and the node's slot in that row. */
let slots: usize = 0;
/** Room for the addresses of one row's cells. */
let gathered: usize = 0;
let spreadNode: u32 = 0;
let spreadLength: u32 = 0;
let stamp: u32 = 0;
let slotBytes: usize = 0;

export function resetSparseSweep(nodes: u32): void {
  release(slots);
  release(gathered);
  gathered = zeroed(nodes << 2);
  slotBytes = nodes << 3;
  slots = zeroed(slotBytes);
  stamp = 0;
  forgetSpread();
}

/** Must follow any change that shortens a row. */
export function forgetSpread(): void {
  spreadNode = u32.MAX_VALUE;
}

/** Indexes the row of i by node. A row that was the last one spread only adds its new cells. */
function spread(i: u32): void {
  if (spreadNode !== i) {
    if (++stamp === 0) {
      memory.fill(slots, 0, slotBytes);
      stamp = 1;
    }
    spreadNode = i;
    spreadLength = 0;
  }
  const row = rowOf(i);
  const length = rowLength(i);
  const mark = u64(stamp);
  for (let slot = spreadLength; slot < length; slot++) {
    store<u64>(slots + (load<u32>(cellAt(row, slot), NODE_BYTES) << 3), mark | (u64(slot) << 32));
  }
  spreadLength = length;
}

/** Lists the cells of a row that may teach something, without a branch: most do not, and which is hard to predict. */
function gather(node: u32, operator: usize): usize {
  const useless = i8x16.replace_lane(saturating(operator), 10, i8(PENDING));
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
  if (!informs(operator)) return true;
  // The row of j does not move meanwhile: only pairs (i, k) are added.
  const end = gather(j, operator);
  needPieces(operator);
  spread(i);
  for (let next = gathered; next < end; next += 4) {
    const source = load<usize>(next);
    const k = load<u32>(source, NODE_BYTES);
    const allowed = inline.always(compose(operator, source));
    const known = load<u32>(slots + (k << 3)) === stamp;
    const slot = load<u32>(slots + (k << 3), 4);
    if (!loses(v128.load(select<usize>(cellAt(inline.always(rowOf(i)), slot), unknownCell, known)), allowed) || k === i)
      continue;
    if (!(known ? narrow(i, k, slot, allowed, j) : narrowNew(i, k, allowed, j))) return false;
  }
  return true;
}
