// Snapping changes the geometry so that what nearly meets does meet, exactly. It has two steps: merge.ts joins end
// points that are close, and attach.ts moves end points onto segments that are close. Each step can bring new points
// close, so they take turns until nothing moves.

import { describeDipole, type GeometryContext } from '../checks.ts';
import { toDouble } from '../exact/coordinate.ts';
import { samePosition, toPoint } from '../exact/points.ts';
import { ExactDipoles } from '../exact/predicates.ts';
import type { Metric } from '../metric.ts';
import type { Dipole, Position, Scene } from '../scene.ts';
import { attachPoints } from './attach.ts';
import { type SnapContext, snapContextFor } from './context.ts';
import { mergePoints } from './merge.ts';
import { nearbySegmentFinder } from './nearby-segments.ts';
import { snapPoses } from './poses.ts';

/** Nothing guarantees that the steps come to rest. Whatever is still apart after this many rounds gets a warning. */
const MAX_ROUNDS = 6;

/**
 * The dipoles with their points at new positions. One that has no length left is dropped with a warning. One that has
 * not moved is returned as the same object, which is how the callers tell.
 */
function movedDipoles(
  geometry: ExactDipoles,
  positionOf: (point: number) => Position,
  { warnings }: SnapContext,
): Dipole[] {
  return geometry.dipoles.flatMap((dipole, index) => {
    const [start, end] = [positionOf(geometry.start[index]), positionOf(geometry.end[index])];
    if (samePosition(start, dipole.start) && samePosition(end, dipole.end)) return dipole;
    if (!samePosition(start, end)) return { ...dipole, start, end };
    warnings.add('snap-collapsed', `Snapping left ${describeDipole(dipole)} with no length, so it was skipped.`);
    return [];
  });
}

/** Warns of each end point that is still close to a segment without being on it. */
function warnOfRemainingGaps(geometry: ExactDipoles, context: SnapContext): void {
  const { positions } = geometry.points;
  const firstDipoleAt: Dipole[] = [];
  for (const [index, dipole] of geometry.dipoles.entries()) {
    firstDipoleAt[geometry.start[index]] ??= dipole;
    firstDipoleAt[geometry.end[index]] ??= dipole;
  }
  const segmentsNear = nearbySegmentFinder(geometry, context);
  for (const [point, position] of positions.entries()) {
    const missed = segmentsNear(point).find(({ containsPoint }) => !containsPoint);
    if (!missed) continue;
    const where = `(${position.map(toDouble).join(', ')})`;
    context.warnings.add(
      'snap-incomplete',
      `The end of ${describeDipole(firstDipoleAt[point])} at ${where} is closer than snap to ${describeDipole(geometry.dipoles[missed.dipole])}, but is not on it: that would undo another junction, move it far, or take more than ${context.limits.maxDigits} digits. Try a smaller snap, or tolerance.`,
    );
  }
}

function snapSegments({ kind, dipoles }: Scene, context: SnapContext): readonly Dipole[] {
  let geometry = new ExactDipoles(dipoles);
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const mergedInto = mergePoints(geometry.points, context);
    // Intervals already lie on one line, so there is nothing to attach.
    const positions = kind === 'intervals' ? geometry.points.positions : attachPoints(geometry, mergedInto, context);
    const next = movedDipoles(geometry, (point) => positions[mergedInto[point]], context);
    const before = geometry.dipoles;
    const nothingMoved = next.length === before.length && next.every((dipole, index) => dipole === before[index]);
    if (nothingMoved) break;
    geometry = new ExactDipoles(next);
  }
  if (kind === 'dipoles') warnOfRemainingGaps(geometry, context);
  return geometry.dipoles;
}

/** Warns of each object of which a point has ended up the snap distance or more from where it was. */
function warnOfLongMoves(scene: Scene, after: readonly Dipole[], { metric, distance, warnings }: SnapContext): void {
  const originals = new Map(scene.dipoles.map((dipole) => [dipole.id, dipole]));
  const ends = scene.kind === 'poses' ? (['start'] as const) : (['start', 'end'] as const);
  for (const dipole of after) {
    const original = originals.get(dipole.id) as Dipole;
    if (original === dipole) continue;
    const stayedNear = ends.every((end) => {
      const was = toPoint(original[end]);
      return metric.pointCloser(toPoint(dipole[end]), [was, was], distance);
    });
    if (stayedNear) continue;
    warnings.add(
      'snap-moved-far',
      `Snapping moved a point of ${describeDipole(dipole)} by ${distance} or more, through a chain of close points or segments. A smaller snap avoids that.`,
    );
  }
}

/** The scene after snapping with this distance, which must be positive. */
export function applySnap(scene: Scene, distance: number, metric: Metric, geometryContext: GeometryContext): Scene {
  const context = snapContextFor(metric, distance, geometryContext);
  const dipoles = scene.kind === 'poses' ? snapPoses(scene, context) : snapSegments(scene, context);
  warnOfLongMoves(scene, dipoles, context);
  return { ...scene, dipoles };
}
