import { parse } from '@foxglove/rosmsg';
import { MessageReader } from '@foxglove/rosmsg2-serialization';
import { McapStreamReader, McapWriter, TempBuffer } from '@mcap/core';
import { describe, expect, test } from 'vitest';
import { inflateZstd } from '../../src/formats/compression/zstd.ts';
import { describeShared, readShared } from '../support/shared.ts';
import { expectSurvivesDamage } from './mutations.ts';
import {
  bagOf,
  header,
  NORTH,
  odometry,
  path,
  pose,
  serialize,
  stamped,
  storedZstd,
  WEST,
  zstdOfZeros,
} from './ros-support.ts';
import { refusal, sceneOf } from './support.ts';

const refused = (input, options) => refusal(() => sceneOf(input, options));
const POSE_STAMPED = 'geometry_msgs/msg/PoseStamped';
const goals = { topic: '/goal', type: POSE_STAMPED, messages: [stamped(1, 0, 0), stamped(2, 2, 1, WEST)] };
const ROWS = [
  ['1.000000000', 0, 0, 1, 0],
  ['2.000000000', 2, 1, 1, 1],
];
const odom = { topic: '/odom', type: 'nav_msgs/msg/Odometry', messages: [odometry(1, 5, 5)] };
const images = { topic: '/image', type: 'sensor_msgs/msg/Image', messages: [Buffer.alloc(40)] };

describe('MCAP', () => {
  test.each([
    ['geometry_msgs/msg/Pose', pose(2, 1, NORTH), '0'],
    ['geometry_msgs/PoseStamped', stamped(7, 2, 1, NORTH, ''), '7.000000000'],
    [
      'geometry_msgs/msg/PoseWithCovarianceStamped',
      { header: header(7, 'world', 5), pose: odometry(0, 2, 1, NORTH).pose },
      '7.000000005',
    ],
    ['nav_msgs::msg::Odometry', odometry(7, 2, 1, NORTH), '7.000000000'],
    ['nav_msgs/msg/Path', path(pose(2, 1, NORTH)), '0'],
    ['geometry_msgs/msg/PoseArray', { header: header(7), poses: [pose(2, 1, NORTH)] }, '0'],
  ])('reads %s in each encoding', (type, message, name) => {
    const encoded = [
      ['cdr', serialize(message)],
      ['cdr', serialize(message, 'big-endian')],
      ['cdr', storedZstd(serialize(message))],
      ['ros1', serialize(message, 'ros1')],
      ['json', Buffer.from(JSON.stringify(message))],
    ];
    for (const [encoding, bytes] of encoded) {
      const scene = sceneOf(bagOf([{ topic: '/a', type, encoding, messages: [bytes] }]));
      expect(scene).toMatchObject({ kind: 'poses', rows: [[name, 2, 1, 2, 2]], warnings: [] });
    }
  });

  test.each([[''], ['zstd'], ['lz4'], [null]])('reads the compression %j, with an index or without', (compression) => {
    for (const indexed of [true, false]) {
      const bag = bagOf([images, goals], { compression, indexed });
      expect(sceneOf(bag).rows).toEqual(ROWS);
      expect(sceneOf(storedZstd(bag)).rows).toEqual(ROWS);
    }
  });

  test.each([
    [{}],
    [{ useChunks: false }],
    [{ useStatistics: false }],
    [{ repeatSchemas: false }],
    [{ repeatChannels: false }],
    [{ useMessageIndex: false, useSummaryOffsets: false }],
  ])("reads what MCAP's own writer makes with %j", async (options) => {
    const writable = new TempBuffer();
    const writer = new McapWriter({ writable, chunkSize: 1, ...options });
    await writer.start({ profile: 'ros2', library: 'test' });
    for (const { topic, type, messages } of [odom, goals]) {
      const schemaId = await writer.registerSchema({ name: type, encoding: 'ros2msg', data: new Uint8Array() });
      const channelId = await writer.registerChannel({ topic, schemaId, messageEncoding: 'cdr', metadata: new Map() });
      for (const message of messages) {
        await writer.addMessage({ channelId, sequence: 0, logTime: 1n, publishTime: 1n, data: serialize(message) });
      }
    }
    await writer.addMetadata({ name: 'rosbag2', metadata: new Map([['a', 'b']]) });
    await writer.end();
    expect(sceneOf(writable.get(), { topic: '/goal' }).rows).toEqual(ROWS);
  });

  test('puts the messages of all channels of a topic in the order of logging, to the nanosecond', () => {
    const [early, late] = goals.messages;
    const time = 1_700_000_000_000_000_000n;
    const bag = bagOf([
      { ...goals, messages: [late], times: [time + 1n] },
      { ...goals, messages: [early], times: [time] },
    ]);
    expect(sceneOf(bag).rows).toEqual(ROWS);
  });

  test.each([true, false])('chooses a topic where indexed is %j', (indexed) => {
    const silent = { topic: '/plan', type: 'nav_msgs/msg/Path', messages: [] };
    const bag = bagOf([odom, images, goals, silent], { indexed });
    expect(sceneOf(bag, { topic: 'goal' }).rows).toEqual(ROWS);
    expect(refused(bag)).toMatch(/Choose with the option topic: "\/goal", "\/odom"\.$/);
    expect(refused(bag, { topic: '/plan' })).toContain('The topic "/plan" has no messages');
    expect(refused(bag, { topic: '/image' })).toContain('has the type "sensor_msgs/msg/Image"');
    expect(refused(bag, { topic: '/odm' })).toContain('"/odom", "/goal"');
    expect(sceneOf(bagOf([silent, goals], { indexed })).rows).toEqual(ROWS);
    expect(refused(bagOf([images], { indexed }))).toContain('has poses on none of its topics: "/image"');
  });

  test('says what to do with what it does not read', () => {
    const withMessage = (bytes, encoding = 'cdr') => bagOf([{ ...goals, encoding, messages: [bytes] }]);
    expect(refused(Buffer.from('#ROSBAG V2.0\n\0\0'))).toContain('mcap convert in.bag out.mcap');
    expect(refused(storedZstd(Buffer.from('x,y')))).toContain('holds no MCAP');
    expect(refused('x,y', { format: 'mcap' })).toContain('does not begin as an MCAP file does');
    expect(refused(bagOf([goals], { compression: 'bz2' }))).toContain('unknown compression "bz2"');
    expect(refused(withMessage(Buffer.alloc(9), 'protobuf'))).toContain('has the encoding "protobuf"');
    expect(refused(withMessage(Buffer.of(0, 9, 0, 0)))).toContain('only plain CDR is read');
    expect(refused(withMessage(Buffer.from('{'), 'json'))).toContain('At /records/1/records/2: in this MCAP message');
    expect(refused(withMessage(serialize(odometry(1, 0, 0))))).toContain('too long for a geometry_msgs/PoseStamped');
    expect(refused(withMessage(serialize(pose(0, 0))))).toContain('too short for a geometry_msgs/PoseStamped');
  });
});

