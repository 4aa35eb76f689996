// A KITTI row is the three rows of a pose's matrix: in each, three numbers of the rotation and one of the position.
import { dot, type Rotation, type Vector3 } from '../poses/rotation.ts';

export const MATRIX_FIELDS = 12;
/** Some tools add the matrix's fourth row, which is always this. */
const LAST_ROW = [0, 0, 0, 1];
/** Rounded digits, and the drift of many products of floats, leave a rotation's rows this close to orthonormal. */
const TOLERANCE = 0.02;

export interface PoseMatrix {
  rotation: Rotation;
  position: Vector3;
}

/** A row may begin with a frame's index or a timestamp. */
export function hasLeadingName(fieldCount: number): boolean {
  return fieldCount % 4 === 1;
}

/** The pose in a row's numbers, or undefined if they are too few or too many. */
export function matrixOf(numbers: readonly number[]): PoseMatrix | undefined {
  const m = hasLeadingName(numbers.length) ? numbers.slice(1) : numbers;
  const hasLastRow =
    m.length === MATRIX_FIELDS + 4 &&
    m.slice(MATRIX_FIELDS).every((value, at) => !(Math.abs(value - LAST_ROW[at]) > TOLERANCE));
  if (m.length !== MATRIX_FIELDS && !hasLastRow) return undefined;
  return {
    rotation: [
      [m[0], m[1], m[2]],
      [m[4], m[5], m[6]],
      [m[8], m[9], m[10]],
    ],
    position: [m[3], m[7], m[11]],
  };
}

/** Whether the rows are at right angles, of length one and right-handed. With a NaN they are not. */
export function isRotation([a, b, c]: Rotation): boolean {
  const cross: Vector3 = [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
  const errors = [dot(a, a) - 1, dot(b, b) - 1, dot(a, b), cross[0] - c[0], cross[1] - c[1], cross[2] - c[2]];
  return errors.every((error) => Math.abs(error) <= TOLERANCE);
}
