// Composition and converse of whole sets by table look-up.
//
// While one pair is propagated its set R stays the same, and R;S distributes over the members of S.
// So R gets an operator: R;s for every base relation s, and R;S for every value of each nibble (4 bits) of S.
// Any composition is then at most 20 loads with no branch, however many distinct sets occur.
import { CELL_SHIFT, cellAt, FIRST_BYTE, hashOf, isNarrowedBy, MAX_RELATIONS, setBits, sizeAt } from './cell';
import { zeroed } from './list';

/** The offsets within an operator: its set R, then what `saturating` gives, a flag, and its two tables. */
const KEY: usize = 0;
const SATURATING: usize = 16;
const HAS_NIBBLES: usize = 32;
const BY_RELATION: usize = 48;
const BY_NIBBLE: usize = BY_RELATION + (MAX_RELATIONS << CELL_SHIFT);
const OPERATOR_BYTES: usize = BY_NIBBLE + MAX_RELATIONS * 64;
/** Operators of sets are kept in a direct-mapped cache of this many: 3 MB. */
const CACHED_OPERATORS: u32 = 512;

export let relationCount: u32 = 0;
export let universal: v128 = i64x2(0, 0);
/** Stands in for the cell of a pair that has none. */
export const unknownCell = memory.data(16);
let nibbleCount: usize = 0;
let byteCount: usize = 0;
let baseOperators: usize = 0;
let cachedOperators: usize = 0;
/** For each nibble of a left operand and each of its values, the row of compositions with base relations. */
let leftNibbles: usize = 0;
/** For each byte of a set and each of its values, the converse of those eight relations. */
let converseBytes: usize = 0;

function leftRow(nibble: usize, value: usize): usize {
  return cellAt(leftNibbles, ((nibble << 4) + value) * relationCount);
}

/** Fills `count` cells with the union of `sources[bit]` over the bits of each cell's index. */
function fillUnions(table: usize, count: usize, sources: usize, empty: v128): void {
  v128.store(table, empty);
  for (let value: usize = 1; value < count; value++) {
    const rest = v128.load(cellAt(table, value & (value - 1)));
    v128.store(cellAt(table, value), v128.or(rest, v128.load(cellAt(sources, ctz(value)))));
  }
}

/** `composition` has a cell for each pair of base relations, `converses` one for each base relation. */
export function loadCalculus(count: u32, composition: usize, converses: usize): void {
  relationCount = count;
  nibbleCount = count <= 16 ? 4 : count <= 32 ? 8 : 20;
  byteCount = nibbleCount >> 1;
  converseBytes = zeroed((byteCount << 8) << CELL_SHIFT);
  for (let byte: usize = 0; byte < byteCount; byte++) {
    fillUnions(cellAt(converseBytes, byte << 8), 256, cellAt(converses, byte << 3), i64x2(0, 0));
  }
  leftNibbles = zeroed(((nibbleCount << 4) * count) << CELL_SHIFT);
  for (let r: usize = 0; r < count; r++) {
    universal = v128.or(universal, v128.load(cellAt(converses, r)));
    for (let value: usize = 1; value < 16; value++) {
      if (((value >> (r & 3)) & 1) === 0) continue;
      for (let s: usize = 0; s < count; s++) {
        const cell = cellAt(leftRow(r >> 2, value), s);
        v128.store(cell, v128.or(v128.load(cell), v128.load(cellAt(composition, r * count + s))));
      }
    }
  }
  v128.store(unknownCell, universal);
  baseOperators = zeroed(count * OPERATOR_BYTES);
  cachedOperators = zeroed(CACHED_OPERATORS * OPERATOR_BYTES);
  for (let r: u32 = 0; r < count; r++) {
    buildOperator(baseOperators + r * OPERATOR_BYTES, singleton(r));
    buildNibbles(baseOperators + r * OPERATOR_BYTES);
  }
}

export function singleton(relation: u32): v128 {
  const bit = u64(1) << u64(relation & 63);
  return i64x2.replace_lane(i64x2.splat(relation < 64 ? bit : 0), 1, relation < 64 ? 0 : bit);
}

function isFull(set: v128): u32 {
  return u32(!isNarrowedBy(universal, set));
}

/** Scratch space for `buildOperator`: the addresses of the rows of a set's nibbles that are not zero. */
const rowsInUse = memory.data(20 * 4);

function buildOperator(operator: usize, set: v128): void {
  v128.store(operator, set, KEY);
  v128.store(operator, i64x2(0, 0), SATURATING);
  let rows: usize = 0;
  for (let nibble: usize = 0; nibble < nibbleCount; nibble++) {
    const byteOfSet = usize(load<u8>(operator + (nibble >> 1), KEY));
    const value = (byteOfSet >> ((nibble & 1) << 2)) & 15;
    store<usize>(rowsInUse + rows, leftRow(nibble, value));
    // The address is overwritten next time if the nibble is zero, which saves a branch.
    rows += usize(value !== 0) << 2;
  }
  const empty = v128.not(setBits());
  // Each round does four base relations. It may run past the last one, but those cells are never asked for.
  for (let offset: usize = 0; offset < usize(relationCount) << CELL_SHIFT; offset += 64) {
    let a = empty;
    let b = empty;
    let c = empty;
    let d = empty;
    for (let row: usize = 0; row < rows; row += 4) {
      const cells = load<usize>(rowsInUse + row) + offset;
      a = v128.or(a, v128.load(cells));
      b = v128.or(b, v128.load(cells, 16));
      c = v128.or(c, v128.load(cells, 32));
      d = v128.or(d, v128.load(cells, 48));
    }
    v128.store(operator + offset, a, BY_RELATION);
    v128.store(operator + offset, b, BY_RELATION + 16);
    v128.store(operator + offset, c, BY_RELATION + 32);
    v128.store(operator + offset, d, BY_RELATION + 48);
    const full = isFull(a) | (isFull(b) << 1) | (isFull(c) << 2) | (isFull(d) << 3);
    // The four relations are the lower or the upper half of one byte of the saturating set.
    const byte = operator + (offset >> 7);
    const shift = u32((offset >> 4) & 4);
    store<u8>(byte, load<u8>(byte, SATURATING) | (full << shift), SATURATING);
  }
  v128.store(operator, v128.and(v128.load(operator, SATURATING), universal), SATURATING);
  store<bool>(operator, false, HAS_NIBBLES);
}

