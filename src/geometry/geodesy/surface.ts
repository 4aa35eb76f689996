// Where the points of a segment lie on the ellipsoid. A segment is straight in its own coordinates, be they longitude
// and latitude or those of a projection, so in space it is a curve. How far that strays from its chord is its sagitta.
import { Problem } from '../../base/problem.ts';
import {
  type Cartesian,
  type Ellipsoid,
  type LonLat,
  largestRadius,
  RADIANS_PER_DEGREE,
  toCartesian,
  WGS_84,
} from './ellipsoid.ts';
import type { CurvedGround } from './ground.ts';

export interface MapPoint {
  readonly x: number;
  readonly y: number;
}

export type MapSegment = readonly [from: MapPoint, to: MapPoint];

export interface Surface {
  readonly ellipsoid: Ellipsoid;
  toLonLat(point: MapPoint): LonLat;
  /** A bound on the segment's sagitta, in metres. */
  maxSagitta(segment: MapSegment): number;
}

export function pointAlong([from, to]: MapSegment, t: number): MapPoint {
  return { x: from.x + t * (to.x - from.x), y: from.y + t * (to.y - from.y) };
}

export function inSpace(surface: Surface, point: MapPoint): Cartesian {
  const { x, y } = surface.toLonLat(point);
  return toCartesian(x, y, surface.ellipsoid);
}

/** The bound on a sagitta is derived for a sphere. This factor covers the ellipsoid's varying curvature. */
const ELLIPSOID_MARGIN = 1.01;

export const LONLAT_SURFACE: Surface = {
  ellipsoid: WGS_84,
  toLonLat: (point) => point,
  // A curve over [0, 1] strays by at most an eighth of its largest second derivative, and on a sphere of radius R that
  // is at most R · (|Δlongitude| + |Δlatitude|)², in radians.
  maxSagitta: ([from, to]) => {
    const span = (Math.abs(to.x - from.x) + Math.abs(to.y - from.y)) * RADIANS_PER_DEGREE;
    return (ELLIPSOID_MARGIN * largestRadius(WGS_84) * span * span) / 8;
  },
};

/** No formula covers all projections, so their sagitta is measured at these shares of a segment, and then doubled. */
const SAGITTA_SAMPLES = [0.25, 0.5, 0.75];
/** A segment of fewer metres than this counts as straight. Its sagitta would be lost in the projection's rounding. */
const SHORTEST_CURVE = 0.5;

export function surfaceOf(ground: CurvedGround): Surface {
  const surface: Surface = {
    ellipsoid: ground.ellipsoid,
    toLonLat: ({ x, y }) => {
      const place = ground.toLonLat(x, y);
      if (place) return place;
      const found = `A segment passes (${x}, ${y}), which is no place on the ground in ${ground.title}`;
      throw new Problem('invalid-input', `${found}. Cut it at the edge of the map, or leave unit out.`);
    },
    maxSagitta: (segment) => {
      const [from, to] = segment;
      if (Math.hypot(to.x - from.x, to.y - from.y) * ground.nominalUnit < SHORTEST_CURVE) return 0;
      const [start, end] = [inSpace(surface, from), inSpace(surface, to)];
      const offsetAt = (t: number): number[] =>
        inSpace(surface, pointAlong(segment, t)).map(
          (value, axis) => value - start[axis] - t * (end[axis] - start[axis]),
        );
      return 2 * Math.max(...SAGITTA_SAMPLES.map((t) => Math.hypot(...offsetAt(t))));
    },
  };
  return surface;
}
