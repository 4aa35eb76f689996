// Networks with a known solution: random geometry that is rich in shared, collinear and parallel parts, described
// with missing pairs and extra relations.

import { networkOf } from '../../../src/algebra/network.ts';
import { setOf } from '../../../src/algebra/relation-set.ts';
import { classify } from '../../../src/calculi/classifiers.ts';

/** Dipoles are [x1, y1, x2, y2]. The result is -1 if the calculus has no relation for them. */
export function relationOf(calculus, a, b) {
  return calculus.names.indexOf(calculus.definition.imageOf(classify(a, b)));
}

/** A dipole whose points often lie on an earlier one's ends or line, and which is often parallel to an earlier one. */
function nextDipole(earlier, grid, random) {
  const anywhere = () => [random.below(grid), random.below(grid)];
  if (earlier.length === 0) return [...anywhere(), ...anywhere()];
  const onSomeLine = (steps) => {
    const [x1, y1, x2, y2] = random.pick(earlier);
    const step = random.pick(steps);
    return [x1 + step * (x2 - x1), y1 + step * (y2 - y1)];
  };
  const place = () => random.pick([anywhere, () => onSomeLine([0, 1]), () => onSomeLine([-1, -0.5, 0.5, 1.5, 2])])();
  const [x, y] = place();
  if (random.next() < 0.65) return [x, y, ...place()];
  const [x1, y1, x2, y2] = random.pick(earlier);
  const length = random.pick([-2, -1, -0.5, 0.5, 1, 2]);
  return [x, y, x + length * (x2 - x1), y + length * (y2 - y1)];
}

function nextInterval(grid, random) {
  const start = random.below(grid);
  return [start, 0, start + 1 + random.below(grid), 0];
}

export function randomGeometry(calculus, random) {
  const count = 3 + random.below(4);
  const dipoles = [];
  const fits = (dipole) =>
    dipole.every((value) => Number.isInteger(value) && Math.abs(value) <= 30) &&
    (dipole[0] !== dipole[2] || dipole[1] !== dipole[3]) &&
    dipoles.every((other) => relationOf(calculus, other, dipole) >= 0);
  // A calculus of general position may find no room on a small grid, so the grid grows as dipoles are rejected.
  for (let grid = 3 + random.below(4); dipoles.length < count; ) {
    const dipole = calculus.objects === 'intervals' ? nextInterval(grid, random) : nextDipole(dipoles, grid, random);
    if (fits(dipole)) dipoles.push(dipole);
    else if (random.next() < 0.1) grid = Math.min(grid + 1, 20);
  }
  return dipoles;
}

/** Half of the extra relations come from moving an end point a little, as those share letters with the true one. */
function extraRelation(calculus, a, b, random) {
  if (random.next() < 0.5) return random.below(calculus.size);
  const moved = [...b];
  const [movedEnd, endOfA] = [2 * random.below(2), 2 * random.below(2)];
  const step = random.pick([-1, 0, 0.5, 1, 2]);
  const [x, y] = random.next() < 0.5 ? a.slice(endOfA) : [0, 1].map((axis) => a[axis] + step * (a[axis + 2] - a[axis]));
  [moved[movedEnd], moved[movedEnd + 1]] = [x, y];
  const relation = moved[0] === moved[2] && moved[1] === moved[3] ? -1 : relationOf(calculus, a, moved);
  return relation < 0 ? random.below(calculus.size) : relation;
}

/** Some pairs are dropped, some are given backwards or twice, and extra relations stand beside the true ones. */
export function noisyNetwork(calculus, dipoles, random) {
  const [keptShare, maxExtra] = [random.pick([0.5, 0.8, 1]), random.pick([1, 1, 2, 3, 8])];
  const constraints = [];
  for (const from of dipoles.keys()) {
    for (const to of dipoles.keys()) {
      const share = from < to ? keptShare : 0.1;
      if (random.next() >= share || (from === to && calculus.identity === null)) continue;
      const [a, b] = [dipoles[from], dipoles[to]];
      const others = Array.from({ length: random.below(maxExtra + 1) }, () => extraRelation(calculus, a, b, random));
      constraints.push({ from, to, set: setOf([relationOf(calculus, a, b), ...others]) });
    }
  }
  return networkOf(calculus, Object.keys(dipoles), random.shuffled(constraints));
}
