// Adds the poses of a table, by the way in which their heading is given.
import { Problem } from '../../base/problem.ts';
import { CameraEvidence, warnOfCameraFrame } from '../poses/camera-evidence.ts';
import { type Rotation, rotationOfAngles, type Vector3 } from '../poses/rotation.ts';
import { SpatialPoses } from '../poses/spatial.ts';
import { TravelEvidence } from '../poses/travel-evidence.ts';
import type { SceneDraft } from '../scene-draft.ts';
import type { CellValues, ValueReader } from './cell-values.ts';
import { angleReader, isPsiFromNorth, settleHeadingFrame, warnOfCompass } from './headings.ts';
import { saysDegrees, wordsOf } from './names.ts';
import type { Row } from './rows.ts';
import type { Table } from './table.ts';

function quaternionReader(cellValues: CellValues, draft: SceneDraft): ValueReader {
  const poses = new SpatialPoses(draft);
  return {
    add: ([x, y, qx, qy, qz, qw], entry, row) => poses.add(entry, [x, y, cellValues.readZ(row)], [qx, qy, qz, qw]),
    finish: () => poses.finish(),
  };
}

/** Returns the function that gives a row's whole rotation from its yaw, if the table has a roll and a pitch. */
function rotationReader({ header }: Table, cellValues: CellValues): ((row: Row, yaw: number) => Rotation) | undefined {
  const [roll, pitch] = ['roll', 'pitch'].map((word) => header.findIndex((name) => wordsOf(name).at(-1) === word));
  if (roll < 0 || pitch < 0 || cellValues.zColumn === undefined) return undefined;
  const [rollUnit, pitchUnit] = [roll, pitch].map((column) => (saysDegrees(header[column]) ? Math.PI / 180 : 1));
  return (row, yaw) =>
    rotationOfAngles(cellValues.readSpatial(row, roll) * rollUnit, cellValues.readSpatial(row, pitch) * pitchUnit, yaw);
}

export function poseReader(text: string, table: Table, cellValues: CellValues, draft: SceneDraft): ValueReader {
  const { kind } = table.layout;
  const isCamera = draft.options.frame === 'camera';
  const rotationOf = kind === 'angle' ? rotationReader(table, cellValues) : undefined;
  if (isCamera && !rotationOf && (kind !== 'quaternion' || cellValues.zColumn === undefined)) {
    const need = 'frame=camera needs x, y and z, with a quaternion or with roll, pitch and yaw';
    throw new Problem('invalid-input', `${need}. Name them with the option columns, or leave frame out.`);
  }
  draft.kind = 'poses';
  const frame = settleHeadingFrame(table, draft);
  if (kind === 'quaternion') return quaternionReader(cellValues, draft);
  if (kind === 'direction') {
    return { add: ([x, y, dx, dy], entry) => draft.addPose(entry, [x, y], { direction: [dx, dy] }) };
  }
  const toRadians = angleReader(text, table, frame === 'known', draft.context.warnings);
  const isFromNorth = isPsiFromNorth(text, table);
  const travel = frame === 'assumed' && !isFromNorth ? new TravelEvidence() : undefined;
  const cameraPoses = isCamera ? new SpatialPoses(draft) : undefined;
  const evidence = new CameraEvidence();
  return {
    add([x, y, angle], entry, row) {
      const theta = toRadians(angle, row.line) + (isFromNorth ? Math.PI / 2 : 0);
      travel?.add(x, y, theta);
      if (rotationOf) {
        const position: Vector3 = [x, y, cellValues.readZ(row)];
        const rotation = rotationOf(row, theta);
        if (cameraPoses) return cameraPoses.addRotated(entry, position, rotation);
        evidence.add(position, rotation);
      }
      // Where z is the vertical, the yaw is the heading whatever the roll and the pitch are.
      draft.addPose(entry, [x, y], { theta });
    },
    finish() {
      if (evidence.suggestsCamera) warnOfCameraFrame(draft);
      if (travel?.suggestsCompass) warnOfCompass(table, draft.context.warnings);
    },
  };
}
