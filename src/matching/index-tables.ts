// The index of a map as flat arrays. They hold no objects, so a stored map keeps them as they are, and all threads read
// one copy.
import { groupItems } from '../base/groups.ts';
import type { PointTable } from '../geometry/exact/points.ts';
import { endPointsOf } from '../geometry/exact/predicates.ts';
import { RankIndex } from '../geometry/exact/rank-index.ts';
import type { DipoleList } from '../geometry/scene.ts';

export interface IndexTables {
  readonly points: PointTable;
  /** The end points of each object, as ids in `points`. */
  readonly start: Int32Array;
  readonly end: Int32Array;
  /** Those of `objectsAtPoints` from `firstAtPoint[p]` up to `firstAtPoint[p + 1]` start or end at the point p. */
  readonly firstAtPoint: Int32Array;
  readonly objectsAtPoints: Int32Array;
  /** For each rank on an axis, a point that has it. */
  readonly pointWithXRank: Int32Array;
  readonly pointWithYRank: Int32Array;
  /** The bytes of the objects' `RankIndex`. */
  readonly tree: Uint8Array;
}

function pointWithEachRank(ranks: Int32Array): Int32Array {
  const points = new Int32Array(ranks.reduce((highest, rank) => Math.max(highest, rank), -1) + 1);
  for (let point = 0; point < ranks.length; point++) points[ranks[point]] = point;
  return points;
}

export function buildIndexTables(dipoles: DipoleList): IndexTables {
  const [points, start, end] = endPointsOf(dipoles);
  // The ends of object i are the positions 2i and 2i + 1.
  const { first, members: ends } = groupItems(points.idOf, points.count);
  return {
    points,
    start,
    end,
    firstAtPoint: first,
    objectsAtPoints: ends.map((position) => position >> 1),
    pointWithXRank: pointWithEachRank(points.xRank),
    pointWithYRank: pointWithEachRank(points.yRank),
    tree: new RankIndex(points, start, end).bytes,
  };
}
