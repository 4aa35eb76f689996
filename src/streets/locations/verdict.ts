// From probabilities to what the caller is told.
import type { EstimateStatus } from '../estimate.ts';
import { DEGREE } from './angles.ts';
import { diagonal, LEAST_SPAN } from './extent.ts';
import type { Place, Ranking } from './places.ts';

/** With this as the least confidence, and most far above it, more than 98 in 100 are right. */
const LOCATED = 0.975;
/** Nothing fits if the track is less likely than this to end on the map. */
const ON_MAP = 0.02;
/** Among a town's many routes one now and then fits a track from elsewhere, so `located` must all but rule that out. */
const FROM_ELSEWHERE = 0.001;
/** Real errors have longer tails than the model's, so the log odds in favour of a place count for only this much. */
const TRUST = 0.9;
/** A track whose headings all lie within this angle is a straight road, as far as drifting odometry can tell. */
const STRAIGHT_ROAD = 25 * DEGREE;

export function confidenceOf({ probability }: Place): number {
  const odds = probability / Math.max(1 - probability, 1e-9);
  const trusted = Math.min(odds, odds ** TRUST);
  return trusted / (1 + trusted);
}

export function statusOf({ places: [first], onMap, neverOnMap }: Ranking): EstimateStatus {
  if (!first || onMap < ON_MAP) return 'none';
  const standsOut = confidenceOf(first) >= LOCATED && neverOnMap <= FROM_ELSEWHERE;
  return standsOut && !isStraight(first) && !isConfined(first) ? 'located' : 'ambiguous';
}

/** However long it is, a track that stays within a yard fits any knot of short streets. */
function isConfined({ reading: { samples, setting } }: Place): boolean {
  const [x, y] = [Float64Array.from(samples, ({ x }) => x), Float64Array.from(samples, ({ y }) => y)];
  return diagonal({ x, y }) < LEAST_SPAN * setting.links.stepLength;
}

function isStraight({ reading }: Place): boolean {
  let [heading, least, most] = [0, 0, 0];
  for (const { turn } of reading.forwards) {
    heading += turn;
    least = Math.min(least, heading);
    most = Math.max(most, heading);
  }
  return most - least < STRAIGHT_ROAD;
}
