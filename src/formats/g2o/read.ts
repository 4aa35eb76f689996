// Reads the planar poses of a g2o graph. Its other records, such as edges and landmarks, are counted and skipped.
import { formatCount, Problem, quote } from '../../base/problem.ts';
import type { SceneDraft } from '../scene-draft.ts';
import { readNumber } from '../text/numbers.ts';
import { checkFieldCount, eachRecord, MAX_FIELDS } from '../text/records.ts';

/** The warning names this many kinds of skipped record, and counts the rest as "others". */
const MAX_LISTED_KINDS = 10;
/** The first field of any record, such as EDGE_SE2 or VERTEX_SE3:QUAT. */
const RECORD_KIND = /^[A-Z][\w:]{0,60}$/;

export function readG2o(text: string, draft: SceneDraft): void {
  const { limits, warnings } = draft.context;
  const skipped = new Map<string, number>();
  let poses = 0;
  draft.kind = 'poses';
  eachRecord(text, (record, line) => {
    const fields = record.split(/\s+/, MAX_FIELDS);
    const kind = fields[0].toUpperCase();
    // VERTEX2 is the same record under the name that the TORO optimiser gave it.
    if (kind === 'VERTEX_SE2' || kind === 'VERTEX2') {
      checkFieldCount(fields, 'a pose', `${kind} id x y theta`);
      const [x, y, theta] = fields.slice(2).map((field) => readNumber(field, limits));
      draft.addPose({ name: fields[1], place: { line } }, [x, y], { theta });
      poses++;
    } else if (RECORD_KIND.test(kind)) {
      const listed = skipped.has(kind) || skipped.size < MAX_LISTED_KINDS ? kind : 'others';
      skipped.set(listed, (skipped.get(listed) ?? 0) + 1);
    } else {
      const wanted = 'a g2o record begins with its kind, such as VERTEX_SE2';
      throw new Problem('invalid-input', `${wanted}, not ${quote(fields[0])}.`);
    }
  });
  if (skipped.size === 0) return;
  const kinds = [...skipped].map(([kind, count]) => `${formatCount(count)} ${kind}`).join(', ');
  if (poses > 0) warnings.add('skipped-records', `Only VERTEX_SE2 records are poses. Skipped: ${kinds}.`);
  else throw new Problem('invalid-input', `There is no VERTEX_SE2 record, only ${kinds}. Export 3D poses as TUM.`);
}
