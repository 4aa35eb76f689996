// Poses in space, seen from above: the height is dropped, and the heading is that of the body's forward axis.
import { describePlace, type Place, problemAt } from '../../base/problem.ts';
import type { Warnings } from '../../base/warnings.ts';
import type { Entry, SceneDraft } from '../scene-draft.ts';

export type Vector3 = readonly [x: number, y: number, z: number];
export type Quaternion = readonly [x: number, y: number, z: number, w: number];

/** A unit vector whose projection on the ground is shorter than this is vertical, up to rounding. */
const MIN_GROUND_LENGTH = 1e-12;
/** Rounded digits change a unit quaternion's length by less than this. More suggests that columns are mixed up. */
const LENGTH_TOLERANCE = 0.01;

/** The body's forward axis on the ground. A camera looks along z, and any other body along x. */
function headingOfQuaternion(quaternion: Quaternion, isCamera: boolean, place: Place, warnings: Warnings): number {
  const length = Math.hypot(...quaternion);
  const [x, y, z, w] = quaternion.map((part) => part / length);
  // These are entries of the rotation matrix: x and z of its third column, or x and y of its first.
  const [first, second] = isCamera
    ? [2 * (x * z + w * y), w * w - y * y + (z * z - x * x)]
    : [w * w - z * z + (x * x - y * y), 2 * (x * y + w * z)];
  // The test is negated so that it also catches the NaN that a quaternion of length zero gives.
  if (!(Math.hypot(first, second) > MIN_GROUND_LENGTH)) {
    throw problemAt(place, 'this quaternion has no heading: it is zero, or points straight up or down.');
  }
  if (Math.abs(length - 1) > LENGTH_TOLERANCE) {
    const found = `At ${describePlace(place)} the quaternion has length ${length.toPrecision(3)}, not 1`;
    warnings.add('odd-quaternion', `${found}, and was scaled. Check that the columns are in order.`);
  }
  return Math.atan2(second, first);
}

/** Adds the poses of one trajectory to a draft, in the frame that the option names. */
export class SpatialPoses {
  private readonly isCamera: boolean;

  constructor(private readonly draft: SceneDraft) {
    draft.kind = 'poses';
    this.isCamera = draft.options.frame === 'camera';
    // A camera's poses are projected here, which leaves them in enu.
    if (this.isCamera) draft.positionFrame = draft.headingFrame = 'enu';
  }

  /** The quaternion may have any length. A pose with a NaN in it is skipped with a warning. */
  add(entry: Entry, [x, y, z]: Vector3, quaternion: Quaternion): void {
    const { draft, isCamera } = this;
    const theta = quaternion.some(Number.isNaN)
      ? Number.NaN
      : headingOfQuaternion(quaternion, isCamera, entry.place, draft.context.warnings);
    draft.addPose(entry, [x, isCamera ? z : y], { theta });
  }
}
