// Refusals and warnings about a scene and the options that go with it.
import type { Budget } from '../base/budget.ts';
import { describePlace, Problem, quote } from '../base/problem.ts';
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

/** Names a dipole in a message, with its place in the input if that is known. */
export function describeDipole({ id, place }: Dipole): string {
  return place ? `${quote(id)} (${describePlace(place)})` : quote(id);
}

export function checkNonNegative(option: string, value: number | undefined): void {
  if (value === undefined || (Number.isFinite(value) && value >= 0)) return;
  throw new Problem('invalid-input', `${option} is ${value}. Give a finite number, 0 or more.`);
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
