// Ranks the coordinates of one axis: a value's rank is the number of distinct values that are smaller. A city has
// millions of them, so plain numbers are sorted in a typed array, and only the rare fractions are compared as objects.
import { countBelow } from '../../base/bisect.ts';
import { type Coordinate, fractionText, type Rational, toDouble, toRational } from './coordinate.ts';
import { compare } from './rational.ts';
import { roundingError } from './rounding.ts';

export interface Ranks {
  /** The rank of each coordinate that was given. */
  rankOf: Int32Array;
  /** For each rank, the double of its value. */
  doubles: Float64Array;
}

interface Fraction {
  exact: Rational;
  double: number;
  uses: number[];
}

/** The double of a fraction is only an estimate, so it decides only where the gap is wider than its error. */
function compareEstimated(a: Coordinate, doubleOfA: number, b: Coordinate, doubleOfB: number): number {
  const gap = doubleOfA - doubleOfB;
  const isClear = Math.abs(gap) > roundingError(Math.abs(doubleOfA) + Math.abs(doubleOfB));
  return isClear ? gap : compare(toRational(a), toRational(b));
}

/** The distinct numbers and the distinct fractions, each in ascending order. No value is among both. */
function distinctValues(count: number, coordinateAt: (index: number) => Coordinate): [Float64Array, Fraction[]] {
  const numbers = new Float64Array(count);
  const fractions = new Map<string, Fraction>();
  let length = 0;
  for (let index = 0; index < count; index++) {
    const exact = coordinateAt(index);
    if (typeof exact === 'number') {
      // A segment mostly starts where the last one ended. Adding 0 turns -0 into 0.
      if (length === 0 || numbers[length - 1] !== exact) numbers[length++] = exact + 0;
      continue;
    }
    const key = fractionText(exact);
    const fraction = fractions.get(key) ?? { exact, double: toDouble(exact), uses: [] };
    fraction.uses.push(index);
    fractions.set(key, fraction);
  }
  // Numbers are in the same order as the decimals that they mean.
  numbers.subarray(0, length).sort();
  let distinct = 0;
  for (let at = 0; at < length; at++) {
    if (at === 0 || numbers[at] !== numbers[distinct - 1]) numbers[distinct++] = numbers[at];
  }
  const ascending = [...fractions.values()].sort((a, b) => compareEstimated(a.exact, a.double, b.exact, b.double));
  return [numbers.subarray(0, distinct), ascending];
}

export function rankCoordinates(count: number, coordinateAt: (index: number) => Coordinate): Ranks {
  const [numbers, fractions] = distinctValues(count, coordinateAt);
  const rankOf = new Int32Array(count);
  const doubles = new Float64Array(numbers.length + fractions.length);
  const rankOfNumber = new Int32Array(numbers.length);
  // The two sorted lists are merged.
  for (let [rank, nextNumber, nextFraction] = [0, 0, 0]; rank < doubles.length; rank++) {
    const number = numbers[nextNumber];
    const fraction = fractions[nextFraction];
    if (fraction && (number === undefined || compareEstimated(fraction.exact, fraction.double, number, number) < 0)) {
      for (const use of fraction.uses) rankOf[use] = rank;
      doubles[rank] = fraction.double;
      nextFraction++;
    } else {
      rankOfNumber[nextNumber++] = rank;
      doubles[rank] = number;
    }
  }
  let previous: Coordinate | undefined;
  for (let index = 0; index < count; index++) {
    const exact = coordinateAt(index);
    if (exact === previous) rankOf[index] = rankOf[index - 1];
    else if (typeof exact === 'number') rankOf[index] = rankOfNumber[countBelow(numbers, exact)];
    previous = exact;
  }
  return { rankOf, doubles };
}
