// Exact arithmetic on fractions, and on vectors of them. Results are not reduced to lowest terms, because that costs
// more than the arithmetic. `toCoordinate` does it once, at the end.

import type { Position } from '../scene.ts';
import { type Rational, toCoordinate, toRational } from './coordinate.ts';

export type Vector = readonly [x: Rational, y: Rational];

export const ZERO: Rational = { n: 0n, d: 1n };
export const ONE: Rational = { n: 1n, d: 1n };

export function add(a: Rational, b: Rational): Rational {
  return a.d === b.d ? { n: a.n + b.n, d: a.d } : { n: a.n * b.d + b.n * a.d, d: a.d * b.d };
}

export function subtract(a: Rational, b: Rational): Rational {
  return add(a, { n: -b.n, d: b.d });
}

export function multiply(a: Rational, b: Rational): Rational {
  return { n: a.n * b.n, d: a.d * b.d };
}

export function divide(a: Rational, b: Rational): Rational {
  return b.n < 0n ? { n: -a.n * b.d, d: -a.d * b.n } : { n: a.n * b.d, d: a.d * b.n };
}

export function absolute({ n, d }: Rational): Rational {
  return { n: n < 0n ? -n : n, d };
}

export function signOf(value: bigint): number {
  return value > 0n ? 1 : value < 0n ? -1 : 0;
}

/** -1 if a is less than b, 0 if they are equal, and 1 if a is greater. */
export function compare(a: Rational, b: Rational): number {
  return signOf(a.n * b.d - b.n * a.d);
}

export function toVector([x, y]: Position): Vector {
  return [toRational(x), toRational(y)];
}

/** The vector that leads from one position to another. */
export function vectorBetween(from: Position, to: Position): Vector {
  const [a, b] = [toVector(from), toVector(to)];
  return [subtract(b[0], a[0]), subtract(b[1], a[1])];
}

/** The position `from` + `times` · `step`. */
export function translate(from: Position, step: Vector, times: Rational = ONE): Position {
  const [x, y] = toVector(from);
  return [toCoordinate(add(x, multiply(times, step[0]))), toCoordinate(add(y, multiply(times, step[1])))];
}

export function dot(u: Vector, v: Vector): Rational {
  return add(multiply(u[0], v[0]), multiply(u[1], v[1]));
}

/** The cross product is positive if v points to the left of u. */
export function cross(u: Vector, v: Vector): Rational {
  return subtract(multiply(u[0], v[1]), multiply(u[1], v[0]));
}

/** The maximum norm: the larger of |x| and |y|. Unlike the length, it is always a fraction. */
export function maxNorm(vector: Vector): Rational {
  const [x, y] = vector.map(absolute);
  return compare(x, y) >= 0 ? x : y;
}
