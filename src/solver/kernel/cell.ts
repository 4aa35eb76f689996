// A cell holds the set of one ordered pair of nodes, in one 128-bit SIMD vector:
//
//   bytes 0-9   the set, a bit for each base relation
//   byte  10    its size, plus PENDING while the pair waits in the queue
//   byte  11    its first member
//   bytes 12-15 in a sparse row, the node that the cell leads to
//
// Compositions carry ones in bytes 10-15, so `cell AND NOT composition` is just what the cell loses.

export const MAX_RELATIONS: u32 = 80;
export const CELL_SHIFT: usize = 4;
export const SIZE_BYTE: usize = 10;
export const FIRST_BYTE: usize = 11;
export const NODE_BYTES: usize = 12;
export const PENDING: u32 = 0x80;

export function cellAt(row: usize, index: usize): usize {
  return row + (index << CELL_SHIFT);
}

export function sizeAt(cell: usize): u32 {
  return load<u8>(cell, SIZE_BYTE) & (PENDING - 1);
}

/** The mask of the bytes that hold the set. */
export function setBits(): v128 {
  return i64x2(-1, 0xffff);
}

export function countOf(set: v128): u32 {
  return u32(popcnt(i64x2.extract_lane(set, 0))) + popcnt<u32>(i16x8.extract_lane_u(set, 4));
}

export function firstOf(set: v128): u32 {
  const low = i64x2.extract_lane(set, 0);
  return select<u32>(u32(ctz(low)), 64 + ctz<u32>(i16x8.extract_lane_u(set, 4)), low !== 0);
}

/** Writes bytes 0-11, and leaves the node as it is. */
export function writeCell(cell: usize, set: v128, sizeByte: u32): void {
  store<u64>(cell, i64x2.extract_lane(set, 0));
  store<u32>(cell, u32(i16x8.extract_lane_u(set, 4)) | (sizeByte << 16) | (inline.always(firstOf(set)) << 24), 8);
}

export function hashOf(set: v128): u32 {
  const low = i64x2.extract_lane(set, 0);
  const mixed =
    (u32(low) * 0x2c1b3c6d) ^ (u32(low >>> 32) * 0x297a2d39) ^ (u32(i16x8.extract_lane_u(set, 4)) * 0x1b873593);
  return ((mixed ^ (mixed >>> 15)) * 0x45d9f3b5) >>> 8;
}

/** Whether the set has a member that is not allowed. */
export function isNarrowedBy(set: v128, allowed: v128): bool {
  return v128.any_true(v128.andnot(set, allowed));
}
