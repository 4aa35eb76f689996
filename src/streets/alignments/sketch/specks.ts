// Finds the strokes that are too small to be streets: dots, ticks and parts of letters. They would narrow the gaps that
// are closed, and add junctions and edges that no map has.
import type { XY } from '../../estimate.ts';
import { widthOf } from '../polyline.ts';

/** A speck is smaller than this share of the typical stroke. */
const MAX_SPECK = 0.03;

/** The median of some sizes, each weighted by itself, so that many tiny ones hardly change it. */
function weightedMedian(sizes: readonly number[]): number {
  let rest = sizes.reduce((sum, size) => sum + size, 0) / 2;
  for (const size of Float64Array.from(sizes).sort()) {
    rest -= size;
    if (rest <= 0) return size;
  }
  return 0;
}

/** Says of each stroke whether it is a speck. One that ends exactly at a point of a larger stroke is a street. */
export function findSpecks(strokes: readonly (readonly XY[])[]): boolean[] {
  const widths = strokes.map(widthOf);
  const smallest = MAX_SPECK * weightedMedian(widths);
  const isSpeck = widths.map((width) => width < smallest);
  const tinyEndingAt = new Map<string, number[]>();
  for (const [stroke, points] of strokes.entries()) {
    if (!isSpeck[stroke]) continue;
    for (const end of [points[0], points[points.length - 1]].map(String)) {
      tinyEndingAt.set(end, [...(tinyEndingAt.get(end) ?? []), stroke]);
    }
  }
  if (tinyEndingAt.size === 0) return isSpeck;
  for (const [stroke, points] of strokes.entries()) {
    if (widths[stroke] < smallest) continue;
    for (const point of points) for (const tiny of tinyEndingAt.get(String(point)) ?? []) isSpeck[tiny] = false;
  }
  return isSpeck;
}
