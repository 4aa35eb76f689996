// Tells from the name or the code of a coordinate reference system whether it is in degrees or planar.
import type { Crs } from '../../geometry/scene.ts';

export interface ReferenceSystem {
  /** A canonical name, which is the same for every spelling of one system. */
  name: string;
  /** Undefined where the name does not tell. The range of the coordinates then decides. */
  crs?: Crs;
}

const WGS_84 = 4326;

/** WGS 84, and the national systems in degrees that exports most often name. */
const GEOGRAPHIC_CODES = new Set([
  4148, 4167, 4171, 4230, 4258, 4267, 4269, 4277, 4283, 4326, 4490, 4612, 4617, 4674, 4937, 4979, 6318, 6668, 7844,
]);

export function systemOfCode(code: number): ReferenceSystem {
  const name = `EPSG:${code}`;
  if (GEOGRAPHIC_CODES.has(code)) return { name, crs: 'lonlat' };
  // Most other systems in degrees have codes in the 4000s, but so have some projections.
  return { name, crs: code >= 4000 && code < 5000 ? undefined : 'planar' };
}

/** How a GeoJSON `crs` member says "plane coordinates with no place on Earth". */
export const LOCAL_SYSTEM = 'LOCAL_CS["planar"]';

/** OGC's CRS84, CRS83 and CRS27, and the informal names of longitude and latitude. */
const LONLAT_NAME = /CRS:?(84h?|83|27)$|^WGS ?84$|^lonlat$/i;
/** The code at the end of EPSG:27700, urn:ogc:def:crs:EPSG:6.6:27700 or …/def/crs/EPSG/0/27700. */
const AUTHORITY_CODE = /(?:EPSG|ESRI)[:/](?:[\d.]{0,12}[:/])?(\d{1,9})$/i;
/** Our own word, or the start of the WKT definition of a local, engineering or projected system. */
const PLANAR_NAME = /^(planar$|LOCAL_CS|ENGCRS|PROJCR?S)/i;

export function systemOfName(name: string): ReferenceSystem {
  if (LONLAT_NAME.test(name)) return systemOfCode(WGS_84);
  const code = AUTHORITY_CODE.exec(name)?.[1];
  if (code) return systemOfCode(Number(code));
  return { name, crs: PLANAR_NAME.test(name) ? 'planar' : undefined };
}

/** The system that a WKT definition describes, as in a Shapefile's .prj file. */
export function systemOfDefinition(wkt: string): ReferenceSystem {
  return systemOfName(wkt.trim());
}
