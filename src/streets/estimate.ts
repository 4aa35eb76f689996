// What the two searches for a place have in common. Their answers are estimates, unlike those of the rest of Dipolar.

/**
 * `located`: the first candidate stands out. `ambiguous`: several fit, or the input is too plain to tell. `none`: nothing
 * fits. `unknown`: time ran out, and the candidates are those found so far.
 */
export type EstimateStatus = 'located' | 'ambiguous' | 'none' | 'unknown';

export type XY = [x: number, y: number];
