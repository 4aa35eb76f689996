// How far odometry and a map may disagree. The figures are standard deviations, for a car in a town and a step of
// `CAR_STEP` metres. A filter that expects too much noise cannot tell similar streets apart, and one that expects too
// little loses the true street, so there are several levels and the track chooses among them.
import { DEGREE } from '../angles.ts';

/** A step is about as long as a car's path round a corner, and much shorter than a block. */
export const CAR_STEP = 15;
/** No robot's map calls for shorter steps. One that does is a town in a larger unit than the metre. */
const ROBOT_STEP = 0.15;

export interface Noise {
  /** The scale may drift until it is this many times too large or too small. */
  readonly scaleRange: number;
  /** The error of the odometer's scale at the start, as a share. */
  readonly scale: number;
  /** The drift of the scale in a step. */
  readonly scaleDrift: number;
  /** The drift of the heading in a step, in radians. */
  readonly headingDrift: number;
  /** How far the vehicle moves sideways from the mapped line in a step, in metres. This adds up. */
  readonly sway: number;
  /** The error of a single point or of a vertex of the map, in metres. This does not add up. */
  readonly jitter: number;
  /** The vehicle passes inside a corner by about this many metres for each radian of the turn. */
  readonly cornerCut: number;
  /** Its lane lies about this many metres from the mapped line, for much of the drive. */
  readonly lane: number;
  /** In the next street that is another by this many metres for each radian of the turn, as is the error of the map. */
  readonly laneChange: number;
}

/** The lane drifts by this share of its usual size in a step, so that it is forgotten after a few kilometres. */
export const LANE_DRIFT = 0.07;
/** Three times the error of a poor odometer. */
const scaleRange = 1.35;

/** Good stereo or wheel odometry on a surveyed map. */
export const LOW_NOISE: Noise = {
  scaleRange,
  scale: 0.03,
  scaleDrift: 0.0015,
  headingDrift: 0.45 * DEGREE,
  sway: 0.4,
  jitter: 0.3,
  cornerCut: 2,
  lane: 2.2,
  laneChange: 0.8,
};
export const USUAL_NOISE: Noise = {
  scaleRange,
  scale: 0.05,
  scaleDrift: 0.004,
  headingDrift: 0.8 * DEGREE,
  sway: 0.8,
  jitter: 0.8,
  cornerCut: 2.5,
  lane: 2.5,
  laneChange: 2,
};
/** A poor gyroscope, wide roads or a generalised map. */
export const HIGH_NOISE: Noise = {
  scaleRange,
  scale: 0.08,
  scaleDrift: 0.006,
  headingDrift: 1.6 * DEGREE,
  sway: 1.2,
  jitter: 1.4,
  cornerCut: 5,
  lane: 4,
  laneChange: 3.5,
};

/** The noise of a single camera. Its scale is one of several guesses, and drifts by some 4% in 100 m. */
export function withUnknownScale(noise: Noise): Noise {
  return { ...noise, scaleRange: 4, scale: 0.1, scaleDrift: 4 * noise.scaleDrift };
}

/** What a car's metre of noise becomes for a robot with shorter steps. Like a random walk, it goes with the root. */
export function noiseUnit(stepLength: number): number {
  return stepLength < ROBOT_STEP ? stepLength / CAR_STEP : Math.sqrt(stepLength / CAR_STEP);
}
