// Joins edges into chains. A chain runs from a junction or a loose end to the next, or else it is a ring on its own.
import type { Contacts, Edge } from './edges.ts';
import type { PointPredicates } from './point-predicates.ts';
import type { WorkCounter } from './work.ts';

/** `edges[k]` lies between `points[k]` and `points[k + 1]`. All its edges have the same number of dipoles. */
export interface Chain {
  readonly points: number[];
  readonly edges: number[];
}

/**
 * A ring has no end, so one vertex is chosen to stay. The one furthest from any given vertex is a corner, whereas the
 * vertex at which the file begins may lie in the middle of a side.
 */
function startedAtCorner({ points, edges }: Chain, predicates: PointPredicates): Chain {
  const { x, y } = predicates.points;
  let [corner, furthest] = [0, -1];
  for (let at = 1; at < edges.length; at++) {
    const distance = Math.hypot(x[points[at]] - x[points[0]], y[points[at]] - y[points[0]]) || 0;
    if (distance <= furthest || predicates.isInside(points[at - 1], points[at + 1], points[at])) continue;
    [corner, furthest] = [at, distance];
  }
  return {
    points: [...points.slice(corner, -1), ...points.slice(0, corner + 1)],
    edges: [...edges.slice(corner), ...edges.slice(0, corner)],
  };
}

export function traceChains(
  edges: readonly Edge[],
  { edgesThrough }: Contacts,
  predicates: PointPredicates,
  work: WorkCounter,
): Chain[] {
  const edgesAt: number[][] = predicates.points.positions.map(() => []);
  for (const [edge, { ends }] of edges.entries()) for (const point of ends) edgesAt[point].push(edge);
  // Where a street that is stored twice goes on as one that is stored once, three lines meet.
  const endsChain = edgesAt.map(
    (here, point) =>
      here.length !== 2 || edgesThrough.has(point) || edges[here[0]].dipoles.length !== edges[here[1]].dipoles.length,
  );
  const isTraced = new Uint8Array(edges.length);
  const trace = (start: number, firstEdge: number): Chain => {
    const chain: Chain = { points: [start], edges: [] };
    for (let [point, edge] = [start, firstEdge]; ; edge = edgesAt[point][edgesAt[point][0] === edge ? 1 : 0]) {
      work.add();
      isTraced[edge] = 1;
      const [from, to] = edges[edge].ends;
      point = from === point ? to : from;
      chain.edges.push(edge);
      chain.points.push(point);
      if (endsChain[point] || point === start) return chain;
    }
  };
  const chains: Chain[] = [];
  for (const [point, here] of edgesAt.entries()) {
    if (endsChain[point]) for (const edge of here) if (!isTraced[edge]) chains.push(trace(point, edge));
  }
  for (const [edge, { ends }] of edges.entries()) {
    if (!isTraced[edge]) chains.push(startedAtCorner(trace(ends[0], edge), predicates));
  }
  return chains;
}
