// Decides whether a shortcut leaves the topology as it is. Each is tested against the lines as they are at that moment,
// so any sequence of shortcuts that pass is sound.
//
//           b-------c
//          /    x    \         The shortcut from a to d would put x on the other side of the street.
//     ----a . . . . . d----
//
// The path and its shortcut form a polygon. If that winds around no other vertex, then a segment that enters it must
// leave it again, and being straight it cannot do both through the shortcut. So a segment can cross the shortcut only if
// it crosses the path, and those are known. No search for segments is needed, only one for vertices.
import { BoxTree } from './box-tree.ts';
import { Crossings } from './crossings.ts';
import { type Contacts, pairKey } from './edges.ts';
import { boxAround } from './oriented-box.ts';
import type { PointPredicates } from './point-predicates.ts';
import type { Polylines } from './polylines.ts';
import { windsAroundAny } from './winding.ts';
import type { WorkCounter } from './work.ts';

const BATCH_GROWTH = 4;

export class Topology {
  /** The vertices that must stay, besides the ends of the chains: the ends of the segments that others touch. */
  readonly fixed = new Set<number>();
  private readonly crossings: Crossings;
  private readonly keptPoints: BoxTree;
  /** A vertex of each point. A point that is no end of a chain has just one. */
  private readonly vertexOfPoint: Int32Array;
  /** The pairs of points that a segment joins, or joined until one of them was dropped. */
  private readonly joined = new Set<number>();

  constructor(
    private readonly lines: Polylines,
    private readonly contacts: Contacts,
    private readonly predicates: PointPredicates,
    private readonly work: WorkCounter,
  ) {
    const { points } = predicates;
    this.crossings = new Crossings(contacts, lines, predicates, work);
    const ids = [...points.positions.keys()];
    this.keptPoints = new BoxTree(points, ids, ids, work);
    this.vertexOfPoint = new Int32Array(points.count);
    for (const [vertex, point] of lines.point.entries()) {
      this.vertexOfPoint[point] = vertex;
      if (lines.lastKept[vertex] !== vertex) this.keptPoints.remove(point);
    }
    for (const vertex of lines.vertexOfEdge) this.joined.add(pairKey(points, ...lines.segmentAt(vertex)));
    const touched = [...contacts.edgesThrough.values()].flat().map((edge) => lines.vertexOfEdge[edge]);
    for (const vertex of [...touched, ...this.crossings.coinciding]) {
      this.fixed.add(lines.lastKept[vertex]).add(lines.next[lines.lastKept[vertex]]);
    }
  }

  /** Both vertices must be kept ones of the same chain, with none between them that is fixed. */
  allowsShortcut(from: number, to: number): boolean {
    const [a, b] = [this.lines.point[from], this.lines.point[to]];
    if (a === b || this.joined.has(pairKey(this.predicates.points, a, b))) return false;
    if (this.runsAlongTouchedSegment(a, b) || this.runsAlongTouchedSegment(b, a)) return false;
    return this.crossings.areKeptBy(from, to) && !this.passesOverVertex(from, to);
  }

  takeShortcut(from: number, to: number): void {
    const { lines } = this;
    for (const vertex of lines.keptBetween(from, to).slice(1, -1)) this.keptPoints.remove(lines.point[vertex]);
    lines.dropBetween(from, to);
    this.joined.add(pairKey(this.predicates.points, ...lines.segmentAt(from)));
  }

  /** A crescent that leaves a segment and returns to it has no vertex in its way, and yet must not fall onto it. */
  private runsAlongTouchedSegment(end: number, otherEnd: number): boolean {
    const { lines, predicates } = this;
    const edges = this.contacts.edgesThrough.get(end) ?? [];
    this.work.add(edges.length);
    return edges.some((edge) => predicates.side(...lines.segmentAt(lines.vertexOfEdge[edge]), otherEnd) === 0);
  }

  /** Whether another vertex lies on the shortcut, or between it and the path. */
  private passesOverVertex(from: number, to: number): boolean {
    const { lines, predicates, work } = this;
    const path = lines.keptBetween(from, to).map((vertex) => lines.point[vertex]);
    const [a, b] = [lines.point[from], lines.point[to]];
    // Each batch costs a walk along the path. They grow, so that there are few and yet the first find ends the search soon.
    const batch: number[] = [];
    let batchSize = 1;
    const isFound = this.keptPoints.some(boxAround(predicates.points, path, a, b), (point) => {
      const vertex = this.vertexOfPoint[point];
      if (point === a || point === b || (vertex > from && vertex < to)) return false;
      if (predicates.isInside(a, b, point)) return true;
      if (batch.push(point) < batchSize) return false;
      batchSize *= BATCH_GROWTH;
      return windsAroundAny(path, batch.splice(0), predicates, work);
    });
    return isFound || windsAroundAny(path, batch, predicates, work);
  }
}
