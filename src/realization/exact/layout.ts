// Puts the drawings of a network's unconnected parts side by side.
import type { Random } from '../../base/random.ts';
import { type Corner, type Drawing, larger, sizeOf } from '../drawing.ts';

export interface DrawnPart {
  /** Its nodes' numbers in the whole network. */
  readonly nodes: readonly number[];
  readonly drawing: Drawing;
}

export interface LayoutOptions {
  oneRow: boolean;
  /** Everything is enlarged by this, and each part shifted by a random amount below it, off the others' lines. */
  looseness: number;
}

export function layOut(parts: readonly DrawnPart[], { oneRow, looseness }: LayoutOptions, random: Random): Drawing {
  const sizes = parts.map(({ drawing }) => sizeOf(drawing));
  const largest = sizes.reduce(larger, 0n);
  // A small part beside a large one is enlarged, so that it can still be seen.
  const zooms = sizes.map((size) => (oneRow ? 1n : largest / (8n * size) || 1n));
  const gap = oneRow ? 1n : largest / 8n + 1n;
  const perRow = oneRow ? parts.length : Math.ceil(Math.sqrt(parts.length));
  const scale = BigInt(looseness);
  const whole: Corner[] = new Array(parts.reduce((count, { drawing }) => count + drawing.length, 0));
  let [left, bottom, top] = [0n, 0n, 0n];
  for (const [index, { nodes, drawing }] of parts.entries()) {
    if (index > 0 && index % perRow === 0) [left, bottom] = [0n, top + gap];
    const [shiftX, shiftY] = [left, bottom].map((offset) => offset * scale + BigInt(random.below(looseness)));
    const zoom = zooms[index];
    let right = left;
    for (const [endPoint, [x, y]] of drawing.entries()) {
      whole[2 * nodes[endPoint >> 1] + (endPoint & 1)] = [shiftX + x * zoom * scale, shiftY + y * zoom * scale];
      right = larger(right, left + x * zoom);
      top = larger(top, bottom + y * zoom);
    }
    left = right + gap;
  }
  return whole;
}
