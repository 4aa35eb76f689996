// The WGS 84 ellipsoid. Angles are degrees and lengths metres.

export const RADIANS_PER_DEGREE = Math.PI / 180;
const EQUATORIAL_RADIUS = 6_378_137;
const FLATTENING = 1 / 298.257223563;
const ECCENTRICITY_SQUARED = FLATTENING * (2 - FLATTENING);

/** The radius of curvature across the meridian. */
function normalRadius(latitude: number): number {
  return EQUATORIAL_RADIUS / Math.sqrt(1 - ECCENTRICITY_SQUARED * Math.sin(latitude * RADIANS_PER_DEGREE) ** 2);
}

/** Positive even at a pole, where the cosine of the rounded angle is 6e-17. */
export function metresPerDegreeEast(latitude: number): number {
  const bounded = Math.min(90, Math.abs(latitude));
  return normalRadius(bounded) * Math.cos(bounded * RADIANS_PER_DEGREE) * RADIANS_PER_DEGREE;
}

export function metresPerDegreeNorth(latitude: number): number {
  return ((normalRadius(latitude) ** 3 * (1 - ECCENTRICITY_SQUARED)) / EQUATORIAL_RADIUS ** 2) * RADIANS_PER_DEGREE;
}
