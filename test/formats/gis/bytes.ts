// Builds binary fixtures: numbers as bytes, WKB, and zip archives.
import { crc32, deflateRawSync } from 'node:zlib';
import { expect } from 'vitest';
import { refusal, sceneOf } from '../support.ts';

/** Joins buffers, strings and lists of them. */
export const join = (...parts) => Buffer.concat(parts.flat(9).map((part) => Buffer.from(part)));

const numbers =
  (method, length) =>
  (...values) => {
    const bytes = Buffer.alloc(length * values.length);
    for (const [at, value] of values.entries()) bytes[method](value, length * at);
    return bytes;
  };
export const u8 = numbers('writeUInt8', 1);
export const u16 = numbers('writeUInt16LE', 2);
export const u32 = numbers('writeUInt32LE', 4);
export const u32be = numbers('writeUInt32BE', 4);
export const u64 = (...values) => numbers('writeBigUInt64LE', 8)(...values.map(BigInt));
export const f32 = numbers('writeFloatLE', 4);
export const f64 = numbers('writeDoubleLE', 8);
export const f64be = numbers('writeDoubleBE', 8);

/** A copy with other bytes at an offset. */
export const patched = (bytes, at, patch) => join(bytes.subarray(0, at), patch, bytes.subarray(at + patch.length));

export const wkbPoint = (x, y) => join(u8(1), u32(1), f64(x, y));
export const wkbLine = (...xy) => join(u8(1), u32(2, xy.length / 2), f64(...xy));
export const wkbOfParts = (code, ...parts) => join(u8(1), u32(code, parts.length), parts);
export const wkbRing = (...xy) => join(u32(xy.length / 2), f64(...xy));

/** `files` maps names to contents. The options override what the headers say of every file. */
export function zipOf(files, { method = 8, flags = 0, zip64 = false, size = undefined, comment = '' } = {}) {
  const [locals, listed] = [[], []];
  let offset = 0;
  for (const [name, given] of Array.isArray(files) ? files : Object.entries(files)) {
    const content = Buffer.from(given);
    const stored = method === 8 ? deflateRawSync(content) : content;
    const sizes = u32(crc32(content), stored.length, size ?? content.length);
    const isStreamed = flags & 8;
    const start = u16(20, flags, method, 0, 0);
    const nameLength = Buffer.byteLength(name);
    const descriptor = isStreamed ? ['PK\x07\x08', sizes] : [];
    const local = join(
      'PK\x03\x04',
      start,
      isStreamed ? u32(0, 0, 0) : sizes,
      u16(nameLength, 0),
      name,
      stored,
      descriptor,
    );
    const extra = zip64 ? join(u16(1, 24), u64(content.length, stored.length, offset)) : join();
    const listedSizes = zip64 ? u32(crc32(content), 0xffffffff, 0xffffffff) : sizes;
    const rest = [u16(nameLength, extra.length, 0, 0, 0), u32(0, zip64 ? 0xffffffff : offset)];
    listed.push(join('PK\x01\x02', u16(20), start, listedSizes, rest, name, extra));
    locals.push(local);
    offset += local.length;
  }
  const [count, length] = [listed.length, join(listed).length];
  const end64 = ['PK\x06\x06', u64(44), u16(45, 45), u32(0, 0), u64(count, count, length, offset)];
  const locator = ['PK\x06\x07', u32(0), u64(offset + length), u32(1)];
  const end = zip64 ? Buffer.alloc(12, 0xff) : [u16(count, count), u32(length, offset)];
  return join(
    locals,
    listed,
    zip64 ? [end64, locator] : [],
    'PK\x05\x06',
    u16(0, 0),
    end,
    u16(comment.length),
    comment,
  );
}

/** Cuts a file at every length from `from` on. Each cut must be refused as invalid, with this in the message. */
export function expectCutsRefused(file, message, { from = 1, wrap = (bytes) => bytes, ...options } = {}) {
  const unexpected = [];
  for (let length = from; length < file.length; length++) {
    const found = refusal(() => sceneOf(wrap(file.subarray(0, length)), options));
    if (!found.startsWith('invalid-input') || !message.test(found)) unexpected.push([length, found]);
  }
  expect(unexpected).toEqual([]);
}
