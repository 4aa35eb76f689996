import { directionOf } from '../../src/geometry/pose.ts';
import { sceneOf } from './support.ts';

const rounded = (value) => Math.round(value * 1e4) / 1e4 + 0;

/** Reads poses. Each is given as its name, its position and its heading in degrees from 0 to 360. */
export function posesOf(input, options = {}) {
  const scene = sceneOf(input, options);
  const poses = scene.dipoles.map((dipole) => {
    const [x, y] = directionOf(dipole);
    return [dipole.id, ...dipole.start, rounded(((Math.atan2(y, x) * 180) / Math.PI + 360) % 360) % 360];
  });
  return { ...scene, poses };
}

export const lines = (...rows) => `${rows.join('\n')}\n`;
