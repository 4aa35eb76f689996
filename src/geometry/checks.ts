// Refusals and warnings about a scene and the options that go with it.
import type { Budget } from '../base/budget.ts';
import { describePlace, Problem, problemAt, quote } from '../base/problem.ts';
import type { Limits } from '../base/settings.ts';
import type { Warnings } from '../base/warnings.ts';
import { toDouble, toRational } from './exact/coordinate.ts';
import { absolute, compare, subtract } from './exact/rational.ts';
import type { Dipole, Scene } from './scene.ts';

/** What all work on geometry needs from the request that it serves. */
export interface GeometryContext {
  limits: Limits;
  budget: Budget;
  warnings: Warnings;
}

/** Both limits leave room for the tip of a pose that stands right at the limit. */
const MAX_LATITUDE = 90.001;
const MAX_LONGITUDE = 360.001;

/** Names a dipole in a message, with its place in the input if that is known. */
export function describeDipole({ id, place }: Dipole): string {
  return place ? `${quote(id)} (${describePlace(place)})` : quote(id);
}

export function checkNonNegative(option: string, value: number | undefined): void {
  if (value === undefined || (Number.isFinite(value) && value >= 0)) return;
  throw new Problem('invalid-input', `${option} is ${value}. Give a finite number, 0 or more.`);
}

function checkOnEarth(dipole: Dipole): void {
  const onEarth = [dipole.start, dipole.end].every(
    ([x, y]) => Math.abs(toDouble(x)) <= MAX_LONGITUDE && Math.abs(toDouble(y)) <= MAX_LATITUDE,
  );
  if (onEarth) return;
  const message = `${quote(dipole.id)} is out of the range of longitude and latitude, so it cannot be measured in metres. Use crs=planar, or put longitude first.`;
  throw dipole.place ? problemAt(dipole.place, message) : new Problem('invalid-input', message);
}

/**
 * Checks that the distances in the named options have a clear unit. Longitudes and latitudes must be in range to be
 * measured in metres, and if the crs was guessed, a warning says which unit was used.
 */
export function checkDistanceUnit(scene: Scene, options: readonly string[], warnings: Warnings): void {
  if (options.length === 0) return;
  if (scene.crs === 'lonlat') scene.dipoles.forEach(checkOnEarth);
  if (!scene.crsGuessed) return;
  const [taken, unit, other] =
    scene.crs === 'lonlat'
      ? ['longitude and latitude', 'metres', 'planar']
      : ['planar', 'the units of the coordinates', 'lonlat'];
  const subject = `${options.join(' and ')} ${options.length > 1 ? 'are' : 'is'}`;
  warnings.add(
    'guessed-crs',
    `The coordinates were taken as ${taken}, so ${subject} in ${unit}. Give crs=${scene.crs} to confirm that, or crs=${other}.`,
  );
}

function spansOverHalfTheWorld({ start: [from], end: [to] }: Dipole): boolean {
  // Doubles settle nearly every segment, and spare it the exact arithmetic.
  if (Math.abs(toDouble(to) - toDouble(from)) < 179) return false;
  const span = absolute(subtract(toRational(to), toRational(from)));
  return compare(span, toRational(180)) > 0;
}

/** Warns of each segment that spans more than 180° of longitude. */
export function warnOfLongSpans(scene: Scene, warnings: Warnings): void {
  if (scene.crs !== 'lonlat') return;
  for (const dipole of scene.dipoles.filter(spansOverHalfTheWorld)) {
    warnings.add(
      'antimeridian',
      `${describeDipole(dipole)} spans more than 180° of longitude and is read as going the long way round. If it crosses the antimeridian, cut it there.`,
    );
  }
}
