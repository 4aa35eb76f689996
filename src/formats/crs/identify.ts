// Finds the code of a system that is given by its definition. A name or a code in the text is only a claim, because
// people edit a definition's parameters and leave the rest. It is believed if the table's definition does the same.
import { nearestNames } from '../../base/nearest.ts';
import { geodesicDistance } from '../../geometry/geodesy/ellipsoid.ts';
import { type Definition, LAST_EPSG_CODE, nameKey } from './definition.ts';
import { unprojectionOf } from './projection.ts';
import type { NamedDefinition } from './read-definition.ts';
import { codeNamed, definitionOfCode, namesOnDatum } from './table.ts';

export const WGS_84_CODE = 4326;
export const WGS_84_DEFINITION: Definition = { kind: 'geographic', unit: 1, ellipsoid: [6_378_137, 1 / 298.257223563] };
const WGS_84_DATUM = /^(wgs(19)?84|worldgeodeticsystem1984(ensemble)?)$/;

/** Projections are compared at these offsets from the false origin, in metres. */
const PROBES = [
  [0, 0],
  [100_000, 200_000],
  [-200_000, -100_000],
  [200_000, 3_000_000],
  [200_000, -3_000_000],
];
/** Files round their parameters, so two definitions of one system put a position up to this many metres apart. */
const SAME_PLACE_METRES = 0.05;

/** The precision tells the two feet apart, which differ by two millionths. */
function sameUnit({ unit: first = 1 }: Definition, { unit: second = 1 }: Definition): boolean {
  return Math.abs(first / second - 1) < 1e-7;
}

function sameEllipsoid({ ellipsoid: first }: Definition, { ellipsoid: second }: Definition): boolean {
  if (!first || !second) return first === second;
  return Math.abs(first[0] - second[0]) < SAME_PLACE_METRES && Math.abs(first[1] - second[1]) < 1e-8;
}

/** One projection can be written with different methods and parameters, so their results are compared. */
function sameProjection(given: Definition, listed: Definition): boolean {
  const [first, second] = [given, listed].map(unprojectionOf);
  if (!first || !second) return false;
  const { x_0 = 0, y_0 = 0 } = listed.projection?.parameters ?? {};
  const gaps = PROBES.flatMap(([east, north]) => {
    const [x, y] = [(Number(x_0) + east) / second.nominalUnit, (Number(y_0) + north) / second.nominalUnit];
    const [p, q] = [first.toLonLat(x, y), second.toLonLat(x, y)];
    return p && q ? geodesicDistance(p.x, p.y, q.x, q.y) : [];
  });
  return gaps.length > 1 && gaps.every((gap) => gap < SAME_PLACE_METRES);
}

function isSameSystem(given: Definition, listed: Definition): boolean {
  if (given.kind !== listed.kind || !sameUnit(given, listed)) return false;
  return given.kind === 'projected' ? sameProjection(given, listed) : sameEllipsoid(given, listed);
}

/** A stated code stands unless the definition can be shown to differ from it. */
function fitsStatedCode(given: Definition, listed: Definition): boolean {
  const isComparable = given.kind !== 'projected' || (given.projection && listed.projection);
  return isComparable ? isSameSystem(given, listed) : given.kind === listed.kind && sameUnit(given, listed);
}

/** A quick test that spares most systems on a datum the full comparison. */
function hasSameFalseOrigin({ projection: first }: Definition, { projection: second }: Definition): boolean {
  const gapIn = (name: string): number => Number(first?.parameters[name] ?? 0) - Number(second?.parameters[name] ?? 0);
  return Math.hypot(gapIn('x_0'), gapIn('y_0')) < SAME_PLACE_METRES && Math.abs(gapIn('lon_0')) < 1e-6;
}

/** Other programs than ESRI's name a system in their own way, but in a .prj file they keep ESRI's name for its datum. */
function codeOnDatum(given: Definition, name: string, datum: string): number | undefined {
  const codeOf = (known: string): number => codeNamed(known) as number;
  const fitting = namesOnDatum(datum).filter((known) => {
    const listed = definitionOfCode(codeOf(known)) as Definition;
    return hasSameFalseOrigin(given, listed) && isSameSystem(given, listed);
  });
  // Those that fit differ only in name, or in the order in which they list their axes, so any of them is right.
  const fromEpsg = fitting.filter((known) => codeOf(known) <= LAST_EPSG_CODE);
  const [nearest] = nearestNames(nameKey(name), fromEpsg.length > 0 ? fromEpsg : fitting);
  return nearest === undefined ? undefined : codeOf(nearest);
}

/** Undefined where no code is sure. */
export function identify({ definition, name, datum, code }: NamedDefinition): number | undefined {
  // The commonest case is settled without the tables.
  const mayBeWgs84 = (code ?? WGS_84_CODE) === WGS_84_CODE && WGS_84_DATUM.test(nameKey(datum ?? ''));
  if (mayBeWgs84 && isSameSystem(definition, WGS_84_DEFINITION)) return WGS_84_CODE;
  const stated = code === undefined ? undefined : definitionOfCode(code);
  if (stated && fitsStatedCode(definition, stated)) return code;
  const named = codeNamed(name);
  if (named !== undefined && isSameSystem(definition, definitionOfCode(named) as Definition)) return named;
  // A text that claims a code and differs from it is kept as it is, rather than given another.
  return datum === undefined || stated ? undefined : codeOnDatum(definition, name, datum);
}
