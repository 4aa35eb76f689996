// Solves exactly for points that lie on each other's segments. Once the parameter t of a point p on its segment a→b is
// chosen, p = (1 - t)·a + t·b is a linear equation, in which a and b may be unknown too.
import type { Budget } from '../../base/budget.ts';
import { fraction, type Rational, toCoordinate } from '../exact/coordinate.ts';
import { type Point, toPoint } from '../exact/points.ts';
import { add, divide, multiply, ONE, subtract, toVector, ZERO } from '../exact/rational.ts';

/** Equation i says that the unknown point i lies at the parameter `t` between two ends. */
export interface PointEquation {
  t: Rational;
  /** Each end is either the index of another unknown or a fixed point. */
  ends: readonly (number | Point)[];
}

/** A row of the augmented matrix: a coefficient for each unknown, then the right-hand sides for x and for y. */
function rowOf({ t, ends }: PointEquation, unknown: number, size: number): Rational[] {
  const row = Array.from({ length: size + 2 }, (_, column) => (column === unknown ? ONE : ZERO));
  const weights = [subtract(ONE, t), t];
  for (const [side, end] of ends.entries()) {
    if (typeof end === 'number') {
      row[end] = subtract(row[end], weights[side]);
    } else {
      const [x, y] = toVector(end.position);
      row[size] = add(row[size], multiply(weights[side], x));
      row[size + 1] = add(row[size + 1], multiply(weights[side], y));
    }
  }
  return row;
}

function reduced({ n, d }: Rational): Rational {
  return fraction(n, d);
}

/** Solves by Gauss-Jordan elimination. The result is undefined if the equations have no single solution. */
export function solveForPoints(equations: readonly PointEquation[], budget: Budget): Point[] | undefined {
  const size = equations.length;
  const rows = equations.map((equation, unknown) => rowOf(equation, unknown, size));
  for (let column = 0; column < size; column++) {
    // No rows need swapping. The two weights of an equation are positive and sum to 1, so a pivot is 0 only if some of
    // the unknowns depend on no fixed point at all.
    const pivot = rows[column][column];
    if (pivot.n === 0n) return undefined;
    const pivotRow = rows[column].map((value) => reduced(divide(value, pivot)));
    for (const [index, row] of rows.entries()) {
      budget.throwIfSpent('putting end points on segments');
      const factor = row[column];
      if (index === column) {
        rows[index] = pivotRow;
      } else if (factor.n !== 0n) {
        rows[index] = row.map((value, at) => reduced(subtract(value, multiply(factor, pivotRow[at]))));
      }
    }
  }
  return rows.map((row) => toPoint([toCoordinate(row[size]), toCoordinate(row[size + 1])]));
}
