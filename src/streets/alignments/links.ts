// The map as a sketch sees it. A node is a junction, a dead end or a clear bend, and a link is the nearly straight
// stretch of street between two nodes. As in the street graph, link k has the arcs 2k and 2k + 1, one for each way.
import Flatbush from 'flatbush';
import type { Budget } from '../../base/budget.ts';
import type { XY } from '../estimate.ts';
import type { StreetGraph } from '../graph/street-graph.ts';
import { cornersOf, Polyline } from './polyline.ts';

/** A stretch is cut where it leaves its chord by more than this share of the chord, as at a bend of about 14°. */
const MAX_SAG = 0.06;
const NODES_PER_CHECK = 1024;

export class Links {
  readonly nodeCount: number;

  // These are by node.
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly degree: Int32Array;
  /** The arcs that leave node n are those of `outArcs` from `firstOut[n]` up to `firstOut[n + 1]`. */
  readonly firstOut: Int32Array;
  readonly outArcs: Int32Array;

  // These are by arc: the node that it leads to, and its chord as a unit vector and a length.
  readonly head: Int32Array;
  readonly unitX: Float64Array;
  readonly unitY: Float64Array;
  readonly length: Float64Array;

  /** For each edge of the street graph, the link that it is part of. */
  readonly linkOfEdge: Int32Array;
  private readonly tree?: Flatbush;

  /** Each stretch lists the arcs of the street graph along one link. */
  constructor(
    readonly graph: StreetGraph,
    private readonly stretches: readonly (readonly number[])[],
  ) {
    const heads = stretches.flatMap((arcs) => [graph.head[arcs[arcs.length - 1]], graph.tail(arcs[0])]);
    const vertices = Int32Array.from(new Set(heads));
    const nodeOf = new Int32Array(graph.nodeCount);
    for (const [node, vertex] of vertices.entries()) nodeOf[vertex] = node;
    const x = Float64Array.from(vertices, (vertex) => graph.x[vertex]);
    const y = Float64Array.from(vertices, (vertex) => graph.y[vertex]);
    const head = Int32Array.from(heads, (vertex) => nodeOf[vertex]);
    [this.nodeCount, this.x, this.y, this.head] = [vertices.length, x, y, head];

    const [dx, dy] = [x, y].map((values) =>
      Float64Array.from(head, (node, arc) => values[node] - values[head[arc ^ 1]]),
    );
    this.length = dx.map((_, arc) => Math.hypot(dx[arc], dy[arc]));
    [this.unitX, this.unitY] = [dx, dy].map((values) => values.map((value, arc) => value / this.length[arc] || 0));

    this.degree = vertices.map((vertex) => graph.degree(vertex));
    this.firstOut = new Int32Array(this.nodeCount + 1);
    for (const [node, degree] of this.degree.entries()) this.firstOut[node + 1] = this.firstOut[node] + degree;
    this.outArcs = new Int32Array(head.length);
    const next = this.firstOut.slice();
    for (let arc = 0; arc < head.length; arc++) this.outArcs[next[head[arc ^ 1]]++] = arc;

    this.linkOfEdge = new Int32Array(graph.edgeCount);
    for (const [link, arcs] of stretches.entries()) for (const arc of arcs) this.linkOfEdge[arc >> 1] = link;
    this.tree = pointTree(x, y);
  }

  arcsFrom(node: number): Int32Array {
    return this.outArcs.subarray(this.firstOut[node], this.firstOut[node + 1]);
  }

  /** The cosine of the angle between two arcs. */
  cosine(first: number, second: number): number {
    return this.unitX[first] * this.unitX[second] + this.unitY[first] * this.unitY[second];
  }

  /** The nodes that are nearest to a point, nearest first. */
  nodesNear(x: number, y: number, count: number): number[] {
    return this.tree?.neighbors(x, y, count) ?? [];
  }

  /** The arcs of the street graph along an arc, and the line that they make. */
  course(arc: number): { arcs: readonly number[]; line: Polyline } {
    const forwards = this.stretches[arc >> 1];
    const arcs = arc & 1 ? forwards.map((each) => each ^ 1).reverse() : forwards;
    return { arcs, line: new Polyline(pointsAlong(this.graph, arcs)) };
  }
}

function pointTree(x: Float64Array, y: Float64Array): Flatbush | undefined {
  if (x.length === 0) return undefined;
  const tree = new Flatbush(x.length);
  for (let node = 0; node < x.length; node++) tree.add(x[node], y[node]);
  tree.finish();
  return tree;
}

function pointsAlong(graph: StreetGraph, arcs: readonly number[]): XY[] {
  return [graph.tail(arcs[0]), ...arcs.map((arc) => graph.head[arc])].map((node) => [graph.x[node], graph.y[node]]);
}

/** Follows a street from an arc to the next junction or dead end, or round a ring, and marks its edges as seen. */
function follow(graph: StreetGraph, first: number, seen: Uint8Array): number[] {
  const arcs: number[] = [];
  for (let arc = first; !seen[arc >> 1]; ) {
    seen[arc >> 1] = 1;
    arcs.push(arc);
    const node = graph.head[arc];
    if (graph.degree(node) !== 2) break;
    const out = graph.firstOut[node];
    arc = graph.outArcs[out] === (arc ^ 1) ? graph.outArcs[out + 1] : graph.outArcs[out];
  }
  return arcs;
}

function stretchesOf(graph: StreetGraph, budget: Budget): number[][] {
  const stretches: number[][] = [];
  const seen = new Uint8Array(graph.edgeCount);
  // Only rings with no junction are left for the second round.
  for (const fromJunctions of [true, false]) {
    for (let arc = 0; arc < 2 * graph.edgeCount; arc++) {
      if (arc % NODES_PER_CHECK === 0) budget.throwIfSpent('indexing the streets');
      if (seen[arc >> 1] || (fromJunctions && graph.degree(graph.tail(arc)) === 2)) continue;
      const arcs = follow(graph, arc, seen);
      const corners = cornersOf(pointsAlong(graph, arcs), (chord) => MAX_SAG * chord, budget);
      for (let at = 1; at < corners.length; at++) stretches.push(arcs.slice(corners[at - 1], corners[at]));
    }
  }
  return stretches;
}

const cache = new WeakMap<StreetGraph, Links>();

/** The links of a map, which are built on first use. It throws `out-of-time` if the budget ends first. */
export function linksOf(graph: StreetGraph, budget: Budget): Links {
  const links = cache.get(graph) ?? new Links(graph, stretchesOf(graph, budget));
  cache.set(graph, links);
  return links;
}
