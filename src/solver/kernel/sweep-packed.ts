// Propagating one pair (i, j) over a packed matrix: for every k, (i, k) is cut down to (i, j);(j, k), 16 nodes at a time.
//
// A swizzle looks 16 nibbles up in a table of 16 bytes at once. So R;S takes one swizzle for each nibble of S and each
// byte of the result: two for 16 pairs of RCC-8, and eight for 16 pairs of Allen's calculus. That is quicker than
// finding out which pairs could be skipped, so this sweep skips none and rests on no law.
import { relationCount } from './calculus';
import { cellAt } from './cell';
import { zeroed } from './list';
import { tableRow } from './operators';
import { narrowPacked } from './packed-matrix';
import { matrix, rowLengthInMatrix } from './rows';
import { packedAt } from './set';
import { SET_BYTES } from './width';

/** The swizzles of a set R: for each byte of the result, a vector for each nibble of S. */
const SWIZZLE_BYTES: usize = 32 * SET_BYTES * SET_BYTES;
/** Those of R are the union of those of its bytes, so a table has them for each value of each byte. */
const TABLE_BYTES: usize = SET_BYTES * 256 * SWIZZLE_BYTES;
let swizzles: usize = 0;

/** The compositions for 64 nodes. */
const allowed = memory.data(128, 16);

/** Adds the swizzles of the table in use, which has this number. */
export function loadSwizzles(table: u32): void {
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
function lookUp(bytes: v128, ofLow: v128, ofHigh: v128): v128 {
  const nibble = i8x16.splat(15);
  const low = v128.swizzle(ofLow, v128.and(bytes, nibble));
  return v128.or(low, v128.swizzle(ofHigh, v128.and(i16x8.shr_u(bytes, 4), nibble)));
}

/** A bit for each of 16 bytes that is not zero. */
function nonZeroBytes(bytes: v128): u64 {
  return u64(i8x16.bitmask(i8x16.eq(bytes, i64x2(0, 0))) ^ 0xffff);
}

/** Fills `allowed` for up to 64 nodes with sets of one byte, and returns a bit for each target that it narrows. */
function composeBytes(tables: usize, sources: usize, targets: usize, count: u32): u64 {
  const ofLow = v128.load(tables);
  const ofHigh = v128.load(tables, 16);
  let narrowed: u64 = 0;
  for (let k: u32 = 0; k < count; k += 16) {
    const result = inline.always(lookUp(v128.load(sources + k), ofLow, ofHigh));
    v128.store(allowed + k, result);
    narrowed |= inline.always(nonZeroBytes(v128.andnot(v128.load(targets + k), result))) << u64(k);
  }
  return narrowed;
}

/** The same for sets of two bytes, which are parted into their low and high bytes and put together again. */
function composeWords(tables: usize, sources: usize, targets: usize, count: u32): u64 {
  let narrowed: u64 = 0;
  for (let k: u32 = 0; k < count; k += 16) {
    const at = k << 1;
    const first = v128.load(sources + at);
    const second = v128.load(sources + at, 16);
    const lowByte = i16x8.splat(0xff);
    const low = i8x16.narrow_i16x8_u(v128.and(first, lowByte), v128.and(second, lowByte));
    const high = i8x16.narrow_i16x8_u(i16x8.shr_u(first, 8), i16x8.shr_u(second, 8));
    const resultLow = v128.or(
      inline.always(lookUp(low, v128.load(tables), v128.load(tables, 16))),
      inline.always(lookUp(high, v128.load(tables, 32), v128.load(tables, 48))),
    );
    const resultHigh = v128.or(
      inline.always(lookUp(low, v128.load(tables, 64), v128.load(tables, 80))),
      inline.always(lookUp(high, v128.load(tables, 96), v128.load(tables, 112))),
    );
    const ofFirst = i8x16.shuffle(resultLow, resultHigh, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23);
    const ofSecond = i8x16.shuffle(resultLow, resultHigh, 8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31);
    v128.store(allowed + at, ofFirst);
    v128.store(allowed + at, ofSecond, 16);
    const lostOfFirst = v128.andnot(v128.load(targets + at), ofFirst);
    const lostOfSecond = v128.andnot(v128.load(targets + at, 16), ofSecond);
    // Narrowing with signed saturation turns no word into a zero byte unless it was zero.
    narrowed |= inline.always(nonZeroBytes(i8x16.narrow_i16x8_s(lostOfFirst, lostOfSecond))) << u64(k);
  }
  return narrowed;
}

const united = memory.data(128, 16);

function swizzlesOf(set: u32, table: u32): usize {
  const ofLowByte = swizzles + table * TABLE_BYTES + (set & 255) * SWIZZLE_BYTES;
  if (SET_BYTES === 1) return ofLowByte;
  const ofHighByte = swizzles + table * TABLE_BYTES + (256 + (set >> 8)) * SWIZZLE_BYTES;
  for (let at: usize = 0; at < SWIZZLE_BYTES; at += 16) {
    v128.store(united + at, v128.or(v128.load(ofLowByte + at), v128.load(ofHighByte + at)));
  }
  return united;
}

export function sweepPacked(i: u32, j: u32, table: u32): bool {
  const length = rowLengthInMatrix;
  const targets = matrix + i * length * SET_BYTES;
  const sources = matrix + j * length * SET_BYTES;
  const tables = inline.always(swizzlesOf(packedAt(targets + j * SET_BYTES), table));
  for (let first: u32 = 0; first < length; first += 64) {
    const at = first * SET_BYTES;
    const count = min<u32>(length - first, 64);
    let rest =
      SET_BYTES === 1
        ? inline.always(composeBytes(tables, sources + at, targets + at, count))
        : inline.always(composeWords(tables, sources + at, targets + at, count));
    // The pair of a node with itself is empty, so it is never narrowed. As a source it would empty (i, j).
    rest &= ~(u64(j >> 6 === first >> 6) << u64(j));
    for (; rest !== 0; rest &= rest - 1) {
      const k = u32(ctz(rest));
      if (!inline.always(narrowPacked(i, first + k, packedAt(allowed + k * SET_BYTES), j))) return false;
    }
  }
  return true;
}
