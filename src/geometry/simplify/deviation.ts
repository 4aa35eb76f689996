// How far a chain strays from a shortcut. Doubles in a local plane choose where to split, and the metric decides.
import { type Point, toPoint } from '../exact/points.ts';
import { type Metric, measured, type Segment, squaredDistanceToSegment } from '../metric.ts';
import type { WorkCounter } from './work.ts';

/**
 * In a plane, an edge is furthest from a shortcut at one of its ends. On the ground the scale changes along it, by about
 * a thousandth over this many metres, so a longer edge is also measured at points in between.
 */
const SAMPLE_SPACING_METRES = 10_000;
const MAX_SAMPLES = 64;

/** Gives the step from the start of a shortcut to a point, in the units of the metric. */
type LocalPlane = (point: Point) => [x: number, y: number];

export class Deviation {
  /** `vertices` has the point of each vertex, and `limit` is the distance that the result must stay within. */
  constructor(
    private readonly vertices: readonly Point[],
    private readonly metric: Metric,
    private readonly limit: number,
    private readonly work: WorkCounter,
  ) {}

  /** The index, from `first` to `last`, of the candidate that is furthest from the shortcut. */
  furthest(from: number, to: number, candidates: readonly number[], first: number, last: number): number {
    const plane = this.planeAt(from);
    const [ux, uy] = plane(this.vertices[to]);
    let [best, greatest] = [(first + last) >> 1, 0];
    for (let at = first; at <= last; at++) {
      const [x, y] = plane(this.vertices[candidates[at]]);
      const squared = squaredDistanceToSegment(x, y, ux, uy);
      if (squared > greatest) [best, greatest] = [at, squared];
    }
    this.work.add(last - first + 1);
    return best;
  }

  isVertexWithin(from: number, to: number, vertex: number): boolean {
    return this.isNear(this.vertices[vertex], [this.vertices[from], this.vertices[to]]);
  }

  /**
   * Whether all of the input between two vertices is within the limit of their shortcut. The path leads from one end of
   * the shortcut to the other, so all of the shortcut is then within the limit of the path too.
   */
  isPathWithin(from: number, to: number): boolean {
    const { vertices } = this;
    const shortcut: Segment = [vertices[from], vertices[to]];
    const plane = this.planeAt(from);
    if (this.doublesBack(from, to, plane)) return false;
    for (let vertex = from + 1; vertex <= to; vertex++) {
      if (vertex < to && !this.isNear(vertices[vertex], shortcut)) return false;
      const samples = this.samplesBetween(vertices[vertex - 1], vertices[vertex], plane);
      if (!samples.every((sample) => this.isNear(sample, shortcut))) return false;
    }
    return true;
  }

  /**
   * A narrow switchback is near the shortcut everywhere, but one who follows it cannot stay near one who follows the
   * shortcut. That is so once the path runs backwards for twice the limit.
   */
  private doublesBack(from: number, to: number, plane: LocalPlane): boolean {
    const [ux, uy] = plane(this.vertices[to]);
    const length = Math.hypot(ux, uy);
    let reached = 0;
    for (let vertex = from + 1; vertex < to; vertex++) {
      const [x, y] = plane(this.vertices[vertex]);
      const along = (x * ux + y * uy) / length;
      if (reached - along > 2 * this.limit) return true;
      reached = Math.max(reached, along);
    }
    return false;
  }

  private samplesBetween(start: Point, end: Point, plane: LocalPlane): Point[] {
    if (this.metric.kind === 'planar') return [];
    const [[x1, y1], [x2, y2]] = [plane(start), plane(end)];
    const spacings = Math.floor(Math.hypot(x2 - x1, y2 - y1) / SAMPLE_SPACING_METRES);
    if (spacings === 0 || !Number.isFinite(spacings)) return [];
    const count = Math.min(MAX_SAMPLES, spacings);
    return Array.from({ length: count }, (_, at) => {
      const share = (at + 1) / (count + 1);
      return toPoint([start.x + share * (end.x - start.x), start.y + share * (end.y - start.y)]);
    });
  }

  private isNear(point: Point, shortcut: Segment): boolean {
    this.work.add();
    return this.metric.pointCloser(point, shortcut, this.limit);
  }

  private planeAt(vertex: number): LocalPlane {
    const origin = this.vertices[vertex];
    const lengths = this.metric.unitLengths(origin);
    return ({ x, y }) => measured(lengths, x - origin.x, y - origin.y);
  }
}
