// Which objects of a map share a point with a box.
import { toRational } from '../geometry/exact/coordinate.ts';
import { Lines } from '../geometry/exact/lines.ts';
import { compare } from '../geometry/exact/rational.ts';
import type { Position } from '../geometry/scene.ts';
import type { MapScene } from './map-index.ts';

export type Box = readonly [minX: number, minY: number, maxX: number, maxY: number];

/** A bit for each side of the box that the position lies beyond. */
function sidesPassed(position: Position, box: Box): number {
  return box.reduce((bits, bound, side) => {
    const value = position[side % 2];
    const order = typeof value === 'number' ? value - bound : compare(value, toRational(bound));
    return (side < 2 ? order < 0 : order > 0) ? bits | (1 << side) : bits;
  }, 0);
}

function meets(start: Position, end: Position, box: Box): boolean {
  const [first, second] = [sidesPassed(start, box), sidesPassed(end, box)];
  if (first === 0 || second === 0) return true;
  if ((first & second) !== 0) return false;
  // Only the segment's own line can still separate the two.
  const corners = [0, 1, 2, 3].map((corner): Position => [box[corner & 2], box[1 + 2 * (corner & 1)]]);
  const lines = new Lines([start, end, ...corners], Int32Array.of(0), Int32Array.of(1));
  return Math.abs(corners.reduce((sum, _, corner) => sum + lines.side(0, corner + 2), 0)) < corners.length;
}

/** A pose counts by its position. */
export function objectsIn({ kind, dipoles }: MapScene, box: Box | undefined): number[] {
  const all = [...dipoles.keys()];
  if (!box) return all;
  return all.filter((object) => meets(dipoles[object].start, dipoles[object][kind === 'poses' ? 'start' : 'end'], box));
}
