// The distinct points of a scene. Each has an id, so that equality is a comparison of integers, and is held in three
// forms: exactly, as doubles for quick estimates, and as ranks for exact comparisons along an axis.
import { groupItems } from '../../base/groups.ts';
import type { Position } from '../scene.ts';
import { coordinateToJson, toDouble } from './coordinate.ts';
import { type Ranks, rankCoordinates } from './ranks.ts';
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

/** What the predicates need to know of the points. The arrays are indexed by a point's id. */
export interface PointTable {
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** A bound on the error of both doubles of each point. */
  readonly error: Float64Array;
  /** Ranks compare exactly as the coordinates do. */
  readonly xRank: Int32Array;
  readonly yRank: Int32Array;
  positionOf(point: number): Position;
}

/** For each position, the index of the first one that is the same point. */
function firstUsesOf(xs: Ranks, ys: Ranks): Int32Array {
  const firstUses = new Int32Array(xs.rankOf.length);
  // The positions are visited one value of x at a time, so only the latest at each y can be the same point.
  const latestAtY = new Int32Array(ys.doubles.length).fill(-1);
  for (const index of groupItems(xs.rankOf, xs.doubles.length).members) {
    const latest = latestAtY[ys.rankOf[index]];
    firstUses[index] = latest >= 0 && xs.rankOf[latest] === xs.rankOf[index] ? latest : index;
    latestAtY[ys.rankOf[index]] = firstUses[index];
  }
  return firstUses;
}

/** The distinct points among some positions, numbered in the order in which they first occur. */
export class Points implements PointTable {
  /** The id of the point at each position that was given. The other arrays are indexed by that id. */
  readonly idOf: Int32Array;
  readonly positions: Position[] = [];
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly error: Float64Array;
  readonly xRank: Int32Array;
  readonly yRank: Int32Array;

  constructor(positions: readonly Position[]) {
    const [xs, ys] = [0, 1].map((axis) => rankCoordinates(positions.length, (index) => positions[index][axis]));
    const firstUses = firstUsesOf(xs, ys);
    const idOf = new Int32Array(positions.length);
    for (let index = 0; index < positions.length; index++) {
      idOf[index] = firstUses[index] === index ? this.positions.push(positions[index]) - 1 : idOf[firstUses[index]];
    }
    this.idOf = idOf;
    [this.xRank, this.yRank] = [xs, ys].map(({ rankOf }) => {
      const ranks = new Int32Array(this.count);
      for (let index = 0; index < idOf.length; index++) ranks[idOf[index]] = rankOf[index];
      return ranks;
    });
    this.x = new Float64Array(this.count).map((_, point) => xs.doubles[this.xRank[point]]);
    this.y = new Float64Array(this.count).map((_, point) => ys.doubles[this.yRank[point]]);
    this.error = this.x.map((x, point) => roundingError(Math.max(Math.abs(x), Math.abs(this.y[point]))));
  }

  positionOf(point: number): Position {
    return this.positions[point];
  }

  get count(): number {
    return this.positions.length;
  }

  /** The points as objects, indexed by their id. */
  toArray(): Point[] {
    return this.positions.map((position, point) => ({ position, x: this.x[point], y: this.y[point] }));
  }
}
