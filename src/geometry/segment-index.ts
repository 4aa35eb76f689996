import Flatbush from 'flatbush';
import { roundingError } from './exact/points.ts';
import type { Ruler, Segment } from './metric.ts';

type Box = [minX: number, minY: number, maxX: number, maxY: number];

/** Clamping brings points closer together, never further apart, so no neighbour is lost. */
function clamped(value: number): number {
  return Math.max(-1e300, Math.min(1e300, value));
}

/** Holds the exact segment, though the doubles are rounded. */
function boxAround([from, to]: Segment): Box {
  const below = (a: number, b: number): number =>
    clamped(Math.min(a, b)) - roundingError(Math.abs(clamped(Math.min(a, b))));
  return [below(from.x, to.x), below(from.y, to.y), -below(-from.x, -to.x), -below(-from.y, -to.y)];
}

/** Finds the segments that may be near another. It misses none; the ruler decides which are. */
export class SegmentIndex {
  private readonly tree?: Flatbush;

  constructor(
    segments: readonly Segment[],
    private readonly ruler: Ruler,
  ) {
    if (segments.length === 0) return;
    this.tree = new Flatbush(segments.length);
    for (const segment of segments) this.tree.add(...boxAround(segment));
    this.tree.finish();
  }

  /** `shift` is added to x first, to look across the antimeridian. */
  near(segment: Segment, distance: number, shift = 0): number[] {
    const [minX, minY, maxX, maxY] = boxAround(segment);
    const [dx, dy] = this.ruler.reach(distance, Math.max(-minY, maxY));
    const [padX, padY] = [dx + roundingError(dx + Math.abs(shift)), dy + roundingError(dy)];
    return this.tree?.search(minX + shift - padX, minY - padY, maxX + shift + padX, maxY + padY) ?? [];
  }
}
