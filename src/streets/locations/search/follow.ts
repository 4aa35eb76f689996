// Follows a track from its start to its end, and weighs the entries against each other and against the hypothesis that
// the track is nowhere on the map. That hypothesis also takes over when the track is lost, and later entries start from it.
import { Beam } from '../filter/beam.ts';
import { type Hypotheses, Hypothesis } from '../filter/hypotheses.ts';
import type { Setting } from '../setting.ts';
import type { Step } from '../track/steps.ts';
import { capacity, type Entry } from './entries.ts';
import { northPrior, plant, seedCount } from './seeds.ts';
import { Trails } from './trails.ts';

/** The log odds that a track does not start on the map. */
export const STARTS_ELSEWHERE = Math.log(0.2);
// These are log probabilities for one step: such a track comes onto the map; a track is lost, as by a wild jump.
const ARRIVES = Math.log(1 / 300);
const GETS_LOST = Math.log(1 / 50_000);
/** A hypothesis is dropped when it is this far below the best that entered at the same sample. */
const BEAM_WIDTH = 12;
/** It is also dropped when it is this far below what a new entry would get. */
const ENTRY_WIDTH = 8;
/** This many hypotheses are enough for a hundred places. */
const MAX_ENDS = 1000;

export interface Outcome {
  /** The hypotheses at the last sample, best first. */
  readonly ends: readonly Hypothesis[];
  /** The score of all those together that were too many to list. */
  readonly unlisted: number;
  /** The score of the hypothesis that the track ends at none of them. */
  readonly elsewhere: number;
  readonly trails: Trails;
}

export function follow(setting: Setting, steps: readonly Step[], entries: readonly Entry[]): Outcome {
  const { links } = setting;
  const beam = new Beam(setting);
  const trails = new Trails();
  const seedPrior = -Math.log(seedCount(links));
  const waiting = entries.toSorted((a, b) => b.sample - a.sample);
  const bestByEntry = new Float64Array(steps.length);
  const lost = { score: STARTS_ELSEWHERE, trail: -1 };
  let unexplored = Number.NEGATIVE_INFINITY;

  for (const [sample, step] of steps.entries()) {
    const arrival = seedPrior + (sample === 0 ? 0 : lost.score + ARRIVES);
    const floor = Math.min(arrival, seedPrior + lost.score + ARRIVES) - ENTRY_WIDTH;
    if (sample > 0) beam.advance(step, floor);
    const { hypotheses } = beam;
    while (waiting.at(-1)?.sample === sample) {
      const entry = waiting.pop() as Entry;
      const score = arrival + (setting.knowsNorth ? northPrior(entry.turn) : 0);
      plant(setting, entry, step, { score, entry: sample, trail: lost.trail }, hypotheses);
    }
    prune(hypotheses, floor, bestByEntry);
    // What had to be dropped for want of room might have gone on to fit as well as any road does.
    unexplored = logSum(unexplored, beam.truncate(capacity(links, sample)));
    const best = record(hypotheses, trails, sample);
    if (best && best.score + GETS_LOST > lost.score)
      Object.assign(lost, { score: best.score + GETS_LOST, trail: best.trail });
  }
  const unlisted = beam.truncate(MAX_ENDS);
  const ends = beam.hypotheses.ranked().map((row) => beam.hypotheses.read(row));
  return { ends, unlisted, elsewhere: logSum(lost.score, unexplored), trails };
}

/** A late entry starts far behind, so it competes only with its own kind until it has had time to catch up. */
function prune(hypotheses: Hypotheses, floor: number, bestByEntry: Float64Array): void {
  for (let row = 0; row < hypotheses.count; row++) bestByEntry[hypotheses.entry(row)] = floor;
  for (let row = 0; row < hypotheses.count; row++) {
    const entry = hypotheses.entry(row);
    bestByEntry[entry] = Math.max(bestByEntry[entry], hypotheses.score(row));
  }
  hypotheses.retain((row) => hypotheses.score(row) >= Math.max(floor, bestByEntry[hypotheses.entry(row)] - BEAM_WIDTH));
}

/** Extends the trail of each hypothesis, and returns the best one. */
function record(hypotheses: Hypotheses, trails: Trails, sample: number): Hypothesis | undefined {
  if (hypotheses.count === 0) return undefined;
  const hypothesis = new Hypothesis();
  let best = 0;
  for (let row = 0; row < hypotheses.count; row++) {
    hypotheses.setTrail(row, trails.extend(hypotheses.read(row, hypothesis), sample));
    if (hypothesis.score > hypotheses.score(best)) best = row;
  }
  return hypotheses.read(best, hypothesis);
}

function logSum(a: number, b: number): number {
  const larger = Math.max(a, b);
  return larger === Number.NEGATIVE_INFINITY ? larger : larger + Math.log1p(Math.exp(-Math.abs(a - b)));
}
