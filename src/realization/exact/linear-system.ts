// Solves homogeneous linear equations exactly, by Gaussian elimination on sparse rows of integers.
import type { Budget } from '../../base/budget.ts';
import { fraction, gcd, type Rational } from '../../geometry/exact/coordinate.ts';
import { add, multiply, ZERO } from '../../geometry/exact/rational.ts';
import { MAX_MAGNITUDE } from '../drawing.ts';

/** The coefficient of each unknown. The sum of the products must be zero. */
export type Equation = Map<number, bigint>;

const magnitude = (value: bigint): bigint => (value < 0n ? -value : value);

/** The combination of two equations that lacks one unknown, in lowest terms. */
function eliminate(equation: Equation, unknown: number, by: Equation): Equation {
  const [own, other] = [equation.get(unknown) ?? 0n, by.get(unknown) ?? 0n];
  const combined = [...new Set([...equation.keys(), ...by.keys()])].map((key): [number, bigint] => [
    key,
    (equation.get(key) ?? 0n) * other - (by.get(key) ?? 0n) * own,
  ]);
  const divisor = combined.reduce((common, [, value]) => gcd(common, value), 0n);
  return new Map(combined.filter(([, value]) => value !== 0n).map(([key, value]) => [key, value / divisor]));
}

/**
 * A solution in which the unknowns that are left free have their wanted values. If those nearly solve the equations,
 * the others mostly come out near theirs too. Null if the numbers grow too large, or time runs out.
 */
export function solveNear(
  equations: readonly Equation[],
  wanted: readonly bigint[],
  budget: Budget,
): Rational[] | null {
  const pivots: [unknown: number, Equation][] = [];
  for (const given of equations) {
    if (budget.spent()) return null;
    let equation = given;
    for (const [unknown, by] of pivots) if (equation.get(unknown)) equation = eliminate(equation, unknown, by);
    // Solving for the unknown with the largest coefficient magnifies the rounding of the others least.
    const [unknown, largest] = [...equation].reduce((a, b) => (magnitude(b[1]) > magnitude(a[1]) ? b : a), [0, 0n]);
    if (magnitude(largest) > MAX_MAGNITUDE) return null;
    if (largest !== 0n) pivots.push([unknown, equation]);
  }
  const values = wanted.map((n): Rational => ({ n, d: 1n }));
  for (const [unknown, equation] of pivots.reverse()) {
    const others = [...equation].filter(([key]) => key !== unknown);
    const { n, d } = others.reduce((sum, [key, factor]) => add(sum, multiply(values[key], { n: factor, d: 1n })), ZERO);
    values[unknown] = fraction(-n, d * (equation.get(unknown) as bigint));
  }
  return values;
}
