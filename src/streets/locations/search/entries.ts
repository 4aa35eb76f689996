// Finds the places where a track may have come onto the map. It seeds the whole map at an anchor, a sample just after
// telling turns, and follows the track backwards from there. The turns soon end all but a few hypotheses, so this costs
// only a few steps for each seed.
import { Beam } from '../filter/beam.ts';
import { Hypothesis, NO_LINEAGE, OFF_STREET } from '../filter/hypotheses.ts';
import type { Links } from '../links.ts';
import type { Setting } from '../setting.ts';
import type { Step } from '../track/steps.ts';
import { allSeeds, northPrior, plant, type Seed, seedCount } from './seeds.ts';

/** A hypothesis is dropped when its log likelihood is this far below the best so far. */
const BEAM_WIDTH = 11;
/** Seeds take their first steps in batches, which bounds the memory on a large map. */
const BATCH = 4096;
const BATCH_STEPS = 6;
/** A seed that has lost this much log likelihood in those steps is dropped. */
const SEED_WIDTH = 6;
/** This share of the seeds may outlive those steps, within these bounds. */
const SURVIVORS = { share: 0.2, least: 2000, most: 100_000 };
/** After `start` steps the limit falls by a power law to `usual`. On a very long track it falls further, to `least`. */
const DECLINE = { start: 20, power: 1.5, usual: 200, work: 400_000, least: 40 };
/** At the track's start, the hypotheses that are at most this far below the best become entries. */
const START_WIDTH = 9;
/** The track may have come onto the map anywhere, so at every few steps the best few hypotheses become entries. */
const ENTRY_INTERVAL = 5;
const MIDWAY_ENTRIES = { width: 5, most: 12 };

/** A seed for following the track forwards from one of its samples. */
export interface Entry extends Seed {
  readonly sample: number;
}

/** The most hypotheses to keep after so many steps. The limit falls, so that a long track in a grid stays quick. */
export function capacity(links: Links, age: number): number {
  const first = Math.min(Math.max(SURVIVORS.share * seedCount(links), SURVIVORS.least), SURVIVORS.most);
  return Math.ceil(
    Math.max(
      first / Math.max(1, age / DECLINE.start) ** DECLINE.power,
      Math.min(DECLINE.usual, DECLINE.work / age),
      DECLINE.least,
    ),
  );
}

/** `backwards` has the steps from the track's end to its start, and `anchor` is an index into it. */
export function findEntries(setting: Setting, backwards: readonly Step[], anchor: number): Entry[] {
  const last = backwards.length - 1;
  const first = Math.min(last, anchor + BATCH_STEPS);
  const beam = new Beam(setting);
  seedMap(setting, backwards.slice(anchor, first + 1), anchor, beam);
  const entries: Entry[] = [];
  let peak = 0;
  for (let index = first; beam.hypotheses.count > 0; index++) {
    const { hypotheses } = beam;
    const best = beam.bestScore();
    peak = Math.max(peak, best);
    hypotheses.retain((row) => hypotheses.score(row) >= peak - BEAM_WIDTH);
    beam.truncate(capacity(setting.links, index - first));
    const enter = (row: number): void => {
      const hypothesis = hypotheses.read(row);
      if (hypothesis.arc !== OFF_STREET) entries.push(entryOf(setting, hypothesis, last - index, index - anchor));
    };
    if (index === last) {
      hypotheses.ranked(best - START_WIDTH).forEach(enter);
      break;
    }
    if ((index - first) % ENTRY_INTERVAL === 0) {
      hypotheses
        .ranked(best - MIDWAY_ENTRIES.width)
        .slice(0, MIDWAY_ENTRIES.most)
        .forEach(enter);
    }
    beam.advance(backwards[index + 1], peak - BEAM_WIDTH);
  }
  return entries;
}

/** Fills the beam with the seeds that outlive these steps. The first step is the anchor's, whose index is `entry`. */
function seedMap(setting: Setting, [anchor, ...steps]: readonly Step[], entry: number, beam: Beam): void {
  const batch = new Beam(setting, { allowsMishaps: false });
  const most = capacity(setting.links, 0);
  const survivor = new Hypothesis();
  const finishBatch = (): void => {
    for (const step of steps) batch.advance(step, -SEED_WIDTH);
    const { hypotheses } = batch;
    for (let row = 0; row < hypotheses.count; row++) {
      // Each beam numbers its own lineages.
      hypotheses.read(row, survivor).lineage = NO_LINEAGE;
      beam.hypotheses.add(hypotheses.cell(row), survivor);
    }
    hypotheses.clear();
    if (beam.hypotheses.count > 2 * most) beam.truncate(most);
  };
  const origin = { score: 0, entry, trail: -1 };
  let count = 0;
  for (const seed of allSeeds(setting.links, anchor.heading)) {
    if (++count % BATCH === 0) setting.budget.throwIfSpent('locating the track');
    if (setting.knowsNorth) origin.score = northPrior(seed.turn);
    if (origin.score >= -SEED_WIDTH) plant(setting, seed, anchor, origin, batch.hypotheses);
    if (batch.hypotheses.count === BATCH) finishBatch();
  }
  finishBatch();
}

/** Turns a hypothesis round that has been followed for `age` steps. */
function entryOf({ links, noise }: Setting, { arc, along, pose }: Hypothesis, sample: number, age: number): Entry {
  // The scale's drift is passed on, but not its first error. That has a prior, which the entry has yet to pay.
  const driftVariance = age * noise.scaleDrift ** 2;
  const scale = Math.sqrt(pose.squaredScale()) ** Math.min(1, driftVariance / noise.scale ** 2);
  return { sample, arc: arc ^ 1, along: links.graph.length[arc >> 1] - along, turn: Math.atan2(pose.b, pose.a), scale };
}
