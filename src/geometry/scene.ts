import type { Place } from '../base/problem.ts';
import type { Coordinate } from './exact/coordinate.ts';

export type Position = readonly [x: Coordinate, y: Coordinate];

export type Crs = 'planar' | 'lonlat';

/** A named oriented segment of some length. */
export interface Dipole {
  readonly id: string;
  readonly start: Position;
  readonly end: Position;
  /** Where it stands in the input, for messages. */
  readonly place?: Place;
  /** The properties of its feature or the other cells of its row, for stored maps. */
  readonly properties?: Readonly<Record<string, unknown>> | null;
}

/** Geometry as every reader delivers it: poses and intervals have become dipoles, and the names are distinct. */
export interface Scene {
  readonly kind: 'dipoles' | 'poses' | 'intervals';
  readonly dipoles: readonly Dipole[];
  readonly crs: Crs;
  /** Neither an option nor the input stated the crs. */
  readonly crsGuessed: boolean;
}
