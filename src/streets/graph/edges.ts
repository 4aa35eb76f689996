// Turns noded segments into the edges of a graph. Segments that lie on top of each other give one edge.
import type { Budget } from '../../base/budget.ts';
import type { Noded } from './noding.ts';

export interface Edges {
  /** For each node of the graph, its number among the vertices and the nodes that noding added. */
  readonly origins: readonly number[];
  /** The node that each arc leaves. Edge e has the arcs 2e and 2e + 1, and the first runs the way of its segment. */
  readonly tails: readonly number[];
  /** For each arc, the first segment that runs its way, or else one that runs the other way. */
  readonly segmentOf: readonly number[];
  /** The arcs along segment s are those of `pieces` from `firstPiece[s]` up to `firstPiece[s + 1]`. */
  readonly firstPiece: Int32Array;
  readonly pieces: readonly number[];
}

const PIECES_PER_CHECK = 4096;

export function edgesOf(noded: Noded, segmentCount: number, budget: Budget): Edges {
  const [origins, tails, segmentOf, pieces]: number[][] = [[], [], [], []];
  const numbers = new Int32Array(noded.x.length).fill(-1);
  const numbered = (origin: number): number => {
    if (numbers[origin] < 0) numbers[origin] = origins.push(origin) - 1;
    return numbers[origin];
  };
  const edgeBetween = new Map<number, number>();
  const arcBetween = (from: number, to: number): number => {
    const key = Math.min(from, to) * numbers.length + Math.max(from, to);
    const known = edgeBetween.get(key);
    if (known !== undefined) return tails[2 * known] === from ? 2 * known : 2 * known + 1;
    edgeBetween.set(key, tails.length / 2);
    segmentOf.push(-1, -1);
    return tails.push(from, to) - 2;
  };
  const firstPiece = new Int32Array(segmentCount + 1);
  for (let segment = 0; segment < segmentCount; segment++) {
    const nodes = noded.nodesAlong(segment);
    for (let index = 1; index < nodes.length; index++) {
      if (nodes[index - 1] === nodes[index]) continue;
      const arc = arcBetween(numbered(nodes[index - 1]), numbered(nodes[index]));
      if (segmentOf[arc] < 0) segmentOf[arc] = segment;
      if (pieces.push(arc) % PIECES_PER_CHECK === 0) budget.throwIfSpent('joining the streets of the map');
    }
    firstPiece[segment + 1] = pieces.length;
  }
  const eitherWay = segmentOf.map((segment, arc) => (segment < 0 ? segmentOf[arc ^ 1] : segment));
  return { origins, tails, segmentOf: eitherWay, firstPiece, pieces };
}
