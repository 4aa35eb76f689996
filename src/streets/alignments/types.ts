// The input and the result of the search for the streets that a sketch shows.
import type { EstimateStatus, XY } from '../estimate.ts';

/** A named line of a sketch, at any scale and turn, with y up. */
export interface SketchLine {
  readonly name: string;
  /** Most lines are one stroke. Each has at least two points, and no point equals the one before it. */
  readonly strokes: readonly (readonly XY[])[];
}

/** A line of the sketch runs along one of these objects of the map. Both are given by their indexes. */
export interface Anchor {
  readonly line: number;
  readonly objects: readonly number[];
}

export interface AlignmentOptions {
  readonly limit: number;
  readonly anchors?: readonly Anchor[];
}

/** Both lists run the way that the line was drawn. Positions are in the map's coordinates. */
export interface Street {
  ids: string[];
  path: XY[];
}

/** Two lines that meet, with their dra-fp relation from end to end in the sketch, and the other one on the map. */
export interface Difference {
  from: string;
  to: string;
  drawn: string;
  mapped: string;
}

export interface Alignment {
  confidence: number;
  /** By the names of the lines, in the order of the sketch. */
  streets: Map<string, Street>;
  unmatched: string[];
  differences: Difference[];
}

export interface Alignments {
  status: EstimateStatus;
  alignments: Alignment[];
}
