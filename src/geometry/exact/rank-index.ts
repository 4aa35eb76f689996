// An R-tree that finds the segments whose bounding boxes overlap. It holds the ranks of the coordinates instead of
// their doubles. Ranks compare exactly as the coordinates do, so no contact is lost to rounding, at any magnitude.
import Flatbush from 'flatbush';
import type { Box } from '../geodesy/map-scale.ts';
import type { PointTable } from './points.ts';

/** This is Flatbush's default, which must be given in order to choose the type of array. */
const NODE_SIZE = 16;

export class RankIndex {
  /** Flatbush cannot be empty, so there is no tree without segments. */
  private readonly tree?: Flatbush;

  /**
   * Segment i runs from the point `start[i]` to the point `end[i]`, which may be the same. `built` is the `bytes` of an
   * index of the same segments, which are then used in place. They must begin at a multiple of eight.
   */
  constructor(
    private readonly points: Pick<PointTable, 'xRank' | 'yRank'>,
    private readonly start: Int32Array,
    private readonly end: Int32Array,
    built?: Uint8Array,
  ) {
    if (start.length === 0) return;
    this.tree = built ? Flatbush.from(built.buffer, built.byteOffset) : this.build();
  }

  /** The tree that this index has built. */
  get bytes(): Uint8Array {
    return this.tree ? new Uint8Array(this.tree.data) : new Uint8Array();
  }

  /** The segments whose boxes share a point with this segment's box. It is one of them. */
  overlapping(segment: number): number[] {
    return this.search(this.boxOf(segment));
  }

  /** The segments that reach each minimum rank or beyond, and each maximum rank or below. */
  search(ranks: Box): number[] {
    return this.tree?.search(...ranks) ?? [];
  }

  private build(): Flatbush {
    const tree = new Flatbush(this.start.length, NODE_SIZE, Int32Array);
    for (let segment = 0; segment < this.start.length; segment++) tree.add(...this.boxOf(segment));
    tree.finish();
    return tree;
  }

  private boxOf(segment: number): Box {
    const { xRank, yRank } = this.points;
    const [p, q] = [this.start[segment], this.end[segment]];
    const { min, max } = Math;
    return [min(xRank[p], xRank[q]), min(yRank[p], yRank[q]), max(xRank[p], xRank[q]), max(yRank[p], yRank[q])];
  }
}
