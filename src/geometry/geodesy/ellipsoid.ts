// Lengths on an ellipsoid, which is WGS 84 unless another is given. Longitudes and latitudes are in degrees, and lengths in metres.

export const RADIANS_PER_DEGREE = Math.PI / 180;
const EQUATORIAL_RADIUS = 6_378_137;
const FLATTENING = 1 / 298.257223563;
const ECCENTRICITY_SQUARED = FLATTENING * (2 - FLATTENING);

export interface Ellipsoid {
  /** At the equator. */
  readonly radius: number;
  readonly flattening: number;
}

export const WGS_84: Ellipsoid = { radius: EQUATORIAL_RADIUS, flattening: FLATTENING };

export interface LonLat {
  readonly x: number;
  readonly y: number;
}

/** The radius of curvature from east to west, at right angles to the meridian. */
function primeVerticalRadius(latitude: number, { radius, flattening }: Ellipsoid = WGS_84): number {
  return radius / Math.sqrt(1 - flattening * (2 - flattening) * Math.sin(latitude * RADIANS_PER_DEGREE) ** 2);
}

/**
 * The length of a degree of longitude. A latitude past a pole counts as the pole. The result is safe to divide by,
 * because even there the cosine of the rounded angle is 6e-17 and not 0.
 */
export function metresPerDegreeEast(latitude: number): number {
  const bounded = Math.min(90, Math.abs(latitude));
  return primeVerticalRadius(bounded) * Math.cos(bounded * RADIANS_PER_DEGREE) * RADIANS_PER_DEGREE;
}

/** The length of a degree of latitude. */
export function metresPerDegreeNorth(latitude: number): number {
  const meridianRadius = (primeVerticalRadius(latitude) ** 3 * (1 - ECCENTRICITY_SQUARED)) / EQUATORIAL_RADIUS ** 2;
  return meridianRadius * RADIANS_PER_DEGREE;
}

/** The length of a degree of latitude, divided by that of a degree of longitude. */
export function degreeAspectRatio(latitude: number): number {
  return metresPerDegreeNorth(latitude) / metresPerDegreeEast(latitude);
}

/** The same meridian, written as the longitude that is within 180° of the reference. */
export function longitudeNear(longitude: number, reference: number): number {
  const offset = longitude - reference;
  return Math.abs(offset) <= 180 ? longitude : longitude - 360 * Math.round(offset / 360);
}

/** The shortest degree of latitude is at the equator. */
export const MIN_METRES_PER_DEGREE_NORTH = metresPerDegreeNorth(0);

/** The largest radius of curvature, which is the one at the poles. */
export function largestRadius({ radius, flattening }: Ellipsoid): number {
  return radius / (1 - flattening);
}

/** Earth-centred coordinates (ECEF), in metres. */
export type Cartesian = readonly [x: number, y: number, z: number];

export function toCartesian(longitude: number, latitude: number, ellipsoid: Ellipsoid = WGS_84): Cartesian {
  const [lambda, phi] = [longitude * RADIANS_PER_DEGREE, latitude * RADIANS_PER_DEGREE];
  const radius = primeVerticalRadius(latitude, ellipsoid);
  const fromAxis = radius * Math.cos(phi);
  return [
    fromAxis * Math.cos(lambda),
    fromAxis * Math.sin(lambda),
    radius * (1 - ellipsoid.flattening) ** 2 * Math.sin(phi),
  ];
}

/** The latitude, in radians, on the sphere that results from stretching the ellipsoid along its axis. */
function reducedLatitude(latitude: number, flattening: number): number {
  return Math.atan2(
    (1 - flattening) * Math.sin(latitude * RADIANS_PER_DEGREE),
    Math.cos(latitude * RADIANS_PER_DEGREE),
  );
}

/**
 * The length of the shortest way over the ground, by Lambert's formula: the arc between the reduced latitudes on a
 * sphere, corrected for the flattening. It is within three millionths up to 10,000 km, and worse towards the antipode.
 */
export function geodesicDistance(
  lon1: number,
  lat1: number,
  lon2: number,
  lat2: number,
  { radius, flattening }: Ellipsoid = WGS_84,
): number {
  const [beta1, beta2] = [reducedLatitude(lat1, flattening), reducedLatitude(lat2, flattening)];
  const [mean, halfDifference] = [(beta1 + beta2) / 2, (beta2 - beta1) / 2];
  const halfLongitude = ((lon2 - lon1) / 2) * RADIANS_PER_DEGREE;
  const [cosLongitude, sinLongitude] = [Math.cos(halfLongitude), Math.sin(halfLongitude)];
  // These are the squared sine and cosine of half the arc. Each is a sum of squares, so neither loses digits when small.
  const sinSquared = (Math.sin(halfDifference) * cosLongitude) ** 2 + (Math.cos(mean) * sinLongitude) ** 2;
  const cosSquared = (Math.cos(halfDifference) * cosLongitude) ** 2 + (Math.sin(mean) * sinLongitude) ** 2;
  if (sinSquared === 0) return 0;
  const arc = 2 * Math.atan2(Math.sqrt(sinSquared), Math.sqrt(cosSquared));
  // The correction has two terms, which the formula calls X and Y.
  const termX = ((arc - Math.sin(arc)) * (Math.sin(mean) * Math.cos(halfDifference)) ** 2) / cosSquared;
  const termY = ((arc + Math.sin(arc)) * (Math.cos(mean) * Math.sin(halfDifference)) ** 2) / sinSquared;
  return radius * (arc - (flattening / 2) * (termX + termY));
}
