// Distances on WGS 84 for the tests. They come from integrating along a geodesic, so they are independent of the
// formula for its length that src/geometry uses.
const EQUATORIAL_RADIUS = 6378137;
const ECCENTRICITY_SQUARED = 0.00669437999014;
const DEGREE = Math.PI / 180;

/** How longitude, latitude and azimuth change per metre along a geodesic, in radians. */
function derivatives([, latitude, azimuth]) {
  const w = 1 - ECCENTRICITY_SQUARED * Math.sin(latitude) ** 2;
  const primeVerticalRadius = EQUATORIAL_RADIUS / Math.sqrt(w);
  const meridianRadius = (EQUATORIAL_RADIUS * (1 - ECCENTRICITY_SQUARED)) / w ** 1.5;
  const east = Math.sin(azimuth) / primeVerticalRadius;
  return [east / Math.cos(latitude), Math.cos(azimuth) / meridianRadius, east * Math.tan(latitude)];
}

/** Where a geodesic ends after some metres, by the midpoint method. The azimuth is in radians, clockwise from north. */
export function destination([lon, lat], azimuth, metres, steps = 4) {
  let state = [lon * DEGREE, lat * DEGREE, azimuth];
  const advanced = (rates, length) => state.map((value, index) => value + rates[index] * length);
  for (let step = 0; step < steps; step++) {
    const midpoint = advanced(derivatives(state), metres / steps / 2);
    state = advanced(derivatives(midpoint), metres / steps);
  }
  return [state[0] / DEGREE, state[1] / DEGREE];
}
