// Snapping for poses. Their positions are merged, and each pose keeps its heading.
import { toDouble } from '../exact/coordinate.ts';
import { Points } from '../exact/points.ts';
import { translate, vectorBetween } from '../exact/rational.ts';
import { degreeAspectRatio } from '../geodesy/ellipsoid.ts';
import { directionOf } from '../pose.ts';
import type { Dipole, Scene } from '../scene.ts';
import type { SnapContext } from './context.ts';
import { mergePoints } from './merge.ts';

/** Headings on the ground count as equal if their radians agree to this many decimal places. */
const HEADING_PLACES = 11;

/** The heading is recovered from the tip in doubles, so it is rounded to let equal headings give equal text. */
function headingOnGround(pose: Dipole): string {
  const [x, y] = directionOf(pose);
  return Math.atan2(y * degreeAspectRatio(toDouble(pose.start[1])), x).toFixed(HEADING_PLACES);
}

export function snapPoses({ dipoles: poses, crs }: Scene, context: SnapContext): Dipole[] {
  const points = new Points(poses.map(({ start }) => start));
  const mergedInto = mergePoints(points, context);
  const newPoint = points.idOf.map((id) => mergedInto[id]);
  const stays = (index: number): boolean => newPoint[index] === points.idOf[index];
  // One heading on the ground has another slope in degrees at each latitude. So poses that had the same heading and now
  // share a position would not be parallel if each kept its own step to the tip. They form a group, and all take the
  // step of one member, by preference one that has not moved. In the plane each pose is a group of its own.
  const groups = poses.map((pose, index) => (crs === 'lonlat' ? `${newPoint[index]} ${headingOnGround(pose)}` : index));
  const representatives = new Map<string | number, Dipole>();
  for (const [index, group] of groups.entries()) {
    if (stays(index) || !representatives.has(group)) representatives.set(group, poses[index]);
  }
  return poses.map((pose, index) => {
    if (stays(index)) return pose;
    const start = points.positions[newPoint[index]];
    const representative = representatives.get(groups[index]) as Dipole;
    return { ...pose, start, end: translate(start, vectorBetween(representative.start, representative.end)) };
  });
}
