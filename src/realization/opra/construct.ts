// Turns approximate poses into integers. The directions are rounded first. That a point lies on a ray is then a linear
// equation in the positions, with integer coefficients. Those are solved exactly, and the coordinates that they leave
// free are rounded. The caller checks the result, and asks again with a finer grid if it fails.
import type { Budget } from '../../base/budget.ts';
import { isRay, type OpraRelations, SAME } from '../../calculi/opra/sectors.ts';
import { gcd } from '../../geometry/exact/coordinate.ts';
import type { Variables } from '../approximate/variables.ts';
import { type Drawing, fromFractions, type Homogeneous, type IntegerPoint } from '../drawing.ts';
import { type Equation, solveNear } from '../exact/linear-system.ts';
import type { ChosenPair, Frame } from './frame.ts';

/** Whether two directions in integers can be at the angle of this sector. It must be a wedge, or a multiple of 45°. */
export function isRational(sector: number, { grain }: OpraRelations): boolean {
  return sector === SAME || !isRay(sector) || (2 * sector) % grain === 0;
}

function turned(direction: IntegerPoint, ray: number, { grain }: OpraRelations): IntegerPoint {
  let [x, y] = direction;
  // Each step turns it by 45°, and also makes it longer, which does not matter.
  for (let step = 0; step < (2 * ray) / grain; step++) [x, y] = [x - y, x + y];
  const divisor = gcd(x, y);
  return [x / divisor, y / divisor];
}

/** The drawing is about `size` wide before its fractions are cleared. Null if they are too large, or time runs out. */
export function constructPoses(
  approximation: Variables,
  { frame, pairs, relations }: { frame: Frame; pairs: readonly ChosenPair[]; relations: OpraRelations },
  size: number,
  budget: Budget,
): Drawing | null {
  const { point, direction, offset, pointCount } = frame;
  const { coordinates } = approximation;
  // The drawing is turned so that the first pose heads along x.
  const turn = -approximation.angleOf(direction[0]);
  const rounded = (variable: number, scale: number): IntegerPoint => {
    const [x, y] = [coordinates[2 * variable] * scale, coordinates[2 * variable + 1] * scale];
    const [cos, sin] = [Math.cos(turn), Math.sin(turn)];
    return [BigInt(Math.round(x * cos - y * sin)), BigInt(Math.round(x * sin + y * cos))];
  };
  const rayOf = (node: number, ray: number): IntegerPoint =>
    turned(rounded(direction[node], size), offset[node] + ray, relations);
  const equations: Equation[] = [];
  for (const { from, to, sectors } of pairs) {
    const side = sectors.findIndex(isRay);
    if (sectors[0] === SAME || side < 0) continue;
    const [x, y] = rayOf(side === 0 ? from : to, sectors[side]);
    const [p, q] = [2 * point[from], 2 * point[to]];
    equations.push(
      new Map<number, bigint>()
        .set(p, y)
        .set(p + 1, -x)
        .set(q, -y)
        .set(q + 1, x),
    );
  }
  const scale = size / (approximation.extent() || 1);
  const wanted = Array.from({ length: pointCount }, (_, variable) => rounded(variable, scale)).flat();
  const solved = solveNear(equations, wanted, budget);
  if (!solved) return null;
  const ends = Array.from(point, (variable, node): Homogeneous[] => {
    const [x, y] = [solved[2 * variable], solved[2 * variable + 1]];
    const [w, [dx, dy]] = [x.d * y.d, rayOf(node, 0)];
    return [0n, w].map((length) => [x.n * y.d + length * dx, y.n * x.d + length * dy, w]);
  });
  return fromFractions(ends.flat());
}
