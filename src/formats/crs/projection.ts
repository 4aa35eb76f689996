// Finds the longitude and latitude of a system's coordinates, so that distances can be measured on the ground. proj4
// supplies the projections' formulas. The result is on the system's own datum: no shift is made, and no grid is read.
import type Proj4 from 'proj4';
import { type Ellipsoid, type LonLat, RADIANS_PER_DEGREE, WGS_84 } from '../../geometry/geodesy/ellipsoid.ts';
import type { Ground, Unprojection } from '../../geometry/geodesy/ground.ts';
import { lazyPackage } from '../lazy.ts';
import type { Axes, Definition, Projection } from './definition.ts';

const proj4 = lazyPackage<typeof Proj4>('proj4');

/**
 * Off the edge of a map most inverse formulas still give some place. A position counts as on the map if projecting
 * that place again misses it by less than this many metres.
 */
const MAX_ROUND_TRIP_ERROR = 1;

const CYLINDRICAL_METHODS = ['merc', 'cea', 'eqc'];

interface XY {
  x: number;
  y: number;
}

/** Between radians and metres. proj4 changes the object that it is given, and has several ways to fail. */
interface Formulas {
  forward(point: XY): XY | null | undefined;
  inverse(point: XY): XY | null | undefined;
}

export function isEarth([radius]: NonNullable<Definition['ellipsoid']>): boolean {
  return Math.abs(radius / WGS_84.radius - 1) < 0.01;
}

/** A sphere only simplifies a projection's formulas. The latitudes that they take are still those of the real earth. */
function groundEllipsoid(given: NonNullable<Definition['ellipsoid']>): Ellipsoid {
  const [radius, flattening] = given;
  return flattening === 0 && isEarth(given) ? WGS_84 : { radius, flattening };
}

/** The radius of the sphere that has the ellipsoid's area, from the first terms of its series. */
function authalicRadius(radius: number, flattening: number): number {
  const squaredEccentricity = flattening * (2 - flattening);
  return radius * (1 - squaredEccentricity / 6 - (17 * squaredEccentricity ** 2) / 360);
}

function formulasOf({ method, parameters, sphere }: Projection, radius: number, flattening: number): Formulas {
  const a = sphere === 'authalic' ? authalicRadius(radius, flattening) : radius;
  const shape = sphere || flattening === 0 ? { a, b: a } : { a, rf: 1 / flattening };
  // `over` lets longitudes run past ±180°, as the coordinates of a map across the antimeridian do.
  const all = { ...parameters, ...shape, over: true };
  // The plus sign of an exponent would be taken for the start of the next parameter.
  const terms = Object.entries(all).map(([name, value]) =>
    value === true ? `+${name}` : `+${name}=${String(value).replace('+', '')}`,
  );
  return new (proj4().Proj)(`+proj=${method} ${terms.join(' ')}`) as unknown as Formulas;
}

function toEastAndNorth(x: number, y: number, axes: Axes | undefined): [east: number, north: number] {
  if (!axes) return [x, y];
  return axes === 'west-south' ? [-x, -y] : [-y, -x];
}

function checkedInverse(formulas: Formulas, x: number, y: number): LonLat | undefined {
  const place = Number.isFinite(x + y) ? formulas.inverse({ x, y }) : undefined;
  if (!place || !Number.isFinite(place.x) || !(Math.abs(place.y) <= Math.PI / 2)) return undefined;
  const again = formulas.forward({ x: place.x, y: place.y });
  if (!again || !(Math.hypot(again.x - x, again.y - y) < MAX_ROUND_TRIP_ERROR)) return undefined;
  return { x: place.x / RADIANS_PER_DEGREE, y: place.y / RADIANS_PER_DEGREE };
}

function inverseOf(projection: Projection, unit: number, radius: number, flattening: number): Unprojection['toLonLat'] {
  let formulas: Formulas | undefined;
  return (x, y) => {
    // The package is loaded outside the `try`, so that a broken install is not taken for a fault of the input.
    proj4();
    try {
      formulas ??= formulasOf(projection, radius, flattening);
      return checkedInverse(formulas, ...toEastAndNorth(x * unit, y * unit, projection.axes));
    } catch {
      // proj4 throws on parameters that make no projection, and on some positions off the map.
      return undefined;
    }
  };
}

/** Undefined for a system that is neither geographic nor a projection that we can compute. */
export function unprojectionOf({ kind, unit, ellipsoid, projection }: Definition): Unprojection | undefined {
  if (!unit || !ellipsoid) return undefined;
  const measuredOn = groundEllipsoid(ellipsoid);
  if (kind === 'geographic') {
    return {
      ellipsoid: measuredOn,
      nominalUnit: unit * RADIANS_PER_DEGREE * measuredOn.radius,
      isCylindrical: true,
      toLonLat: (x, y) => (Math.abs(y * unit) <= 90 ? { x: x * unit, y: y * unit } : undefined),
    };
  }
  return (
    projection && {
      ellipsoid: measuredOn,
      nominalUnit: unit,
      isCylindrical: CYLINDRICAL_METHODS.includes(projection.method),
      toLonLat: inverseOf(projection, unit, ...ellipsoid),
    }
  );
}

/** How the coordinates of a horizontal system relate to the ground. `title` names the system in a message. */
export function groundOf(definition: Definition, title: string): Ground {
  const { kind, unit } = definition;
  const unprojection = unprojectionOf(definition);
  if (unprojection) return { kind: 'curved', title, ...unprojection };
  if (kind === 'engineering' && unit) return { kind: 'flat', title, nominalUnit: unit };
  if (kind !== 'projected') return { kind: 'unknown', reason: `${title} has no known unit` };
  return { kind: 'unknown', reason: `Dipolar cannot compute the projection of ${title}`, nominalUnit: unit };
}
