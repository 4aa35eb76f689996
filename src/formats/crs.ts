// What the name or code of a reference system says about its unit.
import type { Crs } from '../geometry/scene.ts';

export interface ReferenceSystem {
  /** Equal for two spellings of one system. */
  name: string;
  /** Undefined where the name does not tell, so that the range of the coordinates must. */
  crs?: Crs;
}

/** WGS 84, and the national systems in degrees that exports most often name. */
const GEOGRAPHIC = new Set([
  4148, 4167, 4171, 4230, 4258, 4267, 4269, 4277, 4283, 4326, 4490, 4612, 4617, 4674, 4937, 4979, 6318, 6668, 7844,
]);

export function systemOfCode(code: number): ReferenceSystem {
  const name = `EPSG:${code}`;
  if (GEOGRAPHIC.has(code)) return { name, crs: 'lonlat' };
  // Most other systems in degrees have codes in the 4000s, but so have some projections.
  return { name, crs: code >= 4000 && code < 5000 ? undefined : 'planar' };
}

/** How a GeoJSON `crs` member says "plane coordinates with no place on Earth". */
export const LOCAL_SYSTEM = 'LOCAL_CS["planar"]';

export function systemOfName(name: string): ReferenceSystem {
  if (/CRS:?(84h?|83|27)$|^WGS ?84$|^lonlat$/i.test(name)) return systemOfCode(4326);
  const code = /(?:EPSG|ESRI)[:/](?:[\d.]{0,12}[:/])?(\d{1,9})$/i.exec(name)?.[1];
  if (code) return systemOfCode(Number(code));
  return { name, crs: /^(planar$|LOCAL_CS|ENGCRS|PROJCR?S)/i.test(name) ? 'planar' : undefined };
}
