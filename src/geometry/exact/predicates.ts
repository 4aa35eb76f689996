// The exact dra-fp relation between two dipoles: their four LR relations (section 2.1) and the turn between them,
// which is the paper's qualitative angle (section 2.2).
//
// Each of these is the sign of a cross product, and is settled by the first of three means that is certain:
// 1. doubles, where the result is larger than a bound on its error;
// 2. the ranks of the coordinates, which decide axis-parallel cases and the order of points along a line;
// 3. integers of any size, in lines.ts.

import {
  BEHIND,
  END,
  FRONT,
  INSIDE,
  LEFT,
  LETTERS,
  RIGHT,
  START,
  TURNS,
  turnOf,
} from '../../calculi/dipole-relations.ts';
import { FINE_NAMES } from '../../calculi/dra-fp.ts';
import type { Dipole, Position } from '../scene.ts';
import { Lines } from './lines.ts';
import { Points, type PointTable } from './points.ts';
import { UNDERFLOW_ERROR } from './rounding.ts';

const [TURN_LEFT, TURN_RIGHT, PARALLEL, ANTI_PARALLEL] = [...'+-PA'].map((turn) => TURNS.indexOf(turn));

/** Packs the four letters of a relation, three bits each, and its turn, two bits, into an index for a table. */
function packed(w: number, x: number, y: number, z: number, turn: number): number {
  return (w << 11) | (x << 8) | (y << 5) | (z << 2) | turn;
}

const PACKED_BITS = 14;
const RELATION_OF_PACKED = new Int8Array(1 << PACKED_BITS).fill(-1);
for (const [relation, name] of FINE_NAMES.entries()) {
  const [w, x, y, z] = [...name].map((letter) => LETTERS.indexOf(letter));
  RELATION_OF_PACKED[packed(w, x, y, z, TURNS.indexOf(turnOf(name)))] = relation;
}

const AN_END_IS_ON_THE_OTHER = /[sie]/;
const EACH_HAS_ITS_ENDS_ON_BOTH_SIDES = /^(lr|rl){2}/;

/** Whether two segments that stand in the dra-fp relation of this name share a point. */
export function impliesIntersection(name: string): boolean {
  return AN_END_IS_ON_THE_OTHER.test(name) || EACH_HAS_ITS_ENDS_ON_BOTH_SIDES.test(name);
}

const INTERSECTS = FINE_NAMES.map(impliesIntersection);

type Doubles = Pick<PointTable, 'x' | 'y' | 'error'>;

/** A scale factor of 2 to this power, or to minus this power, is still an ordinary double. */
const MAX_SCALE_EXPONENT = 1000;
/** Within this power of two, either way, products are far from the ends of the range, and a scaled copy is spared. */
const MAX_UNSCALED_EXPONENT = 100;

/**
 * Scales the doubles so that the largest is near 1 and their products stay in range. The factor is a power of two, so
 * nothing is rounded unless it underflows.
 */
function rescaled({ x, y, error }: Doubles): Doubles {
  let largest = 0;
  for (let point = 0; point < x.length; point++) largest = Math.max(largest, Math.abs(x[point]), Math.abs(y[point]));
  const exponent = -Math.round(Math.log2(largest));
  if (Math.abs(exponent) <= MAX_UNSCALED_EXPONENT) return { x, y, error };
  const factor = 2 ** Math.max(-MAX_SCALE_EXPONENT, Math.min(MAX_SCALE_EXPONENT, exponent));
  const scale = (values: Float64Array): Float64Array => values.map((value) => value * factor);
  return { x: scale(x), y: scale(y), error: error.map((value) => value * factor + UNDERFLOW_ERROR) };
}

/** Exact predicates on dipoles, which are named by their index. No dipole may start where it ends. */
export class ExactPredicates<Table extends PointTable = PointTable> {
  private readonly doubles: Doubles;
  private readonly lines: Lines;

  /** `start` and `end` have the end points of each dipole, as ids in `points`. */
  constructor(
    readonly points: Table,
    readonly start: Int32Array,
    readonly end: Int32Array,
  ) {
    this.doubles = rescaled(points);
    this.lines = new Lines((point) => points.positionOf(point), start, end);
  }

  /** The dra-fp relation from a to b, as an index in FINE_NAMES. */
  relation(a: number, b: number): number {
    const { start, end } = this;
    const turn = this.crossSignInDoubles(start[a], end[a], start[b], end[b]) || this.lines.turn(a, b);
    if (turn === 0) return this.parallelRelation(a, b);
    const w = this.letter(a, start[b]);
    const x = this.letter(a, end[b]);
    const y = this.letter(b, start[a]);
    const z = this.letter(b, end[a]);
    return RELATION_OF_PACKED[packed(w, x, y, z, turn > 0 ? TURN_LEFT : TURN_RIGHT)];
  }

  /** Whether the two segments share any point. */
  intersect(a: number, b: number): boolean {
    return INTERSECTS[this.relation(a, b)];
  }

