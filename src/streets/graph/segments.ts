// The objects of a map as pairs of numbered vertices, in doubles. Estimates have no use for exact coordinates.
import type { Budget } from '../../base/budget.ts';
import { toDouble } from '../../geometry/exact/coordinate.ts';
import { type DipoleList, dipoleAt, type Position } from '../../geometry/scene.ts';

export interface Segments {
  /** The distinct vertices, in the map's coordinates. */
  readonly x: readonly number[];
  readonly y: readonly number[];
  /** Segment s runs from the vertex `ends[2 * s]` to the vertex `ends[2 * s + 1]`. */
  readonly ends: Int32Array;
}

const SEGMENTS_PER_CHECK = 2048;

/** Segment s stands for the dipole `objects[s]`. */
export function segmentsOf(dipoles: DipoleList, objects: Int32Array, budget: Budget): Segments {
  const [x, y]: number[][] = [[], []];
  // Most values of x occur at one vertex only, so a table for the values of y is made only for the others.
  const byX = new Map<number, number | Map<number, number>>();
  const vertexAt = (position: Position): number => {
    const [px, py] = [toDouble(position[0]), toDouble(position[1])];
    let known = byX.get(px);
    if (typeof known === 'number') {
      if (y[known] === py) return known;
      known = new Map([[y[known], known]]);
      byX.set(px, known);
    }
    const vertex = known?.get(py);
    if (vertex !== undefined) return vertex;
    if (known) known.set(py, x.length);
    else byX.set(px, x.length);
    x.push(px);
    return y.push(py) - 1;
  };
  const ends = new Int32Array(2 * objects.length);
  objects.forEach((object, segment) => {
    if (segment % SEGMENTS_PER_CHECK === 0) budget.throwIfSpent('reading the map');
    const { start, end } = dipoleAt(dipoles, object);
    ends[2 * segment] = vertexAt(start);
    ends[2 * segment + 1] = vertexAt(end);
  });
  return { x, y, ends };
}
