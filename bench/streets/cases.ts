// Series of simulated cases. They are made one at a time, since a long drive takes much memory.
import type { Drive } from './drives.ts';
import type { BenchMap } from './maps.ts';
import type { Case } from './real-data.ts';
import type { Roads } from './roads.ts';
import type { Sketch } from './sketches.ts';
import { type DriveVariant, driveCase, type SketchVariant, sketchCase } from './variants.ts';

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
