// Propagating one pair (i, j) over a matrix when the sweep is too short to pay for building an operator, as it is in
// most searches. R;s is then put together only for the members s of each source, and only until the target is covered.
import { cellAt } from './cell';
import { composed, narrowsByMembers } from './compose';
import { DECIDED, flagRowBytes, flagsOf, GROUP_BYTES, SETTLED } from './flags';
import { narrow } from './narrow';
import { listRows } from './operators';
import { matrixRow } from './rows';
import { WIDE } from './width';

/** Below this many nodes a sweep is short. The operators of a wide calculus cost more, so it takes longer to pay. */
export const FEW_NODES: u32 = WIDE ? 128 : 32;

export function sweepShort(i: u32, j: u32): bool {
  const targets = matrixRow(i);
  const sources = matrixRow(j);
  const rowsEnd = listRows(cellAt(targets, j));
  for (let group: usize = 0; group < flagRowBytes; group += GROUP_BYTES) {
    const open = ~load<u64>(flagsOf(i) + group, DECIDED);
    for (let rest = load<u64>(flagsOf(j) + group, SETTLED) & open; rest !== 0; rest &= rest - 1) {
      const k = u32(group / GROUP_BYTES) * 64 + u32(ctz(rest));
      const narrows = inline.always(narrowsByMembers(0, rowsEnd, cellAt(sources, k), cellAt(targets, k)));
      if (narrows && !narrow(i, k, k, composed, j)) return false;
    }
  }
  return true;
}
