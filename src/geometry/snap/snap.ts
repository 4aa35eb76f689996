// Snapping changes the geometry so that what nearly meets does meet. Merging and attaching can each bring new points
// close, so they take turns until nothing moves.

import { describeDipole, type GeometryContext } from '../checks.ts';
import { toDouble } from '../exact/coordinate.ts';
import { Points, samePosition, spotAt } from '../exact/points.ts';
import { ExactDipoles } from '../exact/predicates.ts';
import { between, moved } from '../exact/rational.ts';
import { aspect } from '../geodesy/ellipsoid.ts';
import { rulerFor } from '../metric.ts';
import { directionOf } from '../pose.ts';
import type { Dipole, Position, Scene } from '../scene.ts';
import { attachPoints } from './attach.ts';
import type { Snapping } from './context.ts';
import { mergePoints } from './merge.ts';
import { findContacts } from './nearby-segments.ts';

const MAX_ROUNDS = 6;
const HEADING_PLACES = 11;

/** Rounded, since it is recovered from doubles. */
function groundHeading(pose: Dipole): string {
  const [x, y] = directionOf(pose);
  return Math.atan2(y * aspect(toDouble(pose.start[1])), x).toFixed(HEADING_PLACES);
}

function snapPoses({ dipoles: poses, crs }: Scene, snapping: Snapping): Dipole[] {
  const points = new Points(poses.map(({ start }) => start));
  const mergedInto = mergePoints(points, snapping);
  const target = points.idOf.map((point) => mergedInto[point]);
  const stays = (index: number): boolean => target[index] === points.idOf[index];
  // One heading on the ground is another slope at each latitude. Poses that come to share both must share the slope.
  const keys = poses.map((pose, index) => (crs === 'lonlat' ? `${target[index]} ${groundHeading(pose)}` : index));
  const models = new Map<string | number, Dipole>();
  for (const [index, key] of keys.entries()) if (stays(index) || !models.has(key)) models.set(key, poses[index]);
  return poses.map((pose, index) => {
    if (stays(index)) return pose;
    const [start, model] = [points.positions[target[index]], models.get(keys[index]) as Dipole];
    return { ...pose, start, end: moved(start, between(model.start, model.end)) };
  });
}

/** The dipoles with their points at new positions, less those that have no length left. */
function redrawn(geometry: ExactDipoles, positionOf: (point: number) => Position, { warnings }: Snapping): Dipole[] {
  return geometry.dipoles.flatMap((dipole, index) => {
    const [start, end] = [positionOf(geometry.start[index]), positionOf(geometry.end[index])];
    if (samePosition(start, dipole.start) && samePosition(end, dipole.end)) return dipole;
    if (!samePosition(start, end)) return { ...dipole, start, end };
    warnings.add('snap-collapsed', `Snapping left ${describeDipole(dipole)} with no length, so it was skipped.`);
    return [];
  });
}

function warnOfGaps(geometry: ExactDipoles, snapping: Snapping): void {
  const { positions } = geometry.points;
  const dipoleAt: Dipole[] = [];
  for (const [slot, point] of geometry.points.idOf.entries()) dipoleAt[point] ??= geometry.dipoles[slot >> 1];
  const contactsOf = findContacts(geometry, snapping);
  for (const [point, position] of positions.entries()) {
    const missed = contactsOf(point).find(({ isOn }) => !isOn);
    if (!missed) continue;
    const where = `(${position.map(toDouble).join(', ')})`;
    snapping.warnings.add(
      'snap-incomplete',
      `The end of ${describeDipole(dipoleAt[point])} at ${where} is closer than snap to ${describeDipole(geometry.dipoles[missed.dipole])}, but is not on it: that would undo another junction, move it far, or take more than ${snapping.limits.maxDigits} digits. Try a smaller snap, or tolerance.`,
    );
  }
}

function snapSegments({ kind, dipoles }: Scene, snapping: Snapping): readonly Dipole[] {
  let geometry = new ExactDipoles(dipoles);
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const mergedInto = mergePoints(geometry.points, snapping);
    // Intervals share one line, so there is nothing to attach.
    const positions = kind === 'intervals' ? geometry.points.positions : attachPoints(geometry, mergedInto, snapping);
    const next = redrawn(geometry, (point) => positions[mergedInto[point]], snapping);
    const before = geometry.dipoles;
    if (next.length === before.length && next.every((dipole, index) => dipole === before[index])) break;
    geometry = new ExactDipoles(next);
  }
  if (kind === 'dipoles') warnOfGaps(geometry, snapping);
  return geometry.dipoles;
}

function warnOfLongMoves(scene: Scene, after: readonly Dipole[], { ruler, distance, warnings }: Snapping): void {
  const originals = new Map(scene.dipoles.map((dipole) => [dipole.id, dipole]));
  const ends = scene.kind === 'poses' ? (['start'] as const) : (['start', 'end'] as const);
  for (const dipole of after) {
    const original = originals.get(dipole.id) as Dipole;
    if (original === dipole) continue;
    const stayedNear = ends.every((end) => {
      const was = spotAt(original[end]);
      return ruler.pointCloser(spotAt(dipole[end]), [was, was], distance);
    });
    if (stayedNear) continue;
    warnings.add(
      'snap-moved-far',
      `Snapping moved a point of ${describeDipole(dipole)} by ${distance} or more, through a chain of close points or segments. A smaller snap avoids that.`,
    );
  }
}

export function snapped(scene: Scene, distance: number, context: GeometryContext): Scene {
  const snapping: Snapping = { ...context, distance, ruler: rulerFor(scene.crs, context.budget) };
  const dipoles = scene.kind === 'poses' ? snapPoses(scene, snapping) : snapSegments(scene, snapping);
  warnOfLongMoves(scene, dipoles, snapping);
  return { ...scene, dipoles };
}
