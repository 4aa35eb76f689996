// Reads KITTI's poses, which are a camera's: x right, y down and z ahead.
import { Problem } from '../../base/problem.ts';
import { givenTable, readStampedTable } from '../csv/read-scene.ts';
import { Range } from '../poses/range.ts';
import { dot } from '../poses/rotation.ts';
import { SpatialPoses } from '../poses/spatial.ts';
import type { SceneDraft } from '../scene-draft.ts';
import { TableNumbers } from '../text/numbers.ts';
import { eachNumericRow } from '../text/numeric-rows.ts';
import { hasLeadingName, isRotation, MATRIX_FIELDS, matrixOf, type PoseMatrix } from './matrix.ts';

/** A smaller range is the noise of something that stands still. */
const MIN_RANGE = 1;

/** Lidar odometry writes the same rows with z up. The body's x axis is the first column of the rotation. */
function cureForZUp(fieldCount: number): string {
  const names = [...(hasLeadingName(fieldCount) ? ['id'] : []), 'dx', '_', '_', 'x', 'dy', '_', '_', 'y'];
  return `If z is up, give columns=${[...names, ...new Array(fieldCount - names.length).fill('_')].join()}`;
}

/** Tells whether poses move across the plane of x and y, and along their own x axis, as they do where z is up. */
class ZUpEvidence {
  private readonly ranges = [new Range(), new Range(), new Range()];
  private previous?: PoseMatrix;
  private alongX = 0;
  private alongZ = 0;

  add(pose: PoseMatrix): void {
    const { position, rotation } = pose;
    const from = (this.previous ?? pose).position;
    const step = [position[0] - from[0], position[1] - from[1], position[2] - from[2]] as const;
    this.alongX += Math.abs(dot(step, [rotation[0][0], rotation[1][0], rotation[2][0]]));
    this.alongZ += Math.abs(dot(step, [rotation[0][2], rotation[1][2], rotation[2][2]]));
    for (const [axis, value] of position.entries()) this.ranges[axis].add(value);
    this.previous = pose;
  }

  get suggestsZUp(): boolean {
    const [x, y, z] = this.ranges.map((range) => range.size);
    return (y > MIN_RANGE && y > 2 * z) || (x > MIN_RANGE && x > 10 * z && this.alongX > 10 * this.alongZ);
  }
}

export function readKitti(text: string, draft: SceneDraft): void {
  const given = givenTable(text, draft);
  if (given) {
    readStampedTable(text, given, draft);
    return;
  }
  const { limits, warnings } = draft.context;
  const { frame = 'camera' } = draft.options;
  const numbers = new TableNumbers(limits);
  const poses = new SpatialPoses(draft, true);
  const evidence = new ZUpEvidence();
  let width = 0;
  const rows = eachNumericRow(text, warnings, (fields, line) => {
    width ||= fields.length;
    const values = fields.map((field) => numbers.read(field, line));
    const pose = matrixOf(values);
    if (!pose || fields.length !== width) {
      const wanted =
        fields.length === width
          ? `a KITTI row has ${MATRIX_FIELDS} numbers`
          : `the first KITTI row has ${width} numbers`;
      throw new Problem(
        'invalid-input',
        `${wanted}, and this has ${fields.length}. For another table, give the option columns.`,
      );
    }
    const entry = { name: hasLeadingName(width) ? fields[0] : undefined, place: { line } };
    if (values.some(Number.isNaN)) return draft.addPose(entry, [Number.NaN, Number.NaN], { theta: 0 });
    if (!isRotation(pose.rotation)) {
      const cure = 'Write the matrix row by row, or name the columns with the option columns.';
      throw new Problem('invalid-input', `the 3×3 part of this KITTI row is no rotation. ${cure}`);
    }
    poses.addRotated(entry, pose.position, pose.rotation);
    evidence.add(pose);
  });
  numbers.finish();
  if (rows === 0)
    throw new Problem('invalid-input', `There is no KITTI row. Send ${MATRIX_FIELDS} numbers on each line.`);
  if (frame !== 'camera') {
    const found = `KITTI is always read in the camera frame, so frame=${frame} was not applied`;
    warnings.add('guessed-columns', `${found}. ${cureForZUp(width)}; if not, leave frame out.`);
  } else if (evidence.suggestsZUp && !draft.options.frame) {
    const found = "KITTI's poses were read with y as the vertical, but these hardly move in z";
    warnings.add('guessed-columns', `${found}. ${cureForZUp(width)}; if not, frame=camera.`);
  }
}
