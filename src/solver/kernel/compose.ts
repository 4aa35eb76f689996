// R;S, given the operator of R.
//
// Up to 80 relations, the operator gets R;S for every value of each nibble (4 bits) of S. A composition is then at most
// 20 loads with no branch, however many distinct sets occur. A wide calculus would need up to 640 loads, from tables
// that cost more to build than a sweep saves. There the members of S are taken one by one until the target is covered.
import { relationCount } from './calculus';
import { cellAt, firstMember, headerBits, isNarrowedBy } from './cell';
import { BY_NIBBLE, BY_RELATION, HAS_NIBBLES } from './operators';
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

function composeTwoNibbles(tables: usize, bits: usize): v128 {
  return v128.or(
    v128.load(tables + ((bits << 4) & 0xf0), BY_NIBBLE),
    v128.load(tables + (bits & 0xf0), BY_NIBBLE + 256),
  );
}

function composeFourNibbles(tables: usize, bits: usize): v128 {
  return v128.or(
    inline.always(composeTwoNibbles(tables, bits)),
    inline.always(composeTwoNibbles(tables + 512, bits >> 8)),
  );
}

/** R;S for a set S of up to 80 relations. */
export function compose(operator: usize, set: usize): v128 {
  if (SET_BYTES === 1) return inline.always(composeTwoNibbles(operator, load<u8>(set)));
  let result = inline.always(composeFourNibbles(operator, load<u16>(set)));
  if (PACKED) return result;
  result = v128.or(result, inline.always(composeFourNibbles(operator + 1024, load<u16>(set, 2))));
  if (relationCount <= 32) return result;
  result = v128.or(result, inline.always(composeFourNibbles(operator + 2048, load<u16>(set, 4))));
  result = v128.or(result, inline.always(composeFourNibbles(operator + 3072, load<u16>(set, 6))));
  return v128.or(result, inline.always(composeFourNibbles(operator + 4096, load<u16>(set, 8))));
}

/** The address of R;s for the single relation in a cell. */
export function composeBase(operator: usize, cell: usize): usize {
  return cellAt(operator + BY_RELATION, firstMember(cell));
}

/** Keeps the target's members that no composition has covered yet in up to five vectors, the last one first. */
function narrowsMemberByMember(operator: usize, source: usize, target: usize): bool {
  let last = v128.andnot(v128.load(target, LAST), headerBits());
  let a = v128.load(target);
  let b = LAST > 16 ? v128.load(target, 16) : i64x2(0, 0);
  let c = LAST > 32 ? v128.load(target, 32) : i64x2(0, 0);
  let d = LAST > 48 ? v128.load(target, 48) : i64x2(0, 0);
  for (let byte: usize = 0; byte < SET_BYTES; byte += 8) {
    const cells = cellAt(operator + BY_RELATION, byte << 3);
    for (let rest = wordAt(source, byte); rest !== 0; rest &= rest - 1) {
      const mask = cellAt(cells, usize(ctz(rest)));
      last = v128.andnot(last, v128.load(mask, LAST));
      a = v128.andnot(a, v128.load(mask));
      if (LAST > 16) b = v128.andnot(b, v128.load(mask, 16));
      if (LAST > 32) c = v128.andnot(c, v128.load(mask, 32));
      if (LAST > 48) d = v128.andnot(d, v128.load(mask, 48));
      let uncovered = v128.or(last, a);
      if (LAST > 16) uncovered = v128.or(uncovered, b);
      if (LAST > 32) uncovered = v128.or(uncovered, v128.or(c, d));
      if (!v128.any_true(uncovered)) return false;
    }
  }
  v128.store(composed, v128.not(a));
  if (LAST > 16) v128.store(composed, v128.not(b), 16);
  if (LAST > 32) v128.store(composed, v128.not(c), 32);
  if (LAST > 48) v128.store(composed, v128.not(d), 48);
  v128.store(composed, v128.not(last), LAST);
  return true;
}

/** Whether R;S takes a relation from the target. If so, `composed` is a mask that takes the same ones. */
export function compositionNarrows(operator: usize, source: usize, target: usize): bool {
  if (WIDE) return narrowsMemberByMember(operator, source, target);
  v128.store(composed, inline.always(compose(operator, source)));
  return inline.always(isNarrowedBy(target, composed));
}
