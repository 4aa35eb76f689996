// Composes one set with chosen cells of a row of the matrix, and lists the few targets that this narrows or may show
// to be derived. The caller narrows them afterwards, so these loops have no call in them and keep to the registers.
// There is a loop for each way of composing, which saves a branch that would be hard to predict.
import { cellAt, isNarrowedBy } from './cell';
import { compose, composeBase, composed, composeFew, compositionNarrows } from './compose';
import { DECIDED, flagsOf, GROUP_BYTES } from './flags';
import { markingLate, mayDerive } from './generators';
import { matrixRow } from './rows';
import { copyCell } from './set';
import { CELL_BYTES, WIDE } from './width';

/** The ways of composing, by the source: it has one relation, it lists a few, or it has any number. */
export const BASE = 0;
export const LISTED = 1;
export const ANY = 2;
/** For every 64 nodes, the chosen sides are three 64-bit words, one for each way. */
export const SIDES_BYTES: usize = 24;
/** An entry of the list is a composition, and then the address of its source. */
export const FOUND_BYTES: usize = CELL_BYTES + 4;

/** Whether the target is concerned. If so, the composition is written to `found`. */
function siftWideCell(way: i32, found: usize, operator: usize, source: usize, target: usize): bool {
  const composition = way === BASE ? composeBase(operator, source) : composed;
  const narrows =
    way === BASE ? inline.always(isNarrowedBy(target, composition)) : compositionNarrows(operator, source, target);
  if (narrows) copyCell(found, composition);
  return narrows;
}

function composeIn(way: i32, operator: usize, source: usize): v128 {
  if (way === BASE) return v128.load(composeBase(operator, source));
  return way === LISTED ? inline.always(composeFew(operator, source)) : inline.always(compose(operator, source));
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
    if (WIDE) {
      if (!inline.always(siftWideCell(way, next, operator, sources + offset, targets + offset))) continue;
    } else {
      const composition = inline.always(composeIn(way, operator, sources + offset));
      const cell = v128.load(targets + offset);
      const narrows = v128.any_true(v128.andnot(cell, composition));
      if (!narrows && !(late && inline.always(mayDerive(cell, composition)))) continue;
      v128.store(next, composition);
    }
    store<usize>(next, sources + offset, CELL_BYTES);
    next += FOUND_BYTES;
  }
  return next;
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

/** Sifts the chosen sides of the row of j against the row of i. `ways` has a bit for each that occurs. Returns the list's end. */
export function siftSides(ways: u32, list: usize, operator: usize, sides: usize, i: u32, j: u32): usize {
  if (!WIDE && markingLate) return inline.always(siftWays(true, ways, list, operator, sides, i, j));
  return inline.always(siftWays(false, ways, list, operator, sides, i, j));
}
