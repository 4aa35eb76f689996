// The first step of snapping: points that are close, directly or through others, become one of them.
import { DisjointSets } from '../../base/disjoint-sets.ts';
import type { Points, Spot } from '../exact/points.ts';
import { SegmentIndex } from '../segment-index.ts';
import type { Snapping } from './context.ts';

type Close = (p: number, q: number) => boolean;

function best(members: readonly number[], score: (point: number) => number): number {
  return members.reduce((chosen, point) => (score(point) > score(chosen) ? point : chosen));
}

function mostCentral(members: readonly number[], spots: readonly Spot[], { ruler }: Snapping): number {
  const [x, y] = (['x', 'y'] as const).map((axis) =>
    members.reduce((mean, point) => mean + spots[point][axis] / members.length, 0),
  );
  const [east, north] = ruler.units(y);
  return best(members, (point) => -Math.hypot((spots[point].x - x) * east, (spots[point].y - y) * north));
}

/**
 * Groups the points that are linked by short steps. Only leaders search the index, and each takes the free points
 * close to it as its followers. Leaders are not close to each other, so a crowd needs few searches.
 */
function linkedGroups(spots: readonly Spot[], close: Close, { ruler, distance, budget }: Snapping): number[][] {
  const index = new SegmentIndex(
    spots.map((spot) => [spot, spot]),
    ruler,
  );
  const sets = new DisjointSets(spots.length);
  const taken = new Uint8Array(spots.length);
  const followersOf = new Map<number, number[]>();
  const touch = (ours: number[], theirs: number[]): boolean =>
    ours.some((point) => {
      budget.demand('merging end points');
      return theirs.some((other) => close(point, other));
    });
  for (const [leader, spot] of spots.entries()) {
    if (taken[leader]) continue;
    budget.demand('merging end points');
    // Where two followers are close, their leaders are within three steps.
    const around = index.near([spot, spot], 3 * distance);
    const followers = around.filter((point) => !taken[point] && (point === leader || close(leader, point)));
    for (const point of followers) {
      taken[point] = 1;
      sets.join(leader, point);
    }
    for (const other of around) {
      const theirs = followersOf.get(other);
      if (theirs && sets.find(leader) !== sets.find(other) && touch(followers, theirs)) sets.join(leader, other);
    }
    followersOf.set(leader, followers);
  }
  return sets.groups();
}

/** For each point, the point that it becomes: the most used of its group, or the central one if that is far out. */
export function mergePoints(points: Points, snapping: Snapping): Int32Array {
  const spots = points.spots();
  const close: Close = (p, q) => snapping.ruler.pointCloser(spots[p], [spots[q], spots[q]], snapping.distance);
  const uses = new Int32Array(points.count);
  for (const point of points.idOf) uses[point]++;
  const mergedInto = new Int32Array(points.count);
  for (const members of linkedGroups(spots, close, snapping)) {
    const mostUsed = best(members, (point) => uses[point]);
    const nearAll = members.every((point) => point === mostUsed || close(point, mostUsed));
    const kept = nearAll ? mostUsed : mostCentral(members, spots, snapping);
    for (const point of members) mergedInto[point] = kept;
  }
  return mergedInto;
}
