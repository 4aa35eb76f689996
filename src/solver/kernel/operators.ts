// While one pair is propagated its set R stays the same, and R;S distributes over the members of S. So R gets an
// operator: the row of R;s for every base relation s. The operators of base relations are the composition table itself.
// Those of other sets are built from it, and cached.
//
// Building one takes a row for each nibble (4 bits) of R that is not zero. These rows are made when they are first
// needed and only up to a bound, as all those of 512 relations would take 84 MB.
import { converseOf, relationCount, storeConverse, universal } from './calculus';
import { cellAt, firstMember, isNarrowedBy, turnIntoMask } from './cell';
import { zeroed } from './list';
import { areEqual, copySet, hashOf, isSubset, storeUnion } from './set';
import { CELL_BYTES, MAX_RELATIONS, SET_BYTES, WIDE } from './width';

/** The offsets within an operator: its set R, what `saturating` gives, two flags, and the tables. See compose.ts. */
const KEY: usize = 0;
const SATURATING: usize = CELL_BYTES;
export const HAS_NIBBLES: usize = 2 * CELL_BYTES;
const CAN_NARROW: usize = HAS_NIBBLES + 1;
export const BY_NIBBLE: usize = HAS_NIBBLES + 16;
export const BY_RELATION: usize = BY_NIBBLE + (WIDE ? 0 : MAX_RELATIONS * 64);

const MAX_CACHE_BYTES: usize = 4 << 20;
const MAX_CACHED_OPERATORS: u32 = 512;
const MAX_NIBBLE_ROW_BYTES: usize = 16 << 20;

/** A row has a multiple of four cells. Those past the last relation are never asked for. */
let rowBytes: usize = 0;
let operatorBytes: usize = 0;
/** The size of the direct-mapped cache, a power of two. */
let cacheSize: u32 = 0;
let nibbleRowBytes: usize = 0;

/**
 * There is a second table if the converse does not distribute over composition. It composes the other way round, so a
 * sweep with it narrows (i, k) to the converse of (k, j);(j, i).
 */
export let tableCount: u32 = 0;
/** For each table the address of its operators: first those of the base relations, then the cache, then `nibbleRows`. */
const tables = memory.data(8);
let baseOperators: usize = 0;
let cachedOperators: usize = 0;
/** For each nibble of a set and each of its values, the address of the row of those relations, or 0 if there is none. */
let nibbleRows: usize = 0;

export function useTable(table: u32): void {
  baseOperators = load<usize>(tables + (table << 2));
  cachedOperators = baseOperators + relationCount * operatorBytes;
  nibbleRows = cachedOperators + cacheSize * operatorBytes;
}

export function baseOperator(relation: usize): usize {
  return baseOperators + relation * operatorBytes;
}

function nibbleRowPlace(nibble: usize, value: usize): usize {
  return nibbleRows + (((nibble << 4) + value) << 2);
}

/** Makes room for a table. The caller writes r;s to cell s from `tableRow(r)` on, and then calls `finishTable`. */
export function addTable(): void {
  rowBytes = ((relationCount + 3) & ~3) * CELL_BYTES;
  operatorBytes = BY_RELATION + rowBytes;
  cacheSize = MAX_CACHED_OPERATORS;
  while (cacheSize * operatorBytes > MAX_CACHE_BYTES) cacheSize >>= 1;
  const placeBytes = SET_BYTES * 2 * 16 * 4;
  // Only the keys of the cache are cleared, so most of its pages are not touched until they are needed.
  store<usize>(tables + (tableCount << 2), heap.alloc((relationCount + cacheSize) * operatorBytes + placeBytes));
  useTable(tableCount++);
  memory.fill(baseOperators, 0, cachedOperators - baseOperators);
  for (let place: u32 = 0; place < cacheSize; place++)
    memory.fill(cachedOperators + place * operatorBytes, 0, CELL_BYTES);
  memory.fill(nibbleRows, 0, placeBytes);
}

export function tableRow(relation: usize): usize {
  return baseOperator(relation) + BY_RELATION;
}

export function tableCell(r: u32, s: u32): usize {
  return cellAt(tableRow(r), s);
}

/** Adds the table of (s˘;r˘)˘, from the one in use. */
export function addReversedTable(): void {
  const original = tableRow(0);
  addTable();
  for (let r: u32 = 0; r < relationCount; r++) {
    for (let s: u32 = 0; s < relationCount; s++) {
      storeConverse(tableCell(converseOf(s), converseOf(r)), cellAt(original + r * operatorBytes, s));
    }
  }
}

