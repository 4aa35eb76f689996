// Attributes become properties, and those are plain JSON values.

/** An integer that a double cannot hold becomes text, so that large ids stay distinct. */
export function integerValue(value: bigint): number | string {
  return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
}

export function doubleValue(value: number): number | null {
  return Number.isFinite(value) ? value : null;
}

/** The most digits that it takes to tell a 32-bit float from its neighbours. */
const MAX_FLOAT_DIGITS = 9;

/** The shortest decimal of a 32-bit float, so that 0.1 does not become 0.10000000149011612. */
export function floatValue(value: number): number | null {
  for (let digits = 1; digits <= MAX_FLOAT_DIGITS; digits++) {
    const decimal = Number(value.toPrecision(digits));
    if (Math.fround(decimal) === value) return doubleValue(decimal);
  }
  return null;
}
