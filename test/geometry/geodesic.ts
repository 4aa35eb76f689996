// WGS 84 for tests, by integrating along a geodesic rather than by a formula for its length.
const [A, E2, DEGREE] = [6378137, 0.00669437999014, Math.PI / 180];

function slopes([, phi, azimuth]) {
  const w = 1 - E2 * Math.sin(phi) ** 2;
  const [across, along] = [A / Math.sqrt(w), (A * (1 - E2)) / w ** 1.5];
  const east = Math.sin(azimuth) / across;
  return [east / Math.cos(phi), Math.cos(azimuth) / along, east * Math.tan(phi)];
}

/** Where one arrives after some metres. The azimuth is radians clockwise from north. */
export function travel([lon, lat], azimuth, metres, steps = 4) {
  let state = [lon * DEGREE, lat * DEGREE, azimuth];
  const ahead = (rates, length) => state.map((value, index) => value + rates[index] * length);
  for (let step = 0; step < steps; step++)
    state = ahead(slopes(ahead(slopes(state), metres / steps / 2)), metres / steps);
  return [state[0] / DEGREE, state[1] / DEGREE];
}
