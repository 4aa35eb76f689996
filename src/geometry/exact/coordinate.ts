import { Problem, quote } from '../../base/problem.ts';

/** A fraction with a positive denominator. */
export interface Rational {
  readonly n: bigint;
  readonly d: bigint;
}

/**
 * An exact coordinate. A number means its shortest decimal, so 0.1 is one tenth.
 * A Rational, in lowest terms, stands only where no number means the same: equal values have equal forms.
 */
export type Coordinate = number | Rational;

const DECIMAL = /^([+-]?)(?:(\d+)\.?(\d*)|\.(\d+))(?:[eE]([+-]?\d+))?$/;
const FRACTION = /^([+-]?\d+)\/(\d+)$/;

export function gcd(first: bigint, second: bigint): bigint {
  let a = first < 0n ? -first : first;
  let b = second < 0n ? -second : second;
  while (b !== 0n) [a, b] = [b, a % b];
  return a;
}

/** n/d in lowest terms. */
export function fraction(n: bigint, d: bigint): Rational {
  const divisor = d < 0n ? -gcd(n, d) : gcd(n, d);
  return { n: n / divisor, d: d / divisor };
}

function decimalValue([, sign, whole = '', decimals, bareDecimals, exponent = '0']: RegExpExecArray): Rational {
  const tail = decimals ?? bareDecimals;
  const digits = BigInt(sign + whole + tail);
  const power = Number(exponent) - tail.length;
  return power >= 0 ? { n: digits * 10n ** BigInt(power), d: 1n } : { n: digits, d: 10n ** BigInt(-power) };
}

/** The exact value, not always in lowest terms. */
export function toRational(value: Coordinate): Rational {
  if (typeof value !== 'number') return value;
  if (Number.isSafeInteger(value)) return { n: BigInt(value), d: 1n };
  return decimalValue(DECIMAL.exec(String(value)) as RegExpExecArray);
}

/** A double within one unit in the last place; infinite or zero past the range of doubles. */
export function toDouble(value: Coordinate): number {
  if (typeof value === 'number') return value;
  const shift = Math.max(0, 22 - String(value.n).length + String(value.d).length);
  return Number(`${(value.n * 10n ** BigInt(shift)) / value.d}e-${shift}`);
}

export function toCoordinate(value: Rational): Coordinate {
  const double = toDouble(value);
  if (Number.isFinite(double)) {
    const meant = toRational(double);
    if (meant.n * value.d === value.n * meant.d) return double;
  }
  return fraction(value.n, value.d);
}

/** Reads a decimal or a fraction such as 1/3 with all its digits. */
export function parseExact(text: string, maxDigits: number): Coordinate {
  const tooLong = (): Problem =>
    new Problem('too-large', `${quote(text)} has more than ${maxDigits} digits (DIPOLAR_MAX_DIGITS). Round it.`);
  if (text.length > 2 * maxDigits + 3) throw tooLong();
  const parts = FRACTION.exec(text);
  if (parts) {
    if (Math.max(parts[1].replace(/^[+-]/, '').length, parts[2].length) > maxDigits) throw tooLong();
    if (BigInt(parts[2]) === 0n) throw new Problem('invalid-input', `${quote(text)} divides by zero.`);
    return toCoordinate({ n: BigInt(parts[1]), d: BigInt(parts[2]) });
  }
  const decimal = DECIMAL.exec(text);
  if (!decimal) throw new Problem('invalid-input', `${quote(text)} is not a number. Write it like 1.5, -2e3 or 1/3.`);
  const digits = decimal.slice(2, 5).join('').length;
  if (digits + Math.abs(Number(decimal[5] ?? 0)) > maxDigits) throw tooLong();
  return toCoordinate(decimalValue(decimal));
}

/** A number where that is exact, else a string: an integer, a decimal or a fraction. Also a key for equality. */
export function coordinateToJson(value: Coordinate): number | string {
  if (typeof value === 'number') return value;
  const { n, d } = value;
  if (d === 1n) return String(n);
  const places = d.toString(2).length;
  const scale = 10n ** BigInt(places);
  const asFraction = `${n}/${d}`;
  if (scale % d !== 0n) return asFraction;
  const digits = String(((n < 0n ? -n : n) * scale) / d).padStart(places + 1, '0');
  const asDecimal = `${n < 0n ? '-' : ''}${digits.slice(0, -places)}.${digits.slice(-places).replace(/0+$/, '')}`;
  return asDecimal.length <= asFraction.length ? asDecimal : asFraction;
}
