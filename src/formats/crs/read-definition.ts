// Reads a reference system from its well-known text: WKT 1, ESRI's dialect of it as in a .prj file, or WKT 2.
import { RADIANS_PER_DEGREE } from '../../geometry/geodesy/ellipsoid.ts';
import { type Axes, type Definition, nameKey, type Projection, type SystemKind } from './definition.ts';
import { type Parameters, parameterNamed, projectionOf } from './methods.ts';
import { childOf, childrenOf, numberOf, parseWkt, type WktNode } from './wkt-tree.ts';

/** The horizontal part of a system, with what the text calls it. */
export interface NamedDefinition {
  definition: Definition;
  name: string;
  /** The datum's name. It is left out if longitudes do not count from Greenwich, as it then fixes no place. */
  datum?: string;
  /** The EPSG or ESRI code that the text claims. */
  code?: number;
}

const KINDS: [RegExp, SystemKind][] = [
  [/^(GEOGCS|GEOG(RAPHIC)?CRS)$/, 'geographic'],
  [/^(PROJCS|(DERIVED)?PROJ(ECTED)?CRS)$/, 'projected'],
  [/^(LOCAL_CS|ENG(INEERING)?CRS)$/, 'engineering'],
  [/^(GEOCCS|GEOD(ETIC)?CRS)$/, 'geocentric'],
  [/^(VERT_?CS|VERT(ICAL)?CRS)$/, 'vertical'],
];

/** These hold other systems, of which the first is the one that the coordinates' x and y are in. */
const WRAPPER = /^(COMPD_CS|COMPOUNDCRS|BOUNDCRS|SOURCECRS|COORDINATEMETADATA)$/;
/** Before it had a method of its own, Web Mercator was written as the plain Mercator, and only these two told. */
const SPHERE_IN_EXTENSION = /\+a=6378137 \+b=6378137/;
const WEB_MERCATOR_NAME = /(pseudo|web|googlemapsglobal|popularvisualisationcrs)mercator/;
/** North and then east is clockwise too, but files hold those two the other way round. */
const CLOCKWISE_AXES = ['south-west', 'west-north', 'east-south'];

function kindOf(system: WktNode): SystemKind | undefined {
  // The first edition of WKT 2 has one keyword for geographic and geocentric systems.
  if (childOf(system, 'CS')?.values[0]?.toLowerCase() === 'ellipsoidal') return 'geographic';
  return KINDS.find(([pattern]) => pattern.test(system.keyword))?.[1];
}

/** In radians or metres. WKT 2 gives the unit either once or with each axis. */
function unitOf(node: WktNode | undefined): number | undefined {
  const keywords = ['UNIT', 'ANGLEUNIT', 'LENGTHUNIT', 'SCALEUNIT'];
  const factor = numberOf(childOf(childOf(node, 'AXIS'), ...keywords) ?? childOf(node, ...keywords), 1);
  return factor !== undefined && factor > 0 ? factor : undefined;
}

/** Files round the degree's length in radians, some to a few digits, so the result is rounded to undo that. */
function toDegrees(radians: number): number {
  return Number((radians / RADIANS_PER_DEGREE).toPrecision(5));
}

function ellipsoidOf(datum: WktNode | undefined): Definition['ellipsoid'] {
  const ellipsoid = childOf(datum, 'SPHEROID', 'ELLIPSOID');
  const [radius = 0, inverseFlattening] = [numberOf(ellipsoid, 1), numberOf(ellipsoid, 2)];
  // An inverse flattening of 0 stands for a sphere.
  if (radius <= 0 || inverseFlattening === undefined || (inverseFlattening !== 0 && inverseFlattening <= 1))
    return undefined;
  return [radius * (unitOf(ellipsoid) ?? 1), inverseFlattening && 1 / inverseFlattening];
}

