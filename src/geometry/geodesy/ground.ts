// How the coordinates of a reference system relate to the ground. formats/crs/ finds this out from the system's name.
import type { Ellipsoid, LonLat } from './ellipsoid.ts';

/** The way back from a map to the ellipsoid that it shows. */
export interface Unprojection {
  readonly ellipsoid: Ellipsoid;
  /** The length of one unit of the coordinates where the map is true to scale, in metres. */
  readonly nominalUnit: number;
  /** Longitude is a linear function of x alone, so the map repeats itself sideways. */
  readonly isCylindrical: boolean;
  /** Undefined for a position that is off the map. */
  toLonLat(x: number, y: number): LonLat | undefined;
}

/** `title` names the system in a message. */
export interface CurvedGround extends Unprojection {
  readonly kind: 'curved';
  readonly title: string;
}

/** A local grid, such as that of a building site. It is true to scale everywhere. */
interface FlatGround {
  readonly kind: 'flat';
  readonly title: string;
  readonly nominalUnit: number;
}

/** A system was stated, but nothing can be measured in it. `reason` is a sentence without its full stop. */
interface UnknownGround {
  readonly kind: 'unknown';
  readonly reason: string;
  readonly nominalUnit?: number;
}

export type Ground = CurvedGround | FlatGround | UnknownGround;
