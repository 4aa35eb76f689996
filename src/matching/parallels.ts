// Finds the objects that may be exactly parallel to a given one. Their slopes are sorted, and a new group begins at each
// gap that is too wide for rounding to explain. So parallel objects are always in one group, and others seldom are.
import { countBelow, firstIndexWhere } from '../base/bisect.ts';
import { groupItems } from '../base/groups.ts';
import type { ExactPredicates } from '../geometry/exact/predicates.ts';
import { directionOf } from '../geometry/pose.ts';
import { keptWithRegion, type Region } from './region.ts';

/** A slope is computed in doubles if that gives it to within about this many radians, and else exactly. */
const MAX_ERROR = 1e-8;
/** Two slopes may each be off, and the error of the end points bounds only each component of a step. */
const WIDEST_GAP = 4 * MAX_ERROR;

/** A slope is a heading modulo π, so anti-parallel objects have the same. */
export const slopeOf = (heading: number): number => (heading + 2 * Math.PI) % Math.PI;

function slopeOfObject({ points, start, end }: ExactPredicates, object: number): number {
  const { x, y, error } = points;
  const [from, to] = [start[object], end[object]];
  const [dx, dy] = [x[to] - x[from], y[to] - y[from]];
  const length = Math.max(Math.abs(dx), Math.abs(dy));
  if (error[from] + error[to] < MAX_ERROR * length && length <= Number.MAX_VALUE) return slopeOf(Math.atan2(dy, dx));
  const [east, north] = directionOf({ start: points.positionOf(from), end: points.positionOf(to) });
  return slopeOf(Math.atan2(north, east));
}

/** The lowest slope of each group. */
function lowestSlopes(sorted: Float64Array): Float64Array {
  return sorted.filter((slope, at) => at === 0 || slope - sorted[at - 1] > WIDEST_GAP);
}

const groupsOf = keptWithRegion(({ map, objects }) => {
  const slopes = new Float64Array(objects).map((object) => slopeOfObject(map.geometry, object));
  const sorted = slopes.slice().sort();
  const lowest = lowestSlopes(sorted);
  // Slopes wrap round at π, so the last group may be a part of the first.
  const wraps = sorted[0] + Math.PI - sorted[sorted.length - 1] <= WIDEST_GAP;
  const groupCount = Math.max(1, lowest.length - Number(wraps));
  const groups = objects.map((_, at) => {
    const below = countBelow(lowest, slopes[at]);
    return (lowest[below] === slopes[at] ? below : below - 1) % groupCount;
  });
  const { first, members } = groupItems(groups, groupCount);
  return { groups, first, members: members.map((at) => objects[at]) };
});

/** The objects of a region that are parallel to one of them. None is missed, but there may be some too many. */
export function parallelTo(object: number, region: Region): Int32Array {
  const { objects } = region;
  const { groups, first, members } = groupsOf(region);
  const group = groups[firstIndexWhere(objects.length, (at) => objects[at] >= object)];
  return members.subarray(first[group], first[group + 1]);
}
