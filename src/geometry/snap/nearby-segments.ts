import { INSIDE } from '../../calculi/dipole-relations.ts';
import type { ExactDipoles } from '../exact/predicates.ts';
import type { Segment } from '../metric.ts';
import { SegmentIndex } from '../segment-index.ts';
import type { Snapping } from './context.ts';

export interface Contact {
  dipole: number;
  /** The point lies exactly inside the dipole as it was before merging. */
  isOn: boolean;
}

export type Ends = readonly [from: number, to: number];

/** For a point, the segments that are closer than the snap distance and do not end in it. */
export function findContacts(
  geometry: ExactDipoles,
  { ruler, distance, budget }: Snapping,
  ends: readonly Ends[] = endsOf(geometry),
): (point: number) => Contact[] {
  const spots = geometry.points.spots();
  const segments = ends.map(([from, to]): Segment => [spots[from], spots[to]]);
  const index = new SegmentIndex(segments, ruler);
  return (point) => {
    budget.demand('finding segments near end points');
    const spot = spots[point];
    return index
      .near([spot, spot], distance)
      .filter((dipole) => !ends[dipole].includes(point) && ruler.pointCloser(spot, segments[dipole], distance))
      .map((dipole) => ({ dipole, isOn: geometry.letter(dipole, point) === INSIDE }));
  };
}

/** Calls back for each end point that lies exactly inside a dipole. */
export function visitJunctions(
  geometry: ExactDipoles,
  { ruler, budget }: Snapping,
  visit: (point: number, dipole: number) => void,
): void {
  const spots = geometry.points.spots();
  const index = new SegmentIndex(
    endsOf(geometry).map(([from, to]) => [spots[from], spots[to]]),
    ruler,
  );
  for (const [point, spot] of spots.entries()) {
    budget.demand('finding segments near end points');
    for (const dipole of index.near([spot, spot], 0))
      if (geometry.letter(dipole, point) === INSIDE) visit(point, dipole);
  }
}

export function endsOf({ start, end }: ExactDipoles, mergedInto?: Int32Array): Ends[] {
  return Array.from(start, (from, dipole) =>
    mergedInto ? [mergedInto[from], mergedInto[end[dipole]]] : [from, end[dipole]],
  );
}