  /** The LR relation of a point to a dipole, as an index in LETTERS. */
  letter(dipole: number, point: number): number {
    const from = this.start[dipole];
    const to = this.end[dipole];
    if (point === from) return START;
    if (point === to) return END;
    const side = this.crossSignInDoubles(from, to, from, point) || this.exactSide(dipole, point);
    if (side === 0) return this.letterOnLine(dipole, point);
    return side > 0 ? LEFT : RIGHT;
  }

  /** The relation between two dipoles whose lines are parallel or the same. */
  private parallelRelation(a: number, b: number): number {
    const { start, end } = this;
    const sameDirection = this.order(start[a], end[a]) === this.order(start[b], end[b]);
    const turn = sameDirection ? PARALLEL : ANTI_PARALLEL;
    if (!this.lines.areOnOneLine(a, b)) {
      // One letter gives all four. If b is on a's left, then a is on b's right, unless b points the other way.
      const sideOfB = this.letter(a, start[b]);
      const oppositeSide = sideOfB === LEFT ? RIGHT : LEFT;
      const sideOfA = sameDirection ? oppositeSide : sideOfB;
      return RELATION_OF_PACKED[packed(sideOfB, sideOfB, sideOfA, sideOfA, turn)];
    }
    const w = this.letterOnLine(a, start[b]);
    const x = this.letterOnLine(a, end[b]);
    const y = this.letterOnLine(b, start[a]);
    const z = this.letterOnLine(b, end[a]);
    return RELATION_OF_PACKED[packed(w, x, y, z, turn)];
  }

  /**
   * The sign of u × v for u = q - p and v = s - r, or 0 where doubles cannot tell.
   *
   * If each component of u is off by at most uError and each of v by at most vError, then ux·vy - uy·vx is off by at
   * most uError·(|vx| + |vy|) + vError·(|ux| + |uy|) + 2·uError·vError. The errors of the points are overstated
   * eightfold, which covers the rounding of the differences and products.
   */
  private crossSignInDoubles(p: number, q: number, r: number, s: number): number {
    const { x, y, error } = this.doubles;
    const ux = x[q] - x[p];
    const uy = y[q] - y[p];
    const vx = x[s] - x[r];
    const vy = y[s] - y[r];
    const uError = error[p] + error[q];
    const vError = error[r] + error[s];
    const errorFromU = uError * (Math.abs(vx) + Math.abs(vy) + vError);
    const errorFromV = vError * (Math.abs(ux) + Math.abs(uy) + uError);
    const bound = errorFromU + errorFromV + UNDERFLOW_ERROR;
    const cross = ux * vy - uy * vx;
    const size = Math.abs(cross);
    // After an overflow the size is infinite or NaN, and fails this test.
    if (!(size > bound && size <= Number.MAX_VALUE)) return 0;
    return cross > 0 ? 1 : -1;
  }

  /** Positive if the point is to the left of the dipole, negative if it is to the right, and 0 if it is on its line. */
  private exactSide(dipole: number, point: number): number {
    const { xRank, yRank } = this.points;
    const from = this.start[dipole];
    const to = this.end[dipole];
    // The cross product is a difference of two terms, and the ranks give the sign of each. Their sizes matter only if
    // both are positive or both are negative.
    const first = Math.sign(xRank[to] - xRank[from]) * Math.sign(yRank[point] - yRank[from]);
    const second = Math.sign(yRank[to] - yRank[from]) * Math.sign(xRank[point] - xRank[from]);
    return first === second && first !== 0 ? this.lines.side(dipole, point) : first - second;
  }

  /** 1 if q comes after p by x and then by y, and -1 if before. This sorts the points of any line along that line. */
  private order(p: number, q: number): number {
    const { xRank, yRank } = this.points;
    return Math.sign(xRank[q] - xRank[p] || yRank[q] - yRank[p]);
  }

  /** The LR relation of a point that is known to lie on the dipole's line. */
  private letterOnLine(dipole: number, point: number): number {
    const from = this.start[dipole];
    const to = this.end[dipole];
    if (point === from) return START;
    if (point === to) return END;
    const forwards = this.order(from, to);
    if (this.order(from, point) !== forwards) return BEHIND;
    return this.order(point, to) === forwards ? INSIDE : FRONT;
  }
}

/** Numbers the distinct end points of some dipoles. */
export function endPointsOf(dipoles: Iterable<Dipole>): [points: Points, start: Int32Array, end: Int32Array] {
  const positions: Position[] = [];
  for (const { start, end } of dipoles) positions.push(start, end);
  const points = new Points(positions);
  const start = new Int32Array(positions.length / 2).map((_, dipole) => points.idOf[2 * dipole]);
  return [points, start, start.map((_, dipole) => points.idOf[2 * dipole + 1])];
}

/** The predicates on a list of dipoles. */
export class ExactDipoles extends ExactPredicates<Points> {
  constructor(readonly dipoles: readonly Dipole[]) {
    super(...endPointsOf(dipoles));
  }
}
