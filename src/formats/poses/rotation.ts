// Rotations in space, as quaternions and as matrices. Each turns the body's axes into the world's.
export type Vector3 = readonly [x: number, y: number, z: number];
export type Quaternion = readonly [x: number, y: number, z: number, w: number];
/** The rows of a rotation matrix. Row k is the world's axis k as the body sees it, and column k is the body's axis k. */
export type Rotation = readonly [Vector3, Vector3, Vector3];

/** Rounded digits change a unit quaternion's length by less than this. More suggests that columns are mixed up. */
export const LENGTH_TOLERANCE = 0.01;

export function dot(a: Vector3, b: Vector3): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

/** The quaternion may have any length. One of length zero gives NaN throughout. */
export function rotationOfQuaternion(quaternion: Quaternion): Rotation {
  const length = Math.hypot(quaternion[0], quaternion[1], quaternion[2], quaternion[3]);
  const x = quaternion[0] / length;
  const y = quaternion[1] / length;
  const z = quaternion[2] / length;
  const w = quaternion[3] / length;
  // Squares that are equal in a quarter turn are subtracted first, so that its entries are exactly zero.
  return [
    [w * w - z * z + (x * x - y * y), 2 * (x * y - w * z), 2 * (x * z + w * y)],
    [2 * (x * y + w * z), w * w - z * z + (y * y - x * x), 2 * (y * z - w * x)],
    [2 * (x * z - w * y), 2 * (y * z + w * x), w * w - y * y + (z * z - x * x)],
  ];
}

/** A turn by `roll` about x, then by `pitch` about y and then by `yaw` about z, all of them the world's axes. */
export function rotationOfAngles(roll: number, pitch: number, yaw: number): Rotation {
  const [sinRoll, sinPitch, sinYaw] = [roll, pitch, yaw].map(Math.sin);
  const [cosRoll, cosPitch, cosYaw] = [roll, pitch, yaw].map(Math.cos);
  const [sinBoth, sinPitchCosRoll] = [sinPitch * sinRoll, sinPitch * cosRoll];
  return [
    [cosYaw * cosPitch, cosYaw * sinBoth - sinYaw * cosRoll, cosYaw * sinPitchCosRoll + sinYaw * sinRoll],
    [sinYaw * cosPitch, sinYaw * sinBoth + cosYaw * cosRoll, sinYaw * sinPitchCosRoll - cosYaw * sinRoll],
    [-sinPitch, cosPitch * sinRoll, cosPitch * cosRoll],
  ];
}

/** Measures how much a body turns against one axis of the world. A vehicle hardly turns against the vertical. */
export class AxisSpread {
  private readonly sum = [0, 0, 0];
  private count = 0;

  /** Takes the axis as the body sees it in one pose, which is a row of its rotation. */
  add(axis: Vector3): void {
    for (let at = 0; at < 3; at++) this.sum[at] += axis[at];
    this.count++;
  }

  get mean(): Vector3 {
    return [this.sum[0] / this.count, this.sum[1] / this.count, this.sum[2] / this.count];
  }

  /** 0 if the body only turns about this axis, and up to 1 if it sees the axis in all directions. */
  get spread(): number {
    return 1 - Math.hypot(...this.mean);
  }
}
