// The named settings of the simulators, and the numbered cases that a seed gives for each.
import { Random } from '../../src/base/random.ts';
import { type Drive, type DriveOptions, simulateDrive } from './drives.ts';
import { DEGREE } from './plane.ts';
import type { Roads } from './roads.ts';
import { type Sketch, type SketchOptions, simulateSketch } from './sketches.ts';

export const DRIVE_VARIANTS = {
  standard: {},
  short: { length: 400 },
  tiny: { length: 200 },
  long: { length: 5000 },
  sparse: { spacing: 20, poses: false },
  'u-turn': { uTurns: 1 },
  'off-map': { offMap: 150 },
  noisy: { scaleError: 0.08, headingBias: 2.5 * DEGREE, headingWalk: 2 * DEGREE, cornerCut: 15, laneOffset: 4 },
  harsh: { length: 700, uTurns: 1, offMap: 120, scaleError: 0.06, headingBias: 2 * DEGREE, laneOffset: 4 },
  'unknown-scale': { scale: 'unknown' },
  'drifting-scale': { scale: 'unknown', scaleDrift: 0.2 },
  'known-heading': { heading: 'known' },
  // A little over an hour at 30 km/h, with 100 poses in a second.
  hour: { length: 31_000, spacing: 1 / 12 },
} satisfies Record<string, Partial<DriveOptions>>;

export const SKETCH_VARIANTS = {
  standard: {},
  between: { strokes: 'between' },
  through: { strokes: 'through', goesOn: 0.75 },
  exact: { warp: 0, looseEnds: 0, shake: 0, gap: 0, slightBend: 0, invented: 0 },
  tiny: { streets: 4 },
  small: { streets: 6 },
  large: { streets: 30, radius: 500 },
  harsh: { warp: 0.25, looseEnds: 0.6, slightBend: 20, shake: 0.008, gap: 0.035, invented: 2 },
  huge: { streets: 490, radius: 1500, invented: 10 },
} satisfies Record<string, Partial<SketchOptions>>;

export type DriveVariant = keyof typeof DRIVE_VARIANTS;
export type SketchVariant = keyof typeof SKETCH_VARIANTS;

/** Each case has its own generator, so that one can be run again without those before it. */
export function randomForCase(seed: number, index: number): Random {
  return new Random(seed * 100_003 + index);
}

export function driveCase(roads: Roads, seed: number, index: number, variant: DriveVariant = 'standard'): Drive {
  return simulateDrive(roads, randomForCase(seed, index), DRIVE_VARIANTS[variant]);
}

/** Every third sketch has an invented street, unless the variant says how many there are. */
export function sketchCase(roads: Roads, seed: number, index: number, variant: SketchVariant = 'standard'): Sketch {
  const invented = index % 3 === 2 ? 1 : 0;
  return simulateSketch(roads, randomForCase(seed, index), { invented, ...SKETCH_VARIANTS[variant] });
}