describe('a damaged MCAP file', () => {
  test('is refused when it is cut off at any length', () => {
    const bag = bagOf([goals]);
    for (let length = 8; length < bag.length; length++) {
      expect(refused(bag.subarray(0, length))).toMatch(/cut off.*mcap recover/);
    }
    const compressed = storedZstd(bag);
    expect(refused(compressed.subarray(0, -1))).toContain('in the zstd data, it stops short');
  });

  test('is refused whichever byte has changed, if it has CRCs', () => {
    const bag = bagOf([goals], { compression: 'lz4' });
    for (let at = 0; at < bag.length; at++) {
      const damaged = Buffer.from(bag).fill(bag[at] ^ 0x40, at, at + 1);
      expect(refused(damaged, { format: 'mcap' }), `byte ${at}`).toMatch(/^invalid-input/);
    }
  });

  test('is refused if it has lost a message, even with no CRCs', () => {
    const bag = bagOf([goals], { compression: null, crcs: false });
    const messageStart = bag.indexOf(serialize(goals.messages[1])) - 31;
    bag[messageStart] = 0x85;
    expect(refused(bag)).toContain('its statistics count 2 messages on "/goal", but there are 1');
  });

  test('gives geometry or a refusal', () => {
    const plan = { topic: '/plan', type: 'nav_msgs/msg/Path', messages: [path(pose(0, 0), pose(1, 2))] };
    expectSurvivesDamage(bagOf([images, goals], { crcs: false }), { format: 'mcap' });
    expectSurvivesDamage(bagOf([plan], { crcs: false, indexed: false, compression: 'zstd' }), { format: 'mcap' });
    expectSurvivesDamage(serialize(plan.messages[0]), { format: 'mcap' }, (bytes) =>
      bagOf([{ ...plan, messages: [bytes] }]),
    );
  });
});

