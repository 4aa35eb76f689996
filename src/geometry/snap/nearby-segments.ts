// Finds the segments that an end point is close to, or lies on.
import { INSIDE } from '../../calculi/dipole-relations.ts';
import type { ExactDipoles } from '../exact/predicates.ts';
import type { Segment } from '../metric.ts';
import { SegmentIndex } from '../segment-index.ts';
import type { SnapContext } from './context.ts';

export interface NearbySegment {
  dipole: number;
  /** The point lies exactly inside the dipole, as both were before merging. */
  containsPoint: boolean;
}

/** A segment, given by the ids of its end points. */
export type EndIds = readonly [from: number, to: number];

/** The ends of each dipole. With `mergedInto`, they are the points that its ends were merged into. */
export function endIdsOf({ start, end }: ExactDipoles, mergedInto?: Int32Array): EndIds[] {
  return Array.from(start, (from, dipole) =>
    mergedInto ? [mergedInto[from], mergedInto[end[dipole]]] : [from, end[dipole]],
  );
}

/** The result lists the segments that are closer to a point than the snap distance and do not end in it. */
export function nearbySegmentFinder(
  geometry: ExactDipoles,
  { metric, distance, budget }: SnapContext,
  ends: readonly EndIds[] = endIdsOf(geometry),
): (point: number) => NearbySegment[] {
  const points = geometry.points.toArray();
  const segments = ends.map(([from, to]): Segment => [points[from], points[to]]);
  const index = new SegmentIndex(segments, metric);
  return (id) => {
    budget.throwIfSpent('finding segments near end points');
    const point = points[id];
    return index
      .near([point, point], distance)
      .filter((dipole) => !ends[dipole].includes(id) && metric.pointCloser(point, segments[dipole], distance))
      .map((dipole) => ({ dipole, containsPoint: geometry.letter(dipole, id) === INSIDE }));
  };
}

/** Calls `visit` for each T-junction, where an end point lies exactly inside a dipole. */
export function forEachTJunction(
  geometry: ExactDipoles,
  { metric, budget }: SnapContext,
  visit: (point: number, dipole: number) => void,
): void {
  const points = geometry.points.toArray();
  const segments = endIdsOf(geometry).map(([from, to]): Segment => [points[from], points[to]]);
  const index = new SegmentIndex(segments, metric);
  for (const [id, point] of points.entries()) {
    budget.throwIfSpent('finding segments near end points');
    for (const dipole of index.near([point, point], 0)) {
      if (geometry.letter(dipole, id) === INSIDE) visit(id, dipole);
    }
  }
}
