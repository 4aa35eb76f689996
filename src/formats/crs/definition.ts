// What this program needs to know of a reference system. The table of codes and the reader of WKT both give this.

/** EPSG numbers its systems within this range. ESRI's own codes lie above it, and so do those of users' databases. */
export const [FIRST_EPSG_CODE, LAST_EPSG_CODE] = [2000, 32_767];

/** A compound system has the kind of its horizontal part. */
export type SystemKind = 'geographic' | 'projected' | 'engineering' | 'geocentric' | 'vertical';

/** Where the first two axes point, if not east and north. */
export type Axes = 'west-south' | 'south-west';

export interface Definition {
  kind: SystemKind;
  /** One unit of the coordinates: in degrees for a geographic system, and in metres for the others. */
  unit?: number;
  /** The ellipsoid's equatorial radius in metres, and its flattening. */
  ellipsoid?: readonly [radius: number, flattening: number];
  /** Undefined where the projection's method is one that we cannot compute. */
  projection?: Projection;
  /** Set if the second axis lies clockwise from the first, so that the coordinates show the ground's mirror image. */
  isMirrored?: true;
}

/** Only names that we chose and numbers are kept, so no text from a file ever reaches proj4. */
export interface Projection {
  /** PROJ's name for the method, such as `tmerc`. */
  method: string;
  /** By PROJ's names, in degrees and metres. A flag has the value `true`. */
  parameters: Readonly<Record<string, number | true>>;
  /** Set if the formulas are a sphere's. It has the ellipsoid's equator, as in Web Mercator, or else its area. */
  sphere?: 'equatorial' | 'authalic';
  axes?: Axes;
}

/** Makes the spellings of a name equal: "WGS 84 / UTM zone 32N" and "WGS_84_UTM_Zone_32N". CH1903+ is not CH1903. */
export function nameKey(name: string): string {
  return name.toLowerCase().replace(/^(gcs|d)_|[^a-z0-9+]/g, '');
}
