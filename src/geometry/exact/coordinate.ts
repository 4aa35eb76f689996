// Exact coordinates: how they are held, read from text, written, and converted to and from fractions and doubles.
import { Problem, quote } from '../../base/problem.ts';

/** A fraction with a positive denominator. */
export interface Rational {
  readonly n: bigint;
  readonly d: bigint;
}

/**
 * An exact coordinate. A number means its shortest decimal, so 0.1 is one tenth.
 * A value is held as a Rational, in lowest terms, only if no number means it. Equal values thus have equal forms.
 */
export type Coordinate = number | Rational;

/** The groups are the sign, the whole part, the decimals after it, the decimals of a form like .5, and the exponent. */
const DECIMAL = /^([+-]?)(?:(\d+)\.?(\d*)|\.(\d+))(?:[eE]([+-]?\d+))?$/;
const FRACTION = /^([+-]?\d+)\/(\d+)$/;
/** A fraction is divided out to about this many digits, well over the 17 that tell any two doubles apart. */
const QUOTIENT_DIGITS = 22;
/** Room in the text of a number for what is not a digit, such as a sign and a slash. */
const PUNCTUATION_LENGTH = 3;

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

/** The value of a match of DECIMAL. */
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

/** A double within one unit in the last place of the value. Past the range of doubles it is infinite or zero. */
export function toDouble(value: Coordinate): number {
  if (typeof value === 'number') return value;
  const orderOfMagnitude = String(value.n).length - String(value.d).length;
  const shift = Math.max(0, QUOTIENT_DIGITS - orderOfMagnitude);
  return Number(`${(value.n * 10n ** BigInt(shift)) / value.d}e-${shift}`);
}

/** The one form of a value: a number if some number means exactly it, and otherwise a fraction in lowest terms. */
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
  // Text that is far too long is refused before any regular expression sees it.
  if (text.length > 2 * maxDigits + PUNCTUATION_LENGTH) throw tooLong();
  const parts = FRACTION.exec(text);
  if (parts) {
    const [, numerator, denominator] = parts;
    const unsignedNumerator = numerator.replace(/^[+-]/, '');
    if (Math.max(unsignedNumerator.length, denominator.length) > maxDigits) throw tooLong();
    if (BigInt(denominator) === 0n) throw new Problem('invalid-input', `${quote(text)} divides by zero.`);
    return toCoordinate({ n: BigInt(numerator), d: BigInt(denominator) });
  }
  const decimal = DECIMAL.exec(text);
  if (!decimal) throw new Problem('invalid-input', `${quote(text)} is not a number. Write it like 1.5, -2e3 or 1/3.`);
  const [, , whole = '', decimals = '', bareDecimals = '', exponent = '0'] = decimal;
  const digits = whole.length + decimals.length + bareDecimals.length;
  if (digits + Math.abs(Number(exponent)) > maxDigits) throw tooLong();
  return toCoordinate(decimalValue(decimal));
}

/** All the digits of a fraction that is not an integer, or undefined if they never end. */
function finiteDecimal({ n, d }: Rational): string | undefined {
  // The digits end only if d is 2^i · 5^j. Then they end after max(i, j) places, which is less than d has bits.
  const places = d.toString(2).length;
  const scale = 10n ** BigInt(places);
  if (scale % d !== 0n) return undefined;
  const [sign, magnitude] = n < 0n ? ['-', -n] : ['', n];
  const digits = String((magnitude * scale) / d).padStart(places + 1, '0');
  const decimals = digits.slice(-places).replace(/0+$/, '');
  return `${sign}${digits.slice(0, -places)}.${decimals}`;
}

/** This is much quicker to write than the shortest form, and serves as a key too. */
export const fractionText = ({ n, d }: Rational): string => `${n}/${d}`;

/**
 * A number where that is exact. Otherwise it is a string: an integer, or the shorter of a decimal and a fraction.
 * Equal coordinates give equal results, so this also serves as a key.
 */
export function coordinateToJson(value: Coordinate): number | string {
  if (typeof value === 'number') return value;
  const { n, d } = value;
  if (d === 1n) return String(n);
  const asFraction = `${n}/${d}`;
  const asDecimal = finiteDecimal(value);
  return asDecimal !== undefined && asDecimal.length <= asFraction.length ? asDecimal : asFraction;
}
