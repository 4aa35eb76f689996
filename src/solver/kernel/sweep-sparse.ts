// Propagating one pair (i, j) over sparse rows. Only the known pairs of j can teach anything,
// as a composition with the universal set is universal. Sides that still wait are left to their own turn.
import { compose, composeBase, informs, needPieces, operatorOf, universal } from './algebra';
import { CELL_SHIFT, cellAt, loses, NODE_BYTES, PENDING, SIZE_BYTE, sizeAt } from './cell';
import { release, zeroed } from './list';
import { narrow, narrowNew } from './narrow';
import { rowLength, rowOf } from './rows';

/** For each node: which row was last spread out here, plus one, and the node's slot in that row. */
let slots: usize = 0;
let spreadNode: u32 = 0;
let spreadLength: u32 = 0;
let stamp: u32 = 0;
let slotBytes: usize = 0;

export function resetSparseSweep(nodes: u32): void {
  release(slots);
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

export function sweepSparse(i: u32, j: u32, slotOfJ: u32): bool {
  const pair = cellAt(rowOf(i), slotOfJ);
  const operator = operatorOf(pair, sizeAt(pair));
  if (!informs(operator)) return true;
  needPieces(operator);
  spread(i);
  // The row of j does not move meanwhile: only pairs (i, k) are added.
  const sources = rowOf(j);
  const end = sources + (rowLength(j) << CELL_SHIFT);
  for (let source = sources; source < end; source += 16) {
    const sizeByte = load<u8>(source, SIZE_BYTE);
    if (sizeByte & PENDING) continue;
    const allowed =
      sizeByte === 1 ? inline.always(composeBase(operator, source)) : inline.always(compose(operator, source));
    if (!loses(universal, allowed)) continue;
    const k = load<u32>(source, NODE_BYTES);
    if (load<u32>(slots + (k << 3)) === stamp) {
      const slot = load<u32>(slots + (k << 3), 4);
      if (loses(v128.load(cellAt(inline.always(rowOf(i)), slot)), allowed) && !narrow(i, k, slot, allowed, j))
        return false;
    } else if (k !== i && !narrowNew(i, k, allowed, j)) {
      return false;
    }
  }
  return true;
}
