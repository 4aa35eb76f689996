import type { Limits } from '../../base/settings.ts';
import { checkObjectCount } from '../scene-draft.ts';

/** Up to this many positions fit in memory under any settings, so the draft may count just the segments it keeps. */
const ALWAYS_AFFORDABLE = 500_000;

/** Refuses a shape while its positions are being collected, if they could fill the heap before the draft sees them. */
export function checkPositionCount(count: number, limits: Limits): void {
  if (count > ALWAYS_AFFORDABLE) checkObjectCount(count - ALWAYS_AFFORDABLE, limits);
}
