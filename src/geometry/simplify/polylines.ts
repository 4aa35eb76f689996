// The chains while their vertices are dropped. The vertices of all chains are numbered in one sequence, so a junction
// is a vertex of each chain that ends there. An edge of the input is known by the vertex at which it begins.
import type { Chain } from './chains.ts';
import type { Ends } from './point-predicates.ts';

export class Polylines {
  /** The point of each vertex. */
  readonly point: number[];
  /** The first and the last vertex of each chain. */
  readonly ranges: [first: number, last: number][] = [];
  /** The vertex at which each edge begins, in the direction of its chain. */
  readonly vertexOfEdge: Int32Array;
  /** For a vertex that is kept, the next one that is. */
  readonly next: Int32Array;
  /** For any vertex, the last one that is kept up to it. The segment that now stands for its edge begins there. */
  readonly lastKept: Int32Array;

  constructor(chains: readonly Chain[]) {
    this.point = chains.flatMap(({ points }) => points);
    this.vertexOfEdge = new Int32Array(this.point.length - chains.length);
    let first = 0;
    for (const { edges } of chains) {
      for (const [at, edge] of edges.entries()) this.vertexOfEdge[edge] = first + at;
      this.ranges.push([first, first + edges.length]);
      first += edges.length + 1;
    }
    this.lastKept = Int32Array.from(this.point.keys());
    this.next = this.lastKept.map((vertex) => vertex + 1);
  }

  /** The vertices that are kept from one to another, with both. */
  keptBetween(from: number, to: number): number[] {
    const kept: number[] = [];
    for (let vertex = from; vertex <= to; vertex = this.next[vertex]) kept.push(vertex);
    return kept;
  }

  /** The segment that now stands for the edge that begins at this vertex. */
  segmentAt(vertex: number): Ends {
    const from = this.lastKept[vertex];
    return [this.point[from], this.point[this.next[from]]];
  }

  dropBetween(from: number, to: number): void {
    this.next[from] = to;
    this.lastKept.fill(from, from, to);
  }
}
