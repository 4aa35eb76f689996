// Tells what a coordinate reference system is from its code, its name or its definition: whether it is in degrees or
// planar, what replies call it, and how its coordinates relate to the ground.
import { quote } from '../../base/problem.ts';
import type { Ground } from '../../geometry/geodesy/ground.ts';
import type { Crs } from '../../geometry/scene.ts';
import { type Definition, FIRST_EPSG_CODE, LAST_EPSG_CODE } from './definition.ts';
import { identify, WGS_84_CODE, WGS_84_DEFINITION } from './identify.ts';
import { groundOf, isEarth } from './projection.ts';
import { readDefinition } from './read-definition.ts';
import { definitionOfCode } from './table.ts';

export interface ReferenceSystem {
  /** A canonical name, which is the same for every spelling of one system. */
  name: string;
  /** Undefined where the name does not tell. The range of the coordinates then decides. */
  crs?: Crs;
  /** What replies call it: a code such as EPSG:27700, or else its definition. Undefined if it places nothing. */
  srs?: string;
  ground?: Ground;
  /** Set for a system whose first two coordinates are not positions on a map. It says what they are. */
  notHorizontal?: string;
  /** Set for a system whose coordinates show the ground's mirror image. It says so. */
  mirrored?: string;
  /** Set if the name is neither a code nor a definition that can be read. */
  isUnrecognised?: boolean;
}

/** How a GeoJSON `crs` member says "plane coordinates with no place on Earth". */
export const LOCAL_SYSTEM = 'LOCAL_CS["planar"]';
export const WGS_84_SRS = `EPSG:${WGS_84_CODE}`;

const WEB_MERCATOR = 3857;
/** The codes under which Web Mercator went before it had its own. */
const WEB_MERCATOR_ALIASES = [900_913, 102_100, 102_113, 3785];
const GRAD_IN_DEGREES = 0.9;

function horizontalSystem(definition: Definition, srs: string, title: string): ReferenceSystem {
  const { kind, unit, ellipsoid } = definition;
  const inDegrees = kind === 'geographic' && unit === 1;
  // Degrees on any of the earth's ellipsoids are measured as on WGS 84, and so need no ground of their own.
  if (inDegrees && (!ellipsoid || isEarth(ellipsoid))) return { name: srs, crs: 'lonlat', srs };
  // Smaller angles than the grad, such as seconds, would be out of the range of longitudes and latitudes.
  const isLonlat = inDegrees || (kind === 'geographic' && unit === GRAD_IN_DEGREES);
  return { name: srs, crs: isLonlat ? 'lonlat' : 'planar', srs, ground: groundOf(definition, title) };
}

function definedSystem(definition: Definition, srs: string, title: string): ReferenceSystem {
  const { kind } = definition;
  const mirrored = definition.isMirrored && `The axes of ${title} show the ground's mirror image`;
  if (kind !== 'geocentric' && kind !== 'vertical') return { ...horizontalSystem(definition, srs, title), mirrored };
  const what = kind === 'vertical' ? 'a system of heights' : "geocentric: its x and y lie in the equator's plane";
  const reason = `${title} is ${what}`;
  return { name: srs, crs: 'planar', ground: { kind: 'unknown', reason }, notHorizontal: reason };
}

function unlistedSystem(code: number): ReferenceSystem {
  const name = `EPSG:${code}`;
  // PostGIS and GeoPackage write 0 or -1 where there is no system.
  if (code <= 0) return { name, crs: 'planar' };
  return {
    name,
    // The 4000s are where most geographic systems are.
    crs: code >= 4000 && code < 5000 ? undefined : 'planar',
    // The code may be newer than the table, and then other programs know it.
    srs: code >= FIRST_EPSG_CODE && code <= LAST_EPSG_CODE ? name : undefined,
    ground: { kind: 'unknown', reason: `${name} is not in Dipolar's table of reference systems` },
  };
}

/** A file may state its system with every feature, so the last result is kept. */
function rememberingLast<Key>(find: (key: Key) => ReferenceSystem): (key: Key) => ReferenceSystem {
  let last: { key: Key; system: ReferenceSystem } | undefined;
  return (key) => {
    if (!last || last.key !== key) last = { key, system: find(key) };
    return last.system;
  };
}

