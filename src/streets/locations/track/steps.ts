// Turns the samples of a track into steps, with all that the filter needs to know about each.
import { DEGREE, wrapAngle } from '../angles.ts';
import type { Setting } from '../setting.ts';
import { GenericRoad } from './generic-road.ts';
import { LANE_DRIFT, noiseUnit } from './noise.ts';
import { findRetracing } from './retracing.ts';
import type { Sample } from './samples.ts';

/** A track that turns by more than this within three steps may have turned round in the street. */
const U_TURN = 125 * DEGREE;
/** A turn by more than this may be one into another street. */
export const NOTABLE_TURN = 8 * DEGREE;
const STEPS_PER_CHECK = 512;

/** The move to a sample from the one before, in the track's own frame. The first sample's step has no length. */
export interface Step {
  readonly dx: number;
  readonly dy: number;
  readonly length: number;
  /** The directions in which the track arrives at the sample and leaves it, as unit vectors. */
  readonly inX: number;
  readonly inY: number;
  readonly outX: number;
  readonly outY: number;
  /** The direction of the track at the sample, and the angle by which it turns there. */
  readonly heading: number;
  readonly turn: number;
  /** The angle by which it turns at both ends of the step together. */
  readonly bend: number;
  readonly turnsSoon: boolean;
  readonly turnsRound: boolean;
  /** The latest earlier step along the same street, or `NEW_GROUND`. */
  readonly retraces: number;

  // The step adds these variances to the state of the filter.
  readonly alongVariance: number;
  readonly acrossVariance: number;
  readonly scaleVariance: number;
  readonly turnVariance: number;
  readonly laneVariance: number;
  /** The variance of the sample's distance from the mapped line. */
  readonly offsetVariance: number;
  /** The log density of the step's sideways motion on a road that is not on the map. */
  genericLikelihood: number;
}

/** Needs two samples or more. */
export function stepsOf(samples: readonly Sample[], { links: { stepLength }, noise, budget }: Setting): Step[] {
  const last = samples.length - 1;
  const chords = samples.slice(1).map(({ x, y }, index) => Math.atan2(y - samples[index].y, x - samples[index].x));
  const arriving = (index: number): number => chords[Math.min(Math.max(index, 1), last) - 1];
  const turnBetween = (from: number, to: number): number => wrapAngle(arriving(to) - arriving(from));
  const squared = (metres: number): number => (metres * noiseUnit(stepLength)) ** 2;

  const road = new GenericRoad();
  const retraced = findRetracing(samples, stepLength);

  return samples.map((sample, index): Step => {
    if (index % STEPS_PER_CHECK === STEPS_PER_CHECK - 1) budget.throwIfSpent('reading the track');
    const previous = samples[Math.max(0, index - 1)];
    const [dx, dy] = [sample.x - previous.x, sample.y - previous.y];
    const turn = turnBetween(index, index + 1);
    const turnBefore = turnBetween(index - 1, index);
    const turnsWithin = (angle: number, from: number, count: number): boolean =>
      [1, 2, 3].some((ahead) => ahead <= count && Math.abs(turnBetween(from, from + ahead)) > angle);
    const shift = squared((noise.laneChange * (Math.abs(turn) + Math.abs(turnBefore))) / 2) + (sample.jump / 2) ** 2;
    const step: Step = {
      dx,
      dy,
      length: Math.hypot(dx, dy),
      inX: Math.cos(arriving(index)),
      inY: Math.sin(arriving(index)),
      outX: Math.cos(arriving(index + 1)),
      outY: Math.sin(arriving(index + 1)),
      heading: arriving(index) + turn / 2,
      turn,
      bend: turnBefore + turn,
      turnsSoon: turnsWithin(NOTABLE_TURN, index, 3),
      turnsRound: turnsWithin(U_TURN, index - 2, 3) || turnsWithin(U_TURN, index - 1, 2),
      retraces: retraced[index],
      alongVariance: shift + squared(noise.sway / 2),
      acrossVariance: shift + squared(noise.sway),
      scaleVariance: noise.scaleDrift ** 2,
      turnVariance: noise.headingDrift ** 2,
      laneVariance: squared(LANE_DRIFT * noise.lane),
      offsetVariance: squared(noise.jitter) + squared(noise.cornerCut * (index === last ? turnBefore : turn)),
      genericLikelihood: 0,
    };
    if (index > 0) step.genericLikelihood = road.advance(step, turnBefore);
    return step;
  });
}
