import type { Random } from '../../base/random.ts';
import type { Sketch, Term } from './approximation.ts';

const SAMPLES = 24;
const USUAL_LENGTH = 15;
const CROWDING_COST = 15;

/**
 * Gives a node's fresh sites the best of some random places. Of those that meet its terms the roomiest wins:
 * a chain then runs on nearly straight, and does not curl into loops that later nodes would have to undo.
 */
export function seat(
  sketch: Sketch,
  node: number,
  fresh: readonly number[],
  terms: readonly Term[],
  random: Random,
): void {
  const { at, figure } = sketch;
  const [start, end, direction] = figure.sitesOf(node);
  const [newStart, newEnd, newDirection] = [start, end, direction].map((site) => fresh.includes(site));
  const mentioned = new Set<number>();
  for (const { p, q } of terms) mentioned.add(p).add(q);
  const near = [...mentioned].filter((site) => site < figure.pointCount && !fresh.includes(site));
  const crowding = (): number => {
    const own = newEnd ? end : start;
    const closeness = (site: number): number =>
      1 / (1 + Math.hypot(at[2 * site] - at[2 * own], at[2 * site + 1] - at[2 * own + 1]));
    return near.reduce((sum, site) => sum + closeness(site), 0) / Math.max(1, near.length);
  };
  let best = { cost: Number.POSITIVE_INFINITY, at: [] as number[] };
  for (let sample = 0; sample < SAMPLES; sample++) {
    if (newDirection) sketch.aim(direction, random.between(0, 2 * Math.PI));
    if (newDirection && !newStart && !newEnd && start !== end && sample === 0) {
      const [x, y] = [0, 1].map((axis) => figure.sense[node] * (at[2 * end + axis] - at[2 * start + axis]));
      sketch.aim(direction, Math.atan2(y, x));
    }
    const length = figure.sense[node] * USUAL_LENGTH * random.between(0.8, 1.25);
    const anchors = near.length > 0 ? [random.pick(near), random.pick(near)] : [];
    for (const axis of [0, 1]) {
      const reach = length * at[2 * direction + axis];
      if (newStart && newEnd) {
        const middle = anchors.reduce((sum, site) => sum + at[2 * site + axis] / 2, 0);
        at[2 * start + axis] = middle + random.between(-USUAL_LENGTH, USUAL_LENGTH);
      } else if (newStart) at[2 * start + axis] = at[2 * end + axis] - reach;
      if (newEnd && end !== start) at[2 * end + axis] = at[2 * start + axis] + reach;
    }
    const cost = sketch.loss(terms) + CROWDING_COST * crowding();
    if (cost < best.cost) best = { cost, at: fresh.flatMap((site) => [at[2 * site], at[2 * site + 1]]) };
  }
  for (const [index, value] of best.at.entries()) at[2 * fresh[index >> 1] + (index & 1)] = value;
}