/** The system with this EPSG or ESRI code. The two authorities use different numbers. */
export const systemOfCode = rememberingLast((given: number): ReferenceSystem => {
  const code = WEB_MERCATOR_ALIASES.includes(given) ? WEB_MERCATOR : given;
  const definition = code === WGS_84_CODE ? WGS_84_DEFINITION : code > 0 && definitionOfCode(code);
  const srs = `${code > LAST_EPSG_CODE ? 'ESRI' : 'EPSG'}:${code}`;
  return definition ? definedSystem(definition, srs, srs) : unlistedSystem(code);
});

/** OGC's CRS84, CRS83 and CRS27. The group is the datum's year. */
const OGC_NAME = /CRS:?(84|83|27)h?$/i;
const OGC_CODES: Record<string, number> = { 84: WGS_84_CODE, 83: 4269, 27: 4267 };
const INFORMAL_LONLAT_NAME = /^(WGS[ _]?84|lonlat)$/i;
/**
 * The first code in EPSG:27700, EPSG:27700+5701, urn:ogc:def:crs:EPSG:6.6:27700, …/def/crs/EPSG/0/27700, …/epsg.xml#27700
 * or epsg.io/27700, and in the URNs and addresses that join two of them. The first is the horizontal one.
 */
const AUTHORITY_CODE =
  /(?:EPSG|ESRI)(?:\.xml#|\.io\/|[:/](?:[\d.]{0,12}[:/])? ?)(\d{1,9})(?=$|[+,&]|\/(?!\d)|\.[a-z])/i;
/** What follows the horizontal part in a compound URN or address. */
const VERTICAL_PART = /(,crs:[^,]*|&2=[^&]*)$/i;
const WKT_START = /^[A-Z_]+\s*[[(]\s*("|[A-Z_]+\s*[[(])/i;
/** Our own word, or the start of the definition of a local, engineering or projected system. */
const PLANAR_NAME = /^(planar$|LOCAL_CS|ENGCRS|PROJCR?S)/i;
/** What GDAL and we call the system of coordinates that have none. Its unit is only a placeholder. */
const PLACEHOLDER_NAME = /^(planar$|undefined (cartesian |geographic )?srs$)/i;
/** A longer text is no code, and is not searched for one. */
const MAX_CODE_LENGTH = 500;

function unrecognisedSystem(name: string): ReferenceSystem {
  const reason = `The reference system ${quote(name)} is not one that Dipolar knows`;
  const crs = PLANAR_NAME.test(name) ? 'planar' : undefined;
  return { name, crs, ground: { kind: 'unknown', reason }, isUnrecognised: true };
}

function systemOfWkt(wkt: string): ReferenceSystem {
  const read = readDefinition(wkt);
  if (!read) return unrecognisedSystem(wkt);
  const { definition, name } = read;
  if (PLACEHOLDER_NAME.test(name)) return { name: wkt, crs: definition.kind === 'geographic' ? undefined : 'planar' };
  const code = identify(read);
  if (code !== undefined) {
    const system = systemOfCode(code);
    // The table has no parameters for some codes, and then the text's own serve.
    const addsProjection = system.ground?.kind === 'unknown' && definition.projection;
    return addsProjection ? { ...system, ground: groundOf(definition, system.name) } : system;
  }
  const oneLine = wkt.split(/[\r\n]/).map((line) => line.trim());
  return definedSystem(definition, oneLine.join(''), quote(name));
}

function codeInName(name: string): number | undefined {
  if (name.length > MAX_CODE_LENGTH) return undefined;
  if (INFORMAL_LONLAT_NAME.test(name)) return WGS_84_CODE;
  const horizontal = name.replace(VERTICAL_PART, '');
  const code = AUTHORITY_CODE.exec(horizontal)?.[1];
  return code ? Number(code) : OGC_CODES[OGC_NAME.exec(horizontal)?.[1] ?? ''];
}

/** The system that a code in any spelling names, or that a WKT definition describes. */
export const systemOfName = rememberingLast((given: string): ReferenceSystem => {
  const name = given.trim();
  if (WKT_START.test(name)) return systemOfWkt(name);
  const code = codeInName(name);
  if (code !== undefined) return systemOfCode(code);
  return /^planar$/i.test(name) ? { name, crs: 'planar' } : unrecognisedSystem(name);
});
