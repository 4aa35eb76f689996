// A map with the indexes that find an object's partners without looking at all the others.
import Flatbush from 'flatbush';
import { isSubset, type RelationSet, setOf } from '../algebra/relation-set.ts';
import { turnOf } from '../calculi/dipole-relations.ts';
import { FINE_NAMES } from '../calculi/dra-fp.ts';
import { Lines } from '../geometry/exact/lines.ts';
import { ExactDipoles } from '../geometry/exact/predicates.ts';
import type { Scene } from '../geometry/scene.ts';
import { objectOf, reoriented } from './placement.ts';

export type MapScene = Pick<Scene, 'kind' | 'crs' | 'dipoles'>;

/** Where the partners of an object are: at its start, its end or either; touching it; parallel to it; anywhere. */
export type Reach = 'start' | 'end' | 'ends' | 'touching' | 'parallel' | 'anywhere';

const relationsWhere = (test: (name: string) => boolean): RelationSet =>
  setOf([...FINE_NAMES.keys()].filter((relation) => test(FINE_NAMES[relation])));

export const TOUCHING = relationsWhere((name) => /[sie]|^(lr|rl){2}/.test(name));

/** The narrowest first. */
const REACHES: [Reach, RelationSet][] = [
  ['start', relationsWhere((name) => /^.?s/.test(name))],
  ['end', relationsWhere((name) => /^.?e/.test(name))],
  ['ends', relationsWhere((name) => /[se]/.test(name))],
  ['touching', TOUCHING],
  ['parallel', relationsWhere((name) => 'PA'.includes(turnOf(name)))],
];

export function reachOf(fine: RelationSet): Reach {
  return REACHES.find(([, covered]) => isSubset(fine, covered))?.[0] ?? 'anywhere';
}

function grouped(count: number, keysOf: (object: number) => number[]): number[][] {
  const groups: number[][] = [];
  for (let object = 0; object < count; object++) {
    for (const key of keysOf(object)) {
      groups[key] ??= [];
      groups[key].push(object);
    }
  }
  return groups;
}

export class MapIndex {
  readonly size: number;
  readonly geometry: ExactDipoles;
  private readonly objectsAt: number[][];
  private readonly tree?: Flatbush;
  private directions?: { slopeOf: number[]; objectsWith: number[][] };

  constructor(readonly scene: MapScene) {
    this.size = scene.dipoles.length;
    this.geometry = new ExactDipoles(scene.dipoles);
    const { start, end } = this.geometry;
    this.objectsAt = grouped(this.size, (object) => [start[object], end[object]]);
    if (this.size === 0) return;
    this.tree = new Flatbush(this.size, 16, Int32Array);
    for (let object = 0; object < this.size; object++) this.tree.add(...this.rankBox(object));
    this.tree.finish();
  }

  /** The dra-fp relation between two placements. */
  relation(from: number, to: number): number {
    return reoriented(this.geometry.relation(objectOf(from), objectOf(to)), from, to);
  }

  /** Every object within this reach of a placement, each once, and perhaps some more. */
  partners(placement: number, reach: Exclude<Reach, 'anywhere'>): readonly number[] {
    const object = objectOf(placement);
    if (reach === 'touching') return this.tree?.search(...this.rankBox(object)) ?? [];
    if (reach === 'parallel') return this.parallelTo(object);
    const { start, end } = this.geometry;
    const [from, to] = [start[object], end[object]];
    if (reach !== 'ends') return this.objectsAt[(reach === 'start') === ((placement & 1) === 0) ? from : to];
    return this.objectsAt[from].concat(
      this.objectsAt[to].filter((other) => start[other] !== from && end[other] !== from),
    );
  }

  /** Ranks compare as the exact coordinates do, so no contact is lost to rounding. */
  private rankBox(object: number): [number, number, number, number] {
    const { start, end, points } = this.geometry;
    const [x1, x2] = [points.xRank[start[object]], points.xRank[end[object]]];
    const [y1, y2] = [points.yRank[start[object]], points.yRank[end[object]]];
    return [Math.min(x1, x2), Math.min(y1, y2), Math.max(x1, x2), Math.max(y1, y2)];
  }

  /** Exact slopes take integer arithmetic, so they wait for a pattern that needs them. */
  private parallelTo(object: number): number[] {
    if (!this.directions) {
      const { points, start, end } = this.geometry;
      const lines = new Lines(points.positions, start, end);
      const slopeOf = Array.from(start, (_, other) => lines.of(other).slope);
      this.directions = { slopeOf, objectsWith: grouped(this.size, (other) => [slopeOf[other]]) };
    }
    return this.directions.objectsWith[this.directions.slopeOf[object]];
  }
}
