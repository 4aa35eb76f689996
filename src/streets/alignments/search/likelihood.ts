// How likely each feature of a sketch is, given the streets that it is laid on. Every figure is a natural logarithm. A
// gain compares the likelihood with that in a sketch of somewhere else, where directions are uniform and lengths spread
// widely. A cost is a loss: a cost of 3 marks something that people do about one time in twenty.
import { bulgeOf, type SketchGraph } from '../sketch/sketch-graph.ts';

/** A street that is not on the map. A short cut between two others is rarer than a side street. */
export const INVENTED_COST = 4.3;
export const INVENTED_LOOSE_END_COST = 3.2;
/** A further edge of something that has no place, or a stub that may be a slip of the pen. */
export const MINOR_INVENTED_COST = 2;
/** A short edge that stands for a single junction, as where a crossroads is drawn as two T-junctions. */
export const SPLIT_JUNCTION_COST = 2.5;
/** Two parts of the sketch that do not meet lie on one junction of the map. */
export const SECOND_VISIT_COST = 3;
/** A street is drawn up to a junction that it does not lead to. */
export const WRONG_JUNCTION_COST = 5;
/** A corner or a junction is drawn in the middle of a plain stretch of street. */
export const MID_STREET_COST = 1;
/** By chance, a street joins two given junctions of a block about one time in twelve. */
export const CLOSED_BLOCK_GAIN = 2.5;

/** Junctions are drawn as one if they are closer than this share of the mean edge. */
export const MAX_SLIDE = 0.5;

/** The degrees of freedom of Student's t-distribution, whose heavy tails forgive the odd gross error. */
const FREEDOM = 5;
/** The logarithms of the lengths in any sketch spread about as widely as a uniform distribution of this width. */
const LOG_LENGTH_RANGE = 2.5;
/** The spread of the bulge of a drawn line about that of its street. Slight bends are mostly left out. */
const BULGE_SPREAD = 0.04;
/** A bend that strays less than about this share of the mean edge is too small to draw, however sharp it is. */
const SMALLEST_BEND = 0.015;

/** The cost of bends that are left out, for each spread of the bulge by which they lengthen a street. */
const WINDING_COST = 0.4;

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
export function looseEndGain(ratio: number, spread: number): number {
  return lengthGain(spread ** 2) - errorCost((Math.log(ratio) / spread) ** 2, 1);
}

/** Two junctions are drawn as one. Their distance is given as a share of the greatest at which that happens. */
export function slideCost(share: number): number {
  return 1.5 + 3 * share;
}

/** A straight line follows a bend of its street readily, but seldom turns off where the street goes straight on. */
export function turnCost(cosine: number, straightestCosine: number): number {
  return 1 - cosine + 2 * (straightestCosine - cosine);
}

/** The bulge of an edge, and how far that of its street may be from it. */
export interface Shape {
  readonly bulge: number;
  readonly spread: number;
  /** The cost of that bulge on a straight street. */
  readonly costIfStraight: number;
}

export function shapeOf(sketch: SketchGraph, arc: number): Shape {
  const bulge = bulgeOf(sketch, arc);
  const spread = BULGE_SPREAD + (SMALLEST_BEND + sketch.gap / 2) / sketch.edges[arc >> 1].length;
  return { bulge, spread, costIfStraight: errorCost((bulge / spread) ** 2, 1) };
}

/** Compares the shape of an edge with that of a route, given by its chord, its length and the area between the two. */
export function shapeGain(
  { bulge, spread, costIfStraight }: Shape,
  chord: number,
  length: number,
  area: number,
): number {
  const cost = errorCost(((bulge - area / chord ** 2) / spread) ** 2, 1);
  // A line with one corner and this bulge is longer than its chord by 8·bulge². Any more is bends that were left out.
  const windings = Math.max(0, length / chord - 1 - 8 * bulge ** 2);
  return costIfStraight - cost - (WINDING_COST * windings) / spread;
}

/** What an arc of the sketch is expected to cost, given the cosine of its angle with the nearest street. */
export function expectedCost(cosine: number): number {
  return Math.min(INVENTED_COST, 10 * (1 - cosine));
}
