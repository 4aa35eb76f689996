import type { Budget } from '../../base/budget.ts';
import type { Links } from './links.ts';
import type { Noise } from './track/noise.ts';

/** What all parts of a search share. */
export interface Setting {
  readonly links: Links;
  readonly noise: Noise;
  readonly knowsNorth: boolean;
  readonly budget: Budget;
}