describe('the limits in MCAP', () => {
  const limits = { maxBodyBytes: 1_000_000 };
  const bomb = { ...images, compress: () => zstdOfZeros(10_000), statedSize: 10_000 * 2 ** 17 };

  test('hold for a file, a chunk and a message, whatever size is stated', () => {
    const tooLarge = /^too-large The MCAP file inflates to too many bytes.*mcap filter/;
    const inChunk = (topic) => bagOf([topic], { compression: 'zstd', indexed: false });
    expect(refused(zstdOfZeros(10_000), { limits })).toMatch(tooLarge);
    expect(refused(inChunk(bomb), { limits })).toMatch(tooLarge);
    expect(refused(inChunk({ ...bomb, statedSize: 100 }), { limits })).toContain('larger than it states');
    expect(refused(inChunk({ ...goals, statedSize: 2 ** 60 }), { limits })).toContain('another size than it states');
    expect(refused(bagOf([{ ...goals, messages: [zstdOfZeros(10_000)] }]), { limits })).toMatch(tooLarge);
  });

  test('hold for all that is inflated together', () => {
    const bag = bagOf([goals, goals, goals, goals], { compression: 'zstd', indexed: false });
    const compressed = storedZstd(bag);
    expect(sceneOf(bag, { limits: { maxBodyBytes: compressed.length } }).rows).toHaveLength(8);
    expect(refused(compressed, { limits: { maxBodyBytes: compressed.length } })).toMatch(
      /^too-large The MCAP file inflates/,
    );
  });

  test('leave out the chunks that the index shows to hold other topics', () => {
    expect(sceneOf(bagOf([bomb, goals], { compression: 'zstd' }), { limits }).rows).toEqual(ROWS);
  });

  test('hold for poses, and a count in a message allocates nothing', () => {
    expect(refused(bagOf([goals]), { limits: { maxNodes: 1 } })).toMatch(/^too-large/);
    const empty = serialize(path());
    const huge = { topic: '/plan', type: 'nav_msgs/msg/Path', messages: [empty.fill(0xff, empty.length - 4)] };
    expect(refused(bagOf([huge]))).toContain('too short for a nav_msgs/Path');
  });
});

describeShared('a bag from a TurtleBot', () => {
  /** The poses of a topic as Foxglove's packages decode them, by the schema in the file. */
  function decodedByFoxglove(bytes, topic) {
    const zstd = (data, size) => inflateZstd(Buffer.from(data), Number(size));
    const stream = new McapStreamReader({ decompressHandlers: { zstd } });
    stream.append(bytes);
    const records = [];
    for (let record = stream.nextRecord(); record; record = stream.nextRecord()) records.push(record);
    const channel = records.find((record) => record.type === 'Channel' && record.topic === topic);
    const schema = records.find((record) => record.type === 'Schema' && record.id === channel.schemaId);
    const reader = new MessageReader(parse(Buffer.from(schema.data).toString(), { ros2: true }));
    const messages = records.filter((record) => record.type === 'Message' && record.channelId === channel.id);
    return messages.map(({ data }) => reader.readMessage(data).pose.pose);
  }

  test.each([
    ['/odom', 2639],
    ['/amcl_pose', 135],
  ])('has on %s the %i poses that another decoder finds', (topic, count) => {
    const bytes = readShared('data/turtlebot.mcap');
    const { rows, warnings } = sceneOf(bytes, { topic });
    expect([rows.length, warnings]).toEqual([count, []]);
    const differing = decodedByFoxglove(bytes, topic).filter(({ position, orientation }, at) => {
      const [, x, y, tipX, tipY] = rows[at].map(Number);
      const yaw = 2 * Math.atan2(orientation.z, orientation.w);
      return (
        x !== position.x || y !== position.y || Math.hypot(tipX - x - Math.cos(yaw), tipY - y - Math.sin(yaw)) > 1e-9
      );
    });
    expect(differing).toEqual([]);
  });
});
