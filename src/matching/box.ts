// Finds the objects of a map that share a point with a box, exactly. This is the first part of Cohen-Sutherland
// clipping, followed by a test of the box's corners for the segments that it leaves open.

import { toRational } from '../geometry/exact/coordinate.ts';
import { Lines } from '../geometry/exact/lines.ts';
import { compare } from '../geometry/exact/rational.ts';
import type { Box } from '../geometry/geodesy/map-scale.ts';
import type { Position } from '../geometry/scene.ts';
import type { MapScene } from './map-index.ts';

export type { Box };

/** The outcode of a position has a bit for each side of the box that it lies beyond. It is 0 inside and on the edge. */
function outcode(position: Position, box: Box): number {
  return box.reduce((bits, bound, side) => {
    const value = position[side % 2];
    const order = typeof value === 'number' ? value - bound : compare(value, toRational(bound));
    const isMinimum = side < 2;
    const isBeyond = isMinimum ? order < 0 : order > 0;
    return isBeyond ? bits | (1 << side) : bits;
  }, 0);
}

/** Whether all four corners of the box lie strictly on one side of the line through two positions. */
function lineMissesBox(start: Position, end: Position, [minX, minY, maxX, maxY]: Box): boolean {
  const corners: Position[] = [
    [minX, minY],
    [minX, maxY],
    [maxX, minY],
    [maxX, maxY],
  ];
  // The points 0 and 1 are the ends of the only dipole, and the corners follow.
  const lines = new Lines([start, end, ...corners], Int32Array.of(0), Int32Array.of(1));
  const sumOfSides = corners.reduce((sum, _, corner) => sum + lines.side(0, corner + 2), 0);
  return Math.abs(sumOfSides) === corners.length;
}

function intersectsBox(start: Position, end: Position, box: Box): boolean {
  const [first, second] = [outcode(start, box), outcode(end, box)];
  if (first === 0 || second === 0) return true;
  if ((first & second) !== 0) return false;
  // No side of the box separates it from the segment, so only the segment's own line still can.
  return !lineMissesBox(start, end, box);
}

/** The indexes of the objects that share a point with the box, or of all without one. A pose counts by its position. */
export function objectsIn({ kind, dipoles }: MapScene, box: Box | undefined): number[] {
  const all = [...dipoles.keys()];
  if (!box) return all;
  return all.filter((object) => {
    const { start, end } = dipoles[object];
    return intersectsBox(start, kind === 'poses' ? start : end, box);
  });
}
