// OPRA's relations depend on angles, which longitude and latitude distort. So longitudes are scaled as at the middle
// latitude. One factor serves all poses: they then lie in a true plane, and closure never refutes their relations.
import { formatCount } from '../../base/problem.ts';
import type { Warnings } from '../../base/warnings.ts';
import { toDouble } from '../exact/coordinate.ts';
import { degreeAspectRatio, MIN_METRES_PER_DEGREE_NORTH } from '../geodesy/ellipsoid.ts';
import type { Scene } from '../scene.ts';
import { EARTH_MODEL_MARGIN } from '../tolerance/pair-scale.ts';

/** The scale is infinite at a pole, so latitudes count as no higher than this. */
const MAX_LATITUDE = 89.9999;
const MAX_UNREMARKED_DEGREES = 0.5;

export interface AnglePlane {
  /** The length of a unit of x in units of y. */
  xScale: number;
  /** The most by which the angle between two directions in this plane differs from that on the ground, in radians. */
  distortion: number;
}

/** `tolerance` is how far the poses may move, in metres. */
export function anglePlaneOf({ crs, dipoles }: Scene, tolerance: number, warnings: Warnings): AnglePlane {
  if (crs === 'planar' || dipoles.length === 0) return { xScale: 1, distortion: 0 };
  const latitudes = dipoles.map(({ start }) => toDouble(start[1]));
  const [south, north] = [Math.min, Math.max].map((pick) => latitudes.reduce((a, b) => pick(a, b)));
  const margin = (tolerance * EARTH_MODEL_MARGIN) / MIN_METRES_PER_DEGREE_NORTH;
  const ratioAt = (latitude: number): number => degreeAspectRatio(Math.min(Math.abs(latitude), MAX_LATITUDE));
  const ratio = ratioAt((south + north) / 2);
  const nearestToEquator = Math.max(south - margin, Math.min(0, north + margin));
  // Stretching x by a factor k turns no direction by more than ln(k) / 2, and so changes no angle by more than ln(k).
  const distortion = Math.max(
    ...[south - margin, north + margin, nearestToEquator].map((at) => Math.abs(Math.log(ratioAt(at) / ratio))),
  );
  const degrees = Math.min(180, (distortion * 180) / Math.PI);
  if (degrees > MAX_UNREMARKED_DEGREES) {
    const found = `The poses span so many latitudes that their angles are off by up to ${formatCount(Math.ceil(degrees))}°`;
    warnings.add(
      'distorted-angles',
      `${found}. Send them in a conformal projection, such as UTM, or in smaller parts.`,
    );
  }
  return { xScale: 1 / ratio, distortion };
}
