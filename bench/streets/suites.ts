// What differs between measuring the search for a drive and the search for a sketch.
import { formatNumber } from '../report.ts';
import { type Case, drivesElsewhere, drivesOn, type Series, sketchesElsewhere, sketchesOn } from './cases.ts';
import type { Drive } from './drives.ts';
import type { BenchMap } from './maps.ts';
import { drivePicture, sketchPicture } from './pictures.ts';
import { readDrives, readSketches } from './real-data.ts';
import type { Roads } from './roads.ts';
import type { Sketch } from './sketches.ts';
import { lineCells, medianError } from './summary.ts';
import { type DriveTrial, type SketchTrial, type Trial, tryDrive, trySketch } from './trials.ts';
import { DRIVE_VARIANTS, type DriveVariant, SKETCH_VARIANTS, type SketchVariant } from './variants.ts';

export interface Suite<Input, Result extends Trial> {
  name: string;
  variants: string[];
  read(folder: string): Case<Input>[];
  simulate(roads: Roads, seed: number, variant?: string): Series<Input>;
  elsewhere(series: Series<Input>, map: BenchMap): Series<Input>;
  run(item: Case<Input>): Result;
  picture(item: Case<Input>, trial: Result): string;
  /** How near the first candidate came, as a phrase. */
  describe(trial: Result): string;
  accuracyColumns: string[];
  accuracyCells(trials: readonly Result[]): string[];
}

export const DRIVES: Suite<Drive, DriveTrial> = {
  name: 'drives',
  variants: Object.keys(DRIVE_VARIANTS),
  read: readDrives,
  simulate: (roads, seed, variant) => drivesOn(roads, seed, variant as DriveVariant),
  elsewhere: drivesElsewhere,
  run: tryDrive,
  picture: (item, { answer }) => drivePicture(item, answer.locations[0]),
  describe: ({ error }) => `${formatNumber(error)} m off`,
  accuracyColumns: ['Median error, m'],
  accuracyCells: (trials) => [medianError(trials)],
};

export const SKETCHES: Suite<Sketch, SketchTrial> = {
  name: 'sketches',
  variants: Object.keys(SKETCH_VARIANTS),
  read: readSketches,
  simulate: (roads, seed, variant) => sketchesOn(roads, seed, variant as SketchVariant),
  elsewhere: sketchesElsewhere,
  run: trySketch,
  picture: (item, { answer }) => sketchPicture(item, answer.alignments[0]),
  describe: ({ score }) => `${score.right.length} of ${score.lines} lines right, ${score.overlapping} overlap`,
  accuracyColumns: ['Lines right', 'Lines that overlap'],
  accuracyCells: lineCells,
};
