// The search for a track at one guess of its scale. Each call of `widen` tries one more anchor.
import { reverseSamples, type Sample } from '../track/samples.ts';
import { type Step, stepsOf } from '../track/steps.ts';
import { chooseAnchors } from './anchors.ts';
import { type Entry, findEntries } from './entries.ts';
import { follow, type Outcome } from './follow.ts';
import { seedCount } from './seeds.ts';
import { learnFromMap } from './similar-roads.ts';
import type { Setting } from './setting.ts';

/** Anchors lie within this many steps of the end, which is 2 km for a car. It is the end that has to be found. */
const ANCHOR_RANGE = 130;
export const MAX_ANCHORS = 4;
/** The route is searched for again in an earlier part of the track if that has this many steps. */
const MIN_REMAINDER = 30;
/** Those searches together plant at most this many seeds, which takes a few seconds. */
const MAX_ROUTE_SEEDS = 2_000_000;

/** The track as one level of noise sees it. Its steps are worked out when they are first needed. */
class Reading {
  outcome?: Outcome;
  private forwards?: Step[];
  private reversed?: Step[];

  constructor(
    readonly setting: Setting,
    private readonly samples: readonly Sample[],
  ) {}

  get backwards(): Step[] {
    this.reversed ??= stepsOf(reverseSamples(this.samples), this.setting.links.stepLength, this.setting.noise);
    return this.reversed;
  }

  follow(entries: readonly Entry[]): void {
    if (!this.forwards) {
      this.forwards = stepsOf(this.samples, this.setting.links.stepLength, this.setting.noise);
      if (!process.env.NOLEARN) learnFromMap(this.setting, this.forwards);
    }
    this.outcome = follow(this.setting, this.forwards, entries);
  }
}

export class TrackSearch {
  readonly readings: Reading[];
  private readonly anchors: number[];
  private entries: Entry[] = [];
  private round = 0;

  constructor(
    settings: Setting[],
    /** The factor from the track's unit to the map's. */
    readonly scale: number,
    readonly samples: readonly Sample[],
  ) {
    this.readings = settings.map((setting) => new Reading(setting, samples));
    this.anchors = chooseAnchors(this.readings[0].backwards, 0, ANCHOR_RANGE, MAX_ANCHORS);
  }

  widen(): void {
    const anchor = this.anchors[this.round];
    if (anchor === undefined) return;
    const { setting, backwards } = this.readings[this.round++ % 2];
    this.entries = this.entries.concat(findEntries(setting, backwards, anchor));
    for (const reading of this.readings) reading.follow(this.entries);
  }

  /** Searches the parts of the track before the one that has been followed, for the sake of the route. */
  completeRoute(): void {
    const { backwards, setting, outcome } = this.readings[0];
    if (!outcome?.ends.length) return;
    const last = backwards.length - 1;
    const before = this.entries.length;
    let reached = last - outcome.trails.visits(outcome.ends[0].trail)[0].sample;
    let stride = MIN_REMAINDER;
    for (let seeds = 0; reached + MIN_REMAINDER <= last && seeds < MAX_ROUTE_SEEDS; seeds += seedCount(setting.links)) {
      const [anchor] = chooseAnchors(backwards, reached, reached + MIN_REMAINDER, 1);
      const found = findEntries(setting, backwards, anchor);
      this.entries = this.entries.concat(found);
      const followed = last - (found.at(-1)?.sample ?? last) - reached;
      // Where the track stays off the map, the searches lie further and further apart.
      stride = followed > 3 * MIN_REMAINDER ? MIN_REMAINDER : Math.ceil(1.3 * stride);
      reached += Math.max(followed - MIN_REMAINDER, stride);
    }
    if (this.entries.length > before) for (const reading of this.readings) reading.follow(this.entries);
  }
}
