// What the two searches for a place have in common. Their answers are estimates, unlike those of the rest of Dipolar.

/**
 * `located`: the first candidate stands out. `ambiguous`: several fit, or the input is too plain to tell. `none`: nothing
 * fits. `unknown`: time ran out, and the candidates are those found so far.
 */
export type EstimateStatus = 'located' | 'ambiguous' | 'none' | 'unknown';

/** Each status in a few words, for a picture or a terminal. */
export const STATUS_MEANINGS: Record<EstimateStatus, string> = {
  located: 'the first candidate stands out',
  ambiguous: 'the place is not certain',
  none: 'nothing fits',
  unknown: 'time ran out',
};

/** Rounds down, and stays below 1, so that no estimate is shown as certain. */
export function roundConfidence(confidence: number, decimals: number): number {
  const steps = 10 ** decimals;
  // Without the small addend, 0.29 would become 0.28, as 100 * 0.29 is just under 29 in doubles.
  return Math.min(steps - 1, Math.floor(steps * confidence + 1e-9)) / steps;
}

export function formatConfidence(confidence: number): string {
  return roundConfidence(confidence, 2).toFixed(2);
}

export type XY = [x: number, y: number];
