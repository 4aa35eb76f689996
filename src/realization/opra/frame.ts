// What a choice of one OPRA relation for each constraint makes equal. Poses that share a position are one point. Poses
// whose headings are at a fixed angle share one direction: that is so where each lies on a ray of the other, or where
// they share a position and one points along a ray of the other.
import type { Pair } from '../../algebra/network.ts';
import { DisjointSets } from '../../base/disjoint-sets.ts';
import { isRay, modulo, type OpraRelations, SAME, type Sectors } from '../../calculi/opra/sectors.ts';

export interface ChosenPair extends Pair {
  sectors: Sectors;
}

/** The points are the variables below `pointCount`, and the directions follow. The arrays are by node. */
export interface Frame {
  pointCount: number;
  variableCount: number;
  point: Int32Array;
  direction: Int32Array;
  /** The heading is the direction, turned left by this many sectors. It is even. */
  offset: Int32Array;
}

/** The turn from the first heading to the second, in sectors. For a wedge it is the middle of a range. */
export function turnOf([first, second]: Sectors, { sectorCount }: OpraRelations): number {
  return first === SAME ? second : first - second + sectorCount / 2;
}

const fixesTurn = ([first, second]: Sectors): boolean => isRay(second) && (first === SAME || isRay(first));

export function frameOf(nodeCount: number, pairs: readonly ChosenPair[], relations: OpraRelations): Frame {
  const together = new DisjointSets(nodeCount);
  const ties = Array.from({ length: nodeCount }, (): [other: number, turn: number][] => []);
  for (const { from, to, sectors } of pairs) {
    if (sectors[0] === SAME) together.join(from, to);
    if (!fixesTurn(sectors)) continue;
    ties[from].push([to, turnOf(sectors, relations)]);
    ties[to].push([from, -turnOf(sectors, relations)]);
  }
  const [point, direction, offset] = [0, -1, 0].map((value) => new Int32Array(nodeCount).fill(value));
  const points = together.groups();
  for (const [variable, nodes] of points.entries()) for (const node of nodes) point[node] = variable;
  let variableCount = points.length;
  for (let root = 0; root < nodeCount; root++) {
    if (direction[root] >= 0) continue;
    direction[root] = variableCount++;
    const reached = [root];
    for (const node of reached) {
      for (const [other, turn] of ties[node]) {
        if (direction[other] >= 0) continue;
        direction[other] = direction[root];
        offset[other] = modulo(offset[node] + turn, relations.sectorCount);
        reached.push(other);
      }
    }
  }
  return { pointCount: points.length, variableCount, point, direction, offset };
}
