// A map together with the indexes that find an object's candidate partners without looking at all the other objects.
import { isSubset, type RelationSet, setOf } from '../algebra/relation-set.ts';
import { indexesUpTo } from '../base/groups.ts';
import { turnOf } from '../calculi/dipole-relations.ts';
import { FINE_NAMES } from '../calculi/dra-fp.ts';
import { ExactPredicates, impliesIntersection } from '../geometry/exact/predicates.ts';
import { RankIndex } from '../geometry/exact/rank-index.ts';
import type { DipoleList, Scene } from '../geometry/scene.ts';
import { type Box, objectsIn } from './box.ts';
import { buildIndexTables, type IndexTables } from './index-tables.ts';
import { isReversed, objectOf, reoriented } from './placement.ts';
import { type Region, regionOf } from './region.ts';

export interface MapScene extends Pick<Scene, 'kind' | 'crs' | 'srs'> {
  readonly dipoles: DipoleList;
}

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

const BYTES_PER_REGION_OBJECT = 100;

export class MapIndex {
  readonly size: number;
  readonly geometry: ExactPredicates;
  readonly boxes: RankIndex;
  private whole?: Region;
  /** The region of the last box is kept too, as a robot that follows its place asks about one area many times. */
  private part?: { box: string; region: Region };

  constructor(
    readonly scene: MapScene,
    readonly tables: IndexTables = buildIndexTables(scene.dipoles),
  ) {
    const { points, start, end, tree } = tables;
    this.size = start.length;
    this.geometry = new ExactPredicates(points, start, end);
    this.boxes = new RankIndex(points, start, end, tree);
  }

  /** The objects that share a point with the box, or all. */
  region(box?: Box): Region {
    if (!box) {
      this.whole ??= regionOf(this, indexesUpTo(this.size));
      return this.whole;
    }
    if (this.part?.box !== box.join()) this.part = { box: box.join(), region: regionOf(this, objectsIn(this, box)) };
    return this.part.region;
  }

  /** An estimate of the memory for the regions that are kept, with all the indexes that they may have. */
  get derivedBytes(): number {
    return ((this.whole?.objects.length ?? 0) + (this.part?.region.objects.length ?? 0)) * BYTES_PER_REGION_OBJECT;
  }

  /** The dra-fp relation between two placements. */
  relation(from: number, to: number): number {
    return reoriented(this.geometry.relation(objectOf(from), objectOf(to)), from, to);
  }

  /** The objects that a lookup finds from a placement, each once. None is missed, but there may be some too many. */
  candidates(placement: number, lookup: Exclude<Lookup, 'scan' | 'parallel'>): number[] {
    const object = objectOf(placement);
    if (lookup === 'intersecting') return this.boxes.overlapping(object);
    const { start, end } = this.geometry;
    const [from, to] = [start[object], end[object]];
    if (lookup === 'at-start') return this.objectsAt(isReversed(placement) ? to : from);
    if (lookup === 'at-end') return this.objectsAt(isReversed(placement) ? from : to);
    const onlyAtEnd = this.objectsAt(to).filter((other) => start[other] !== from && end[other] !== from);
    return this.objectsAt(from).concat(onlyAtEnd);
  }

  private objectsAt(point: number): number[] {
    const { firstAtPoint, objectsAtPoints } = this.tables;
    const objects: number[] = [];
    for (let at = firstAtPoint[point]; at < firstAtPoint[point + 1]; at++) objects.push(objectsAtPoints[at]);
    return objects;
  }
}
