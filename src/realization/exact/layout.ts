// Puts the drawings of a network's unconnected parts side by side.
import type { Random } from '../../base/random.ts';
import { type Drawing, type IntegerPoint, larger, largestCoordinate } from '../drawing.ts';

export interface DrawnPart {
  /** For each node of the part, its number in the whole network. */
  readonly nodes: readonly number[];
  readonly drawing: Drawing;
}

/** A smaller part is enlarged to about 1/8 of the largest one, so that it can still be seen. Gaps are as wide. */
const SIZE_RATIO = 8n;

interface LayoutOptions {
  /** Intervals must stay on the x axis, so they are not wrapped into rows. */
  oneRow: boolean;
  /**
   * The layout is enlarged by this factor, and each part is shifted by a random amount below it. That moves its points
   * off the lines of the other parts. With 1, nothing is shifted.
   */
  jitter: number;
}

export function layOut(parts: readonly DrawnPart[], { oneRow, jitter }: LayoutOptions, random: Random): Drawing {
  const sizes = parts.map(({ drawing }) => largestCoordinate(drawing));
  const largest = sizes.reduce(larger, 0n);
  const zooms = sizes.map((size) => (oneRow ? 1n : largest / (SIZE_RATIO * size) || 1n));
  const gap = oneRow ? 1n : largest / SIZE_RATIO + 1n;
  const perRow = oneRow ? parts.length : Math.ceil(Math.sqrt(parts.length));
  const scale = BigInt(jitter);
  const whole: IntegerPoint[] = new Array(parts.reduce((count, { drawing }) => count + drawing.length, 0));
  let [left, bottom, top] = [0n, 0n, 0n];
  for (const [index, { nodes, drawing }] of parts.entries()) {
    if (index > 0 && index % perRow === 0) [left, bottom] = [0n, top + gap];
    const [shiftX, shiftY] = [left, bottom].map((offset) => offset * scale + BigInt(random.below(jitter)));
    const zoom = zooms[index];
    let right = left;
    for (const [endPoint, [x, y]] of drawing.entries()) {
      const endPointInWhole = 2 * nodes[endPoint >> 1] + (endPoint & 1);
      whole[endPointInWhole] = [shiftX + x * zoom * scale, shiftY + y * zoom * scale];
      right = larger(right, left + x * zoom);
      top = larger(top, bottom + y * zoom);
    }
    left = right + gap;
  }
  return whole;
}
