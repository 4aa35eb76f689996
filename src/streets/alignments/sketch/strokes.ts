// The strokes of a sketch, brought to a standard size and freed from the shaking of the hand.
import type Flatbush from 'flatbush';
import type { Budget } from '../../../base/budget.ts';
import type { XY } from '../../estimate.ts';
import { segmentTree } from '../../graph/segment-tree.ts';
import { between, cornersOf, distance, median, Polyline, shareAlong, widthOf } from '../polyline.ts';
import type { SketchLine } from '../types.ts';
import { findSpecks } from './specks.ts';

/** A gap that is wider than either of these shares, of the sketch's width or of its median stroke, is meant. */
const [MAX_GAP_OF_WIDTH, MAX_GAP_OF_STROKE] = [0.05, 0.25];
/** A hand shakes by less than it misses a junction. This is a share of the widest gap. */
const SHAKE = 0.25;
/** A small figure, such as a roundabout, keeps the details that exceed this share of its size. */
const SMALL_DETAIL = 0.1;

export interface Stroke {
  /** The index of the sketch's line that it belongs to. */
  readonly line: number;
  readonly path: Polyline;
  /** In the sketch's own coordinates. */
  readonly drawnEnds: readonly [start: XY, end: XY];
}

/** A point of a stroke, at this length from its start. */
export interface Mark {
  readonly stroke: number;
  readonly along: number;
  readonly point: XY;
}

/** A straight piece of a stroke. */
export interface Segment {
  readonly stroke: number;
  readonly along: number;
  readonly from: XY;
  readonly to: XY;
}

export class Strokes {
  readonly segments: readonly Segment[];
  private readonly tree?: Flatbush;

  constructor(
    readonly all: readonly Stroke[],
    /** Strokes that are farther apart than this do not meet. */
    readonly maxGap: number,
    /** The strokes may be this far from what was drawn. */
    readonly shake: number,
    /** Gives a point in the sketch's own coordinates. */
    readonly toDrawn: (point: XY) => XY,
  ) {
    this.segments = all.flatMap(({ path: { points, along } }, stroke) =>
      points.slice(1).map((to, at) => ({ stroke, along: along[at], from: points[at], to })),
    );
    const ends = this.segments.flatMap(({ from, to }) => [from, to]);
    const [x, y] = [0, 1].map((axis) => ends.map((point) => point[axis]));
    this.tree = segmentTree(x, y, [...ends.keys()]);
  }

  /** The indexes of the segments whose boxes come within the margin of the box of two points. */
  segmentsNear([ax, ay]: XY, [bx, by]: XY, margin: number): number[] {
    const [left, bottom, right, top] = [Math.min(ax, bx), Math.min(ay, by), Math.max(ax, bx), Math.max(ay, by)];
    return this.tree?.search(left - margin, bottom - margin, right + margin, top + margin) ?? [];
  }

  /** The nearest point of the strokes that lies within reach and is accepted. */
  nearest(point: XY, reach: number, accepts: (mark: Mark) => boolean): Mark | undefined {
    let best: Mark | undefined;
    for (const index of this.segmentsNear(point, point, reach)) {
      const segment = this.segments[index];
      const foot = markOn(segment, shareAlong(segment.from, segment.to, point));
      if (distance(foot.point, point) <= (best ? distance(best.point, point) : reach) && accepts(foot)) best = foot;
    }
    return best;
  }
}

export function markOn({ stroke, along, from, to }: Segment, share: number): Mark {
  return { stroke, along: along + share * distance(from, to), point: between(from, to, share) };
}

/** Maps the sketch into the square from -1 to 1, where no square of a length overflows or underflows, and back. */
function frameOf(points: readonly XY[]): { toStandard: (point: XY) => XY; toDrawn: (point: XY) => XY } {
  const [x0, y0] = points[0];
  const size = points.reduce((most, [x, y]) => Math.max(most, Math.abs(x - x0), Math.abs(y - y0)), Number.MIN_VALUE);
  return {
    toStandard: ([x, y]) => [(x - x0) / size, (y - y0) / size],
    toDrawn: ([x, y]) => [x0 + x * size, y0 + y * size],
  };
}

/** Specks are left out, except those of the anchored lines. */
export function strokesOf(sketch: readonly SketchLine[], budget: Budget, anchored: readonly number[]): Strokes {
  const all = sketch.flatMap(({ strokes }, line) => strokes.map((points) => ({ line, points })));
  const { toStandard, toDrawn } = frameOf(all.flatMap(({ points }) => points));
  const isSpeck = findSpecks(all.map(({ points }) => points.map(toStandard)));
  const drawn = all.filter(({ line }, at) => !isSpeck[at] || anchored.includes(line));
  const standard = drawn.map(({ points }) => points.map(toStandard));
  const widths = standard.map(widthOf);
  const maxGap = Math.min(MAX_GAP_OF_WIDTH * widthOf(standard.flat()), MAX_GAP_OF_STROKE * median(widths));
  const strokes = drawn.map(({ line, points }, index): Stroke => {
    const tolerance = Math.min(SHAKE * maxGap, SMALL_DETAIL * widths[index]);
    const corners = cornersOf(standard[index], () => tolerance, budget);
    const path = new Polyline(corners.map((corner) => standard[index][corner]));
    return { line, path, drawnEnds: [points[0], points[points.length - 1]] };
  });
  return new Strokes(strokes, maxGap, SHAKE * maxGap, toDrawn);
}
