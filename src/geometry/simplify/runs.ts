// Finds the dipoles of the input that each segment of the result stands for.
import type { Points } from '../exact/points.ts';
import type { Chain } from './chains.ts';
import type { Edge } from './edges.ts';
import type { Ends } from './point-predicates.ts';
import type { Polylines } from './polylines.ts';
import type { WorkCounter } from './work.ts';

/** A dipole of the result. It points the way of its earliest source in the input. */
export interface Run {
  readonly ends: Ends;
  /** The indexes of the dipoles that it stands for, in order from its start. */
  readonly sources: number[];
  readonly earliest: number;
}

/**
 * A chain whose edges each have several dipoles gives as many copies. Each edge lists the dipoles that point along the
 * chain first, so a street that is stored once in each direction gives one copy for each.
 */
function copiesOf(chain: Chain, edges: readonly Edge[], { idOf }: Points): number[][] {
  const sorted = chain.edges.map((edge, at) => {
    const isBackward = (dipole: number): number => Number(idOf[2 * dipole] !== chain.points[at]);
    return [...edges[edge].dipoles].sort((a, b) => isBackward(a) - isBackward(b));
  });
  return sorted[0].map((_, copy) => sorted.map((dipoles) => dipoles[copy]));
}

/** `sources[k]` lies between `path[k]` and `path[k + 1]`. */
function runAlong(path: readonly number[], sources: number[], { idOf }: Points): Run {
  const earliest = sources.reduce((a, b) => Math.min(a, b));
  const [first, last] = [path[0], path[path.length - 1]];
  const isForward = idOf[2 * earliest] === path[sources.indexOf(earliest)];
  return isForward
    ? { ends: [first, last], sources, earliest }
    : { ends: [last, first], sources: sources.reverse(), earliest };
}

/** For each copy of each chain, its runs in order along it. */
export function collectRuns(
  chains: readonly Chain[],
  edges: readonly Edge[],
  lines: Polylines,
  points: Points,
  work: WorkCounter,
): Run[][] {
  return chains.flatMap((chain, index) => {
    const [first, last] = lines.ranges[index];
    const kept = lines.keptBetween(first, last).map((vertex) => vertex - first);
    return copiesOf(chain, edges, points).map((dipoles) =>
      kept.slice(1).map((to, at) => {
        work.add();
        return runAlong(chain.points.slice(kept[at], to + 1), dipoles.slice(kept[at], to), points);
      }),
    );
  });
}
