// TUM has a quaternion's w last, but many tools write it first. Nothing in such a file says so, except that the poses
// make more sense the other way: a body that keeps upright and turns about the vertical then seems to tumble.
import { AxisSpread, type Quaternion, rotationOfQuaternion } from '../poses/rotation.ts';

/** Tilting to and fro by a few degrees spreads an axis by less than this. */
const MIN_SPREAD = 0.005;
/** One reading is clearly steadier than another if its spread is smaller by this factor. */
const CLEARLY = 4;

export class ScalarEvidence {
  private readonly yAsRead = new AxisSpread();
  private readonly zAsRead = new AxisSpread();
  private readonly zIfFirst = new AxisSpread();
  /** Whether the first pose is 1 0 0 0: no rotation if w is first, and upside down if it is last. */
  private startsUnturned?: boolean;

  add(fields: Quaternion): void {
    const [a, b, c, d] = fields;
    if (Number.isNaN(a + b + c + d)) return;
    this.startsUnturned ??= a === 1 && b === 0 && c === 0 && d === 0;
    const asRead = rotationOfQuaternion(fields);
    this.yAsRead.add(asRead[1]);
    this.zAsRead.add(asRead[2]);
    this.zIfFirst.add(rotationOfQuaternion([b, c, d, a])[2]);
  }

  get suggestsScalarFirst(): boolean {
    const [zAsRead, zIfFirst] = [this.zAsRead.spread, this.zIfFirst.spread];
    if (zIfFirst > MIN_SPREAD && zIfFirst > CLEARLY * zAsRead) return false;
    // As read, the vertical may be z or, for a camera, y.
    const asRead = Math.min(zAsRead, this.yAsRead.spread);
    return this.startsUnturned === true || (asRead > MIN_SPREAD && asRead > CLEARLY * zIfFirst);
  }
}
