// The crossings that have no vertex, as under a bridge. A shortcut may slide one along the line that it crosses, but
// their order along every chain stays. So they are sorted once, and a crossing is only compared with its neighbours.
import type { Contacts } from './edges.ts';
import type { Ends, PointPredicates } from './point-predicates.ts';
import type { Polylines } from './polylines.ts';
import type { WorkCounter } from './work.ts';

/** A crossing as one of its two chains sees it. */
class Passage {
  /** The same crossing on the other chain. */
  twin: Passage = this;
  /** The neighbours in the order of the vertices. They may be on another segment, or on another chain. */
  previous?: Passage;
  next?: Passage;

  /** `vertex` is where the crossed edge of this chain begins. */
  constructor(readonly vertex: number) {}
}

export class Crossings {
  /** The vertices that begin an edge on which two crossings coincide. Any shortcut there would part them. */
  readonly coinciding: number[] = [];
  private readonly passagesAt = new Map<number, Passage[]>();

  constructor(
    { crossings }: Contacts,
    private readonly lines: Polylines,
    private readonly predicates: PointPredicates,
    private readonly work: WorkCounter,
  ) {
    for (const edges of crossings) {
      const [first, second] = edges.map((edge) => this.addPassage(lines.vertexOfEdge[edge]));
      [first.twin, second.twin] = [second, first];
    }
    let previous: Passage | undefined;
    for (const vertex of [...this.passagesAt.keys()].sort((a, b) => a - b)) {
      for (const passage of this.sortedAt(vertex)) {
        passage.previous = previous;
        if (previous) previous.next = passage;
        previous = passage;
      }
    }
  }

  /** Whether a shortcut between two vertices crosses all that the chain crosses between them, with every order kept. */
  areKeptBy(from: number, to: number): boolean {
    const { lines, predicates } = this;
    const shortcut: Ends = [lines.point[from], lines.point[to]];
    let crossedBefore: Ends | undefined;
    for (let vertex = from; vertex < to; vertex++) {
      for (const { twin } of this.passagesAt.get(vertex) ?? []) {
        this.work.add();
        const crossed = lines.segmentAt(twin.vertex);
        const crossesItself = twin.vertex >= from && twin.vertex < to;
        if (crossesItself || !predicates.cross(shortcut, crossed)) return false;
        if (crossedBefore && predicates.compareCrossings(shortcut, crossedBefore, crossed) >= 0) return false;
        if (!this.staysBetweenNeighbours(twin, shortcut)) return false;
        crossedBefore = crossed;
      }
    }
    return true;
  }

  /** Whether the passage keeps its place on its own segment if it is the shortcut that crosses there. */
  private staysBetweenNeighbours({ vertex, previous, next }: Passage, shortcut: Ends): boolean {
    const { lines, predicates } = this;
    const keepsOrder = (neighbour: Passage | undefined, order: number): boolean =>
      !neighbour ||
      lines.lastKept[neighbour.vertex] !== lines.lastKept[vertex] ||
      predicates.compareCrossings(lines.segmentAt(vertex), lines.segmentAt(neighbour.twin.vertex), shortcut) === order;
    return keepsOrder(previous, -1) && keepsOrder(next, 1);
  }

  private addPassage(vertex: number): Passage {
    this.work.add();
    const passage = new Passage(vertex);
    const passages = this.passagesAt.get(vertex) ?? [];
    passages.push(passage);
    this.passagesAt.set(vertex, passages);
    return passage;
  }

  private sortedAt(vertex: number): Passage[] {
    const { lines, predicates } = this;
    const segment = lines.segmentAt(vertex);
    const compare = (a: Passage, b: Passage): number => {
      this.work.add();
      return predicates.compareCrossings(segment, lines.segmentAt(a.twin.vertex), lines.segmentAt(b.twin.vertex));
    };
    const passages = (this.passagesAt.get(vertex) as Passage[]).sort(compare);
    if (passages.some((passage, at) => at > 0 && compare(passages[at - 1], passage) === 0))
      this.coinciding.push(vertex);
    return passages;
  }
}
