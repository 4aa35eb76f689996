// Scaled coordinates in which the tolerance tests measure one pair of objects at a time.
//
// The tests run in doubles and must never rule out what is possible. Scaling brings every coordinate of the pair into
// [-1, 1], where one constant bounds the rounding error. For longitude and latitude it also converts degrees to
// metres, by the shortest degree that the pair can meet, so that distances are understated rather than overstated.
// For metres on any other map, the tolerance becomes the most units that it can span around a point of the pair.
//
// Coordinates beyond the range of doubles give NaN. Every test in this folder is therefore written as "not further
// than", `!(distance > limit)`, which leaves the case possible.

import type { Points } from '../exact/points.ts';
import { SCALED_DISTANCE_ERROR, SMALLEST_MAGNITUDE } from '../exact/rounding.ts';
import { MIN_METRES_PER_DEGREE_NORTH, metresPerDegreeEast } from '../geodesy/ellipsoid.ts';
import type { Metric } from '../metric.ts';

/** A tolerance in metres is widened by this factor. Other models of the earth, spheres too, differ by up to 1%. */
export const EARTH_MODEL_MARGIN = 1.01;

/** One instance serves all pairs in turn, so that a pair allocates nothing. Call `fitTo` before measuring. */
export class PairScale {
  xScale = 1;
  yScale = 1;
  /**
   * The widest gap that can close, in scaled units. It is twice the tolerance, since both sides of a gap may move,
   * plus the rounding error.
   */
  closableGap = 0;
  private readonly tolerance: number;
  /** The tolerance at each point, where it depends on the place. */
  private readonly tolerances?: Float64Array;
  /** For each point, the least length of one unit of x anywhere within the tolerance of it. */
  private readonly xUnit: Float64Array;
  /** The least length of one unit of y. */
  private readonly yUnit: number;

  constructor(
    private readonly points: Points,
    metric: Metric,
    tolerance: number,
  ) {
    const lonlat = metric.kind === 'lonlat';
    this.tolerance = lonlat ? tolerance * EARTH_MODEL_MARGIN : tolerance;
    this.yUnit = lonlat ? MIN_METRES_PER_DEGREE_NORTH : 1;
    const yTolerance = this.tolerance / this.yUnit;
    this.xUnit = points.y.map((y) => (lonlat ? metresPerDegreeEast(Math.abs(y) + yTolerance) : 1));
    if (metric.kind !== 'map') return;
    const { x, y } = points;
    this.tolerances = x.map((_, at) => Math.max(...metric.maxOffsets(tolerance, [x[at], y[at], x[at], y[at]])));
  }

  /** Sets the scale for the pair that has these four points. */
  fitTo(p: number, q: number, r: number, s: number): void {
    const { x, y } = this.points;
    const { abs, max } = Math;
    const xUnit = Math.min(this.xUnit[p], this.xUnit[q], this.xUnit[r], this.xUnit[s]);
    const largestX = xUnit * max(abs(x[p]), abs(x[q]), abs(x[r]), abs(x[s]));
    const largestY = this.yUnit * max(abs(y[p]), abs(y[q]), abs(y[r]), abs(y[s]));
    const { tolerances } = this;
    const tolerance = tolerances ? max(tolerances[p], tolerances[q], tolerances[r], tolerances[s]) : this.tolerance;
    const size = max(largestX, largestY, tolerance) + SMALLEST_MAGNITUDE;
    this.xScale = xUnit / size;
    this.yScale = this.yUnit / size;
    this.closableGap = Number.isFinite(size) ? 2 * (tolerance / size) + SCALED_DISTANCE_ERROR : Number.NaN;
  }

  /** The scaled difference in x between two points. Each is scaled first, so that the difference cannot overflow. */
  dx(from: number, to: number): number {
    const { x } = this.points;
    return x[to] * this.xScale - x[from] * this.xScale;
  }

  dy(from: number, to: number): number {
    const { y } = this.points;
    return y[to] * this.yScale - y[from] * this.yScale;
  }
}
