import type { Budget } from '../../../base/budget.ts';
import type { Links } from '../links.ts';
import type { Noise } from '../track/noise.ts';

/** What all parts of a search share. */
export interface Setting {
  readonly links: Links;
  readonly noise: Noise;
  /** The scale may drift until it is this many times too large or too small. */
  readonly scaleRange: number;
  readonly knowsNorth: boolean;
  readonly budget: Budget;
}
