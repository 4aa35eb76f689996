// The directions of a map's objects, and the angles between them and its points. On a lonlat map they are those on the
// ground, where a degree of longitude is shorter than one of latitude.
import type { ExactPredicates } from '../geometry/exact/predicates.ts';
import { degreeAspectRatio } from '../geometry/geodesy/ellipsoid.ts';
import { directionOf } from '../geometry/pose.ts';
import type { MapIndex } from './map-index.ts';
import { keptWithRegion, type Region } from './region.ts';

/** A step is computed in doubles if that gives its direction to within this many radians, and else exactly. */
const MAX_ROUGH_ERROR = 1e-6;

/** A bound on the error of `heading`, and of an angle that is computed in doubles, with room to spare. */
export const ROUGH_ANGLE_ERROR = 10 * MAX_ROUGH_ERROR;

/** All regions of a map fill in the same two arrays, as clearing new ones for a city would take longer than a search. */
const arraysByMap = new WeakMap<MapIndex, [xScale: Float64Array, heading: Float64Array]>();

/** The arrays have a place for each object of the map, but only those of the region are sure to be filled in. */
export class GroundDirections {
  /** For each object, the length of a unit of x in units of y, at the middle of a segment or the position of a pose. */
  readonly xScale: Float64Array;
  /** For each object, its direction in radians from -π to π. */
  readonly heading: Float64Array;
  /** The most that the direction of one step can differ, in radians, if it is measured at two of the objects. */
  readonly distortion: number;
  /** Doubles have failed to give a direction on this map, so measuring its angles can be very slow. */
  needsExactArithmetic = false;
  private readonly geometry: ExactPredicates;

  constructor({ map, objects }: Region) {
    const { scene, geometry, size } = map;
    this.geometry = geometry;
    const { points, start, end } = geometry;
    const otherEnd = scene.kind === 'poses' ? start : end;
    [this.xScale, this.heading] = arraysByMap.get(map) ?? [new Float64Array(size), new Float64Array(size)];
    arraysByMap.set(map, [this.xScale, this.heading]);
    let [least, greatest] = [1, 0];
    for (const object of objects) {
      const latitude = (points.y[start[object]] + points.y[otherEnd[object]]) / 2;
      const xScale = scene.crs === 'lonlat' ? 1 / degreeAspectRatio(latitude) : 1;
      this.xScale[object] = xScale;
      this.heading[object] = this.roughHeading(start[object], end[object], xScale);
      least = Math.min(least, xScale);
      greatest = Math.max(greatest, xScale);
    }
    // Stretching x by a factor k turns no direction by more than ln(k) / 2.
    this.distortion = greatest <= least ? 0 : Math.log(greatest / least) / 2;
  }

  /** The direction from one point to another. It is off by less than `ROUGH_ANGLE_ERROR`. */
  roughHeading(from: number, to: number, xScale: number): number {
    const { x, y, error } = this.geometry.points;
    const east = (x[to] - x[from]) * xScale;
    const north = y[to] - y[from];
    const length = Math.max(Math.abs(east), Math.abs(north));
    const isAccurate = error[from] + error[to] < MAX_ROUGH_ERROR * length && length <= Number.MAX_VALUE;
    if (isAccurate) return Math.atan2(north, east);
    this.needsExactArithmetic = true;
    return this.preciseHeading(from, to, xScale);
  }

  /** The same from the exact coordinates, which is slow and good to the last few digits. */
  preciseHeading(from: number, to: number, xScale: number): number {
    const { points } = this.geometry;
    const [east, north] = directionOf({ start: points.positionOf(from), end: points.positionOf(to) });
    return Math.atan2(north, east * xScale);
  }
}

export const groundDirectionsOf = keptWithRegion((region) => new GroundDirections(region));
