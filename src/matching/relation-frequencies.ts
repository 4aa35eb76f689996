// Estimates from a sample how common each relation is on a map. The estimates only order the search, so an error here
// costs time and never a match.

import { has, members, type RelationSet } from '../algebra/relation-set.ts';
import { Random } from '../base/random.ts';
import { FINE_NAMES } from '../calculi/dra-fp.ts';
import { INTERSECTING, type MapIndex } from './map-index.ts';
import { forwardPlacement, reoriented } from './placement.ts';

const SAMPLED_OBJECTS = 200;
const SAMPLED_PARTNERS = 20;
/** Every frequency starts at this, because a relation that the sample missed may still occur. */
const MIN_FREQUENCY = 1e-3;
/** The seed is fixed, so that a pattern's matches always come in the same order. */
const SEED = 1;

const frequenciesByMap = new WeakMap<MapIndex, Float64Array>();

/**
 * For each dra-fp relation, the average number of objects that stand in it to a given one. Random pairs hardly ever
 * intersect, so the relations that do are sampled apart from the rest, among the objects whose boxes overlap.
 */
function relationFrequencies(map: MapIndex): Float64Array {
  const random = new Random(SEED);
  const frequencies = new Float64Array(FINE_NAMES.length).fill(MIN_FREQUENCY);
  for (let round = 0; round < SAMPLED_OBJECTS && map.size > 0; round++) {
    const object = random.below(map.size);
    const count = (other: number, intersecting: boolean, population: number): void => {
      const relation = map.geometry.relation(object, other);
      if (other === object || has(INTERSECTING, relation) !== intersecting) return;
      frequencies[relation] += population / (SAMPLED_OBJECTS * SAMPLED_PARTNERS);
    };
    const near = map.candidates(forwardPlacement(object), 'intersecting');
    for (let draw = 0; draw < SAMPLED_PARTNERS; draw++) {
      count(random.pick(near), true, near.length);
      count(random.below(map.size), false, map.size);
    }
  }
  return frequencies;
}

/** About how many placements stand to a given one in one of these dra-fp relations. */
export function expectedPartners(map: MapIndex, relations: RelationSet, undirected: boolean): number {
  const frequencies = frequenciesByMap.get(map) ?? relationFrequencies(map);
  frequenciesByMap.set(map, frequencies);
  const frequencyOf = (relation: number): number => {
    if (!undirected) return frequencies[relation];
    // A partner counts in both of its directions, and the sum is averaged over the two directions of the given object.
    const reversing = (first: number, second: number): number => frequencies[reoriented(relation, first, second)];
    return (reversing(0, 0) + reversing(0, 1) + reversing(1, 0) + reversing(1, 1)) / 2;
  };
  return members(relations).reduce((sum, relation) => sum + frequencyOf(relation), 0);
}
