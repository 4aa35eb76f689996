// Two ways of drawing. A search tries both, and the one that explains the sketch better gives the score.
import type { Style } from './warp.ts';

/** From memory: each line has its own error, and lengths are kept far worse than directions. */
export const FROM_MEMORY: Style = { along: 0.3, across: 0.17, stretch: 0.3, bending: 0.2, roughness: 1, jitter: 0.03 };

/** By eye from a picture of the place: the sheet as a whole is distorted, but neighbouring lines agree. */
export const BY_EYE: Style = { along: 0.15, across: 0.15, stretch: 0.5, bending: 1, roughness: 0.1, jitter: 0.04 };

export const STYLES = [BY_EYE, FROM_MEMORY];
