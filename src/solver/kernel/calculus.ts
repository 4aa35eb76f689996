// What the kernel knows of its calculus besides the composition: the relations and their converses.
//
// The converse of a set is the union of a table's entries, one for each byte of the set. In a wide calculus that table
// would crowd the cache, so there the members are turned one by one.
import { cellAt } from './cell';
import { zeroed } from './list';
import { addMember, storeUnion, wordAt } from './set';
import { CELL_BYTES, SET_BYTES, WIDE } from './width';

export let relationCount: u32 = 0;
/** The universal set. It also stands in for the cell of a pair that has none. */
export const universal = memory.data(i32(CELL_BYTES), 16);

/** For each base relation its converse, in 16 bits. */
let converses: usize = 0;
/** For each byte of a set and each of its values, the converse of those eight relations. */
let converseBytes: usize = 0;

export function loadConverses(count: u32, converseList: usize): void {
  relationCount = count;
  converses = converseList;
  for (let r: u32 = 0; r < count; r++) addMember(universal, r);
  if (WIDE) return;
  converseBytes = zeroed((SET_BYTES << 8) * CELL_BYTES);
  for (let r: u32 = 0; r < count; r++) {
    const table = cellAt(converseBytes, (r >> 3) << 8);
    const bit: u32 = 1 << (r & 7);
    addMember(cellAt(table, bit), converseOf(r));
    for (let rest: u32 = 1; rest < bit; rest++)
      storeUnion(cellAt(table, bit + rest), cellAt(table, bit), cellAt(table, rest));
  }
}

export function converseOf(relation: u32): u32 {
  return load<u16>(converses + (relation << 1));
}

function converseOfByte(set: usize, byte: usize): v128 {
  return v128.load(cellAt(converseBytes, (byte << 8) + load<u8>(set + byte)));
}

function converseOfFourBytes(set: usize, first: usize): v128 {
  const low = v128.or(converseOfByte(set, first), converseOfByte(set, first + 1));
  return v128.or(low, v128.or(converseOfByte(set, first + 2), converseOfByte(set, first + 3)));
}

/** Writes a whole cell's worth of bytes. */
export function storeConverse(target: usize, set: usize): void {
  if (WIDE) {
    for (let at: usize = 0; at < CELL_BYTES; at += 16) v128.store(target + at, i64x2(0, 0));
    for (let byte: usize = 0; byte < SET_BYTES; byte += 8) {
      for (let rest = wordAt(set, byte); rest !== 0; rest &= rest - 1) {
        addMember(target, converseOf(u32(byte << 3) + u32(ctz(rest))));
      }
    }
    return;
  }
  let result = converseOfByte(set, 0);
  if (SET_BYTES > 1) result = v128.or(result, converseOfByte(set, 1));
  if (SET_BYTES > 2)
    result = v128.or(
      result,
      v128.or(inline.always(converseOfFourBytes(set, 2)), inline.always(converseOfFourBytes(set, 6))),
    );
  v128.store(target, result);
}