/** A parameter with no unit of its own has that of the projected system, or of the geographic one that it is based on. */
function parametersOf(holder: WktNode, metres: number, degrees: number): Parameters | undefined {
  const parameters: Parameters = {};
  for (const node of childrenOf(holder, 'PARAMETER')) {
    const [parameter, value, own] = [parameterNamed(node.values[0] ?? ''), numberOf(node, 1), unitOf(node)];
    if (!parameter || value === undefined) return undefined;
    const factors = { length: own ?? metres, angle: own ? toDegrees(own) : degrees, number: own ?? 1 };
    parameters[parameter.role] = value * factors[parameter.quantity];
  }
  return parameters;
}

function directionsOf(system: WktNode): [first: string, second: string] {
  const [first = 'east', second = 'north'] = childrenOf(system, 'AXIS').map(({ values }) => values[1]?.toLowerCase());
  return [first, second];
}

/** Files hold the easting first whatever order a system has, except where its axes point south and west. */
function axesOf(system: WktNode): Axes | 'usual' | 'other' {
  const [first, second] = directionsOf(system);
  const both = `${first}-${second}`;
  if (both === 'west-south' || both === 'south-west') return both;
  // Seen from a pole, both axes lead south, or both north.
  return first === second || !/west|south/.test(both) ? 'usual' : 'other';
}

function readProjection(system: WktNode, base: WktNode | undefined, unit: number): Projection | undefined {
  const holder = childOf(system, 'CONVERSION') ?? system;
  const method = childOf(holder, 'PROJECTION', 'METHOD')?.values[0];
  const parameters = parametersOf(holder, unit, toDegrees(unitOf(base) ?? RADIANS_PER_DEGREE));
  const projection = method && parameters ? projectionOf(method, parameters) : undefined;
  const axes = axesOf(system);
  if (!projection || axes === 'other') return undefined;
  const name = nameKey(system.values[0] ?? '');
  // Krovak's projection is used with two kinds of axes, and some texts do not say which.
  const statesAxes = childOf(system, 'AXIS') || parameters?.xScale !== undefined || name.endsWith('eastnorth');
  if (projection.method === 'krovak' && !statesAxes) return undefined;
  const isWebMercator =
    SPHERE_IN_EXTENSION.test(childOf(system, 'EXTENSION')?.values[1] ?? '') || WEB_MERCATOR_NAME.test(name);
  if (projection.method === 'merc' && isWebMercator) projection.sphere = 'equatorial';
  if (axes !== 'usual') projection.axes = axes;
  return projection;
}

function codeOf(system: WktNode): number | undefined {
  const ids = childrenOf(system, 'AUTHORITY', 'ID').filter(({ values }) => /^(EPSG|ESRI)$/i.test(values[0]));
  const code = numberOf(ids[0], 1);
  return Number.isSafeInteger(code) ? code : undefined;
}

/** Undefined if the text is not the definition of a reference system. */
export function readDefinition(wkt: string): NamedDefinition | undefined {
  let system = parseWkt(wkt);
  while (system && WRAPPER.test(system.keyword)) system = system.children[0];
  const kind = system && kindOf(system);
  if (!system || !kind) return undefined;
  const base = kind === 'projected' ? childOf(system, 'GEOGCS', 'BASEGEOGCRS', 'BASEGEODCRS') : system;
  const datum = childOf(base, 'DATUM', 'ENSEMBLE', 'GEODETICDATUM', 'TRF');
  const factor = unitOf(system);
  const unit = kind === 'geographic' ? toDegrees(factor ?? RADIANS_PER_DEGREE) : factor;
  const ellipsoid = ellipsoidOf(datum);
  const projection = kind === 'projected' && unit && ellipsoid ? readProjection(system, base, unit) : undefined;
  const names = {
    name: system.values[0] ?? '',
    datum: numberOf(childOf(base, 'PRIMEM'), 1) ? undefined : datum?.values[0],
  };
  const isMirrored = CLOCKWISE_AXES.includes(projection?.axes ?? directionsOf(system).join('-')) || undefined;
  return { definition: { kind, unit, ellipsoid, projection, isMirrored }, ...names, code: codeOf(system) };
}
