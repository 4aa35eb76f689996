import { Budget } from '../../../src/base/budget.ts';
import { DEFAULT_LIMITS } from '../../../src/base/settings.ts';
import { Warnings } from '../../../src/base/warnings.ts';
import { prepareScene } from '../../../src/geometry/prepare.ts';

export const contextOf = (more = {}) => ({
  limits: DEFAULT_LIMITS,
  budget: new Budget(),
  warnings: new Warnings(),
  ...more,
});

/** A scene of named lines, each a list of positions or a text such as "0 0, 1 2". */
export function sceneOfLines(lines, crs = 'planar') {
  const dipoles = Object.entries(lines).flatMap(([name, line], track) => {
    const positions = typeof line === 'string' ? line.split(', ').map((pair) => pair.split(' ').map(Number)) : line;
    return positions
      .slice(1)
      .map((end, at) => ({ id: positions.length > 2 ? `${name}:${at}` : name, start: positions[at], end, track }))
      .filter(({ start, end }) => start[0] !== end[0] || start[1] !== end[1]);
  });
  return { kind: 'dipoles', dipoles, crs, crsGuessed: false };
}

export const simplified = (scene, simplify, context = contextOf()) =>
  prepareScene(scene, { simplify, snap: 0 }, context).dipoles;

/** Good to a few thousandths, so a limit that is checked with it needs that much room. */
export const metresPerDegree = (latitude) => [111_320 * Math.cos((latitude * Math.PI) / 180), 110_950];
