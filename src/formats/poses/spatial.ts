// Poses in space, seen from above: the height is dropped, and the heading is that of the body's forward axis.
import { describePlace, problemAt } from '../../base/problem.ts';
import type { Entry, SceneDraft } from '../scene-draft.ts';
import { CameraEvidence, warnOfCameraFrame } from './camera-evidence.ts';
import { LENGTH_TOLERANCE, type Quaternion, type Rotation, rotationOfQuaternion, type Vector3 } from './rotation.ts';

export type { Quaternion, Vector3 };

/** A unit vector whose projection on the ground is shorter than this is vertical, up to rounding. */
const MIN_GROUND_LENGTH = 1e-12;

/** Adds the poses of one trajectory to a draft. */
export class SpatialPoses {
  private readonly evidence = new CameraEvidence();

  /** The frame is the one that the option names, unless the format is always a camera's and says so with `isCamera`. */
  constructor(
    private readonly draft: SceneDraft,
    private readonly isCamera = draft.options.frame === 'camera',
  ) {
    draft.kind = 'poses';
    // A camera's poses are projected here, which leaves them in enu.
    if (isCamera) draft.positionFrame = draft.headingFrame = 'enu';
  }

  /** The quaternion may have any length. A pose with a NaN in it is skipped with a warning. */
  add(entry: Entry, position: Vector3, quaternion: Quaternion): void {
    const length = Math.hypot(quaternion[0], quaternion[1], quaternion[2], quaternion[3]);
    if (length === 0) throw problemAt(entry.place, 'this quaternion has no heading: it is zero. Remove the pose.');
    if (Math.abs(length - 1) > LENGTH_TOLERANCE) {
      const found = `At ${describePlace(entry.place)} the quaternion has length ${length.toPrecision(3)}, not 1`;
      this.draft.context.warnings.add(
        'odd-quaternion',
        `${found}, and was scaled. Check that the columns are in order.`,
      );
    }
    this.addRotated(entry, position, rotationOfQuaternion(quaternion));
  }

  /** Adds a pose whose rotation is a matrix. */
  addRotated(entry: Entry, position: Vector3, rotation: Rotation): void {
    const { draft, isCamera } = this;
    // A camera looks along its z axis, and any other body along its x axis.
    const [first, second] = isCamera ? [rotation[0][2], rotation[2][2]] : [rotation[0][0], rotation[1][0]];
    if (Math.hypot(first, second) <= MIN_GROUND_LENGTH) {
      const cure = isCamera ? 'Remove it, or check the frame.' : 'If y is the vertical, give frame=camera.';
      throw problemAt(entry.place, `this pose has no heading: it points straight up or down. ${cure}`);
    }
    const theta = Math.atan2(second, first);
    this.evidence.add(position, rotation);
    draft.addPose(entry, [position[0], position[isCamera ? 2 : 1]], { theta });
  }

  /**
   * Call this after the last pose. It warns if no frame was given and the trajectory looks like a camera's. Where the
   * file names a frame that has z up by convention, moving in z is not enough for that.
   */
  finish(namesUprightFrame = false): void {
    const { evidence } = this;
    if (this.isCamera || (namesUprightFrame && !evidence.turnsAboutY)) return;
    if (evidence.suggestsCamera) warnOfCameraFrame(this.draft);
  }
}
