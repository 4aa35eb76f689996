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

/** How much longer a degree of latitude is than one of longitude. */
export function aspect(latitude: number): number {
  return metresPerDegreeNorth(latitude) / metresPerDegreeEast(latitude);
}

/** The shortest degree of latitude is at the equator. */
export const LEAST_METRES_NORTH = metresPerDegreeNorth(0);

/** No radius of curvature is larger: it is the one at the poles. */
export const LARGEST_RADIUS = EQUATORIAL_RADIUS / (1 - FLATTENING);

export type Cartesian = readonly [number, number, number];

export function toCartesian(longitude: number, latitude: number): Cartesian {
  const [lambda, phi] = [longitude * RADIANS_PER_DEGREE, latitude * RADIANS_PER_DEGREE];
  const radius = normalRadius(latitude);
  const fromAxis = radius * Math.cos(phi);
  return [
    fromAxis * Math.cos(lambda),
    fromAxis * Math.sin(lambda),
    radius * (1 - ECCENTRICITY_SQUARED) * Math.sin(phi),
  ];
}

function reducedLatitude(latitude: number): number {
  return Math.atan2(
    (1 - FLATTENING) * Math.sin(latitude * RADIANS_PER_DEGREE),
    Math.cos(latitude * RADIANS_PER_DEGREE),
  );
}

/** The length of the shortest way on the ground, by Lambert's formula: an arc on a sphere, corrected for flattening. */
export function groundDistance(lon1: number, lat1: number, lon2: number, lat2: number): number {
  const [beta1, beta2] = [reducedLatitude(lat1), reducedLatitude(lat2)];
  const [mean, half] = [(beta1 + beta2) / 2, (beta2 - beta1) / 2];
  const halfLongitude = ((lon2 - lon1) / 2) * RADIANS_PER_DEGREE;
  const [along, across] = [Math.cos(halfLongitude), Math.sin(halfLongitude)];
  const sinSquared = (Math.sin(half) * along) ** 2 + (Math.cos(mean) * across) ** 2;
  const cosSquared = (Math.cos(half) * along) ** 2 + (Math.sin(mean) * across) ** 2;
  if (sinSquared === 0) return 0;
  const arc = 2 * Math.atan2(Math.sqrt(sinSquared), Math.sqrt(cosSquared));
  const far = ((arc - Math.sin(arc)) * (Math.sin(mean) * Math.cos(half)) ** 2) / cosSquared;
  const near = ((arc + Math.sin(arc)) * (Math.cos(mean) * Math.sin(half)) ** 2) / sinSquared;
  return EQUATORIAL_RADIUS * (arc - (FLATTENING / 2) * (far + near));
}
