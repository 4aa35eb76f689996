// Anchors in terms of links: the line of an anchor must run along one of its stretches.
import type { Links } from './links.ts';
import type { Route, Routes } from './search/hypothesis.ts';
import type { SketchGraph } from './sketch/sketch-graph.ts';
import type { Anchor } from './types.ts';

/** Part of a link, between two shares of the way along its arc 2k. */
type Stretch = readonly [from: number, to: number];

export class LinkAnchor {
  readonly line: number;
  /** The edges of the sketch that make up the line. */
  readonly edges: readonly number[];
  /** The edges of the street graph that make up the objects. */
  readonly streetEdges: ReadonlySet<number>;
  /** The nodes at the ends of the objects' links. */
  readonly nodes: readonly number[];
  /** Those links, each in both directions. */
  readonly arcs: readonly number[];
  private readonly stretches = new Map<number, Stretch[]>();

  constructor({ line, objects }: Anchor, links: Links, sketch: SketchGraph) {
    this.line = line;
    this.edges = [...new Set(sketch.lines[line].map((arc) => arc >> 1))];
    this.streetEdges = new Set(objects.flatMap((object) => links.graph.arcsOf(object).map((arc) => arc >> 1)));
    for (const link of new Set(Array.from(this.streetEdges, (edge) => links.linkOfEdge[edge]))) {
      const { arcs, line: course } = links.course(2 * link);
      const stretchAt = (at: number): Stretch => [
        course.along[at] / course.length,
        course.along[at + 1] / course.length,
      ];
      this.stretches.set(
        link,
        arcs.flatMap((arc, at) => (this.streetEdges.has(arc >> 1) ? [stretchAt(at)] : [])),
      );
    }
    this.arcs = [...this.stretches.keys()].flatMap((link) => [2 * link, 2 * link + 1]);
    this.nodes = [...new Set(this.arcs.map((arc) => links.head[arc]))];
  }

  /** The share of the links along the line that hold one of the objects. */
  shareOf(routes: Routes): number {
    const arcs = this.edges.flatMap((edge) => routes[edge]?.arcs ?? []);
    return arcs.filter((arc) => this.stretches.has(arc >> 1)).length / Math.max(1, arcs.length);
  }

  isMetBy(route: Route | undefined): boolean {
    if (!route) return false;
    return route.arcs.some((arc, at) => {
      const [start, end] = [at === 0 ? route.from : 0, at === route.arcs.length - 1 ? route.to : 1];
      const [low, high] = arc & 1 ? [1 - end, 1 - start] : [start, end];
      return this.stretches.get(arc >> 1)?.some(([from, to]) => from < high && to > low);
    });
  }
}
