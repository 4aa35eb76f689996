// The measuring that the tolerances share. A point against a segment, or against another point, can close a gap of
// twice the tolerance: that is the `reach`. Every test asks whether something is ruled out, so NaN leaves it possible.

import type { Points } from '../exact/points.ts';
import { LEAST_METRES_NORTH, metresPerDegreeEast } from '../geodesy/ellipsoid.ts';
import { GAP_ERROR, SMALLEST_MAGNITUDE } from '../metric.ts';
import type { Crs } from '../scene.ts';

/** Other models of the earth, spheres too, measure up to 1% differently. */
export const EARTH_MARGIN = 1.01;
export const ANGLE_ERROR = 1e-14;

/** An affine frame for one pair. In it no point moves by more than half the reach, and no coordinate exceeds 1. */
export class Frame {
  xScale = 1;
  yScale = 1;
  reach = 0;
  private readonly radius: number;
  /** For each point, the shortest degree of longitude that it can meet: a metre is nowhere more degrees. */
  private readonly east: Float64Array;
  private readonly north: number;

  constructor(
    private readonly points: Points,
    crs: Crs,
    tolerance: number,
  ) {
    const lonlat = crs === 'lonlat';
    this.radius = lonlat ? tolerance * EARTH_MARGIN : tolerance;
    this.north = lonlat ? LEAST_METRES_NORTH : 1;
    this.east = points.y.map((y) => (lonlat ? metresPerDegreeEast(Math.abs(y) + this.radius / this.north) : 1));
  }

  fit(p: number, q: number, r: number, s: number): void {
    const { x, y } = this.points;
    const { abs, max } = Math;
    const east = Math.min(this.east[p], this.east[q], this.east[r], this.east[s]);
    const width = east * max(abs(x[p]), abs(x[q]), abs(x[r]), abs(x[s]));
    const height = this.north * max(abs(y[p]), abs(y[q]), abs(y[r]), abs(y[s]));
    const size = max(width, height, this.radius) + SMALLEST_MAGNITUDE;
    this.xScale = east / size;
    this.yScale = this.north / size;
    this.reach = Number.isFinite(size) ? 2 * (this.radius / size) + GAP_ERROR : Number.NaN;
  }

  dx(from: number, to: number): number {
    const { x } = this.points;
    return x[to] * this.xScale - x[from] * this.xScale;
  }

  dy(from: number, to: number): number {
    const { y } = this.points;
    return y[to] * this.yScale - y[from] * this.yScale;
  }
}

/** How far the direction between two points can swing. */
export function swing(ux: number, uy: number, reach: number): number {
  const length = Math.sqrt(ux * ux + uy * uy);
  return length > reach ? Math.asin(reach / length) : Math.PI;
}

/** `ahead` if an angle can become 0, and `opposite` if it can become π. */
export function ifAligned(angle: number, play: number, ahead: number, opposite: number): number {
  return (angle > play + ANGLE_ERROR ? 0 : ahead) | (Math.PI - angle > play + ANGLE_ERROR ? 0 : opposite);
}