function cachePlace(set: v128): usize {
  return cachedOperators + (inline.always(hashOf(set)) & (CACHED_OPERATORS - 1)) * OPERATOR_BYTES;
}

/** The operator of the set in this cell. Valid until the next call. */
export function operatorOf(cell: usize, size: u32): usize {
  if (size === 1) return baseOperators + usize(load<u8>(cell, FIRST_BYTE)) * OPERATOR_BYTES;
  const set = v128.and(v128.load(cell), setBits());
  const operator = cachePlace(set);
  if (v128.any_true(v128.xor(set, v128.load(operator, KEY)))) buildOperator(operator, set);
  return operator;
}

/** The base relations s for which R;s is universal. Composing with a set that holds one of them narrows nothing. */
export function saturating(operator: usize): v128 {
  return v128.load(operator, SATURATING);
}

/** False if every composition with this operator is universal. */
export function canNarrow(operator: usize): bool {
  return isNarrowedBy(universal, saturating(operator));
}

function buildNibbles(operator: usize): void {
  const empty = v128.not(setBits());
  for (let nibble: usize = 0; nibble < nibbleCount; nibble++) {
    const sources = operator + BY_RELATION + (nibble << 6);
    const a = v128.load(sources);
    const b = v128.load(sources, 16);
    const ab = v128.or(a, b);
    const c = v128.load(sources, 32);
    const d = v128.load(sources, 48);
    const table = operator + BY_NIBBLE + (nibble << 8);
    inline.always(storeFour(table, empty, a, b, ab));
    inline.always(storeFour(table + 64, c, a, b, ab));
    inline.always(storeFour(table + 128, d, a, b, ab));
    inline.always(storeFour(table + 192, v128.or(c, d), a, b, ab));
  }
  store<bool>(operator, true, HAS_NIBBLES);
}

function storeFour(cells: usize, high: v128, a: v128, b: v128, ab: v128): void {
  v128.store(cells, high);
  v128.store(cells, v128.or(high, a), 16);
  v128.store(cells, v128.or(high, b), 32);
  v128.store(cells, v128.or(high, ab), 48);
}

/** Builds the nibble tables on first use. It must be called before `compose`. */
export function needNibbles(operator: usize): void {
  if (!load<bool>(operator, HAS_NIBBLES)) buildNibbles(operator);
}

function composeFourNibbles(tables: usize, bits: usize): v128 {
  return v128.or(
    v128.or(v128.load(tables + ((bits << 4) & 0xf0), BY_NIBBLE), v128.load(tables + (bits & 0xf0), BY_NIBBLE + 256)),
    v128.or(
      v128.load(tables + ((bits >> 4) & 0xf0), BY_NIBBLE + 512),
      v128.load(tables + ((bits >> 8) & 0xf0), BY_NIBBLE + 768),
    ),
  );
}

/** R;S for the set S in a cell. */
export function compose(operator: usize, cell: usize): v128 {
  let result = inline.always(composeFourNibbles(operator, load<u16>(cell)));
  if (nibbleCount > 4) {
    result = v128.or(result, inline.always(composeFourNibbles(operator + 1024, load<u16>(cell, 2))));
    if (nibbleCount > 8) {
      result = v128.or(result, inline.always(composeFourNibbles(operator + 2048, load<u16>(cell, 4))));
      result = v128.or(result, inline.always(composeFourNibbles(operator + 3072, load<u16>(cell, 6))));
      result = v128.or(result, inline.always(composeFourNibbles(operator + 4096, load<u16>(cell, 8))));
    }
  }
  return result;
}

/** R;s for the single relation in a cell. */
export function composeBase(operator: usize, cell: usize): v128 {
  return v128.load(operator + (usize(load<u8>(cell, FIRST_BYTE)) << CELL_SHIFT), BY_RELATION);
}

/**
 * R;S without an operator for R, one member of R at a time. It stops once `target` is covered,
 * which for loose sets is soon, so the result is only good for narrowing that target.
 */
export function composeToCover(left: usize, right: usize, target: v128): v128 {
  let result = v128.not(setBits());
  const rightIsBase = sizeAt(right) === 1;
  for (let first: usize = 0; first < relationCount; first += 64) {
    for (let rest = first === 0 ? load<u64>(left) : u64(load<u16>(left, 8)); rest !== 0; rest &= rest - 1) {
      const operator = baseOperators + (first + usize(ctz(rest))) * OPERATOR_BYTES;
      result = v128.or(
        result,
        rightIsBase ? inline.always(composeBase(operator, right)) : inline.always(compose(operator, right)),
      );
      if (!isNarrowedBy(target, result)) return result;
    }
  }
  return result;
}

export function converseAt(cell: usize): v128 {
  let result = i64x2(0, 0);
  for (let byte: usize = 0; byte < byteCount; byte++) {
    result = v128.or(result, v128.load(cellAt(converseBytes, (byte << 8) + load<u8>(cell + byte))));
  }
  return result;
}
