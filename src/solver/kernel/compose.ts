// R;S, given the operator of R.
//
// Up to 80 relations, the operator gets R;S for every value of each nibble (4 bits) of S. A composition is then at most
// 20 loads with no branch, however many distinct sets occur, and five if the cell lists its members. A wide calculus
// would need up to 640 loads, from tables that cost more to build than a sweep saves. There the members of S are taken
// one by one until the target is covered.
import { relationCount } from './calculus';
import { cellAt, firstMember, headerBits, isNarrowedBy, NODE } from './cell';
import { BY_NIBBLE, BY_RELATION, HAS_NIBBLES, rowsInUse } from './operators';
import { wordAt } from './set';
import { CELL_BYTES, LAST, MAX_RELATIONS, PACKED, SET_BYTES, WIDE } from './width';

/** The mask that `compositionNarrows` leaves. */
export const composed = memory.data(i32(CELL_BYTES), 16);

function storeFour(cells: usize, high: v128, a: v128, b: v128, ab: v128): void {
  v128.store(cells, high);
  v128.store(cells, v128.or(high, a), 16);
  v128.store(cells, v128.or(high, b), 32);
  v128.store(cells, v128.or(high, ab), 48);
}

function buildNibbles(operator: usize): void {
  for (let nibble: usize = 0; nibble < MAX_RELATIONS >> 2; nibble++) {
    const table = operator + BY_NIBBLE + (nibble << 8);
    v128.store(table, headerBits());
    if (nibble << 2 >= relationCount) continue;
    const sources = operator + BY_RELATION + (nibble << 6);
    const a = v128.load(sources);
    const b = v128.load(sources, 16);
    const ab = v128.or(a, b);
    const c = v128.load(sources, 32);
    const d = v128.load(sources, 48);
    inline.always(storeFour(table, headerBits(), a, b, ab));
    inline.always(storeFour(table + 64, c, a, b, ab));
    inline.always(storeFour(table + 128, d, a, b, ab));
    inline.always(storeFour(table + 192, v128.or(c, d), a, b, ab));
  }
  store<bool>(operator, true, HAS_NIBBLES);
}

/** Builds the nibble tables on first use. It must be called before `compose` and `compositionNarrows`. */
export function needNibbles(operator: usize): void {
  if (!WIDE && !load<bool>(operator, HAS_NIBBLES)) buildNibbles(operator);
}

/** For each byte of a set, the offset of its low nibble's entry in a table. Sixteen bytes on are the high nibbles'. */
const offsets = memory.data(32, 16);

function composeByte(operator: usize, byte: usize): v128 {
  const low = v128.load(operator + load<u8>(offsets + byte) + (byte << 9), BY_NIBBLE);
  return v128.or(low, v128.load(operator + load<u8>(offsets + 16 + byte) + (byte << 9), BY_NIBBLE + 256));
}

function composeTwoBytes(operator: usize, first: usize): v128 {
  return v128.or(inline.always(composeByte(operator, first)), inline.always(composeByte(operator, first + 1)));
}

/** R;S for the set S in a cell of one vector. */
export function compose(operator: usize, cell: usize): v128 {
  const highNibble = i8x16.splat(i8(0xf0));
  v128.store(offsets, v128.and(i16x8.shl(v128.load(cell), 4), highNibble));
  v128.store(offsets, v128.and(v128.load(cell), highNibble), 16);
  if (SET_BYTES === 1) return inline.always(composeByte(operator, 0));
  let result = inline.always(composeTwoBytes(operator, 0));
  if (PACKED) return result;
  result = v128.or(result, inline.always(composeTwoBytes(operator, 2)));
  if (relationCount <= 32) return result;
  result = v128.or(result, inline.always(composeTwoBytes(operator, 4)));
  result = v128.or(result, inline.always(composeTwoBytes(operator, 6)));
  return v128.or(result, inline.always(composeTwoBytes(operator, 8)));
}

function composeListed(operator: usize, member: usize): v128 {
  return v128.load(cellAt(operator, load<u8>(member, NODE)), BY_RELATION);
}

