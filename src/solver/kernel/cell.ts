// A cell holds the set of one ordered pair of nodes, in one 128-bit SIMD vector or, in a wide calculus, in several.
// Its last vector ends in a header:
//
//   up to 80 relations   wide
//   bytes 0-9            bytes 0-7     the set, or the end of it
//   byte  10             bytes 8-9     its size, plus PENDING while the pair waits in the queue
//   byte  11             bytes 10-11   its first member, plus DERIVED if the pair is: see generators.ts
//   bytes 12-15          bytes 12-15   in a sparse row, the node that the cell leads to; in a matrix, more members
//
// A mask is a set with ones in place of the header, so `cell AND NOT mask` is just what the cell loses.
// Compositions are masks.
import { firstAt, setBits } from './set';
import { CELL_BYTES, LAST, WIDE } from './width';

const SIZE: usize = LAST + (WIDE ? 8 : 10);
const FIRST: usize = LAST + (WIDE ? 10 : 11);
export const NODE: usize = LAST + 12;
export const PENDING: u32 = WIDE ? 0x8000 : 0x80;
/** No pair of a wide calculus is marked as derived. */
const DERIVED: u32 = 0x80;
/** The most members that a cell of a matrix can list. */
export const MAX_LISTED: u32 = 5;

export function cellAt(row: usize, index: usize): usize {
  return row + index * CELL_BYTES;
}

/** The size, with PENDING if that is set. */
export function stateAt(cell: usize): u32 {
  return WIDE ? u32(load<u16>(cell, SIZE)) : u32(load<u8>(cell, SIZE));
}

export function setState(cell: usize, state: u32): void {
  if (WIDE) store<u16>(cell, state, SIZE);
  else store<u8>(cell, state, SIZE);
}

/** A last vector in which only PENDING is set. */
export function pendingBit(): v128 {
  return WIDE ? i64x2(0, 0x8000) : i64x2(0, 0x800000);
}

export function sizeAt(cell: usize): u32 {
  return stateAt(cell) & (PENDING - 1);
}

export function firstMember(cell: usize): usize {
  return WIDE ? usize(load<u16>(cell, FIRST)) : usize(load<u8>(cell, FIRST)) & (DERIVED - 1);
}

/** A last vector in which only DERIVED is set. */
export function derivedBit(): v128 {
  return WIDE ? i64x2(0, 0) : i64x2(0, 0x80000000);
}

export function isDerived(cell: usize): bool {
  return !WIDE && u32(load<u8>(cell, FIRST)) >= DERIVED;
}

export function markDerived(cell: usize): void {
  store<u8>(cell, u32(load<u8>(cell, FIRST)) | DERIVED, FIRST);
}

/** Lists the members after the first in a cell of a matrix. If there are fewer than four, the first fills the list up. */
export function listMembers(cell: usize): void {
  let low = load<u64>(cell);
  let high = u32(load<u16>(cell, 8));
  for (let place: usize = 0; place < MAX_LISTED - 1; place++) {
    high &= high - u32(low === 0);
    low &= low - 1;
    const next = select<u32>(u32(ctz(low)), 64 + ctz(high), low !== 0);
    store<u8>(cell + place, select<u32>(next, u32(firstMember(cell)), next < 80), NODE);
  }
}

/** Writes the set, its state and its first member, and leaves the node as it is. */
export function writeCell(cell: usize, set: usize, state: u32): void {
  for (let at: usize = 0; at < LAST; at += 16) v128.store(cell + at, v128.load(set + at));
  store<u64>(cell, load<u64>(set, LAST), LAST);
  const first = inline.always(firstAt(set));
  store<u32>(cell, WIDE ? state | (first << 16) : u32(load<u16>(set, 8)) | (state << 16) | (first << 24), LAST + 8);
}

/** The last vector of the mask of the empty set. */
export function headerBits(): v128 {
  return v128.not(setBits());
}

export function turnIntoMask(set: usize): void {
  v128.store(set, v128.or(v128.load(set, LAST), headerBits()), LAST);
}

/** Whether the cell has a member that the mask lacks. */
export function isNarrowedBy(cell: usize, mask: usize): bool {
  let lost = v128.andnot(v128.load(cell, LAST), v128.load(mask, LAST));
  for (let at: usize = 0; at < LAST; at += 16) {
    lost = v128.or(lost, v128.andnot(v128.load(cell + at), v128.load(mask + at)));
  }
  return v128.any_true(lost);
}
