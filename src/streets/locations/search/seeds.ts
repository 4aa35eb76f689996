// The first hypotheses of a search: the vehicle is about here on this arc, and heads along it.
import { DEGREE, wrapAngle } from '../angles.ts';
import { type Hypotheses, Hypothesis } from '../filter/hypotheses.ts';
import type { Links } from '../links.ts';
import type { Setting } from '../setting.ts';
import { noiseUnit } from '../track/noise.ts';
import type { Step } from '../track/steps.ts';

/** Seeds lie at most this many steps apart. Each is uncertain enough to cover the street up to the next. */
const SEED_SPACING = 2;
/** The angle between the track and the map is known this well from a single arc. */
const TURN_DEVIATION = 10 * DEGREE;
/** The error of a compass in a vehicle. One in fifty is taken to be three times as bad. */
const NORTH_DEVIATION = 12 * DEGREE;
const BAD_COMPASS = { share: 0.02, deviation: 3 * NORTH_DEVIATION };

export interface Seed {
  readonly arc: number;
  readonly along: number;
  /** The angle by which the track must be turned to lie on the map. */
  readonly turn: number;
  /** It is 1 unless the scale is known to have drifted. */
  readonly scale?: number;
}

export function seedCount({ totalLength, stepLength }: Links): number {
  return Math.max(1, totalLength / (SEED_SPACING * stepLength));
}

/** Seeds all over the map, for a track that has this heading. */
export function* allSeeds(links: Links, heading: number): Generator<Seed> {
  const { graph, next, stepLength } = links;
  for (let link = 0; link < links.firstArcs.length; link++) {
    const spacing = links.lengths[link] / Math.ceil(links.lengths[link] / (SEED_SPACING * stepLength));
    let along = spacing / 2;
    for (let arc = links.firstArcs[link]; arc >= 0; arc = next[arc]) {
      for (; along < graph.length[arc >> 1]; along += spacing) yield { arc, along, turn: graph.heading[arc] - heading };
      along -= graph.length[arc >> 1];
    }
  }
}

/** At most `count` seeds that are spread evenly along the streets. */
export function spreadSeeds(links: Links, heading: number, count: number): Seed[] {
  const { graph, next } = links;
  const spacing = links.totalLength / Math.min(count, Math.ceil(seedCount(links)));
  const seeds: Seed[] = [];
  let along = spacing / 2;
  for (let link = 0; link < links.firstArcs.length; link++) {
    if (along >= links.lengths[link]) {
      along -= links.lengths[link];
      continue;
    }
    for (let arc = links.firstArcs[link]; arc >= 0; arc = next[arc]) {
      for (; along < graph.length[arc >> 1]; along += spacing)
        seeds.push({ arc, along, turn: graph.heading[arc] - heading });
      along -= graph.length[arc >> 1];
    }
  }
  return seeds;
}

/** The log of how much likelier a turn of the track is if its y axis is about north, than if it may point anywhere. */
export function northPrior(turn: number): number {
  const density = (deviation: number): number =>
    (Math.sqrt(2 * Math.PI) / deviation) * Math.exp(-0.5 * (wrapAngle(turn) / deviation) ** 2);
  return Math.log(
    (1 - BAD_COMPASS.share) * density(NORTH_DEVIATION) + BAD_COMPASS.share * density(BAD_COMPASS.deviation),
  );
}

const seeded = new Hypothesis();

/** Adds the hypothesis of a seed at a step, with the score, entry and trail that are given. */
export function plant(
  { links, noise }: Setting,
  { arc, along, turn, scale = 1 }: Seed,
  step: Step,
  origin: Pick<Hypothesis, 'score' | 'entry' | 'trail'>,
  to: Hypotheses,
): void {
  const { cos, sin, stepLength } = links;
  const [x, y] = links.pointAt(arc, along);
  seeded.pose.reset(x, y, turn, scale);
  seeded.pose.blurPosition(cos[arc], sin[arc], ((SEED_SPACING * stepLength) / 2) ** 2, stepLength ** 2);
  seeded.pose.ll = (noise.lane * noiseUnit(stepLength)) ** 2;
  seeded.pose.observe(-sin[arc], cos[arc], 0, step.offsetVariance);
  seeded.pose.blurFrame(noise.scale ** 2, TURN_DEVIATION ** 2 + (step.turn / 2) ** 2);
  seeded.score = origin.score;
  seeded.entry = origin.entry;
  seeded.trail = origin.trail;
  seeded.loan = 0;
  seeded.arc = arc;
  seeded.along = along;
  to.add(links.cellAt(arc, along), seeded);
}