export function finishTable(): void {
  for (let r: u32 = 0; r < relationCount; r++) {
    for (let at: usize = 0; at < rowBytes; at += CELL_BYTES) turnIntoMask(tableRow(r) + at);
    store<usize>(nibbleRowPlace(r >> 2, 1 << (r & 3)), tableRow(r));
    finishOperator(baseOperator(r));
  }
}

function isFull(mask: usize): u32 {
  return u32(!inline.always(isNarrowedBy(universal, mask)));
}

function finishOperator(operator: usize): void {
  const set = saturating(operator);
  for (let at: usize = 0; at < CELL_BYTES; at += 16) v128.store(set + at, i64x2(0, 0));
  // Each round does four base relations, which are the lower or the upper half of a byte of the set.
  for (let s: u32 = 0; s < relationCount; s += 4) {
    const cells = cellAt(operator + BY_RELATION, s);
    const low = inline.always(isFull(cells)) | (inline.always(isFull(cells + CELL_BYTES)) << 1);
    const high = inline.always(isFull(cells + 2 * CELL_BYTES)) | (inline.always(isFull(cells + 3 * CELL_BYTES)) << 1);
    store<u8>(set + (s >> 3), u32(load<u8>(set + (s >> 3))) | ((low | (high << 2)) << (s & 4)));
  }
  store<bool>(operator, false, HAS_NIBBLES);
  store<bool>(operator, !isSubset(universal, set), CAN_NARROW);
}

/** The addresses of the rows whose union is the row of a set, as `listRows` leaves them. */
export const rowsInUse = memory.data(MAX_RELATIONS * 4 + 16);

/** Lists the row of a nibble's value from `next` on or, if there is no room for it, those of its members. */
function listNewRow(next: usize, nibble: usize, value: usize): usize {
  let end = next;
  for (let rest = value; rest !== 0; rest &= rest - 1, end += 4) store<usize>(end, tableRow((nibble << 2) + ctz(rest)));
  if (nibbleRowBytes + rowBytes > MAX_NIBBLE_ROW_BYTES) return end;
  nibbleRowBytes += rowBytes;
  const row = zeroed(rowBytes);
  for (let member = next; member < end; member += 4) {
    for (let at: usize = 0; at < rowBytes; at += CELL_BYTES) storeUnion(row + at, row + at, load<usize>(member) + at);
  }
  store<usize>(nibbleRowPlace(nibble, value), row);
  store<usize>(next, row);
  return next + 4;
}

/** Fills `rowsInUse` for a set, and returns its end. Three repeats follow that, so it can be read four at a time. */
export function listRows(set: usize): usize {
  let end = rowsInUse;
  for (let nibble: usize = 0; nibble << 2 < relationCount; nibble++) {
    const value = (usize(load<u8>(set + (nibble >> 1))) >> ((nibble & 1) << 2)) & 15;
    const row = load<usize>(nibbleRowPlace(nibble, value));
    // The address is overwritten next time if the nibble is zero, which saves a branch.
    store<usize>(end, row);
    end = (u32(row === 0) & u32(value !== 0)) !== 0 ? listNewRow(end, nibble, value) : end + (usize(value !== 0) << 2);
  }
  v128.store(end, v128.load32_splat(rowsInUse));
  return end;
}

function buildOperator(operator: usize, set: usize): void {
  copySet(operator + KEY, set);
  const end = listRows(set);
  for (let offset: usize = 0; offset < rowBytes; offset += 64) {
    let a = i64x2(0, 0);
    let b = a;
    let c = a;
    let d = a;
    for (let row = rowsInUse; row < end; row += 4) {
      const vectors = load<usize>(row) + offset;
      a = v128.or(a, v128.load(vectors));
      b = v128.or(b, v128.load(vectors, 16));
      c = v128.or(c, v128.load(vectors, 32));
      d = v128.or(d, v128.load(vectors, 48));
    }
    v128.store(operator + offset, a, BY_RELATION);
    v128.store(operator + offset, b, BY_RELATION + 16);
    v128.store(operator + offset, c, BY_RELATION + 32);
    v128.store(operator + offset, d, BY_RELATION + 48);
  }
  finishOperator(operator);
}

/** The operator of the set in this cell. Valid until the next call. */
export function operatorOf(cell: usize, size: u32): usize {
  if (size === 1) return baseOperator(firstMember(cell));
  const operator = cachedOperators + (inline.always(hashOf(cell)) & (cacheSize - 1)) * operatorBytes;
  if (!inline.always(areEqual(cell, operator + KEY))) buildOperator(operator, cell);
  return operator;
}

/** The base relations s for which R;s is universal. Composing with a set that holds one of them narrows nothing. */
export function saturating(operator: usize): usize {
  return operator + SATURATING;
}

/** False if every composition with this operator is universal. */
export function canNarrow(operator: usize): bool {
  return load<bool>(operator, CAN_NARROW);
}
