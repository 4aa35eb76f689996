// Names the poses of a ROS topic and adds them to a draft. It also deals with poses whose orientation was never set,
// which in ROS 1 leaves a quaternion of four zeros.
import { describePlace, formatCount, problemAt, quote } from '../../base/problem.ts';
import { toCoordinate } from '../../geometry/exact/coordinate.ts';
import { vectorBetween } from '../../geometry/exact/rational.ts';
import type { Position } from '../../geometry/scene.ts';
import { namedByProperty } from '../draft/feature-name.ts';
import { samePosition } from '../draft/shape.ts';
import { SpatialPoses } from '../poses/spatial.ts';
import type { SceneDraft } from '../scene-draft.ts';
import type { PoseMessage, RosPose } from './messages.ts';

/** The frames of REP 105, which have z up. A robot's name may stand before them. */
const UPRIGHT_FRAME = /(^|\/)(map|odom|world)$/;
/** REP 103 marks a frame that is north, east, down with this suffix. */
const NED_FRAME = /(^|[_/])ned$/i;

/** A pose that the option `where` keeps. */
export interface KeptPose {
  pose: RosPose;
  /** Its place among the topic's messages, or within its list. Poses that are left out count too. */
  index: number;
  properties: Record<string, string | number>;
}

/**
 * Stamps are names, as they are in a TUM file, if they tell the poses apart. A few repeats do not count against them,
 * but a publisher that never sets its stamps, or sets them from a slow clock, does.
 */
function hasTellingStamps(poses: readonly KeptPose[]): boolean {
  const stamps = new Set(poses.map(({ pose }) => pose.stamp));
  return !stamps.has(undefined) && stamps.size > poses.length / 2;
}

function hasNoOrientation({ pose }: KeptPose): boolean {
  return pose.orientation.every((part) => part === 0);
}

function groundPosition({ position: [x, y, z] }: RosPose, draft: SceneDraft): Position {
  return [x, draft.options.frame === 'camera' ? z : y];
}

/**
 * For each position, the exact step to the next one that differs. At the end of the path it is the step that led there.
 * A position that is not finite has none, and neither has a path that never moves.
 */
function directionsOfTravel(positions: readonly Position[]): (Position | undefined)[] {
  const directions: (Position | undefined)[] = positions.map(() => undefined);
  let waiting: number[] = [];
  let step: Position | undefined;
  for (const [at, position] of positions.entries()) {
    if (!position.every(Number.isFinite)) continue;
    if (waiting.length > 0 && !samePosition(positions[waiting[0]], position)) {
      const [x, y] = vectorBetween(positions[waiting[0]], position);
      step = [toCoordinate(x), toCoordinate(y)];
      for (const earlier of waiting) directions[earlier] = step;
      waiting = [];
    }
    waiting.push(at);
  }
  for (const last of waiting) directions[last] = step;
  return directions;
}

function describeUnset(poses: readonly KeptPose[]): string {
  const where = describePlace(poses[0].pose.place);
  const which = poses.length > 1 ? `${formatCount(poses.length)} poses, the first at ${where}` : `the pose at ${where}`;
  return `The quaternion is all zero in ${which}`;
}

export function addPoses(poses: readonly KeptPose[], kind: PoseMessage['kind'], draft: SceneDraft): void {
  const trajectory = new SpatialPoses(draft);
  const isNamedByStamp = kind === 'single' && hasTellingStamps(poses);
  const needsDirections = kind === 'path' && poses.some(hasNoOrientation);
  const directions = needsDirections ? directionsOfTravel(poses.map(({ pose }) => groundPosition(pose, draft))) : [];
  const guessed: KeptPose[] = [];
  const skipped: KeptPose[] = [];
  let nextIndex = 0;
  for (const [at, kept] of poses.entries()) {
    const { pose, index, properties } = kept;
    const isUnset = hasNoOrientation(kept);
    const direction = directions[at];
    if (isUnset && !direction) {
      skipped.push(kept);
      continue;
    }
    for (; nextIndex < index; nextIndex++) draft.skipEntry();
    nextIndex++;
    const name = isNamedByStamp ? pose.stamp : undefined;
    const entry = namedByProperty({ name, place: pose.place, properties }, draft);
    if (isUnset && direction) {
      guessed.push(kept);
      draft.addPose(entry, groundPosition(pose, draft), { direction });
    } else trajectory.add(entry, pose.position, pose.orientation);
  }
  const frameId = poses.find(({ pose }) => pose.frameId)?.pose.frameId ?? '';
  trajectory.finish(UPRIGHT_FRAME.test(frameId));

  const { warnings } = draft.context;
  if (NED_FRAME.test(frameId) && !draft.options.frame) {
    const found = `The poses were read with x east and y north, but their frame is ${quote(frameId)}`;
    warnings.add('maybe-swapped-axes', `${found}. If x is north, give frame=ned; if east, frame=enu.`);
  }
  if (guessed.length > 0) {
    warnings.add('guessed-heading', `${describeUnset(guessed)}, so the direction of the path there is the heading.`);
  }
  if (skipped.length === 0) return;
  if (skipped.length === poses.length) {
    const cause = 'no ROS pose has a heading, as every quaternion is all zero.';
    throw problemAt(skipped[0].pose.place, `${cause} Set the orientations, or send the positions as a table of x,y.`);
  }
  warnings.add('skipped-no-heading', `${describeUnset(skipped)}. Such a pose has no heading, and was skipped.`);
}
