// Finds the objects of a map that share a point with a box, exactly. The box's sides are turned into ranks, with which
// the R-tree gives the segments whose own boxes meet it. Those that have no end inside are tested against its corners.

import { firstIndexWhere } from '../base/bisect.ts';
import { toRational } from '../geometry/exact/coordinate.ts';
import { Lines } from '../geometry/exact/lines.ts';
import { compare } from '../geometry/exact/rational.ts';
import type { Box } from '../geometry/geodesy/map-scale.ts';
import type { Position } from '../geometry/scene.ts';
import type { IndexTables } from './index-tables.ts';
import type { MapIndex } from './map-index.ts';

export type { Box };

/** The box as the lowest and highest ranks that lie within it. Where none does, the minimum is above the maximum. */
function ranksOf(box: Box, { points, pointWithXRank, pointWithYRank }: IndexTables): Box {
  const [minX, minY, maxX, maxY] = box.map((bound, side) => {
    const axis = side % 2;
    const pointWithRank = axis === 0 ? pointWithXRank : pointWithYRank;
    const order = (rank: number): number => {
      const value = points.positionOf(pointWithRank[rank])[axis];
      return typeof value === 'number' ? value - bound : compare(value, toRational(bound));
    };
    const isMinimum = side < 2;
    return isMinimum
      ? firstIndexWhere(pointWithRank.length, (rank) => order(rank) >= 0)
      : firstIndexWhere(pointWithRank.length, (rank) => order(rank) > 0) - 1;
  });
  return [minX, minY, maxX, maxY];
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
  const lines = new Lines((point) => [start, end, ...corners][point], Int32Array.of(0), Int32Array.of(1));
  const sumOfSides = corners.reduce((sum, _, corner) => sum + lines.side(0, corner + 2), 0);
  return Math.abs(sumOfSides) === corners.length;
}

/** The objects that share a point with the box, in ascending order. A pose counts by its position. */
export function objectsIn({ scene, tables, boxes }: MapIndex, box: Box): Int32Array {
  const { points, start, end } = tables;
  const { xRank, yRank } = points;
  const ranks = ranksOf(box, tables);
  const [minX, minY, maxX, maxY] = ranks;
  const isInside = (point: number): boolean =>
    xRank[point] >= minX && xRank[point] <= maxX && yRank[point] >= minY && yRank[point] <= maxY;
  const meetsBox = (object: number): boolean => {
    if (isInside(start[object])) return true;
    if (scene.kind === 'poses') return false;
    // No side of the box separates it from the segment, so only the segment's own line still can.
    return (
      isInside(end[object]) || !lineMissesBox(points.positionOf(start[object]), points.positionOf(end[object]), box)
    );
  };
  return new Int32Array(boxes.search(ranks).filter(meetsBox)).sort();
}
