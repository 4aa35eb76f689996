// An R-tree that finds the segments that may be within some distance of another. It misses none, and returns some that
// are further away, so the caller tests each with the metric.
import Flatbush from 'flatbush';
import { roundingError } from './exact/rounding.ts';
import type { Box } from './geodesy/map-scale.ts';
import type { Metric, Segment } from './metric.ts';

/** Coordinates are clamped to this, so that the tree's own arithmetic cannot overflow. */
const MAX_COORDINATE = 1e300;

/** Clamping brings points closer together, never further apart, so no neighbour is lost. */
function clamped(value: number): number {
  return Math.max(-MAX_COORDINATE, Math.min(MAX_COORDINATE, value));
}

function lowerBound(a: number, b: number): number {
  const least = clamped(Math.min(a, b));
  return least - roundingError(Math.abs(least));
}

function upperBound(a: number, b: number): number {
  return -lowerBound(-a, -b);
}

/** The box is widened by the rounding error of the doubles, so that it holds the exact segment. */
function boxAround([from, to]: Segment): Box {
  return [lowerBound(from.x, to.x), lowerBound(from.y, to.y), upperBound(from.x, to.x), upperBound(from.y, to.y)];
}

export class SegmentIndex {
  /** Flatbush cannot be empty, so there is no tree without segments. */
  private readonly tree?: Flatbush;

  constructor(
    segments: readonly Segment[],
    private readonly metric: Metric,
  ) {
    if (segments.length === 0) return;
    this.tree = new Flatbush(segments.length);
    for (const segment of segments) this.tree.add(...boxAround(segment));
    this.tree.finish();
  }

  /** The indexes of the candidates. `shift` is added to the segment's x first, to look across the antimeridian. */
  near(segment: Segment, distance: number, shift = 0): number[] {
    const box = boxAround(segment);
    const [minX, minY, maxX, maxY] = box;
    const [dx, dy] = this.metric.maxOffsets(distance, box);
    const [padX, padY] = [dx + roundingError(dx + Math.abs(shift)), dy + roundingError(dy)];
    return this.tree?.search(minX + shift - padX, minY - padY, maxX + shift + padX, maxY + padY) ?? [];
  }
}
