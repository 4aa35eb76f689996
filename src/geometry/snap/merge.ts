// The first step of snapping: points that are close to each other, directly or through others, form a cluster, and all
// of them move to one of its members. This is single-linkage clustering.
import { DisjointSets } from '../../base/disjoint-sets.ts';
import type { Point, Points } from '../exact/points.ts';
import { measured } from '../metric.ts';
import { SegmentIndex } from '../segment-index.ts';
import type { SnapContext } from './context.ts';

/** Whether the points with these ids are closer than the snap distance. */
type AreClose = (p: number, q: number) => boolean;

/** The first of the members that has the highest score. */
function maxBy(members: readonly number[], score: (id: number) => number): number {
  return members.reduce((best, id) => (score(id) > score(best) ? id : best));
}

function nearestToCentroid(members: readonly number[], points: readonly Point[], { metric }: SnapContext): number {
  const mean = (axis: 'x' | 'y'): number => members.reduce((sum, id) => sum + points[id][axis] / members.length, 0);
  const [x, y] = [mean('x'), mean('y')];
  const units = metric.unitLengths({ x, y });
  return maxBy(members, (id) => -Math.hypot(...measured(units, points[id].x - x, points[id].y - y)));
}

/**
 * Searching the index from every point would take quadratic time where many are close together. So the points are
 * first grouped by leader clustering: a point that has no group yet becomes a leader, and takes all such points that
 * are close to it. Only leaders search the index, and they are not close to each other, so a dense area has few.
 *
 * Two groups belong to one cluster if any of their members are close. Their leaders are then within three snap
 * distances:
 *
 *     leader ---- member ---- member ---- leader
 */
function clustersOf(points: readonly Point[], areClose: AreClose, context: SnapContext): number[][] {
  const { metric, distance, budget } = context;
  const index = new SegmentIndex(
    points.map((point) => [point, point]),
    metric,
  );
  const clusters = new DisjointSets(points.length);
  const hasGroup = new Uint8Array(points.length);
  const groupOfLeader = new Map<number, number[]>();
  const anyAreClose = (group: number[], otherGroup: number[]): boolean =>
    group.some((id) => {
      budget.throwIfSpent('merging end points');
      return otherGroup.some((other) => areClose(id, other));
    });
  for (const [leader, point] of points.entries()) {
    if (hasGroup[leader]) continue;
    budget.throwIfSpent('merging end points');
    const around = index.near([point, point], 3 * distance);
    const group = around.filter((id) => !hasGroup[id] && (id === leader || areClose(leader, id)));
    for (const id of group) {
      hasGroup[id] = 1;
      clusters.join(leader, id);
    }
    for (const other of around) {
      const otherGroup = groupOfLeader.get(other);
      if (!otherGroup || clusters.find(leader) === clusters.find(other)) continue;
      if (anyAreClose(group, otherGroup)) clusters.join(leader, other);
    }
    groupOfLeader.set(leader, group);
  }
  return clusters.groups();
}

/**
 * For each point, the id of the point that it is merged into. That is the member of its cluster that the scene uses
 * most often, unless some member is not close to that one. Then it is the most central, which keeps the moves short.
 */
export function mergePoints(distinct: Points, context: SnapContext): Int32Array {
  const points = distinct.toArray();
  const areClose: AreClose = (p, q) => context.metric.pointCloser(points[p], [points[q], points[q]], context.distance);
  const uses = new Int32Array(distinct.count);
  for (const id of distinct.idOf) uses[id]++;
  const mergedInto = new Int32Array(distinct.count);
  for (const members of clustersOf(points, areClose, context)) {
    const mostUsed = maxBy(members, (id) => uses[id]);
    const isCloseToAll = members.every((id) => id === mostUsed || areClose(id, mostUsed));
    const kept = isCloseToAll ? mostUsed : nearestToCentroid(members, points, context);
    for (const id of members) mergedInto[id] = kept;
  }
  return mergedInto;
}
