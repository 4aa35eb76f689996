// Propagating one pair (i, j) over a matrix: for every k, (i, k) is cut down to (i, j);(j, k).
//
// Plain path consistency looks at a triangle six times. These rules cut that to three at most:
// - A side that still waits in the queue is left out. Its own turn comes later.
// - A side with one relation is no target. By the triangle law, it holds if an open side keeps any relation.
//   In a calculus without that law every side counts as open: see flags.ts.
// - A triangle with no open side is checked once, when its last side leaves the queue.
// - Two derived sides are not composed: see generators.ts. If that passes over a triangle with no open side in a pair's
//   first sweep, it is checked in the second.
//
// The loops only list the few targets that are concerned. With no call in them, they keep to the registers.
import { cellAt, isDerived, isNarrowedBy, sizeAt } from './cell';
import { compose, composeBase, composed, composeFew, compositionNarrows, needNibbles } from './compose';
import { DECIDED, DERIVED, FEW, flagRowBytes, flagsOf, GROUP_BYTES, SETTLED } from './flags';
import { markingLate, mayDerive } from './generators';
import { scratchOf } from './list';
import { applyComposition } from './narrow';
import { canNarrow, operatorOf } from './operators';
import { matrixRow, nodeCount } from './rows';
import { copyCell } from './set';
import { FEW_NODES, sweepShort } from './sweep-short';
import { CELL_BYTES, WIDE } from './width';

/** The ways of composing, by the source: it has one relation, it lists a few, or it has any number. */
const BASE = 0;
const LISTED = 1;
const ANY = 2;

/** An entry of the list is a composition, and then the address of its source. */
const ENTRY_BYTES: usize = CELL_BYTES + 4;

/** Lists a target at `next` if it is concerned, and returns the list's new end. */
function siftCell(way: i32, late: bool, next: usize, operator: usize, source: usize, target: usize): usize {
  if (WIDE) {
    const composition = way === BASE ? composeBase(operator, source) : composed;
    if (
      way === BASE ? !inline.always(isNarrowedBy(target, composition)) : !compositionNarrows(operator, source, target)
    )
      return next;
    copyCell(next, composition);
  } else {
    let composition: v128;
    if (way === BASE) composition = v128.load(composeBase(operator, source));
    else if (way === LISTED) composition = inline.always(composeFew(operator, source));
    else composition = inline.always(compose(operator, source));
    const cell = v128.load(target);
    if (!v128.any_true(v128.andnot(cell, composition)) && !(late && inline.always(mayDerive(cell, composition))))
      return next;
    v128.store(next, composition);
  }
  store<usize>(next, source, CELL_BYTES);
  return next + ENTRY_BYTES;
}

/** Whether a triangle of three single relations fails. One that does refutes the network, so there is no need to branch. */
function anyFails(operator: usize, sources: usize, targets: usize, taken: u64): bool {
  let lost = i64x2(0, 0);
  for (let rest = taken; rest !== 0; rest &= rest - 1) {
    const offset = usize(ctz(rest)) * CELL_BYTES;
    lost = v128.or(lost, v128.andnot(v128.load(targets + offset), v128.load(composeBase(operator, sources + offset))));
  }
  return v128.any_true(lost);
}

/** Sifts some of 64 cells. `way` and `late` are constants at each call, so the compiler makes a loop for each case. */
function sift(way: i32, late: bool, list: usize, operator: usize, sources: usize, targets: usize, taken: u64): usize {
  let next = list;
  for (let rest = taken; rest !== 0; rest &= rest - 1) {
    const offset = usize(ctz(rest)) * CELL_BYTES;
    next = inline.always(siftCell(way, late, next, operator, sources + offset, targets + offset));
  }
  return next;
}

/** For each group of flags, the sides that are to be composed in each of the three ways. */
const SIDES_BYTES: usize = 24;

/** Returns the ways that occur, as bits. */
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

function siftRow(way: i32, late: bool, list: usize, operator: usize, sides: usize, i: u32, j: u32): usize {
  let next = list;
  let flags = flagsOf(i);
  let taken = sides + (way << 3);
  const end = matrixRow(j + 1);
  for (let sources = matrixRow(j), targets = matrixRow(i); sources < end; taken += SIDES_BYTES) {
    const allDecided = !WIDE && way === BASE && (load<u64>(taken) & ~load<u64>(flags, DECIDED)) === 0;
    if (!allDecided || inline.always(anyFails(operator, sources, targets, load<u64>(taken)))) {
      next = inline.always(sift(way, late, next, operator, sources, targets, load<u64>(taken)));
    }
    flags += GROUP_BYTES;
    sources = cellAt(sources, 64);
    targets = cellAt(targets, 64);
  }
  return next;
}

function siftWays(late: bool, ways: u32, list: usize, operator: usize, sides: usize, i: u32, j: u32): usize {
  let next = list;
  if (ways & (1 << BASE)) next = inline.always(siftRow(BASE, late, next, operator, sides, i, j));
  if (!WIDE && ways & (1 << LISTED)) next = inline.always(siftRow(LISTED, late, next, operator, sides, i, j));
  if (ways & (1 << ANY)) next = inline.always(siftRow(ANY, late, next, operator, sides, i, j));
  return next;
}

/** Of a pair's two sweeps, the first checks the triangles that need only one look. */
export function sweepDense(i: u32, j: u32, isFirst: bool): bool {
  const pair = cellAt(matrixRow(i), j);
  const size = sizeAt(pair);
  if (nodeCount < FEW_NODES && size > 1) return sweepShort(i, j);
  const sides = inline.always(scratchOf(flagRowBytes + nodeCount * ENTRY_BYTES));
  const ways = inline.always(pickSides(sides, i, j, isFirst));
  if (ways === 0) return true;
  const operator = operatorOf(pair, size);
  if (!canNarrow(operator)) return true;
  if (ways & (1 << ANY)) needNibbles(operator);
  const list = sides + flagRowBytes;
  const end =
    !WIDE && markingLate
      ? inline.always(siftWays(true, ways, list, operator, sides, i, j))
      : inline.always(siftWays(false, ways, list, operator, sides, i, j));
  for (let entry = list; entry < end; entry += ENTRY_BYTES) {
    const source = load<usize>(entry, CELL_BYTES);
    const k = u32((source - matrixRow(j)) / CELL_BYTES);
    if (!inline.always(applyComposition(i, k, k, entry, j, max(size, sizeAt(source))))) return false;
  }
  return true;
}
