// A track at one scale, as one level of noise sees it. Its steps are worked out when they are first needed.

import type { Setting } from '../setting.ts';
import { reverseSamples, type Sample } from '../track/samples.ts';
import { type Step, stepsOf } from '../track/steps.ts';
import type { Entry } from './entries.ts';
import { follow, type Outcome } from './follow.ts';
import { learnFromMap } from './similar-roads.ts';

export class Reading {
  /** The result of the last `follow` that came to its end. */
  outcome?: Outcome;
  private followedEntries?: readonly Entry[];
  private forwardSteps?: Step[];
  private backwardSteps?: Step[];

  constructor(
    readonly setting: Setting,
    readonly samples: readonly Sample[],
  ) {}

  get forwards(): Step[] {
    const { setting, samples } = this;
    this.forwardSteps ??= learnFromMap(setting, stepsOf(samples, setting));
    return this.forwardSteps;
  }

  get backwards(): Step[] {
    this.backwardSteps ??= stepsOf(reverseSamples(this.samples), this.setting);
    return this.backwardSteps;
  }

  follow(entries: readonly Entry[]): void {
    if (entries === this.followedEntries) return;
    this.outcome = follow(this.setting, this.forwards, entries);
    this.followedEntries = entries;
  }
}
