// The input and the result of the search for the place where a track ended.
import type { EstimateStatus, XY } from '../estimate.ts';

/** Odometry in metres, with any origin and heading. It has at least two points that differ, and y is up. */
export interface Track {
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** The way that the vehicle faces at each point, in radians. A track that is only a line has none. */
  readonly theta?: Float64Array;
}

export interface LocationOptions {
  readonly limit: number;
  /** With `unknown`, the track's unit may be anything, as for a single camera. */
  readonly scale?: 'known' | 'unknown';
  /** With `known`, the track's y axis is about north. */
  readonly heading?: 'known' | 'unknown';
}

/** Positions and `theta` are in the map's coordinates. */
export interface Location {
  confidence: number;
  position: XY;
  theta: number;
  /** The ids of the map's objects, in the order in which they were travelled. */
  route: string[];
  path: XY[];
}

export interface Locations {
  status: EstimateStatus;
  locations: Location[];
}
