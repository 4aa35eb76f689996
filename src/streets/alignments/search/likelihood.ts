// How likely each feature of a sketch is, given the streets that it is laid on. Every figure is a natural logarithm. A
// gain compares the likelihood with that in a sketch of somewhere else, where directions are uniform and lengths spread
// widely. A cost is a loss: a cost of 3 marks something that people do about one time in twenty.

/** A street that is not on the map. */
export const INVENTED_COST = 3;
/** A further edge of something that has no place, or a stub that may be a slip of the pen. */
export const MINOR_INVENTED_COST = 1.5;
/** A short edge that stands for a single junction, as where a crossroads is drawn as two T-junctions. */
export const SPLIT_JUNCTION_COST = 2.5;
/** Two parts of the sketch that do not meet lie on one junction of the map. */
export const SECOND_VISIT_COST = 3;
/** A street is drawn up to a junction that it does not lead to. */
export const WRONG_JUNCTION_COST = 4.5;
/** A corner or a junction is drawn in the middle of a plain stretch of street. */
export const MID_STREET_COST = 1;
/** By chance, a street joins two given junctions of a block about one time in seven. */
export const CLOSED_BLOCK_GAIN = 2;

/** Junctions are drawn as one if they are closer than this share of the median edge. */
export const MAX_SLIDE = 0.5;

/** The degrees of freedom of Student's t-distribution, whose heavy tails forgive the odd gross error. */
const FREEDOM = 5;
/** The logarithms of the lengths in any sketch spread about as widely as a uniform distribution of this width. */
const LOG_LENGTH_RANGE = 2.5;
/** The spread of the logarithm of a loose end's length. */
const LOOSE_END_SPREAD = 0.5;
/** The spread of the bulge of a drawn line about that of its street. Slight bends are mostly left out. */
const BULGE_SPREAD = 0.05;

/** The cost of an error whose square is this many variances, in one dimension or two. */
export function errorCost(squared: number, dimensions: number): number {
  return ((FREEDOM + dimensions) / 2) * Math.log(1 + squared / FREEDOM);
}

/** The weight of such an error in the estimate of the variance. It is low for a gross error. */
export function errorWeight(squared: number, dimensions: number): number {
  return (FREEDOM + dimensions) / (FREEDOM + squared);
}

/** The gain of a direction that is just as expected, given the variance of the angle. */
export function directionGain(variance: number): number {
  return Math.log((2 * Math.PI) / variance) / 2;
}

/** The gain of a length that is just as expected, given the variance of its logarithm. */
export function lengthGain(variance: number): number {
  return Math.log(LOG_LENGTH_RANGE ** 2 / (2 * Math.PI * variance)) / 2;
}

/** A loose end stops at a node of the map, which is this many times as far away as expected. */
export function looseEndGain(ratio: number): number {
  return lengthGain(LOOSE_END_SPREAD ** 2) - errorCost((Math.log(ratio) / LOOSE_END_SPREAD) ** 2, 1);
}

/** Two junctions are drawn as one. Their distance is given as a share of the greatest at which that happens. */
export function slideCost(share: number): number {
  return 1.5 + 3 * share;
}

/** A straight line follows a bend of its street readily, but seldom turns off where the street goes straight on. */
export function turnCost(cosine: number, straightestCosine: number): number {
  return 1 - cosine + 2 * (straightestCosine - cosine);
}

/** Compares the shape of an edge with that of a route, given by its chord, its length and the area between the two. */
export function shapeGain(bulge: number, chord: number, length: number, area: number): number {
  const asDrawn = errorCost(((bulge - area / chord ** 2) / BULGE_SPREAD) ** 2, 1);
  const ifStraight = errorCost((bulge / BULGE_SPREAD) ** 2, 1);
  // A line with one corner and this bulge is longer than its chord by 8·bulge². Any more is bends that were left out.
  const windings = Math.max(0, length / chord - 1 - 8 * bulge ** 2);
  return ifStraight - asDrawn - 7 * windings;
}

/** What an arc of the sketch is expected to cost, given the cosine of its angle with the nearest street. */
export function expectedCost(cosine: number): number {
  return Math.min(INVENTED_COST + 1.5, 10 * (1 - cosine));
}
