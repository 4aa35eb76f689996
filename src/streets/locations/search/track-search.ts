// The search for a track at one guess of its scale. It is done in stages, so that an easy track takes only the first.

import type { Setting } from '../setting.ts';
import { HIGH_NOISE, LOW_NOISE, type Noise, USUAL_NOISE } from '../track/noise.ts';
import type { Sample } from '../track/samples.ts';
import { chooseAnchors } from './anchors.ts';
import { type Entry, findEntries } from './entries.ts';
import { Reading } from './reading.ts';
import { seedCount } from './seeds.ts';

/** It is the end that has to be found, so most anchors lie within this many steps of it. For a car that is 2 km. */
const NEAR_ANCHORS = { range: 130, count: 4 };
/** One more lies further back, for a track that ends on a featureless road. */
const FAR_ANCHORS = { range: 1000, count: 1 };
export const MAX_ANCHORS = NEAR_ANCHORS.count + FAR_ANCHORS.count;

/** An earlier part of the track gets a search of its own if it has this many steps. */
const MIN_REMAINDER = 30;
/** Those searches together plant at most this many seeds, which takes a few seconds. */
const MAX_ROUTE_SEEDS = 1_000_000;

export class TrackSearch {
  readonly readings: readonly [usual: Reading, high: Reading, low: Reading];
  private anchors?: number[];
  private tried = 0;
  private entries: readonly Entry[] = [];

  constructor(
    settingFor: (noise: Noise) => Setting,
    /** The factor from the track's unit to the map's. */
    readonly scale: number,
    readonly samples: readonly Sample[],
  ) {
    const read = (noise: Noise): Reading => new Reading(settingFor(noise), samples);
    this.readings = [read(USUAL_NOISE), read(HIGH_NOISE), read(LOW_NOISE)];
  }

  /** Searches the whole map from one more anchor. Every second one expects much noise, in case that was the trouble. */
  tryNextAnchor(): void {
    const [usual, high] = this.readings;
    this.anchors ??= [
      ...chooseAnchors(usual.backwards, 0, NEAR_ANCHORS.range, NEAR_ANCHORS.count),
      ...chooseAnchors(usual.backwards, NEAR_ANCHORS.range, FAR_ANCHORS.range, FAR_ANCHORS.count),
    ];
    if (this.tried === this.anchors.length) return;
    const { setting, backwards } = this.tried % 2 === 0 ? usual : high;
    this.addEntries(findEntries(setting, backwards, this.anchors[this.tried++]));
    usual.follow(this.entries);
  }

  tryAllNoiseLevels(): void {
    for (const reading of this.readings) reading.follow(this.entries);
  }

  /** Searches the parts of the track before the sample from which it has been followed, for the sake of the route. */
  completeRoute(reading: Reading, firstSample: number): void {
    const { backwards, setting } = reading;
    const last = backwards.length - 1;
    let reached = last - firstSample;
    let stride = MIN_REMAINDER;
    for (let seeds = 0; reached + MIN_REMAINDER <= last && seeds < MAX_ROUTE_SEEDS; seeds += seedCount(setting.links)) {
      const [anchor] = chooseAnchors(backwards, reached, reached + MIN_REMAINDER, 1);
      const found = findEntries(setting, backwards, anchor);
      this.addEntries(found);
      const followed = last - (found.at(-1)?.sample ?? last) - reached;
      // Where the track stays off the map, the searches lie further and further apart.
      stride = followed > 3 * MIN_REMAINDER ? MIN_REMAINDER : Math.ceil(1.3 * stride);
      reached += Math.max(followed - MIN_REMAINDER, stride);
    }
    // All levels that have a say must see the same entries, or their scores could not be compared.
    for (const each of this.readings) if (each.outcome) each.follow(this.entries);
  }

  private addEntries(found: readonly Entry[]): void {
    if (found.length > 0) this.entries = this.entries.concat(found);
  }
}
