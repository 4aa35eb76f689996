// Random intervals, and the relations of Allen's calculus between them.
import type { Random } from '../../src/base/random.ts';

type Interval = readonly [start: number, end: number];

/** By how the starts compare, and then by how the ends do: earlier, the same, later. */
const OVERLAPPING = [
  ['o', 'fi', 'di'],
  ['s', 'eq', 'si'],
  ['d', 'f', 'oi'],
];

export function allenRelation([start, end]: Interval, [otherStart, otherEnd]: Interval): string {
  if (end <= otherStart) return end === otherStart ? 'm' : 'b';
  if (otherEnd <= start) return otherEnd === start ? 'mi' : 'bi';
  return OVERLAPPING[Math.sign(start - otherStart) + 1][Math.sign(end - otherEnd) + 1];
}

/** There are twice as many whole numbers to end at as intervals, so some intervals share an end. */
export function randomIntervals(count: number, random: Random): Interval[] {
  return Array.from({ length: count }, () => {
    const [a, b] = [random.below(2 * count), random.below(2 * count)];
    return [Math.min(a, b), Math.max(a, b) + 1];
  });
}
