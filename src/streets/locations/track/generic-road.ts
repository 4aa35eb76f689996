// The model of a road that is not on the map. On a large map some route always fits a track a little, so a route counts
// only as far as it predicts the track better than this model does.
//
// At each step the road is straight, curves gently, bends or has a corner, and tends to go on as it was. Or there is no
// road, and the vehicle manoeuvres in a yard or a building. It has the same noise as on a mapped street. The likelihood
// comes from an interacting multiple model filter of two variables: the vehicle's offset from the road, and the angle
// between the two.
import { DEGREE } from '../angles.ts';
import type { Step } from './steps.ts';

/** The standard deviation of the road's turn in one step, for each kind of road. */
const TURNS = [0.2 * DEGREE, 3 * DEGREE, 12 * DEGREE, 50 * DEGREE, 85 * DEGREE];
/** The chance of each kind (a column) after each kind (a row). A town has a corner every 200 m or so. */
const TRANSITIONS = [
  [0.88, 0.05, 0.025, 0.044, 0.001],
  [0.15, 0.68, 0.11, 0.059, 0.001],
  [0.12, 0.25, 0.5, 0.128, 0.002],
  [0.3, 0.17, 0.15, 0.36, 0.02],
  [0.01, 0.01, 0.01, 0.02, 0.95],
];
const FIRST_SHARES = [0.48, 0.24, 0.14, 0.09, 0.05];

interface Estimate {
  readonly weight: number;
  readonly offset: number;
  readonly angle: number;
  readonly offsetVariance: number;
  readonly covariance: number;
  readonly angleVariance: number;
}

export class GenericRoad {
  private estimates: Estimate[] = FIRST_SHARES.map((weight) => ({
    weight,
    offset: 0,
    angle: 0,
    offsetVariance: 0,
    covariance: 0,
    angleVariance: TURNS[2] ** 2,
  }));
  private totalWeight = 1;

  /** The log density of a step's sideways motion, given the steps before it. It omits the factor 1/√(2π). */
  advance(step: Step, turnBefore: number): number {
    this.estimates = TURNS.map((turn, kind) =>
      update(mix(this.estimates, kind, this.totalWeight), step, turnBefore, turn),
    );
    this.totalWeight = this.estimates.reduce((sum, { weight }) => sum + weight, 0);
    return Math.log(this.totalWeight);
  }
}

/** The one Gaussian that stands for all the estimates, given the kind of the next step. */
function mix(estimates: readonly Estimate[], kind: number, total: number): Estimate {
  const shares = estimates.map(({ weight }, before) => (weight / total) * TRANSITIONS[before][kind]);
  const weight = shares.reduce((sum, share) => sum + share);
  const mean = (value: (estimate: Estimate) => number): number =>
    estimates.reduce((sum, estimate, before) => sum + shares[before] * value(estimate), 0) / weight;
  const offset = mean((each) => each.offset);
  const angle = mean((each) => each.angle);
  return {
    weight,
    offset,
    angle,
    offsetVariance: mean((each) => each.offsetVariance + (each.offset - offset) ** 2),
    covariance: mean((each) => each.covariance + (each.offset - offset) * (each.angle - angle)),
    angleVariance: mean((each) => each.angleVariance + (each.angle - angle) ** 2),
  };
}

function update(before: Estimate, step: Step, trackTurn: number, roadTurn: number): Estimate {
  const { length } = step;
  const angle = before.angle + trackTurn;
  const offset = before.offset + length * angle;
  const angleVariance = before.angleVariance + roadTurn ** 2 + step.turnVariance;
  const covariance = before.covariance + length * angleVariance;
  const offsetVariance = before.offsetVariance + length * (before.covariance + covariance) + step.acrossVariance;
  const variance = offsetVariance + step.offsetVariance;
  return {
    weight: Math.max(1e-100, (before.weight * Math.exp(-(offset ** 2) / (2 * variance))) / Math.sqrt(variance)),
    offset: offset - (offsetVariance / variance) * offset,
    angle: angle - (covariance / variance) * offset,
    offsetVariance: offsetVariance - offsetVariance ** 2 / variance,
    covariance: covariance - (offsetVariance * covariance) / variance,
    angleVariance: angleVariance - covariance ** 2 / variance,
  };
}
