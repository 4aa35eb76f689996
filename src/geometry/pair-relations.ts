// Gives a pair of a scene its set of relations: the one that holds, or with a tolerance, all that could.
import { type RelationSet, singleton } from '../algebra/relation-set.ts';
import type { Warnings } from '../base/warnings.ts';
import type { GeometricCalculus } from '../calculi/catalog.ts';
import { DipoleCalculus } from '../calculi/dipole-calculus.ts';
import type { OpraCalculus } from '../calculi/opra/calculus.ts';
import type { ExactDipoles } from './exact/predicates.ts';
import type { Metric } from './metric.ts';
import { ExactSectors } from './opra/exact-sectors.ts';
import { anglePlaneOf } from './opra/plane.ts';
import { possibleSectorsOf } from './opra/possible-sectors.ts';
import type { Scene } from './scene.ts';
import { possibleLettersOfDipoles } from './tolerance/dipoles.ts';
import { possibleLettersOfIntervals } from './tolerance/intervals.ts';
import { PairScale } from './tolerance/pair-scale.ts';
import { possibleLettersOfPoses } from './tolerance/poses.ts';
import { LETTERS_OF_RELATION, type PossibleLettersOf, relationsAllowed } from './tolerance/possible-letters.ts';

/** The index of the set of a pair for which the calculus has no relation. */
export const UNCOVERED = -1;

export interface Measuring {
  scene: Scene;
  geometry: ExactDipoles;
  metric: Metric;
  tolerance: number;
  angleTolerance: number;
  warnings: Warnings;
}

/** Collects a network's distinct sets of relations. */
export class DistinctSets {
  readonly sets = new Map<RelationSet, number>();
  private readonly indexByKey = new Map<number, number>();

  /** The index of the set, which is added if it is new, or UNCOVERED if it is empty. */
  indexOf(set: RelationSet): number {
    if (set === 0n) return UNCOVERED;
    const index = this.sets.get(set) ?? this.sets.size;
    this.sets.set(set, index);
    return index;
  }

  /** The same for a set that a number determines. Many pairs have the same number, so each set is made only once. */
  indexOfKey(key: number, setOf: (key: number) => RelationSet): number {
    const known = this.indexByKey.get(key);
    if (known !== undefined) return known;
    const index = this.indexOf(setOf(key));
    this.indexByKey.set(key, index);
    return index;
  }
}

/** Adds the set of a pair to `sets`, and gives its index there. */
export type PairRelator = (a: number, b: number, sets: DistinctSets) => number;

function possibleLettersIn({ scene, geometry, metric, tolerance, angleTolerance }: Measuring): PossibleLettersOf {
  if (tolerance === 0 && angleTolerance === 0) return (a, b) => LETTERS_OF_RELATION[geometry.relation(a, b)];
  const { kind, crs } = scene;
  const scale = new PairScale(geometry.points, metric, tolerance);
  if (kind === 'poses') return possibleLettersOfPoses(geometry, scale, crs, tolerance, angleTolerance);
  return kind === 'intervals' ? possibleLettersOfIntervals(geometry, scale) : possibleLettersOfDipoles(geometry, scale);
}

function relatorOfDipoles({ fromFine }: DipoleCalculus, measuring: Measuring): PairRelator {
  const possibleLettersOf = possibleLettersIn(measuring);
  const setOf = (letters: number): RelationSet => fromFine.image(relationsAllowed(letters));
  return (a, b, sets) => sets.indexOfKey(possibleLettersOf(a, b), setOf);
}

function relatorOfOpra({ relations }: OpraCalculus, measuring: Measuring): PairRelator {
  const { scene, geometry, metric, tolerance, angleTolerance, warnings } = measuring;
  const plane = anglePlaneOf(scene, tolerance, warnings);
  const exact = new ExactSectors(geometry, relations, plane.xScale);
  if (tolerance === 0 && angleTolerance === 0) return (a, b, sets) => sets.indexOfKey(exact.relation(a, b), singleton);
  const scale = new PairScale(geometry.points, metric, tolerance);
  const possible = possibleSectorsOf(geometry, exact, relations, { scale, plane, tolerance, angleTolerance });
  return (a, b, sets) => sets.indexOf(possible(a, b) | singleton(exact.relation(a, b)));
}

export function pairRelator(calculus: GeometricCalculus, measuring: Measuring): PairRelator {
  return calculus instanceof DipoleCalculus
    ? relatorOfDipoles(calculus, measuring)
    : relatorOfOpra(calculus, measuring);
}
