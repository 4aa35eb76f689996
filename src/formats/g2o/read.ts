// Reads the poses of a g2o or TORO graph. Its other records, such as edges and landmarks, are counted and skipped.
import { formatCount, Problem, quote } from '../../base/problem.ts';
import { rotationOfAngles } from '../poses/rotation.ts';
import { SpatialPoses } from '../poses/spatial.ts';
import type { SceneDraft } from '../scene-draft.ts';
import { readNumberOrNaN } from '../text/numbers.ts';
import { checkFieldCount, eachRecord, MAX_FIELDS } from '../text/records.ts';

/** The warning names this many kinds of skipped record, and counts the rest as "others". */
const MAX_LISTED_KINDS = 10;
/** The first field of any record, such as EDGE_SE2 or VERTEX_SE3:QUAT. */
const RECORD_KIND = /^[A-Z][\w:]{0,60}$/;

const PLANAR = 'x y theta';
const WITH_ANGLES = 'x y z roll pitch yaw';
const WITH_QUATERNION = 'x y z qx qy qz qw';
/** The records that are poses, with the numbers that follow their id. The short names are those of the TORO optimiser. */
const POSE_RECORDS = new Map([
  ['VERTEX_SE2', PLANAR],
  ['VERTEX2', PLANAR],
  ['VERTEX', PLANAR],
  ['VERTEX_SE3:QUAT', WITH_QUATERNION],
  ['VERTEX3', WITH_ANGLES],
]);

export function readG2o(text: string, draft: SceneDraft): void {
  const { limits, warnings } = draft.context;
  const skipped = new Map<string, number>();
  const poseKinds = new Set<string>();
  let spatial: SpatialPoses | undefined;
  draft.kind = 'poses';
  eachRecord(text, (record, line) => {
    const fields = record.split(/\s+/, MAX_FIELDS);
    const kind = fields[0].toUpperCase();
    const layout = POSE_RECORDS.get(kind);
    if (layout) {
      checkFieldCount(fields, 'a pose', `${kind} id ${layout}`);
      const entry = { name: fields[1], place: { line } };
      const [x, y, third, a, b, c, w] = fields.slice(2).map((field) => readNumberOrNaN(field, limits));
      poseKinds.add(kind);
      if (layout === PLANAR) return draft.addPose(entry, [x, y], { theta: third });
      spatial ??= new SpatialPoses(draft);
      if (layout === WITH_QUATERNION) spatial.add(entry, [x, y, third], [a, b, c, w]);
      else spatial.addRotated(entry, [x, y, third], rotationOfAngles(a, b, c));
    } else if (RECORD_KIND.test(kind)) {
      const listed = skipped.has(kind) || skipped.size < MAX_LISTED_KINDS ? kind : 'others';
      skipped.set(listed, (skipped.get(listed) ?? 0) + 1);
    } else {
      const wanted = 'a g2o record begins with its kind, such as VERTEX_SE2';
      throw new Problem('invalid-input', `${wanted}, not ${quote(fields[0])}.`);
    }
  });
  spatial?.finish();
  if (skipped.size === 0) return;
  const kinds = [...skipped].map(([kind, count]) => `${formatCount(count)} ${kind}`).join(', ');
  if (poseKinds.size === 0) {
    const cure = 'Save the graph with its vertices.';
    throw new Problem('invalid-input', `There is no VERTEX_SE2 or VERTEX_SE3:QUAT record, only ${kinds}. ${cure}`);
  }
  warnings.add('skipped-records', `Only ${[...poseKinds].join(' and ')} records are poses. Skipped: ${kinds}.`);
}
