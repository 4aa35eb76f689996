// The distinct points of a scene. Each has an id, so that equality is a comparison of integers, and is held in three
// forms: exactly, as doubles for quick estimates, and as ranks for exact comparisons along an axis.
import type { Position } from '../scene.ts';
import { type Coordinate, coordinateToJson, toDouble, toRational } from './coordinate.ts';
import { compare } from './rational.ts';
import { roundingError } from './rounding.ts';

/** An exact position, together with the doubles that approximate it. */
export interface Point {
  readonly position: Position;
  readonly x: number;
  readonly y: number;
}

export function toPoint(position: Position): Point {
  return { position, x: toDouble(position[0]), y: toDouble(position[1]) };
}

export function samePosition(a: Position, b: Position): boolean {
  return coordinateToJson(a[0]) === coordinateToJson(b[0]) && coordinateToJson(a[1]) === coordinateToJson(b[1]);
}

interface RankedCoordinate {
  exact: Coordinate;
  double: number;
  /** How many distinct values on its axis are smaller. */
  rank: number;
}

function compareCoordinates(a: RankedCoordinate, b: RankedCoordinate): number {
  const gap = a.double - b.double;
  // Numbers are in the same order as the decimals that they mean. The double of a fraction is only an estimate.
  if (typeof a.exact === 'number' && typeof b.exact === 'number') return gap;
  if (Math.abs(gap) > roundingError(Math.abs(a.double) + Math.abs(b.double))) return gap;
  return compare(toRational(a.exact), toRational(b.exact));
}

/** Ranks the coordinates of one axis. Equal coordinates share one entry. */
function ranked(coordinates: readonly Coordinate[]): RankedCoordinate[] {
  const distinct = new Map<number | string, RankedCoordinate>();
  const values = coordinates.map((exact) => {
    const key = coordinateToJson(exact);
    const value = distinct.get(key) ?? { exact, double: toDouble(exact), rank: 0 };
    distinct.set(key, value);
    return value;
  });
  const ascending = [...distinct.values()].sort(compareCoordinates);
  for (const [rank, value] of ascending.entries()) value.rank = rank;
  return values;
}

/** The distinct points among some positions, numbered in the order in which they first occur. */
export class Points {
  /** The id of the point at each position that was given. The other arrays are indexed by that id. */
  readonly idOf: Int32Array;
  readonly positions: Position[] = [];
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** A bound on the error of both doubles of each point. */
  readonly error: Float64Array;
  /** Ranks compare exactly as the coordinates do. */
  readonly xRank: Int32Array;
  readonly yRank: Int32Array;

  constructor(positions: readonly Position[]) {
    const [xs, ys] = [0, 1].map((axis) => ranked(positions.map((position) => position[axis])));
    const ids = new Map<number, number>();
    const firstUses: number[] = [];
    this.idOf = new Int32Array(positions.length).map((_, index) => {
      // A rank is less than the number of positions, so each pair of ranks has its own key.
      const key = xs[index].rank * positions.length + ys[index].rank;
      if (!ids.has(key)) {
        ids.set(key, firstUses.length);
        firstUses.push(index);
        this.positions.push(positions[index]);
      }
      return ids.get(key) as number;
    });
    this.x = new Float64Array(firstUses.map((index) => xs[index].double));
    this.y = new Float64Array(firstUses.map((index) => ys[index].double));
    this.error = this.x.map((x, point) => roundingError(Math.max(Math.abs(x), Math.abs(this.y[point]))));
    this.xRank = new Int32Array(firstUses.map((index) => xs[index].rank));
    this.yRank = new Int32Array(firstUses.map((index) => ys[index].rank));
  }

  get count(): number {
    return this.positions.length;
  }

  /** The points as objects, indexed by their id. */
  toArray(): Point[] {
    return this.positions.map((position, point) => ({ position, x: this.x[point], y: this.y[point] }));
  }
}
