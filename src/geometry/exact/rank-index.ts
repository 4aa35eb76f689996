// An R-tree that finds the segments whose bounding boxes overlap. It holds the ranks of the coordinates instead of
// their doubles. Ranks compare exactly as the coordinates do, so no contact is lost to rounding, at any magnitude.
import Flatbush from 'flatbush';
import type { Points } from './points.ts';

/** This is Flatbush's default, which must be given in order to choose the type of array. */
const NODE_SIZE = 16;

export class RankIndex {
  /** Flatbush cannot be empty, so there is no tree without segments. */
  private readonly tree?: Flatbush;

  /** Segment i runs from the point `start[i]` to the point `end[i]`, which may be the same. */
  constructor(
    private readonly points: Points,
    private readonly start: Int32Array,
    private readonly end: Int32Array,
  ) {
    if (start.length === 0) return;
    this.tree = new Flatbush(start.length, NODE_SIZE, Int32Array);
    for (let segment = 0; segment < start.length; segment++) this.tree.add(...this.boxOf(segment));
    this.tree.finish();
  }

  /** The segments whose boxes share a point with this segment's box. It is one of them. */
  overlapping(segment: number): number[] {
    return this.tree?.search(...this.boxOf(segment)) ?? [];
  }

  private boxOf(segment: number): [minX: number, minY: number, maxX: number, maxY: number] {
    const { xRank, yRank } = this.points;
    const [p, q] = [this.start[segment], this.end[segment]];
    const { min, max } = Math;
    return [min(xRank[p], xRank[q]), min(yRank[p], yRank[q]), max(xRank[p], xRank[q]), max(yRank[p], yRank[q])];
  }
}
