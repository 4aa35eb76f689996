// The distinct segments of a scene, and the places where they meet other than end to end.
import { tooLarge } from '../../base/limits.ts';
import { formatCount } from '../../base/problem.ts';
import type { Limits } from '../../base/settings.ts';
import type { Points } from '../exact/points.ts';
import { BoxTree } from './box-tree.ts';
import { boxAround } from './oriented-box.ts';
import type { Ends, PointPredicates } from './point-predicates.ts';
import type { WorkCounter } from './work.ts';

/** All the dipoles between the same two points, in either direction, are one edge. */
export interface Edge {
  readonly ends: Ends;
  readonly dipoles: number[];
}

export interface Contacts {
  /** For each point that lies inside edges, as at a T-junction or an overlap, those edges. */
  readonly edgesThrough: Map<number, number[]>;
  /** The pairs of edges that cross at a point inside both. */
  readonly crossings: [number, number][];
}

/** A number that is the same for two points in either order, and differs for any other two. */
export function pairKey({ count }: Points, a: number, b: number): number {
  return Math.min(a, b) * count + Math.max(a, b);
}

/** `points` must have been made from the start and the end of each dipole, in turn. */
export function distinctEdges(points: Points, work: WorkCounter): Edge[] {
  const edges = new Map<number, Edge>();
  for (let dipole = 0; 2 * dipole < points.idOf.length; dipole++) {
    work.add();
    const ends: Ends = [points.idOf[2 * dipole], points.idOf[2 * dipole + 1]];
    const key = pairKey(points, ...ends);
    const known = edges.get(key);
    if (known) known.dipoles.push(dipole);
    else edges.set(key, { ends, dipoles: [dipole] });
  }
  return [...edges.values()];
}

export function findContacts(
  edges: readonly Edge[],
  predicates: PointPredicates,
  limits: Limits,
  work: WorkCounter,
): Contacts {
  const { points } = predicates;
  const [from, to] = [0, 1].map((end) => edges.map(({ ends }) => ends[end]));
  const tree = new BoxTree(points, from, to, work);
  const { edgesThrough, crossings }: Contacts = { edgesThrough: new Map(), crossings: [] };
  let count = 0;
  const noteIfInside = (edge: number, point: number): void => {
    if (!predicates.isInside(from[edge], to[edge], point)) return;
    const through = edgesThrough.get(point) ?? [];
    // The edges are taken one by one, so a repeat can only be the last.
    if (through.at(-1) === edge) return;
    through.push(edge);
    edgesThrough.set(point, through);
    count++;
  };
  for (const [edge, { ends }] of edges.entries()) {
    tree.some(boxAround(points, ends, ...ends), (other) => {
      noteIfInside(edge, from[other]);
      noteIfInside(edge, to[other]);
      if (other > edge && predicates.cross(ends, edges[other].ends)) crossings.push([edge, other]);
      return false;
    });
    if (count + crossings.length > limits.maxConstraints) {
      const found = `The lines to simplify cross or touch at least ${formatCount(count + crossings.length)} times`;
      throw tooLarge(limits, 'maxConstraints', found, 'Send a part of the geometry, or leave simplify out.');
    }
  }
  return { edgesThrough, crossings };
}
