/** The span of the values that were added. NaN is passed over. */
export class Range {
  low = Number.POSITIVE_INFINITY;
  high = Number.NEGATIVE_INFINITY;

  add(value: number): void {
    if (value < this.low) this.low = value;
    if (value > this.high) this.high = value;
  }

  get size(): number {
    return this.high - this.low;
  }

  /** The greatest distance of a value from zero. */
  get reach(): number {
    return Math.max(-this.low, this.high);
  }
}
