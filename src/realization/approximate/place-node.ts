// The first coordinates of a node that is added to an approximation. Least squares only finds the nearest minimum, so
// it needs a good place to start from.
import type { Random } from '../../base/random.ts';
import type { Approximation } from './approximation.ts';
import type { Term } from './terms.ts';

const SAMPLES = 24;
const USUAL_LENGTH = 15;
/** A sampled dipole's length is between these multiples of the usual one. */
const [SHORTEST, LONGEST] = [0.8, 1.25];
const CROWDING_COST = 15;

/** How close a point is to the others on average, from 0 if they are far away to 1 if they all coincide with it. */
function crowding(xy: Float64Array, point: number, others: readonly number[]): number {
  const closeness = (other: number): number =>
    1 / (1 + Math.hypot(xy[2 * other] - xy[2 * point], xy[2 * other + 1] - xy[2 * point + 1]));
  return others.reduce((sum, other) => sum + closeness(other), 0) / Math.max(1, others.length);
}

/**
 * Gives the variables that no earlier node has placed the best of some random values. Of the samples that meet the
 * node's terms, the least crowded wins: a chain then runs on nearly straight, and does not curl into loops that later
 * nodes would have to undo.
 */
export function placeNode(
  approximation: Approximation,
  node: number,
  newVariables: readonly number[],
  terms: readonly Term[],
  random: Random,
): void {
  const { coordinates: xy, geometry } = approximation;
  const sense = geometry.sense[node];
  const [start, end, direction] = geometry.variablesOf(node);
  const isNew = (variable: number): boolean => newVariables.includes(variable);
  const [newStart, newEnd, newDirection] = [start, end, direction].map(isNew);
  const joinsPlacedPoints = !newStart && !newEnd && start !== end;
  const mentioned = new Set<number>();
  for (const { p, q } of terms) mentioned.add(p).add(q);
  const relatedPoints = [...mentioned].filter((variable) => variable < geometry.pointCount && !isNew(variable));

  const aimFromStartToEnd = (): void => {
    const [x, y] = [0, 1].map((axis) => sense * (xy[2 * end + axis] - xy[2 * start + axis]));
    approximation.setAngle(direction, Math.atan2(y, x));
  };
  const samplePoints = (): void => {
    const length = sense * USUAL_LENGTH * random.between(SHORTEST, LONGEST);
    const anchors = relatedPoints.length > 0 ? [random.pick(relatedPoints), random.pick(relatedPoints)] : [];
    for (const axis of [0, 1]) {
      const startToEnd = length * xy[2 * direction + axis];
      if (newStart && newEnd) {
        // A node that touches no earlier one starts somewhere near the middle of two points that its terms mention.
        const middle = anchors.reduce((sum, anchor) => sum + xy[2 * anchor + axis] / 2, 0);
        xy[2 * start + axis] = middle + random.between(-USUAL_LENGTH, USUAL_LENGTH);
      } else if (newStart) xy[2 * start + axis] = xy[2 * end + axis] - startToEnd;
      if (newEnd && end !== start) xy[2 * end + axis] = xy[2 * start + axis] + startToEnd;
    }
  };

  let best = { cost: Number.POSITIVE_INFINITY, values: [] as number[] };
  for (let sample = 0; sample < SAMPLES; sample++) {
    if (newDirection) approximation.setAngle(direction, random.between(0, 2 * Math.PI));
    if (newDirection && joinsPlacedPoints && sample === 0) aimFromStartToEnd();
    samplePoints();
    const cost = approximation.loss(terms) + CROWDING_COST * crowding(xy, newEnd ? end : start, relatedPoints);
    if (cost < best.cost) {
      best = { cost, values: newVariables.flatMap((variable) => [xy[2 * variable], xy[2 * variable + 1]]) };
    }
  }
  for (const [index, value] of best.values.entries()) {
    const variable = newVariables[index >> 1];
    const axis = index & 1;
    xy[2 * variable + axis] = value;
  }
}
