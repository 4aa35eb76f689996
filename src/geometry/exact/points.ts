import type { Position } from '../scene.ts';
import { type Coordinate, coordinateToJson, toDouble, toRational } from './coordinate.ts';
import { compare } from './rational.ts';

/**
 * How far a double of this size may be from its coordinate, eight times over. A double is within 2^-52 of its size,
 * or 2^-1074 if subnormal; the factor leaves room for rounding in the few operations that follow.
 */
export function roundingError(size: number): number {
  return size * 2 ** -49 + 1e-300;
}

/** A position with its doubles. */
export interface Spot {
  readonly position: Position;
  readonly x: number;
  readonly y: number;
}

export function spotAt(position: Position): Spot {
  return { position, x: toDouble(position[0]), y: toDouble(position[1]) };
}

export function samePosition(a: Position, b: Position): boolean {
  return coordinateToJson(a[0]) === coordinateToJson(b[0]) && coordinateToJson(a[1]) === coordinateToJson(b[1]);
}

interface Value {
  exact: Coordinate;
  double: number;
  rank: number;
}

function compareValues(a: Value, b: Value): number {
  const gap = a.double - b.double;
  if (typeof a.exact === 'number' && typeof b.exact === 'number') return gap;
  if (Math.abs(gap) > roundingError(Math.abs(a.double) + Math.abs(b.double))) return gap;
  return compare(toRational(a.exact), toRational(b.exact));
}

/** Each coordinate with its double and its place in the exact order of the distinct values. */
function ranked(coordinates: readonly Coordinate[]): Value[] {
  const distinct = new Map<number | string, Value>();
  const values = coordinates.map((exact) => {
    const key = coordinateToJson(exact);
    const value = distinct.get(key) ?? { exact, double: toDouble(exact), rank: 0 };
    distinct.set(key, value);
    return value;
  });
  for (const [rank, value] of [...distinct.values()].sort(compareValues).entries()) value.rank = rank;
  return values;
}

/** The distinct points among some positions, numbered in the order in which they first occur. */
export class Points {
  /** For each position given, its point. */
  readonly idOf: Int32Array;
  readonly positions: Position[] = [];
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** The `roundingError` of the larger coordinate. */
  readonly error: Float64Array;
  /** Ranks compare exactly as the coordinates do. */
  readonly xRank: Int32Array;
  readonly yRank: Int32Array;

  constructor(positions: readonly Position[]) {
    const [xs, ys] = [0, 1].map((axis) => ranked(positions.map((position) => position[axis])));
    const ids = new Map<number, number>();
    const firsts: number[] = [];
    this.idOf = new Int32Array(positions.length).map((_, index) => {
      const key = xs[index].rank * positions.length + ys[index].rank;
      if (!ids.has(key)) {
        ids.set(key, firsts.length);
        firsts.push(index);
        this.positions.push(positions[index]);
      }
      return ids.get(key) as number;
    });
    this.x = new Float64Array(firsts.map((index) => xs[index].double));
    this.y = new Float64Array(firsts.map((index) => ys[index].double));
    this.error = this.x.map((x, point) => roundingError(Math.max(Math.abs(x), Math.abs(this.y[point]))));
    this.xRank = new Int32Array(firsts.map((index) => xs[index].rank));
    this.yRank = new Int32Array(firsts.map((index) => ys[index].rank));
  }

  get count(): number {
    return this.positions.length;
  }

  spots(): Spot[] {
    return this.positions.map((position, point) => ({ position, x: this.x[point], y: this.y[point] }));
  }
}
