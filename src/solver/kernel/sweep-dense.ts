// Propagating one pair (i, j) over a matrix: for every k, (i, k) is cut down to (i, j);(j, k).
//
// Plain path consistency looks at a triangle six times. These rules cut that to three at most:
// - A side that still waits in the queue is left out. Its own turn comes later.
// - A side with one relation is no target. By the triangle law, it holds if an open side keeps any relation.
//   In a calculus without that law every side counts as open: see flags.ts.
// - A triangle with no open side is checked once, when its last side leaves the queue.
// - Two derived sides are not composed: see generators.ts. If that passes over a triangle with no open side in a pair's
//   first sweep, it is checked in the second.
import { cellAt, isDerived, sizeAt } from './cell';
import { needNibbles } from './compose';
import { DECIDED, DERIVED, FEW, flagRowBytes, flagsOf, GROUP_BYTES, SETTLED } from './flags';
import { scratchOf } from './list';
import { applyComposition } from './narrow';
import { canNarrow, operatorOf } from './operators';
import { matrixRow, nodeCount } from './rows';
import { ANY, BASE, FOUND_BYTES, LISTED, SIDES_BYTES, siftSides } from './sift';
import { FEW_NODES, sweepShort } from './sweep-short';
import { CELL_BYTES } from './width';

/** Applies the rules to the flags, and writes the sides that are left. Returns the ways of composing that occur, as bits. */
function pickSides(sides: usize, i: u32, j: u32, isFirst: bool): u32 {
  const pair = cellAt(matrixRow(i), j);
  // Each of these has all its bits set, or none.
  const derived = -u64(isDerived(pair));
  const decided = -u64(sizeAt(pair) === 1);
  const first = -u64(isFirst);
  let ofBase: u64 = 0;
  let ofAny: u64 = 0;
  let ofListed: u64 = 0;
  let next = sides;
  const end = flagsOf(j) + flagRowBytes;
  for (let sources = flagsOf(j), targets = flagsOf(i); sources < end; sources += GROUP_BYTES, targets += GROUP_BYTES) {
    const single = load<u64>(sources, DECIDED);
    const checked = decided & single & (first | (derived & load<u64>(targets, DERIVED)));
    const targeted = ~load<u64>(targets, DECIDED) | (load<u64>(targets, SETTLED) & checked);
    const taken = load<u64>(sources, SETTLED) & ~(derived & load<u64>(sources, DERIVED)) & targeted;
    const listed = load<u64>(sources, FEW);
    store<u64>(next, taken & single, BASE << 3);
    store<u64>(next, taken & listed, LISTED << 3);
    store<u64>(next, taken & ~(single | listed), ANY << 3);
    ofBase |= taken & single;
    ofListed |= taken & listed;
    ofAny |= taken & ~(single | listed);
    next += SIDES_BYTES;
  }
  return (u32(ofBase !== 0) << BASE) | (u32(ofListed !== 0) << LISTED) | (u32(ofAny !== 0) << ANY);
}

/** Of a pair's two sweeps, the first checks the triangles that need only one look. */
export function sweepDense(i: u32, j: u32, isFirst: bool): bool {
  const pair = cellAt(matrixRow(i), j);
  const size = sizeAt(pair);
  if (nodeCount < FEW_NODES && size > 1) return sweepShort(i, j);
  const sides = inline.always(scratchOf(flagRowBytes + nodeCount * FOUND_BYTES));
  const ways = inline.always(pickSides(sides, i, j, isFirst));
  if (ways === 0) return true;
  const operator = operatorOf(pair, size);
  if (!canNarrow(operator)) return true;
  if (ways & (1 << ANY)) needNibbles(operator);
  const list = sides + flagRowBytes;
  const end = siftSides(ways, list, operator, sides, i, j);
  for (let entry = list; entry < end; entry += FOUND_BYTES) {
    const source = load<usize>(entry, CELL_BYTES);
    const k = u32((source - matrixRow(j)) / CELL_BYTES);
    if (!inline.always(applyComposition(i, k, k, entry, j, max(size, sizeAt(source))))) return false;
  }
  return true;
}
