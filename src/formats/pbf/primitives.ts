// Decodes a PrimitiveBlock, the content of a PBF data block. The field numbers are those of osmformat.proto.
import { formatCount } from '../../base/problem.ts';
import type { Limits } from '../../base/settings.ts';
import type { Position } from '../../geometry/scene.ts';
import { checkPendingCount } from '../draft/pending-count.ts';
import type { Tags } from '../osm/map.ts';
import type { NodeTable } from '../osm/node-table.ts';
import { exact, Message, WireError } from './message.ts';

const BLOCK = { strings: 1, group: 2, granularity: 17, latOffset: 19, lonOffset: 20 };
const GROUP = { node: 1, denseNodes: 2, way: 3, last: 5 };
/** A Node and DenseNodes have the same numbers for these fields. */
const NODE = { id: 1, lat: 8, lon: 9 };
const WAY = { id: 1, keys: 2, values: 3, info: 4, refs: 8, lats: 9, lons: 10 };
const INFO = { version: 1, visible: 6 };

const DEFAULT_GRANULARITY = 100;
const NANODEGREES = 1e9;
/** osmium writes the largest 32-bit integer, in units of 100 nanodegrees, for a position that it does not know. */
const UNKNOWN_DEGREES = 214.7483647;
/** No real way comes near this. A tag takes two bytes in a block, and about a hundred once it is decoded. */
const MAX_TAGS = 10_000;

export interface PbfWay {
  id: number;
  version?: number;
  isVisible: boolean;
  tags: Tags;
  /** The total length of the keys and values. */
  tagsLength: number;
  refs: number[];
  positions: (Position | undefined)[];
}

/** Ids and coordinates are stored as the differences between neighbours. */
function accumulate(deltas: number[]): number[] {
  for (let at = 1; at < deltas.length; at++) deltas[at] = exact(deltas[at] + deltas[at - 1]);
  return deltas;
}

function checkTagCount(count: number): void {
  if (count > MAX_TAGS) throw new WireError(`a way has over ${formatCount(MAX_TAGS)} tags`);
}

export class PrimitiveBlock {
  /** Known once `readNodes` has run. */
  hasWays = false;
  private readonly strings: string[] = [];
  private granularity = DEFAULT_GRANULARITY;
  private latOffset = 0;
  private lonOffset = 0;

  constructor(private readonly content: Buffer) {
    for (const block = new Message(content); block.next(); ) {
      if (block.field === BLOCK.granularity) this.granularity = block.integer();
      else if (block.field === BLOCK.latOffset) this.latOffset = block.integer();
      else if (block.field === BLOCK.lonOffset) this.lonOffset = block.integer();
    }
    if (this.granularity <= 0) throw new WireError('its granularity is not positive');
  }

  readNodes(table: NodeTable): void {
    for (const group of this.fields(BLOCK.group)) {
      while (group.next()) {
        if (group.field === GROUP.node || group.field === GROUP.denseNodes) this.addNodes(group.message(), table);
        else if (group.field === GROUP.way) this.hasWays = true;
        else if (group.field > GROUP.last) throw new WireError('it holds objects of an unknown kind');
      }
    }
  }

  readWays(limits: Limits, visit: (way: PbfWay) => void): void {
    for (const table of this.fields(BLOCK.strings)) while (table.next()) this.strings.push(table.string());
    for (const group of this.fields(BLOCK.group)) {
      while (group.next()) if (group.field === GROUP.way) visit(this.readWay(group.message(), limits));
    }
  }

  private *fields(field: number): Generator<Message> {
    for (const block = new Message(this.content); block.next(); ) if (block.field === field) yield block.message();
  }

  /**
   * The nanodegrees are an exact integer, and one division rounds correctly. So the result is the same double as the
   * decimal in the XML of the same map, which multiplying by 1e-9 would not give.
   */
  private degrees(value: number, offset: number): number {
    return exact(offset + exact(this.granularity * value)) / NANODEGREES;
  }

  private position(lon: number, lat: number): [number, number] | undefined {
    const x = this.degrees(lon, this.lonOffset);
    return x === UNKNOWN_DEGREES ? undefined : [x, this.degrees(lat, this.latOffset)];
  }

  /** A plain node reads as dense nodes of which there is one. */
  private addNodes(nodes: Message, table: NodeTable): void {
    const [ids, lats, lons]: number[][] = [[], [], []];
    while (nodes.next()) {
      if (nodes.field === NODE.id) nodes.appendTo(ids, 'sint');
      else if (nodes.field === NODE.lat) nodes.appendTo(lats, 'sint');
      else if (nodes.field === NODE.lon) nodes.appendTo(lons, 'sint');
    }
    if (lats.length !== ids.length || lons.length !== ids.length) {
      throw new WireError('its nodes do not each have an id and a position');
    }
    for (const deltas of [ids, lats, lons]) accumulate(deltas);
    for (let at = 0; at < ids.length; at++) {
      const position = this.position(lons[at], lats[at]);
      if (position) table.add(ids[at], position[0], position[1]);
    }
  }

  private readWay(way: Message, limits: Limits): PbfWay {
    const checkNodeCount = (count: number): void => checkPendingCount(count, limits);
    const [keys, values, refs, lats, lons]: number[][] = [[], [], [], [], []];
    let [id, version]: (number | undefined)[] = [];
    let isVisible = true;
    while (way.next()) {
      if (way.field === WAY.id) id = way.integer();
      else if (way.field === WAY.keys) way.appendTo(keys, 'int', checkTagCount);
      else if (way.field === WAY.values) way.appendTo(values, 'int', checkTagCount);
      else if (way.field === WAY.refs) way.appendTo(refs, 'sint', checkNodeCount);
      else if (way.field === WAY.lats) way.appendTo(lats, 'sint', checkNodeCount);
      else if (way.field === WAY.lons) way.appendTo(lons, 'sint', checkNodeCount);
      else if (way.field === WAY.info) {
        for (const info = way.message(); info.next(); ) {
          if (info.field === INFO.version) version = info.integer();
          else if (info.field === INFO.visible) isVisible = info.integer() !== 0;
        }
      }
    }
    if (id === undefined) throw new WireError('a way has no id');
    // With the feature LocationsOnWays, a way has the position of each of its nodes.
    if (lats.length !== lons.length || (lats.length > 0 && lats.length !== refs.length)) {
      throw new WireError(`way ${id} does not have one position for each node`);
    }
    for (const deltas of [refs, lats, lons]) accumulate(deltas);
    const positions = lons.map((lon, at) => this.position(lon, lats[at]));
    return { id, version, isVisible, refs, positions, ...this.tagsOf(keys, values) };
  }

  private tagsOf(keys: readonly number[], values: readonly number[]): Pick<PbfWay, 'tags' | 'tagsLength'> {
    if (keys.length !== values.length) throw new WireError('a tag lacks its key or its value');
    let tagsLength = 0;
    const stringAt = (index: number): string => {
      const text: string | undefined = this.strings[index];
      if (text === undefined) throw new WireError('a tag is not in its table of strings');
      tagsLength += text.length;
      return text;
    };
    const tags = Object.fromEntries(keys.map((key, at) => [stringAt(key), stringAt(values[at])]));
    return { tags, tagsLength };
  }
}
