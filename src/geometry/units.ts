// Settles what the distances in a request's options mean. Under lonlat they are metres. In a plane they are in the
// units of the coordinates, unless the option `unit` asks for metres on the ground, which takes a known reference system.
import type { Budget } from '../base/budget.ts';
import { Problem, problemAt, quote } from '../base/problem.ts';
import type { Warnings } from '../base/warnings.ts';
import type { GeometryContext } from './checks.ts';
import { toDouble } from './exact/coordinate.ts';
import type { CurvedGround, Ground } from './geodesy/ground.ts';
import { MapScale, rangeOf } from './geodesy/map-scale.ts';
import { curvedMetric, flatMetric } from './map-metric.ts';
import { lonlatMetric, type Metric, PLANAR_METRIC } from './metric.ts';
import type { Dipole, Position, Scene } from './scene.ts';

export type Unit = 'metre';

/** Both limits leave room for the tip of a pose that stands right at the limit. */
const MAX_LATITUDE = 90.001;
const MAX_LONGITUDE = 360.001;
/** A map unit that differs from a metre on the ground by more than this share gets a warning. */
const MAX_SCALE_ERROR = 0.01;
/** For that warning, the scale is measured at the outermost points and at about this many others. */
const SCALE_SAMPLES = 64;

/** A position that is this far from the edge of the map is not tried itself, so that one test serves a whole town. */
const FAR_FROM_EDGE_METRES = 20_000;

/** The named options as the subject of a sentence: "snap is", or "snap and tolerance are". */
function subjectOf(options: readonly string[]): string {
  return options.length > 1 ? `${options.slice(0, -1).join(', ')} and ${options.at(-1)} are` : `${options[0]} is`;
}

function checkPositions({ dipoles }: Scene, isValid: (x: number, y: number) => boolean, complaint: string): void {
  const isValidAt = ([x, y]: Position): boolean => isValid(toDouble(x), toDouble(y));
  const outlier = dipoles.find(({ start, end }) => !isValidAt(start) || !isValidAt(end));
  if (!outlier) return;
  const message = `${quote(outlier.id)} ${complaint}`;
  throw outlier.place ? problemAt(outlier.place, message) : new Problem('invalid-input', message);
}

function checkOnEarth(scene: Scene): void {
  checkPositions(
    scene,
    (x, y) => Math.abs(x) <= MAX_LONGITUDE && Math.abs(y) <= MAX_LATITUDE,
    'is out of the range of longitude and latitude, so it cannot be measured in metres. Use crs=planar, or put longitude first.',
  );
}

function checkOnMap(scene: Scene, ground: CurvedGround, scale: MapScale): void {
  checkPositions(
    scene,
    (x, y) => scale.around([x, y, x, y], FAR_FROM_EDGE_METRES).least > 0 || ground.toLonLat(x, y) !== undefined,
    `is at no place on the ground in ${ground.title}, so it cannot be measured in metres. Check the reference system, or leave unit out.`,
  );
}

function warnOfGuessedCrs({ crs }: Scene, options: readonly string[], warnings: Warnings): void {
  const [taken, unit, other] =
    crs === 'lonlat'
      ? ['longitude and latitude', 'metres', 'planar']
      : ['planar', 'the units of the coordinates', 'lonlat'];
  warnings.add(
    'guessed-crs',
    `The coordinates were taken as ${taken}, so ${subjectOf(options)} in ${unit}. Give crs=${crs} to confirm that, or crs=${other}.`,
  );
}

/** A projection's scale is mostly furthest from 1 at the edge of the data, so the outermost points are always taken. */
function samplePositions(dipoles: readonly Dipole[]): Position[] {
  const stride = Math.ceil(dipoles.length / SCALE_SAMPLES);
  const sample = dipoles.filter((_, index) => index % stride === 0).map(({ start }) => start);
  for (const [axis, sign] of [
    [0, 1],
    [0, -1],
    [1, 1],
    [1, -1],
  ]) {
    const further = (a: Position, b: Position): Position =>
      sign * toDouble(b[axis]) > sign * toDouble(a[axis]) ? b : a;
    sample.push(dipoles.reduce((best, { start, end }) => further(further(best, start), end), sample[0]));
  }
  return sample;
}

/** The lengths in metres that a unit has at the data. Where they cannot be measured, it has only its nominal one. */
function unitLengthsAt(dipoles: readonly Dipole[], ground: Ground, budget: Budget): number[] {
  const nominal = ground.nominalUnit === undefined ? [] : [ground.nominalUnit];
  if (ground.kind !== 'curved') return nominal;
  const scale = new MapScale(ground, budget);
  return samplePositions(dipoles).flatMap(([x, y]) => {
    const lengths = scale.at(toDouble(x), toDouble(y));
    return lengths ? Object.values(rangeOf(lengths)) : nominal;
  });
}

function warnOfMapUnits(
  { dipoles }: Scene,
  ground: Ground,
  options: readonly string[],
  { budget, warnings }: GeometryContext,
): void {
  if (dipoles.length === 0) return;
  const lengths = unitLengthsAt(dipoles, ground, budget);
  const isOff = lengths.some((length) => Math.abs(length - 1) > MAX_SCALE_ERROR);
  const taken = `${subjectOf(options)} in the units of the coordinates`;
  if (ground.kind === 'unknown' && !isOff) {
    warnings.add('unknown-srs', `${ground.reason}, so ${taken}, which may not be metres on the ground.`);
  } else if (isOff) {
    const extremes = new Set(
      [Math.min(...lengths), Math.max(...lengths)].map((length) => Number(length.toPrecision(3))),
    );
    const cure = ground.kind === 'unknown' ? `${ground.reason}.` : 'For metres, give unit=metre.';
    warnings.add(
      'map-units',
      `${taken}, and here one of those is ${[...extremes].join(' to ')} m on the ground. ${cure}`,
    );
  }
}

function unmeasurable(ground: Ground | undefined): Problem {
  const reason = ground?.kind === 'unknown' ? ground.reason : 'The input states no reference system';
  const cure = 'Leave unit out to measure in the units of the coordinates, or send the geometry in another system.';
  return new Problem('invalid-input', `${reason}, so unit=metre cannot be applied. ${cure}`);
}

/**
 * The metric in which a request's distances are meant. `options` names the distance options that it has. If there are
 * any, a scene that cannot be measured so is refused, and a unit that may be a surprise gets a warning.
 */
export function chooseMetric(
  scene: Scene,
  unit: Unit | undefined,
  options: readonly string[],
  context: GeometryContext,
): Metric {
  const { budget, warnings } = context;
  const { crs, ground } = scene;
  const hasDistances = options.length > 0;
  const inMetres = crs === 'lonlat' || unit === 'metre';
  if (inMetres && ground?.kind === 'curved') {
    const scale = new MapScale(ground, budget);
    if (hasDistances) checkOnMap(scene, ground, scale);
    return curvedMetric(ground, scale, budget);
  }
  if (inMetres && ground?.kind === 'flat') return flatMetric(ground.nominalUnit);
  if (hasDistances) {
    if (crs === 'lonlat') checkOnEarth(scene);
    else if (inMetres) throw unmeasurable(ground);
    else if (ground) warnOfMapUnits(scene, ground, options, context);
    if (scene.crsGuessed) warnOfGuessedCrs(scene, options, warnings);
  }
  return crs === 'lonlat' ? lonlatMetric(budget) : PLANAR_METRIC;
}
