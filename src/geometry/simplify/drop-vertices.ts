// Chooses the vertices to drop, by the method of Douglas and Peucker: replace a path by its shortcut, or else split it
// at its furthest vertex and try both parts. Here a shortcut must keep the topology too.
import type { Deviation } from './deviation.ts';
import type { PointPredicates } from './point-predicates.ts';
import type { Polylines } from './polylines.ts';
import type { Topology } from './topology.ts';
import type { WorkCounter } from './work.ts';

/**
 * On a spiral or a zigzag the furthest vertex is always near an end, which takes quadratic time. So below this depth a
 * path is split in its middle half. A street's splits are about even, and do not go so deep.
 */
const MAX_UNEVEN_DEPTH = 24;
/** A pass takes linear time, and can halve the vertices of a path. The later ones find very few. */
const MAX_PASSES = 8;

type Outcome = 'taken' | 'too-far' | 'blocked';

/** Drops the vertices at which a chain runs exactly straight on. That moves no line, so it needs no other test. */
export function dropStraightVertices(lines: Polylines, predicates: PointPredicates, work: WorkCounter): void {
  const { point } = lines;
  for (const [first, last] of lines.ranges) {
    let kept = first;
    for (let vertex = first + 1; vertex <= last; vertex++) {
      work.add();
      if (vertex < last && predicates.isInside(point[vertex - 1], point[vertex + 1], point[vertex])) continue;
      lines.dropBetween(kept, vertex);
      kept = vertex;
    }
  }
}

export class VertexDropper {
  /** The vertices that cannot be dropped alone while their neighbours stay, because the shortcut is too far off. */
  private readonly needed = new Set<number>();

  constructor(
    private readonly lines: Polylines,
    private readonly topology: Topology,
    private readonly deviation: Deviation,
  ) {}

  run(): void {
    const sections = this.lines.ranges.flatMap(([first, last]) => this.sectionsOf(first, last));
    for (const [from, to] of sections) this.splitAndShorten(this.lines.keptBetween(from, to));
    // A split may have been needless, and what blocked a shortcut may have been dropped since.
    for (let pass = 0; pass < MAX_PASSES; pass++) {
      const dropped = sections.reduce((sum, [from, to]) => sum + this.dropSingleVertices(from, to), 0);
      if (dropped === 0) return;
    }
  }

  /** The parts of a chain between the vertices that must stay. Those with nothing to drop are left out. */
  private sectionsOf(first: number, last: number): [from: number, to: number][] {
    const { lines, topology } = this;
    const bounds = lines
      .keptBetween(first, last)
      .filter((vertex) => vertex === first || vertex === last || topology.fixed.has(vertex));
    return bounds.slice(1).flatMap((to, at) => (lines.next[bounds[at]] === to ? [] : [[bounds[at], to]]));
  }

  private splitAndShorten(path: readonly number[], first = 0, last = path.length - 1, depth = 0): void {
    if (last - first < 2) return;
    const [from, to] = [path[first], path[last]];
    let split = this.deviation.furthest(from, to, path, first + 1, last - 1);
    if (this.tryShortcut(from, to, path[split]) === 'taken') return;
    if (depth >= MAX_UNEVEN_DEPTH) {
      const quarter = Math.max(1, (last - first) >> 2);
      split = this.deviation.furthest(from, to, path, first + quarter, last - quarter);
    }
    this.splitAndShorten(path, first, split, depth + 1);
    this.splitAndShorten(path, split, last, depth + 1);
  }

  /** Returns how many it dropped. It goes on from the end of each shortcut, so that no path is measured again and again. */
  private dropSingleVertices(first: number, last: number): number {
    const { lines, needed } = this;
    let dropped = 0;
    for (let from = first; lines.next[from] < last; from = lines.next[from]) {
      const vertex = lines.next[from];
      if (needed.has(vertex)) continue;
      const to = lines.next[vertex];
      const outcome = this.tryShortcut(from, to, vertex);
      if (outcome === 'too-far') needed.add(vertex);
      if (outcome !== 'taken') continue;
      needed.delete(from);
      needed.delete(to);
      dropped++;
    }
    return dropped;
  }

  /** `likelyFurthest` is measured first, which settles most shortcuts that fail. */
  private tryShortcut(from: number, to: number, likelyFurthest: number): Outcome {
    if (!this.deviation.isVertexWithin(from, to, likelyFurthest)) return 'too-far';
    if (!this.topology.allowsShortcut(from, to)) return 'blocked';
    if (!this.deviation.isPathWithin(from, to)) return 'too-far';
    this.topology.takeShortcut(from, to);
    return 'taken';
  }
}
