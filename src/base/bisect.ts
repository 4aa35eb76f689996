/** The first index below `count` that passes the test, or `count`. All indexes after one that passes must pass too. */
export function firstIndexWhere(count: number, passes: (index: number) => boolean): number {
  let low = 0;
  for (let high = count; low < high; ) {
    const middle = (low + high) >>> 1;
    if (passes(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** How many of the sorted values are below a bound. */
export function countBelow(sorted: Float64Array, bound: number, count: number = sorted.length): number {
  return firstIndexWhere(count, (index) => sorted[index] >= bound);
}
