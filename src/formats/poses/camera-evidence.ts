// Tells whether a trajectory looks as if y were its vertical, as in a camera's frame, and not z. Moving in z and hardly
// in y is not enough, because a drone that climbs does that too. So the body must also move or turn as a camera does.
import type { SceneDraft } from '../scene-draft.ts';
import { Range } from './range.ts';
import { AxisSpread, dot, type Rotation, type Vector3 } from './rotation.ts';

/** A smaller range in z is the noise of something that stands still. */
const MIN_RANGE = 0.1;
/** Hills and the drift of odometry keep the range in y below this share of the range in z. */
const MAX_LEVEL_SHARE = 0.25;
/** Turning by 60° about y spreads z by about this much, which is more than any slope tilts a vehicle. */
const CLEAR_SPREAD = 0.13;
/** Turning by 15° about z spreads y by about this much. */
const SLIGHT_SPREAD = 0.01;
/** The cosine of the mean angle between the body's y and the world's, above which a camera counts as upright. */
const MIN_UPRIGHT = 0.8;
/** Positions alone show no turns, so they must lie flatter than this in the plane of x and z. */
const MAX_FLAT_SHARE = 0.1;

/** Warns that z may point ahead, unless the option `frame` has said which way it points. */
export function warnOfCameraFrame({ options, context }: SceneDraft): void {
  if (options.frame) return;
  const found = 'The trajectory moves in z more than in y, as a camera does, but z was dropped as the height';
  context.warnings.add('maybe-camera-frame', `${found}. If z points ahead, give frame=camera; if up, frame=enu.`);
}

/** Whether positions spread in x and z and hardly in y. A road or a flight along x climbs too little for that. */
export function isUprightPlane(x: Range, y: Range, z: Range): boolean {
  const narrower = Math.min(x.size, z.size);
  return narrower > MIN_RANGE && z.size > x.size / 2 && y.size <= MAX_FLAT_SHARE * narrower;
}

export class CameraEvidence {
  private readonly yRange = new Range();
  private readonly zRange = new Range();
  private readonly yAxis = new AxisSpread();
  private readonly zAxis = new AxisSpread();
  private previous?: Vector3;
  private pathLength = 0;
  /** The part of the path that runs along the body's z axis. Going backwards counts against it. */
  private lengthAhead = 0;

  /** A pose with a NaN in it is passed over. */
  add(position: Vector3, rotation: Rotation): void {
    if (Number.isNaN(dot(position, rotation[1]))) return;
    const { previous = position } = this;
    const step: Vector3 = [position[0] - previous[0], position[1] - previous[1], position[2] - previous[2]];
    this.previous = position;
    this.pathLength += Math.sqrt(dot(step, step));
    this.lengthAhead += dot(step, [rotation[0][2], rotation[1][2], rotation[2][2]]);
    this.yRange.add(position[1]);
    this.zRange.add(position[2]);
    this.yAxis.add(rotation[1]);
    this.zAxis.add(rotation[2]);
  }

  /** A body that never turns about y may as well be a drone that climbs as a camera that moves ahead. */
  get turnsAboutY(): boolean {
    return this.zAxis.spread - this.yAxis.spread > SLIGHT_SPREAD;
  }

  get suggestsCamera(): boolean {
    const { yRange, zRange, yAxis, zAxis } = this;
    if (zRange.size < MIN_RANGE || yRange.size >= zRange.size) return false;
    const turningAboutY = zAxis.spread - yAxis.spread;
    if (turningAboutY > CLEAR_SPREAD) return true;
    const isLevel = yRange.size <= MAX_LEVEL_SHARE * zRange.size;
    const isUpright = yAxis.mean[1] > MIN_UPRIGHT && turningAboutY > -SLIGHT_SPREAD;
    return isLevel && isUpright && this.lengthAhead > this.pathLength / 2;
  }
}
