import { problemAt } from '../base/problem.ts';
import type { Warnings } from '../base/warnings.ts';

/** A unit vector whose projection on the ground is shorter than this is vertical, up to rounding. */
const MIN_GROUND_LENGTH = 1e-12;
/** Rounded digits change a unit quaternion's length by less than this. More suggests that columns are mixed up. */
const LENGTH_TOLERANCE = 0.01;

/** The angle of the body's x axis, seen from above. The quaternion is (x, y, z, w), and may have any length. */
export function headingOfQuaternion(quaternion: readonly number[], line: number, warnings: Warnings): number {
  const length = Math.hypot(...quaternion);
  const [x, y, z, w] = quaternion.map((part) => part / length);
  // These are the first two entries of the rotation matrix's first column.
  const east = w * w - z * z + (x * x - y * y);
  const north = 2 * (x * y + w * z);
  // The test is negated so that it also catches the NaN that a quaternion of length zero gives.
  if (!(Math.hypot(east, north) > MIN_GROUND_LENGTH)) {
    throw problemAt({ line }, 'this quaternion has no heading: it is zero, or points straight up or down.');
  }
  if (Math.abs(length - 1) > LENGTH_TOLERANCE) {
    const found = `At line ${line} the quaternion has length ${length.toPrecision(3)}, not 1`;
    warnings.add('odd-quaternion', `${found}, and was scaled. Check that the columns are in order.`);
  }
  return Math.atan2(north, east);
}
