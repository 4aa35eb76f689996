// Builds ROS messages and MCAP files for tests.
import { crc32 } from 'node:zlib';
import { Warnings } from '../../src/base/warnings.ts';
import { readScene } from '../../src/formats/read-scene.ts';
import { contextWith } from './support.ts';

/** Quaternions for the four axes, and one that was never set. */
export const EAST = { x: 0, y: 0, z: 0, w: 1 };
export const NORTH = { x: 0, y: 0, z: Math.SQRT1_2, w: Math.SQRT1_2 };
export const WEST = { x: 0, y: 0, z: 1, w: 0 };
export const UNSET = { x: 0, y: 0, z: 0, w: 0 };

export const header = (sec, frame = 'map', nanosec = 0) => ({ stamp: { sec, nanosec }, frame_id: frame });
export const pose = (x, y, orientation = EAST) => ({ position: { x, y, z: 0 }, orientation });
export const stamped = (sec, x, y, orientation = EAST, frame = 'map') => ({
  header: header(sec, frame),
  pose: pose(x, y, orientation),
});
export const odometry = (sec, x, y, orientation = EAST, child = 'base_link') => ({
  header: header(sec, 'odom'),
  child_frame_id: child,
  pose: { pose: pose(x, y, orientation), covariance: new Array(36).fill(0.5) },
  twist: { twist: {}, covariance: new Array(36).fill(0.25) },
});
export const path = (...poses) => ({
  header: header(0),
  poses: poses.map((each) => ({ header: header(0, ''), pose: each })),
});

export function warningsOf(content, options = {}) {
  const context = { ...contextWith(), warnings: new Warnings() };
  readScene({ content }, options, context);
  return context.warnings.list().map(({ message }) => message);
}

function integer(size, value) {
  const bytes = Buffer.alloc(8);
  bytes.writeBigUInt64LE(BigInt(value));
  return bytes.subarray(0, size);
}

const join = (...parts) => Buffer.concat(parts.flat().map((part) => Buffer.from(part)));
const sized = (content) => join(integer(4, Buffer.byteLength(content)), content);
const byChannel = (counts) => sized(join([...counts].flatMap(([id, value]) => [integer(2, id), integer(8, value)])));

/** Serializes a message whose members are in the order of its definition, as `cdr`, `big-endian` CDR or `ros1`. */
export function serialize(message, encoding = 'cdr') {
  const isCdr = encoding !== 'ros1';
  const bytes = [];
  const number = (little) => {
    while (isCdr && bytes.length % little.length !== 0) bytes.push(0);
    bytes.push(...(encoding === 'big-endian' ? little.reverse() : little));
  };
  const write = (value, name = '') => {
    if (name === 'header' && !isCdr) number(integer(4, 7));
    if (name === 'poses') number(integer(4, value.length));
    if (name === 'twist' && !value.covariance) write([1, 2, 3, 4, 5, 6]);
    else if (name === 'sec' || name === 'nanosec') number(integer(4, value));
    else if (typeof value === 'number') number(Buffer.from(Float64Array.of(value).buffer));
    else if (typeof value === 'string') {
      const text = Buffer.from(isCdr ? `${value}\0` : value);
      number(integer(4, text.length));
      bytes.push(...text);
    } else for (const [member, inner] of Object.entries(value)) write(inner, member);
  };
  write(message);
  return Buffer.from(isCdr ? [0, encoding === 'cdr' ? 1 : 0, 0, 0, ...bytes] : bytes);
}

/** A zstd frame and an LZ4 frame that store their content as it is. It must fit one block. */
export const storedZstd = (content) =>
  join(integer(4, 0xfd2fb528), integer(2, 0x5800), integer(3, content.length * 8 + 1), content);
export const storedLz4 = (content) =>
  join(integer(4, 0x184d2204), integer(3, 0x824060), integer(4, content.length + 2 ** 31), content, integer(4, 0));

/** A zstd frame of zeros, at four bytes for each 128 KiB. */
export function zstdOfZeros(blocks) {
  const block = (_, at) => integer(4, 2 ** 20 + 2 + Number(at === blocks - 1));
  return join(integer(4, 0xfd2fb528), integer(2, 0x5800), Array.from({ length: blocks }, block));
}

const MAGIC = Buffer.from('\x89MCAP0\r\n', 'latin1');
const COMPRESSORS = { zstd: storedZstd, lz4: storedLz4 };
const record = (opcode, ...fields) => join(integer(1, opcode), integer(8, join(...fields).length), ...fields);

/**
 * Writes an MCAP file. A topic is { topic, type, messages, encoding?, times?, compress?, statedSize? }, and its messages
 * get a chunk of their own unless `compression` is null. A message is bytes, or a value to serialize.
 */
export function bagOf(topics, { compression = '', indexed = true, crcs = true } = {}) {
  const crc = (bytes) => integer(4, crcs ? crc32(bytes) : 0);
  let data = join(MAGIC, record(1, sized('ros2'), sized('test')));
  const summary = { schemas: [], channels: [], chunks: [] };
  const counts = new Map();
  for (const [at, { topic, type, messages, encoding = 'cdr', times = [], compress, statedSize }] of topics.entries()) {
    const id = integer(2, at + 1);
    const schema = record(3, id, sized(type), sized(''), sized(''));
    const channel = record(4, id, id, sized(topic), sized(encoding), sized(''));
    const stored = messages.map((message, index) => {
      const time = integer(8, times[index] ?? index);
      return record(
        5,
        id,
        integer(4, 0),
        time,
        time,
        Buffer.isBuffer(message) ? message : serialize(message, encoding),
      );
    });
    const records = join(schema, channel, stored);
    const packed = (compress ?? COMPRESSORS[compression] ?? Buffer.from)(records);
    const size = integer(8, statedSize ?? records.length);
    const chunk = record(
      6,
      Buffer.alloc(16),
      size,
      crc(records),
      sized(compression ?? ''),
      integer(8, packed.length),
      packed,
    );
    summary.schemas.push(schema);
    summary.channels.push(channel);
    summary.chunks.push(
      record(8, Buffer.alloc(16), integer(8, data.length), integer(8, chunk.length), byChannel([[at + 1, 0]])),
    );
    counts.set(at + 1, messages.length);
    data = join(data, compression === null ? records : chunk);
  }
  data = join(data, record(15, crc(data)));
  const total = topics.reduce((sum, { messages }) => sum + messages.length, 0);
  const statistics = record(11, integer(8, total), Buffer.alloc(34), byChannel(counts));
  const index = indexed
    ? [...summary.schemas, ...summary.channels, statistics, ...(compression === null ? [] : summary.chunks)]
    : [];
  const tail = join(index, integer(1, 2), integer(8, 20), integer(8, indexed ? data.length : 0), integer(8, 0));
  return join(data, tail, crc(tail), MAGIC);
}
