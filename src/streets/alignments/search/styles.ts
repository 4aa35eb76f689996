// Two ways of drawing. A search tries both, and the one that explains the sketch better gives the score.

/** How a way of drawing distorts a map. Variances are relative to that of the errors, which `Habits` learns. */
export interface Style {
  /** The relative errors that are expected along and across a line, before any is seen. */
  readonly along: number;
  readonly across: number;
  /** That belief counts as this many errors. */
  readonly certainty: number;
  /** The variance of a stretch of the whole sheet, of its smooth bending, and of errors that add up line by line. */
  readonly stretch: number;
  readonly bending: number;
  readonly roughness: number;
  /** The variance of each point by itself. */
  readonly jitter: number;
  /** The spread of the logarithm of a loose end's length. */
  readonly looseEnds: number;
  /** Whether short side streets are left out more readily than long ones. */
  readonly forgetsMinorStreets: boolean;
}

/** From memory: each line has its own error, and lengths are kept far worse than directions. */
export const FROM_MEMORY: Style = {
  along: 0.35,
  across: 0.2,
  certainty: 6,
  stretch: 0.7,
  bending: 0.5,
  roughness: 0.8,
  jitter: 0.03,
  looseEnds: 0.8,
  forgetsMinorStreets: true,
};

/** By eye from a picture of the place: the sheet as a whole is distorted, but neighbouring lines agree. */
export const BY_EYE: Style = {
  along: 0.11,
  across: 0.11,
  certainty: 3,
  stretch: 1,
  bending: 1,
  roughness: 0.05,
  jitter: 0.01,
  looseEnds: 0.4,
  forgetsMinorStreets: false,
};

export const STYLES = [BY_EYE, FROM_MEMORY];
