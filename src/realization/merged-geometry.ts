// The distinct points, lines and directions of a drawing, once those that must be equal have been merged.
// Two are merged only where a constraint's mask allows nothing but their being equal, so every solution is kept.
import { DisjointSets } from '../base/disjoint-sets.ts';
import {
  ANTIPARALLEL,
  AT_END,
  AT_START,
  type Conjunction,
  fieldOf,
  ON_LINE,
  PARALLEL,
  placedEndPoint,
  referenceNode,
  TURN_FIELD,
  within,
} from './pair-mask.ts';

/** Numbers the distinct values from `first` on, in the order in which they occur. */
function renumber(values: readonly number[], first: number): { ids: Int32Array; count: number } {
  const seen = new Map<number, number>();
  for (const value of values) if (!seen.has(value)) seen.set(value, first + seen.size);
  return { ids: Int32Array.from(values, (value) => seen.get(value) as number), count: seen.size };
}

/**
 * The end points, the lines and the headings that the constraints make equal. Among the headings, 2·node is the one
 * of a node and 2·node + 1 is its opposite.
 */
function equalities({ nodeCount, constraints }: Conjunction): Record<'points' | 'lines' | 'headings', DisjointSets> {
  const points = new DisjointSets(2 * nodeCount);
  const lines = new DisjointSets(nodeCount);
  const headings = new DisjointSets(2 * nodeCount);
  for (const constraint of constraints) {
    const { from, to, mask } = constraint;
    const turn = fieldOf(mask, TURN_FIELD);
    const aligned = turn === PARALLEL || turn === ANTIPARALLEL;
    if (aligned) {
      const flip = turn === ANTIPARALLEL ? 1 : 0;
      headings.join(2 * from, 2 * to + flip);
      headings.join(2 * from + 1, 2 * to + 1 - flip);
    }
    for (let field = 0; field < TURN_FIELD; field++) {
      const letters = fieldOf(mask, field);
      const start = 2 * referenceNode(constraint, field);
      if (letters === AT_START) points.join(placedEndPoint(constraint, field), start);
      if (letters === AT_END) points.join(placedEndPoint(constraint, field), start + 1);
      if (aligned && within(letters, ON_LINE)) lines.join(from, to);
    }
  }
  return { points, lines, headings };
}

/**
 * The points and the directions are the variables of a drawing, each a vector in the plane. They are numbered
 * together, the points first. Lines have numbers of their own.
 */
export class MergedGeometry {
  readonly pointCount: number;
  readonly variableCount: number;
  readonly lineCount: number;
  /** The variable of each end point. An oriented point's end is its start. */
  readonly point: Int32Array;
  /** The variable of each node's direction. Parallel and anti-parallel nodes share one. */
  readonly direction: Int32Array;
  /** For each node, whether it runs with its direction (1) or against it (-1). */
  readonly sense: Int8Array;
  /** The line on which each node lies. */
  readonly line: Int32Array;

  constructor(readonly conjunction: Conjunction) {
    const { nodeCount, hasEnds } = conjunction;
    const { points, lines, headings } = equalities(conjunction);
    const nodes = Array.from({ length: nodeCount }, (_, node) => node);
    const pointRoots = nodes.flatMap((node) => [points.find(2 * node), points.find(2 * node + (hasEnds ? 1 : 0))]);
    const lineRoots = nodes.map((node) => lines.find(node));
    const headingRoots = nodes.map((node) => headings.find(2 * node));
    // A heading and its opposite differ in the last bit only, and have the same direction.
    const directionRoots = headingRoots.map((root) => root >> 1);
    ({ ids: this.point, count: this.pointCount } = renumber(pointRoots, 0));
    ({ ids: this.line, count: this.lineCount } = renumber(lineRoots, 0));
    const directions = renumber(directionRoots, this.pointCount);
    this.direction = directions.ids;
    this.variableCount = this.pointCount + directions.count;
    this.sense = Int8Array.from(headingRoots, (root) => (root & 1 ? -1 : 1));
  }

  /** The start, the end and the direction of a node. */
  variablesOf(node: number): number[] {
    return [this.point[2 * node], this.point[2 * node + 1], this.direction[node]];
  }

  /** For each line, the points that must lie on it. */
  pointsOnLines(): Set<number>[] {
    const onLine = Array.from({ length: this.lineCount }, () => new Set<number>());
    for (const [endPoint, variable] of this.point.entries()) onLine[this.line[endPoint >> 1]].add(variable);
    for (const constraint of this.conjunction.constraints) {
      for (let field = 0; field < TURN_FIELD; field++) {
        if (!within(fieldOf(constraint.mask, field), ON_LINE)) continue;
        onLine[this.line[referenceNode(constraint, field)]].add(this.point[placedEndPoint(constraint, field)]);
      }
    }
    return onLine;
  }
}
