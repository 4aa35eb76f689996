// Series of simulated cases. They are made one at a time, since a long drive takes much memory.
import type { XY } from '../../src/streets/estimate.ts';
import { type Drive, driveAlong } from './drives.ts';
import { type BenchMap, mapOfLines } from './maps.ts';
import { resampled } from './plane.ts';
import type { Roads } from './roads.ts';
import type { Sketch } from './sketches.ts';
import { type DriveVariant, driveCase, randomForCase, type SketchVariant, sketchCase } from './variants.ts';

export interface Case<Input> {
  readonly name: string;
  readonly map: BenchMap;
  readonly input: Input;
}

/** Makes the case that has a given number. */
export type Series<Input> = (index: number) => Case<Input>;

export function drivesOn(roads: Roads, seed: number, variant: DriveVariant = 'standard'): Series<Drive> {
  return (index) => ({ name: variant, map: roads.map, input: driveCase(roads, seed, index, variant) });
}

export function sketchesOn(roads: Roads, seed: number, variant: SketchVariant = 'standard'): Series<Sketch> {
  return (index) => ({ name: variant, map: roads.map, input: sketchCase(roads, seed, index, variant) });
}

/** The same drives, sought on the map of another town, where every candidate is wrong. */
export function drivesElsewhere(series: Series<Drive>, map: BenchMap): Series<Drive> {
  return (index) => {
    const { name, input } = series(index);
    return { name, map, input: { ...input, truth: [[Infinity, Infinity]] } };
  };
}

/** The same sketches, sought on the map of another town, where every candidate is wrong. */
export function sketchesElsewhere(series: Series<Sketch>, map: BenchMap): Series<Sketch> {
  return (index) => {
    const { name, input } = series(index);
    return { name, map, input: { ...input, truth: new Map() } };
  };
}

/** Drives along the middle kilometre of a straight road, which is all that the map has. */
export function drivesOnStraightRoad(seed: number): Series<Drive> {
  const road = (halfLength: number): XY[] =>
    resampled(
      [
        [-halfLength, 0],
        [halfLength, 0],
      ],
      100,
    );
  const map = mapOfLines('a straight road', [{ name: 'road', points: road(2500) }]);
  return (index) => ({ name: 'straight', map, input: driveAlong(road(500), randomForCase(seed, index)) });
}

export function* firstCases<Input>(series: Series<Input>, count: number): Generator<Case<Input>> {
  for (let index = 0; index < count; index++) yield series(index);
}
