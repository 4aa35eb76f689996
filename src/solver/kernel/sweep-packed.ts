// Propagating one pair (i, j) over a packed matrix: for every k, (i, k) is cut down to (i, j);(j, k), 16 nodes at a time.
//
// A swizzle looks 16 nibbles up in a table of 16 bytes at once. So R;S takes one swizzle for each nibble of S and each
// byte of the result: two for 16 pairs of RCC-8, and eight for 16 pairs of Allen's calculus. That is quicker than
// finding out which pairs could be skipped, so this sweep skips none and rests on no law.
import { relationCount } from './calculus';
import { cellAt } from './cell';
import { scratchOf, zeroed } from './list';
import { tableRow } from './operators';
import { narrowPacked, storePacked } from './packed-matrix';
import { matrixRow, rowLengthInMatrix } from './rows';
import { packedAt } from './set';
import { SET_BYTES } from './width';

/** The swizzles of a set R: for each byte of the result, a vector for each nibble of S. */
const SWIZZLE_BYTES: usize = 32 * SET_BYTES * SET_BYTES;
/** Those of R are the union of those of its bytes, so a table has them for each value of each byte. */
const TABLE_BYTES: usize = SET_BYTES * 256 * SWIZZLE_BYTES;
let swizzles: usize = 0;

/** Vectors of low nibbles and of low bytes. V8 would make such constants anew in each round, but keeps what it loads. */
const masks = memory.data(32, 16);

/** Adds the swizzles of the table in use, which has this number. */
export function loadSwizzles(table: u32): void {
  v128.store(masks, i8x16.splat(0x0f));
  v128.store(masks, i16x8.splat(0xff), 16);
  if (swizzles === 0) swizzles = zeroed(2 * TABLE_BYTES);
  for (let r: u32 = 0; r < relationCount; r++) {
    const ofByte = swizzles + table * TABLE_BYTES + ((r >> 3) << 8) * SWIZZLE_BYTES;
    const bit: u32 = 1 << (r & 7);
    const own = ofByte + bit * SWIZZLE_BYTES;
    for (let at: u32 = 0; at < SWIZZLE_BYTES; at++) {
      const byte = at / (32 * SET_BYTES);
      const firstOfNibble = ((at >> 4) % (2 * SET_BYTES)) << 2;
      for (let rest = at & 15; rest !== 0; rest &= rest - 1) {
        const s = firstOfNibble + ctz(rest);
        if (s < relationCount) store<u8>(own + at, load<u8>(own + at) | load<u8>(cellAt(tableRow(r), s) + byte));
      }
    }
    for (let at: usize = SWIZZLE_BYTES; at < bit * SWIZZLE_BYTES; at += 16) {
      v128.store(own + at, v128.or(v128.load(own + (at % SWIZZLE_BYTES)), v128.load(ofByte + at)));
    }
  }
}

/** Looks up both nibbles of each of 16 bytes. */
function lookUp(bytes: v128, ofLow: v128, ofHigh: v128, nibble: v128): v128 {
  const low = v128.swizzle(ofLow, v128.and(bytes, nibble));
  return v128.or(low, v128.swizzle(ofHigh, v128.and(i16x8.shr_u(bytes, 4), nibble)));
}

/** One byte of the compositions with 16 sets of two bytes. */
function lookUpWords(low: v128, high: v128, tables: usize, nibble: v128): v128 {
  const ofLow = inline.always(lookUp(low, v128.load(tables), v128.load(tables, 16), nibble));
  return v128.or(ofLow, inline.always(lookUp(high, v128.load(tables, 32), v128.load(tables, 48), nibble)));
}

/** Writes a bit for each of 16 targets that loses nothing. */
function storeUnchanged(bits: usize, lost: v128): void {
  store<u16>(bits, i8x16.bitmask(i8x16.eq(lost, i64x2(0, 0))));
}

