// A map together with the indexes that find an object's candidate partners without looking at all the other objects.
import { isSubset, type RelationSet, setOf } from '../algebra/relation-set.ts';
import { turnOf } from '../calculi/dipole-relations.ts';
import { FINE_NAMES } from '../calculi/dra-fp.ts';
import { Lines } from '../geometry/exact/lines.ts';
import { ExactDipoles, impliesIntersection } from '../geometry/exact/predicates.ts';
import { RankIndex } from '../geometry/exact/rank-index.ts';
import type { Scene } from '../geometry/scene.ts';
import { isReversed, objectOf, reoriented } from './placement.ts';

export type MapScene = Pick<Scene, 'kind' | 'crs' | 'srs' | 'dipoles'>;

/**
 * How to look up the objects that can stand in some relations to a given one. They have an end point at its start, at
 * its end or at either, or they intersect it, or they are parallel to it. If none of these is certain, a scan of the
 * whole map is needed.
 */
export type Lookup = 'at-start' | 'at-end' | 'at-either-end' | 'intersecting' | 'parallel' | 'scan';

export function relationsWhere(test: (name: string) => boolean): RelationSet {
  return setOf([...FINE_NAMES.keys()].filter((relation) => test(FINE_NAMES[relation])));
}

/** The relations from A to B in which B's start or end has this letter. Those are the first two letters of a name. */
function relationsWithEndOfB(letter: string): RelationSet {
  return relationsWhere((name) => name.slice(0, 2).includes(letter));
}

const [AT_START, AT_END] = [relationsWithEndOfB('s'), relationsWithEndOfB('e')];
export const INTERSECTING = relationsWhere(impliesIntersection);

/** Each lookup with the relations that it finds. Those that give the fewest candidates come first. */
const LOOKUPS: [Lookup, RelationSet][] = [
  ['at-start', AT_START],
  ['at-end', AT_END],
  ['at-either-end', AT_START | AT_END],
  ['intersecting', INTERSECTING],
  ['parallel', relationsWhere((name) => 'PA'.includes(turnOf(name)))],
];

/** The narrowest lookup that finds every object in one of these dra-fp relations. */
export function lookupFor(relations: RelationSet): Lookup {
  const [lookup] = LOOKUPS.find(([, found]) => isSubset(relations, found)) ?? ['scan'];
  return lookup;
}

/** The place of a lookup among the others, from the narrowest to a scan. */
export function rankOf(lookup: Lookup): number {
  return lookup === 'scan' ? LOOKUPS.length : LOOKUPS.findIndex(([listed]) => listed === lookup);
}

/** For each key, the objects that have it. The keys are small integers. */
function objectsByKey(count: number, keysOf: (object: number) => number[]): number[][] {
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
  /** For each point, the objects that start or end there. */
  private readonly objectsAt: number[][];
  private readonly boxes: RankIndex;
  private slopes?: { slopeOf: number[]; objectsWith: number[][] };

  constructor(readonly scene: MapScene) {
    this.size = scene.dipoles.length;
    this.geometry = new ExactDipoles(scene.dipoles);
    const { points, start, end } = this.geometry;
    this.objectsAt = objectsByKey(this.size, (object) => [start[object], end[object]]);
    this.boxes = new RankIndex(points, start, end);
  }

  /** The dra-fp relation between two placements. */
  relation(from: number, to: number): number {
    return reoriented(this.geometry.relation(objectOf(from), objectOf(to)), from, to);
  }

  /** The objects that a lookup finds from a placement, each once. None is missed, but there may be some too many. */
  candidates(placement: number, lookup: Exclude<Lookup, 'scan'>): readonly number[] {
    const object = objectOf(placement);
    if (lookup === 'intersecting') return this.boxes.overlapping(object);
    if (lookup === 'parallel') return this.parallelTo(object);
    const { start, end } = this.geometry;
    const [from, to] = [start[object], end[object]];
    if (lookup === 'at-start') return this.objectsAt[isReversed(placement) ? to : from];
    if (lookup === 'at-end') return this.objectsAt[isReversed(placement) ? from : to];
    const onlyAtEnd = this.objectsAt[to].filter((other) => start[other] !== from && end[other] !== from);
    return this.objectsAt[from].concat(onlyAtEnd);
  }

  /** Exact slopes take integer arithmetic for every object, so they are indexed only when a pattern first needs them. */
  private parallelTo(object: number): number[] {
    if (!this.slopes) {
      const { points, start, end } = this.geometry;
      const lines = new Lines(points.positions, start, end);
      const slopeOf = Array.from(start, (_, other) => lines.of(other).slopeId);
      this.slopes = { slopeOf, objectsWith: objectsByKey(this.size, (other) => [slopeOf[other]]) };
    }
    return this.slopes.objectsWith[this.slopes.slopeOf[object]];
  }
}
