// xxHash with the seed 0, which is the checksum of LZ4 frames (32 bits) and of Zstandard frames (64 bits).
// The constants and the rotations are those of the xxHash specification.

const [P1, P2, P3, P4, P5] = [0x9e3779b1, 0x85ebca77, 0xc2b2ae3d, 0x27d4eb2f, 0x165667b1];

function rotate32(value: number, bits: number): number {
  return (value << bits) | (value >>> (32 - bits));
}

export function xxHash32(bytes: Buffer): number {
  const { imul } = Math;
  let at = 0;
  let hash = P5;
  if (bytes.length >= 16) {
    const lanes = Int32Array.of(P1 + P2, P2, 0, -P1);
    for (const end = bytes.length - (bytes.length % 16); at < end; at += 4) {
      const lane = (at >> 2) & 3;
      lanes[lane] = imul(rotate32(lanes[lane] + imul(bytes.readInt32LE(at), P2), 13), P1);
    }
    hash = rotate32(lanes[0], 1) + rotate32(lanes[1], 7) + rotate32(lanes[2], 12) + rotate32(lanes[3], 18);
  }
  hash += bytes.length;
  for (; at + 4 <= bytes.length; at += 4) hash = imul(rotate32(hash + imul(bytes.readInt32LE(at), P3), 17), P4);
  for (; at < bytes.length; at++) hash = imul(rotate32(hash + imul(bytes[at], P5), 11), P1);
  hash = imul(hash ^ (hash >>> 15), P2);
  hash = imul(hash ^ (hash >>> 13), P3);
  return (hash ^ (hash >>> 16)) >>> 0;
}

const Q1 = 0x9e3779b185ebca87n;
const Q2 = 0xc2b2ae3d27d4eb4fn;
const Q3 = 0x165667b19e3779f9n;
const Q4 = 0x85ebca77c2b2ae63n;
const Q5 = 0x27d4eb2f165667c5n;

function wrap(value: bigint): bigint {
  return BigInt.asUintN(64, value);
}

function rotate64(value: bigint, bits: bigint): bigint {
  const wrapped = wrap(value);
  return wrap(wrapped << bits) | (wrapped >> (64n - bits));
}

/** This is where the time goes. With the rotation written out, V8 compiles it to arithmetic on machine words. */
function round64(lane: bigint, input: bigint): bigint {
  const sum = BigInt.asUintN(64, lane + input * Q2);
  return BigInt.asUintN(64, ((sum << 31n) | (sum >> 33n)) * Q1);
}

/** The lower half of the hash, which is all that Zstandard stores. */
export function xxHash64Low(bytes: Buffer): number {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let at = 0;
  let hash = Q5;
  if (bytes.length >= 32) {
    const lanes = BigUint64Array.of(Q1 + Q2, Q2, 0n, -Q1);
    for (const end = bytes.length - (bytes.length % 32); at < end; at += 8) {
      const lane = (at >> 3) & 3;
      lanes[lane] = round64(lanes[lane], view.getBigUint64(at, true));
    }
    hash = rotate64(lanes[0], 1n) + rotate64(lanes[1], 7n) + rotate64(lanes[2], 12n) + rotate64(lanes[3], 18n);
    for (const lane of lanes) hash = wrap((hash ^ round64(0n, lane)) * Q1 + Q4);
  }
  hash += BigInt(bytes.length);
  for (; at + 8 <= bytes.length; at += 8)
    hash = rotate64(hash ^ round64(0n, view.getBigUint64(at, true)), 27n) * Q1 + Q4;
  for (; at + 4 <= bytes.length; at += 4)
    hash = rotate64(hash ^ (BigInt(view.getUint32(at, true)) * Q1), 23n) * Q2 + Q3;
  for (; at < bytes.length; at++) hash = rotate64(hash ^ (BigInt(bytes[at]) * Q5), 11n) * Q1;
  hash = wrap(hash);
  hash = wrap((hash ^ (hash >> 33n)) * Q2);
  hash = wrap((hash ^ (hash >> 29n)) * Q3);
  return Number(BigInt.asUintN(32, hash ^ (hash >> 32n)));
}