/** Writes the compositions with a row of one-byte sets to `allowed`, and the bits of the unchanged targets after them. */
function composeBytes(tables: usize, sources: usize, targets: usize, allowed: usize): void {
  const ofLow = v128.load(tables);
  const ofHigh = v128.load(tables, 16);
  const nibble = v128.load(masks);
  const bytes = rowLengthInMatrix;
  for (let at: usize = 0, bits = allowed + bytes; at < bytes; at += 16, bits += 2) {
    const result = inline.always(lookUp(v128.load(sources + at), ofLow, ofHigh, nibble));
    v128.store(allowed + at, result);
    inline.always(storeUnchanged(bits, v128.andnot(v128.load(targets + at), result)));
  }
}

/** The swizzles of the set of two bytes that is being propagated. */
const united = memory.data(128, 16);

function uniteFour(target: usize, a: usize, b: usize): void {
  v128.store(target, v128.or(v128.load(a), v128.load(b)));
  v128.store(target, v128.or(v128.load(a, 16), v128.load(b, 16)), 16);
  v128.store(target, v128.or(v128.load(a, 32), v128.load(b, 32)), 32);
  v128.store(target, v128.or(v128.load(a, 48), v128.load(b, 48)), 48);
}

/** The same for sets of two bytes, which are parted into their low and high bytes and put together again. */
function composeWords(ofLowByte: usize, ofHighByte: usize, sources: usize, targets: usize, allowed: usize): void {
  inline.always(uniteFour(united, ofLowByte, ofHighByte));
  inline.always(uniteFour(united + 64, ofLowByte + 64, ofHighByte + 64));
  const nibble = v128.load(masks);
  const lowByte = v128.load(masks, 16);
  const bytes = rowLengthInMatrix << 1;
  for (let at: usize = 0, bits = allowed + bytes; at < bytes; at += 32, bits += 2) {
    const first = v128.load(sources + at);
    const second = v128.load(sources + at, 16);
    const low = i8x16.narrow_i16x8_u(v128.and(first, lowByte), v128.and(second, lowByte));
    const high = i8x16.narrow_i16x8_u(i16x8.shr_u(first, 8), i16x8.shr_u(second, 8));
    const lows = inline.always(lookUpWords(low, high, united, nibble));
    const highs = inline.always(lookUpWords(low, high, united + 64, nibble));
    const ofFirst = i8x16.shuffle(lows, highs, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23);
    const ofSecond = i8x16.shuffle(lows, highs, 8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31);
    v128.store(allowed + at, ofFirst);
    v128.store(allowed + at, ofSecond, 16);
    const lostOfFirst = v128.andnot(v128.load(targets + at), ofFirst);
    const lostOfSecond = v128.andnot(v128.load(targets + at, 16), ofSecond);
    // Narrowing with signed saturation turns no word into a zero byte unless it was zero.
    inline.always(storeUnchanged(bits, i8x16.narrow_i16x8_s(lostOfFirst, lostOfSecond)));
  }
}

export function sweepPacked(i: u32, j: u32, table: u32): bool {
  const length = rowLengthInMatrix;
  const targets = matrixRow(i);
  const set = packedAt(targets + j * SET_BYTES);
  const allowed = inline.always(scratchOf(length * (SET_BYTES + 1) + 8));
  const ofLowByte = swizzles + table * TABLE_BYTES + (set & 255) * SWIZZLE_BYTES;
  const ofHighByte = swizzles + table * TABLE_BYTES + (256 + (set >> 8)) * SWIZZLE_BYTES;
  // The pair of a node with itself is empty, so it is never narrowed. As a source it would empty (i, j), so that target is
  // empty too for the moment.
  storePacked(targets + j * SET_BYTES, 0);
  if (SET_BYTES === 1) composeBytes(ofLowByte, matrixRow(j), targets, allowed);
  else composeWords(ofLowByte, ofHighByte, matrixRow(j), targets, allowed);
  storePacked(targets + j * SET_BYTES, set);
  const unchanged = allowed + length * SET_BYTES;
  store<u64>(unchanged + (length >> 3), -1);
  for (let first: u32 = 0; first < length; first += 64) {
    for (let rest = ~load<u64>(unchanged + (first >> 3)); rest !== 0; rest &= rest - 1) {
      const k = first + u32(ctz(rest));
      if (!inline.always(narrowPacked(i, k, packedAt(allowed + k * SET_BYTES), j))) return false;
    }
  }
  return true;
}
