// The geometry that readers deliver, and that qualifying, matching and drawing work on.
import type { Place } from '../base/problem.ts';
import type { Coordinate } from './exact/coordinate.ts';
import type { Ground } from './geodesy/ground.ts';

export type Position = readonly [x: Coordinate, y: Coordinate];

/** The coordinate reference system: a plane in any unit, or longitude and latitude. */
export type Crs = 'planar' | 'lonlat';

/** A dipole (section 2.1) with a name: an oriented line segment whose start and end differ. */
export interface Dipole {
  readonly id: string;
  readonly start: Position;
  readonly end: Position;
  /** Where it was written in the input, so that a message can point there. */
  readonly place?: Place;
  /** The number of the line or track that it lies on, for pairs=consecutive. A stored map does not keep it. */
  readonly track?: number;
  /** The properties of its feature, or the other cells of its row. A stored map keeps them. */
  readonly properties?: Readonly<Record<string, unknown>> | null;
  /** After simplifying, the names of the segments that it stands for, in order from its start. A stored map keeps them. */
  readonly sources?: readonly string[];
}

/** An array of dipoles, or a stored map, which makes each dipole when it is asked for. */
export interface DipoleList extends Iterable<Dipole> {
  readonly length: number;
  at(index: number): Dipole | undefined;
}

/** The index must be in the list. */
export function dipoleAt(dipoles: DipoleList, index: number): Dipole {
  return dipoles.at(index) as Dipole;
}

/** Geometry as every reader delivers it: poses and intervals have become dipoles, and the names are distinct. */
export interface Scene {
  readonly kind: 'dipoles' | 'poses' | 'intervals';
  readonly dipoles: readonly Dipole[];
  readonly crs: Crs;
  /** Neither an option nor the input stated the crs. */
  readonly crsGuessed: boolean;
  /** The reference system, where the input states one: a code such as EPSG:27700, or else its definition in WKT. */
  readonly srs?: string;
  /** Undefined where no system is stated, and for degrees on the earth, which are measured as on WGS 84. */
  readonly ground?: Ground;
  /** After simplifying, a dipole may lie on several lines. These pairs of indexes then take the place of `track`. */
  readonly consecutive?: readonly (readonly [number, number])[];
}
