// Whether a polygon, which may cross itself, winds around any of some points.
import type { PointPredicates } from './point-predicates.ts';
import type { WorkCounter } from './work.ts';

/** The index of the first of the sorted points whose rank is at least `least`. */
function firstFrom(sorted: readonly number[], rank: Int32Array, least: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (rank[sorted[middle]] < least) low = middle + 1;
    else high = middle;
  }
  return low;
}

/**
 * The polygon is a path and the segment from its last point back to its first. No candidate may lie on it.
 *
 * A point's winding number is the signed count of the sides that a ray from it meets. The rays run across the path's
 * main direction and the candidates are sorted along it, so each side looks only at the few whose ray it can meet.
 */
export function windsAroundAny(
  path: readonly number[],
  candidates: readonly number[],
  predicates: PointPredicates,
  work: WorkCounter,
): boolean {
  if (candidates.length === 0) return false;
  const { x, y, xRank, yRank } = predicates.points;
  const [first, last] = [path[0], path[path.length - 1]];
  const rank = Math.abs(x[last] - x[first]) > Math.abs(y[last] - y[first]) ? xRank : yRank;
  const sorted = [...candidates].sort((a, b) => rank[a] - rank[b]);
  const winding = sorted.map(() => 0);
  let from = last;
  for (const to of path) {
    work.add();
    const direction = Math.sign(rank[to] - rank[from]);
    const [least, most] = direction > 0 ? [rank[from], rank[to]] : [rank[to], rank[from]];
    for (let at = firstFrom(sorted, rank, least); at < sorted.length && rank[sorted[at]] < most; at++) {
      work.add();
      if (predicates.side(from, to, sorted[at]) === direction) winding[at] += direction;
    }
    from = to;
  }
  return winding.some((turns) => turns !== 0);
}
