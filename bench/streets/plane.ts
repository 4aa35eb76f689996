// Points and polylines for the simulators. They share no geometry with the searches, so that a fault there shows.
import type { Random } from '../../src/base/random.ts';
import type { XY } from '../../src/streets/estimate.ts';

export type Polyline = readonly XY[];

export const DEGREE = Math.PI / 180;

export const distance = (a: XY, b: XY): number => Math.hypot(b[0] - a[0], b[1] - a[1]);
export const bearing = (from: XY, to: XY): number => Math.atan2(to[1] - from[1], to[0] - from[0]);
export const add = (a: XY, b: XY): XY => [a[0] + b[0], a[1] + b[1]];
export const mix = (a: XY, b: XY, share: number): XY => [a[0] + (b[0] - a[0]) * share, a[1] + (b[1] - a[1]) * share];
export const lastOf = <T>(items: readonly T[]): T => items[items.length - 1];

export function moved([x, y]: XY, angle: number, length: number): XY {
  return [x + length * Math.cos(angle), y + length * Math.sin(angle)];
}

export function rotated([x, y]: XY, angle: number, scale = 1): XY {
  const [cos, sin] = [scale * Math.cos(angle), scale * Math.sin(angle)];
  return [x * cos - y * sin, x * sin + y * cos];
}

/** The turn from one heading to another, from -π to π. */
export function turnBetween(from: number, to: number): number {
  return Math.atan2(Math.sin(to - from), Math.cos(to - from));
}

export function lengthOf(line: Polyline): number {
  return line.reduce((total, point, index) => total + (index > 0 ? distance(line[index - 1], point) : 0), 0);
}

export function distanceToSegment(point: XY, a: XY, b: XY): number {
  const [dx, dy] = [b[0] - a[0], b[1] - a[1]];
  const share = ((point[0] - a[0]) * dx + (point[1] - a[1]) * dy) / (dx * dx + dy * dy || 1);
  return distance(point, mix(a, b, Math.max(0, Math.min(1, share))));
}

/** Where the lines through two segments cross, as a share of each. Neither is finite if they are parallel. */
export function crossingShares(a: XY, b: XY, c: XY, d: XY): [ofFirst: number, ofSecond: number] {
  const cross = (p: XY, q: XY, r: XY, s: XY): number => (q[0] - p[0]) * (s[1] - r[1]) - (q[1] - p[1]) * (s[0] - r[0]);
  const divisor = cross(a, b, c, d);
  return [cross(a, c, c, d) / divisor, cross(a, c, a, b) / divisor];
}

/** The middle of the box around some points, and half of its longer side. */
export function extentOf(points: readonly XY[]): { centre: XY; radius: number } {
  const low = points.reduce((a, b) => [Math.min(a[0], b[0]), Math.min(a[1], b[1])]);
  const high = points.reduce((a, b) => [Math.max(a[0], b[0]), Math.max(a[1], b[1])]);
  return { centre: mix(low, high, 0.5), radius: Math.max(high[0] - low[0], high[1] - low[1]) / 2 };
}

/** Points at equal steps of about `spacing` along a line, from its first point to its last. */
export function resampled(line: Polyline, spacing: number): XY[] {
  const length = lengthOf(line);
  const steps = Math.max(1, Math.round(length / spacing));
  const points: XY[] = [line[0]];
  let passed = 0;
  for (let end = 1; end < line.length; end++) {
    const piece = distance(line[end - 1], line[end]);
    while (points.length < steps && (points.length * length) / steps < passed + piece) {
      points.push(mix(line[end - 1], line[end], ((points.length * length) / steps - passed) / piece));
    }
    passed += piece;
  }
  return [...points, lastOf(line)];
}

/** The first `length` metres of a line. If the line is shorter, it goes straight on. */
export function withLength(line: Polyline, length: number): XY[] {
  let [end, remaining] = [1, length];
  while (end < line.length - 1 && distance(line[end - 1], line[end]) < remaining) {
    remaining -= distance(line[end - 1], line[end]);
    end++;
  }
  return [...line.slice(0, end), moved(line[end - 1], bearing(line[end - 1], line[end]), remaining)];
}

/** Douglas and Peucker's simplification. */
export function withoutBends(line: Polyline, tolerance: number): XY[] {
  const offsets = line.map((point) => distanceToSegment(point, line[0], lastOf(line)));
  const furthest = offsets.indexOf(Math.max(...offsets));
  if (line.length < 3 || offsets[furthest] <= tolerance) return [line[0], lastOf(line)];
  const [before, after] = [line.slice(0, furthest + 1), line.slice(furthest)];
  return [...withoutBends(before, tolerance), ...withoutBends(after, tolerance).slice(1)];
}

/** The moving average over `reach` points on either side. The window shrinks towards the ends, so they stay. */
export function smoothed(line: Polyline, reach: number): XY[] {
  return line.map((_, middle) => {
    const half = Math.min(Math.round(reach), middle, line.length - 1 - middle);
    const [x, y] = line.slice(middle - half, middle + half + 1).reduce(add);
    return [x / (2 * half + 1), y / (2 * half + 1)];
  });
}

/** A normal deviate, by the method of Box and Muller. */
export function gaussian(random: Random): number {
  return Math.sqrt(-2 * Math.log(1 - random.next())) * Math.cos(2 * Math.PI * random.next());
}

export const anySign = (random: Random): number => random.pick([-1, 1]);
export const anyAngle = (random: Random): number => random.between(-Math.PI, Math.PI);

/** Normal deviates, each of which is close to those fewer than `memory` places before it. */
export function slowNoise(count: number, memory: number, random: Random): number[] {
  const kept = Math.exp(-1 / memory);
  let value = gaussian(random);
  return Array.from({ length: count }, () => {
    value = kept * value + Math.sqrt(1 - kept * kept) * gaussian(random);
    return value;
  });
}
