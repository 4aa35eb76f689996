// Scaled coordinates in which the tolerance tests measure one pair of objects at a time.
//
// The tests run in doubles and must never rule out what is possible. Scaling brings every coordinate of the pair into
// [-1, 1], where one constant bounds the rounding error. For longitude and latitude it also converts degrees to
// metres, by the shortest degree that the pair can meet, so that distances are understated rather than overstated.
//
// Coordinates beyond the range of doubles give NaN. Every test in this folder is therefore written as "not further
// than", `!(distance > limit)`, which leaves the case possible.

import type { Points } from '../exact/points.ts';
import { SCALED_DISTANCE_ERROR, SMALLEST_MAGNITUDE } from '../exact/rounding.ts';
import { MIN_METRES_PER_DEGREE_NORTH, metresPerDegreeEast } from '../geodesy/ellipsoid.ts';
import type { Crs } from '../scene.ts';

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
  /** For each point, the least length of one unit of x anywhere within the tolerance of it. */
  private readonly xUnit: Float64Array;
  /** The least length of one unit of y. */
  private readonly yUnit: number;

  constructor(
    private readonly points: Points,
    crs: Crs,
    tolerance: number,
  ) {
    const lonlat = crs === 'lonlat';
    this.tolerance = lonlat ? tolerance * EARTH_MODEL_MARGIN : tolerance;
    this.yUnit = lonlat ? MIN_METRES_PER_DEGREE_NORTH : 1;
    const yTolerance = this.tolerance / this.yUnit;
    this.xUnit = points.y.map((y) => (lonlat ? metresPerDegreeEast(Math.abs(y) + yTolerance) : 1));
  }

  /** Sets the scale for the pair that has these four points. */
  fitTo(p: number, q: number, r: number, s: number): void {
    const { x, y } = this.points;
    const { abs, max } = Math;
    const xUnit = Math.min(this.xUnit[p], this.xUnit[q], this.xUnit[r], this.xUnit[s]);
    const largestX = xUnit * max(abs(x[p]), abs(x[q]), abs(x[r]), abs(x[s]));
    const largestY = this.yUnit * max(abs(y[p]), abs(y[q]), abs(y[r]), abs(y[s]));
    const size = max(largestX, largestY, this.tolerance) + SMALLEST_MAGNITUDE;
    this.xScale = xUnit / size;
    this.yScale = this.yUnit / size;
    this.closableGap = Number.isFinite(size) ? 2 * (this.tolerance / size) + SCALED_DISTANCE_ERROR : Number.NaN;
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