/** R;S for a cell that lists its members. */
export function composeFew(operator: usize, cell: usize): v128 {
  const a = v128.or(composeListed(operator, cell), composeListed(operator, cell + 1));
  const b = v128.or(composeListed(operator, cell + 2), composeListed(operator, cell + 3));
  return v128.or(v128.or(a, b), v128.load(composeBase(operator, cell)));
}

/** The address of R;s for the single relation in a cell. */
export function composeBase(operator: usize, cell: usize): usize {
  return cellAt(operator + BY_RELATION, firstMember(cell));
}

/** The union of the vectors at an offset in four rows, whose addresses are at `rows`. */
function uniteFourRows(rows: usize, offset: usize): v128 {
  const a = v128.or(v128.load(load<usize>(rows) + offset), v128.load(load<usize>(rows, 4) + offset));
  return v128.or(a, v128.or(v128.load(load<usize>(rows, 8) + offset), v128.load(load<usize>(rows, 12) + offset)));
}

/** One vector of R;s, from R's operator or, if that is 0, from `rowsInUse`. */
function vectorOfRow(operator: usize, rowsEnd: usize, offset: usize): v128 {
  if (operator !== 0) return v128.load(operator + offset, BY_RELATION);
  let union = inline.always(uniteFourRows(rowsInUse, offset));
  for (let rows = rowsInUse + 16; rows < rowsEnd; rows += 16) {
    union = v128.or(union, inline.always(uniteFourRows(rows, offset)));
  }
  return union;
}

/**
 * As `compositionNarrows`, one member of S at a time. R is given by its operator, or by 0 and the end of its
 * `rowsInUse`. What is not yet covered of the target stays in up to five vectors.
 */
export function narrowsByMembers(operator: usize, rowsEnd: usize, source: usize, target: usize): bool {
  let last = v128.andnot(v128.load(target, LAST), headerBits());
  let a = LAST > 0 ? v128.load(target) : i64x2(0, 0);
  let b = LAST > 16 ? v128.load(target, 16) : i64x2(0, 0);
  let c = LAST > 32 ? v128.load(target, 32) : i64x2(0, 0);
  let d = LAST > 48 ? v128.load(target, 48) : i64x2(0, 0);
  for (let byte: usize = 0; byte < SET_BYTES; byte += 8) {
    for (let rest = wordAt(source, byte); rest !== 0; rest &= rest - 1) {
      const offset = ((byte << 3) + usize(ctz(rest))) * CELL_BYTES;
      last = v128.andnot(last, inline.always(vectorOfRow(operator, rowsEnd, offset + LAST)));
      if (LAST > 0) a = v128.andnot(a, inline.always(vectorOfRow(operator, rowsEnd, offset)));
      if (LAST > 16) b = v128.andnot(b, inline.always(vectorOfRow(operator, rowsEnd, offset + 16)));
      if (LAST > 32) c = v128.andnot(c, inline.always(vectorOfRow(operator, rowsEnd, offset + 32)));
      if (LAST > 48) d = v128.andnot(d, inline.always(vectorOfRow(operator, rowsEnd, offset + 48)));
      let uncovered = LAST > 0 ? v128.or(last, a) : last;
      if (LAST > 16) uncovered = v128.or(uncovered, b);
      if (LAST > 32) uncovered = v128.or(uncovered, v128.or(c, d));
      if (!v128.any_true(uncovered)) return false;
    }
  }
  if (LAST > 0) v128.store(composed, v128.not(a));
  if (LAST > 16) v128.store(composed, v128.not(b), 16);
  if (LAST > 32) v128.store(composed, v128.not(c), 32);
  if (LAST > 48) v128.store(composed, v128.not(d), 48);
  v128.store(composed, v128.not(last), LAST);
  return true;
}

/** Whether R;S takes a relation from the target. If so, `composed` is a mask that takes the same ones. */
export function compositionNarrows(operator: usize, source: usize, target: usize): bool {
  if (WIDE) return inline.always(narrowsByMembers(operator, 0, source, target));
  v128.store(composed, inline.always(compose(operator, source)));
  return inline.always(isNarrowedBy(target, composed));
}
