// Writes OpenStreetMap PBF, for the benchmark of reading and for the reader's tests. It shares no code with the reader.
import { deflateSync } from 'node:zlib';
import { Random } from '../src/base/random.ts';

/** Coordinates are in the block's own units, which are 100 nanodegrees unless it says otherwise. */
export type PbfNode = readonly [id: number, lon: number, lat: number];

export interface PbfWay {
  id: number;
  refs: readonly number[];
  tags?: Record<string, string>;
  /** More fields of the Way message, such as its locations. */
  extra?: readonly Buffer[];
}

const OBJECTS_PER_BLOCK = 8000;
const SEGMENTS_PER_WAY = 5;
/** The seeded town's south-west corner, the spacing of its nodes and their scatter, in 100 nanodegrees. */
const TOWN = { lon: 83_000_000, lat: 489_000_000, spacing: 2500, scatter: 800 };
const FIRST_NODE_ID = 5_000_000_000;
const HIGHWAYS = ['residential', 'residential', 'service', 'footway', 'tertiary', 'primary'];

function pushVarint(bytes: number[], value: number | bigint): number[] {
  let rest = BigInt.asUintN(64, BigInt(value));
  for (; rest > 127n; rest >>= 7n) bytes.push(Number(rest & 127n) | 128);
  bytes.push(Number(rest));
  return bytes;
}

export function zigzag(value: number): bigint {
  return value < 0 ? -2n * BigInt(value) - 1n : 2n * BigInt(value);
}

export function integerField(field: number, value: number | bigint): Buffer {
  return Buffer.from(pushVarint(pushVarint([], field * 8), value));
}

export function bytesField(field: number, ...parts: readonly (Buffer | string)[]): Buffer {
  const content = Buffer.concat(parts.map((part) => Buffer.from(part)));
  return Buffer.concat([Buffer.from(pushVarint(pushVarint([], field * 8 + 2), content.length)), content]);
}

function packedField(field: number, values: readonly (number | bigint)[]): Buffer {
  return bytesField(field, Buffer.from(values.reduce(pushVarint, [])));
}

export function deltaField(field: number, values: readonly number[]): Buffer {
  const deltas = values.map((value, at) => zigzag(value - (values[at - 1] ?? 0)));
  return packedField(field, deltas);
}

/** Puts the length and the BlobHeader before a Blob. */
export function framed(type: string, ...blobFields: readonly Buffer[]): Buffer {
  const blob = Buffer.concat(blobFields);
  const header = Buffer.concat([bytesField(1, type), integerField(3, blob.length)]);
  const length = Buffer.alloc(4);
  length.writeUInt32BE(header.length);
  return Buffer.concat([length, header, blob]);
}

export function deflatedBlock(type: string, content: Buffer): Buffer {
  return framed(type, integerField(2, content.length), bytesField(3, deflateSync(content)));
}

export function headerBlock(features: readonly string[] = ['OsmSchema-V0.6', 'DenseNodes']): Buffer {
  return deflatedBlock('OSMHeader', Buffer.concat(features.map((feature) => bytesField(4, feature))));
}

/** A PrimitiveBlock of dense nodes. */
export function denseNodes(nodes: readonly PbfNode[]): Buffer {
  const [ids, lons, lats] = [0, 1, 2].map((column) => nodes.map((node) => node[column]));
  const dense = bytesField(2, deltaField(1, ids), deltaField(8, lats), deltaField(9, lons));
  return Buffer.concat([bytesField(1, bytesField(1, '')), bytesField(2, dense)]);
}

/** A PrimitiveBlock of ways. */
export function waysOf(ways: readonly PbfWay[]): Buffer {
  const strings = new Map([['', 0]]);
  const indexOf = (text: string): number => strings.get(text) ?? strings.set(text, strings.size).size - 1;
  const messages = ways.map(({ id, refs, tags = {}, extra = [] }) => {
    const [keys, values] = [Object.keys(tags).map(indexOf), Object.values(tags).map(indexOf)];
    const fields = [integerField(1, id), packedField(2, keys), packedField(3, values), deltaField(8, refs)];
    return bytesField(3, ...fields, ...extra);
  });
  const table = Buffer.concat([...strings.keys()].map((text) => bytesField(1, text)));
  return Buffer.concat([bytesField(1, table), bytesField(2, Buffer.concat(messages))]);
}

export function pbfOf(...primitiveBlocks: readonly Buffer[]): Buffer {
  return Buffer.concat([headerBlock(), ...primitiveBlocks.map((content) => deflatedBlock('OSMData', content))]);
}

function inBlocks<Item>(items: readonly Item[], write: (some: readonly Item[]) => Buffer): Buffer[] {
  const count = Math.ceil(items.length / OBJECTS_PER_BLOCK);
  return Array.from({ length: count }, (_, at) =>
    write(items.slice(at * OBJECTS_PER_BLOCK, (at + 1) * OBJECTS_PER_BLOCK)),
  );
}

/**
 * A town whose streets form a scattered grid. As in real extracts, a way has about five segments and a few tags, and
 * there is about one node for each segment. The number of segments is rounded up to whole ways.
 */
export function seededPbf(segments: number, seed: number): Buffer {
  const random = new Random(seed);
  const wayCount = Math.ceil(segments / SEGMENTS_PER_WAY);
  const side = Math.ceil(Math.sqrt(wayCount / 2)) + 1;
  const nodes: PbfNode[] = [];
  const addNode = (column: number, row: number): number => {
    const id = (nodes.at(-1)?.[0] ?? FIRST_NODE_ID) + 1 + random.below(50);
    const scattered = (steps: number): number => steps * TOWN.spacing + random.below(TOWN.scatter);
    nodes.push([id, TOWN.lon + scattered(column), TOWN.lat + scattered(row)]);
    return id;
  };
  const stepsTo = (junction: number): number[] =>
    [junction % side, Math.floor(junction / side)].map((place) => place * SEGMENTS_PER_WAY);
  const junctions = Array.from({ length: side * side }, (_, at) => addNode(stepsTo(at)[0], stepsTo(at)[1]));
  const ways: PbfWay[] = [];
  for (let from = 0; ways.length < wayCount; from++) {
    const [column, row] = stepsTo(from);
    if (from % side === side - 1) continue;
    for (const north of [0, 1].slice(0, wayCount - ways.length)) {
      const inner = Array.from({ length: SEGMENTS_PER_WAY - 1 }, (_, at) =>
        north ? addNode(column, row + at + 1) : addNode(column + at + 1, row),
      );
      const tags = { highway: random.pick(HIGHWAYS), name: `Street ${random.below(wayCount)}`, surface: 'asphalt' };
      ways.push({ id: ways.length + 1, tags, refs: [junctions[from], ...inner, junctions[from + (north ? side : 1)]] });
    }
  }
  return pbfOf(...inBlocks(nodes, denseNodes), ...inBlocks(ways, waysOf));
}
