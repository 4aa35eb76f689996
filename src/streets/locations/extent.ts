/** A track must span this many steps to show where it is. For a car that is about 100 m. */
export const LEAST_SPAN = 7;

/** The diagonal of the box around some points. */
export function diagonal({ x, y }: { readonly x: Float64Array; readonly y: Float64Array }): number {
  return Math.hypot(range(x), range(y));
}

function range(values: Float64Array): number {
  let [least, most] = [values[0], values[0]];
  for (let index = 1; index < values.length; index++) {
    least = Math.min(least, values[index]);
    most = Math.max(most, values[index]);
  }
  return most - least;
}
