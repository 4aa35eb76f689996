// Sets of base relations, a bit for each. A set is passed by its address, as it may take several vectors.
// What follows its last byte is no part of it: that may be a cell's header, or the next set of a packed matrix.
import { CELL_BYTES, LAST, PACKED, SET_BYTES, WIDE } from './width';

/** The mask of the bytes that belong to the set, in its last vector. */
export function setBits(): v128 {
  if (PACKED) return SET_BYTES === 1 ? i64x2(0xff, 0) : i64x2(0xffff, 0);
  return WIDE ? i64x2(-1, 0) : i64x2(-1, 0xffff);
}

/** The whole of a set of up to 16 relations. */
export function packedAt(set: usize): u32 {
  return SET_BYTES === 1 ? u32(load<u8>(set)) : u32(load<u16>(set));
}

export function lastVector(set: usize): v128 {
  if (PACKED) return i32x4.replace_lane(i64x2(0, 0), 0, packedAt(set));
  return v128.and(v128.load(set, LAST), setBits());
}

/** Writes a whole cell's worth of bytes, with zeros after the set. */
export function copySet(target: usize, set: usize): void {
  for (let at: usize = 0; at < LAST; at += 16) v128.store(target + at, v128.load(set + at));
  v128.store(target, lastVector(set), LAST);
}

export function copyCell(target: usize, cell: usize): void {
  for (let at: usize = 0; at < LAST; at += 16) v128.store(target + at, v128.load(cell + at));
  v128.store(target, v128.load(cell, LAST), LAST);
}

export function copyComplement(target: usize, set: usize): void {
  for (let at: usize = 0; at < LAST; at += 16) v128.store(target + at, v128.not(v128.load(set + at)));
  v128.store(target, v128.not(v128.load(set, LAST)), LAST);
}

/** Both sets take a cell's worth of bytes. */
export function storeUnion(target: usize, a: usize, b: usize): void {
  for (let at: usize = 0; at < CELL_BYTES; at += 16) {
    v128.store(target + at, v128.or(v128.load(a + at), v128.load(b + at)));
  }
}

export function hasMember(set: usize, relation: u32): bool {
  return ((u32(load<u8>(set + (relation >> 3))) >> (relation & 7)) & 1) !== 0;
}

export function addMember(set: usize, relation: u32): void {
  const byte = set + (relation >> 3);
  store<u8>(byte, u32(load<u8>(byte)) | (1 << (relation & 7)));
}

/** The 64 relations from this byte of a set on. */
export function wordAt(set: usize, byte: usize): u64 {
  if (PACKED) return packedAt(set);
  return WIDE || byte === 0 ? load<u64>(set + byte) : u64(load<u16>(set, 8));
}

export function countAt(set: usize): u32 {
  if (PACKED) return popcnt(packedAt(set));
  if (!WIDE) return u32(popcnt(load<u64>(set))) + popcnt<u32>(load<u16>(set, 8));
  let count: u64 = 0;
  for (let at: usize = 0; at < SET_BYTES; at += 8) count += popcnt(load<u64>(set + at));
  return u32(count);
}

/** The set must not be empty. */
export function firstAt(set: usize): u32 {
  if (PACKED) return ctz(packedAt(set));
  if (!WIDE) return select<u32>(u32(ctz(load<u64>(set))), 64 + ctz<u32>(load<u16>(set, 8)), load<u64>(set) !== 0);
  let at: usize = 0;
  while (load<u64>(set + at) === 0) at += 8;
  return u32(at << 3) + u32(ctz(load<u64>(set + at)));
}

export function isSubset(part: usize, whole: usize): bool {
  if (PACKED) return (packedAt(part) & ~packedAt(whole)) === 0;
  let outside = v128.andnot(lastVector(part), v128.load(whole, LAST));
  for (let at: usize = 0; at < LAST; at += 16) {
    outside = v128.or(outside, v128.andnot(v128.load(part + at), v128.load(whole + at)));
  }
  return !v128.any_true(outside);
}

export function intersects(a: usize, b: usize): bool {
  if (PACKED) return (packedAt(a) & packedAt(b)) !== 0;
  let shared = v128.and(lastVector(a), v128.load(b, LAST));
  for (let at: usize = 0; at < LAST; at += 16) shared = v128.or(shared, v128.and(v128.load(a + at), v128.load(b + at)));
  return v128.any_true(shared);
}

export function areEqual(a: usize, b: usize): bool {
  let different = v128.xor(lastVector(a), lastVector(b));
  for (let at: usize = 0; at < LAST; at += 16) {
    different = v128.or(different, v128.xor(v128.load(a + at), v128.load(b + at)));
  }
  return !v128.any_true(different);
}

export function hashOf(set: usize): u32 {
  let mixed = u32(wordAt(set, 0)) * 0x2c1b3c6d + u32(wordAt(set, 0) >>> 32) * 0x297a2d39;
  if (WIDE)
    for (let at: usize = 8; at < SET_BYTES; at += 4) mixed = (rotl(mixed, 13) ^ load<u32>(set + at)) * 0x1b873593;
  else if (!PACKED) mixed ^= u32(load<u16>(set, 8)) * 0x1b873593;
  return ((mixed ^ (mixed >>> 15)) * 0x45d9f3b5) >>> 8;
}
