// The points, lines and directions of a drawing, once those that must be equal have been merged.
// Two are merged only where a link's mask allows nothing but their being equal, so every solution is kept.
import { DisjointSets } from '../base/disjoint-sets.ts';
import {
  AT_END,
  AT_START,
  endPointAt,
  type Link,
  maskAt,
  nodeAt,
  ON_LINE,
  OPPOSITE,
  PARALLEL,
  TURN_SLOT,
  within,
} from './relaxation.ts';

/** What is to be drawn: a conjunction, with no case left open. */
export interface Plan {
  readonly nodeCount: number;
  readonly hasEnds: boolean;
  readonly links: readonly Link[];
}

/** Numbers the distinct values from `first` on, in the order in which they occur. */
function renumber(values: readonly number[], first: number): { ids: Int32Array; count: number } {
  const seen = new Map<number, number>();
  for (const value of values) if (!seen.has(value)) seen.set(value, first + seen.size);
  return { ids: Int32Array.from(values, (value) => seen.get(value) as number), count: seen.size };
}

/** Points and directions are both *sites*: the points come first. */
export class Figure {
  readonly pointCount: number;
  readonly siteCount: number;
  readonly lineCount: number;
  /** The site of each end point. An oriented point's end is its start. */
  readonly point: Int32Array;
  /** For each node the site of its direction, and whether it runs with it (1) or against it (-1). */
  readonly direction: Int32Array;
  readonly sense: Int8Array;
  readonly line: Int32Array;

  constructor(readonly plan: Plan) {
    const { nodeCount, hasEnds, links } = plan;
    const points = new DisjointSets(2 * nodeCount);
    const lines = new DisjointSets(nodeCount);
    // 2·node is a node's heading, and 2·node + 1 the opposite one.
    const headings = new DisjointSets(2 * nodeCount);
    for (const link of links) {
      const turn = maskAt(link.shape, TURN_SLOT);
      const aligned = turn === PARALLEL || turn === OPPOSITE;
      if (aligned) {
        const flip = turn === OPPOSITE ? 1 : 0;
        headings.join(2 * link.from, 2 * link.to + flip);
        headings.join(2 * link.from + 1, 2 * link.to + 1 - flip);
      }
      for (let slot = 0; slot < TURN_SLOT; slot++) {
        const mask = maskAt(link.shape, slot);
        if (mask === AT_START) points.join(endPointAt(link, slot), 2 * nodeAt(link, slot));
        if (mask === AT_END) points.join(endPointAt(link, slot), 2 * nodeAt(link, slot) + 1);
        if (aligned && within(mask, ON_LINE)) lines.join(link.from, link.to);
      }
    }
    const nodes = Array.from({ length: nodeCount }, (_, node) => node);
    const ends = nodes.flatMap((node) => [points.find(2 * node), points.find(2 * node + (hasEnds ? 1 : 0))]);
    const heading = nodes.map((node) => headings.find(2 * node));
    const axes = heading.map((root) => root >> 1);
    const carriers = nodes.map((node) => lines.find(node));
    ({ ids: this.point, count: this.pointCount } = renumber(ends, 0));
    ({ ids: this.line, count: this.lineCount } = renumber(carriers, 0));
    const directions = renumber(axes, this.pointCount);
    this.direction = directions.ids;
    this.siteCount = this.pointCount + directions.count;
    this.sense = Int8Array.from(heading, (root) => (root & 1 ? -1 : 1));
  }

  sitesOf(node: number): number[] {
    return [this.point[2 * node], this.point[2 * node + 1], this.direction[node]];
  }

  /** The points that lie on each line. */
  pointsOnLines(): Set<number>[] {
    const onLine = Array.from({ length: this.lineCount }, () => new Set<number>());
    for (const [endPoint, site] of this.point.entries()) onLine[this.line[endPoint >> 1]].add(site);
    for (const link of this.plan.links) {
      for (let slot = 0; slot < TURN_SLOT; slot++) {
        if (!within(maskAt(link.shape, slot), ON_LINE)) continue;
        onLine[this.line[nodeAt(link, slot)]].add(this.point[endPointAt(link, slot)]);
      }
    }
    return onLine;
  }
}
