// How common each relation is on a map, from a sample. It only orders the search, so an error here costs only time.

import { has, members, type RelationSet } from '../algebra/relation-set.ts';
import { Random } from '../base/random.ts';
import { FINE_NAMES } from '../calculi/dra-fp.ts';
import { type MapIndex, TOUCHING } from './map-index.ts';
import { reoriented } from './placement.ts';

const SAMPLED_OBJECTS = 200;
const SAMPLED_PARTNERS = 20;
/** What a relation counts for that the sample missed. */
const RARE = 1e-3;

const censuses = new WeakMap<MapIndex, Float64Array>();

/** For each relation, how many partners an object has in it on average. */
function takeCensus(map: MapIndex): Float64Array {
  const random = new Random(1);
  const partners = new Float64Array(FINE_NAMES.length).fill(RARE);
  for (let round = 0; round < SAMPLED_OBJECTS && map.size > 0; round++) {
    const object = random.below(map.size);
    const tally = (other: number, touching: boolean, among: number): void => {
      const relation = map.geometry.relation(object, other);
      if (other === object || has(TOUCHING, relation) !== touching) return;
      partners[relation] += among / (SAMPLED_OBJECTS * SAMPLED_PARTNERS);
    };
    const near = map.partners(2 * object, 'touching');
    for (let draw = 0; draw < SAMPLED_PARTNERS; draw++) {
      tally(random.pick(near), true, near.length);
      tally(random.below(map.size), false, map.size);
    }
  }
  return partners;
}

/** About how many placements stand to a given one in one of these relations. */
export function expectedPartners(map: MapIndex, fine: RelationSet, undirected: boolean): number {
  const census = censuses.get(map) ?? takeCensus(map);
  censuses.set(map, census);
  const either = (r: number): number =>
    (census[r] + census[reoriented(r, 0, 1)] + census[reoriented(r, 1, 0)] + census[reoriented(r, 1, 1)]) / 2;
  return members(fine).reduce((sum, relation) => sum + (undirected ? either(relation) : census[relation]), 0);
}
