// Autopilots call their axes x and y, although x points north and y east. Read as enu, such a track is its own mirror
// image, and nothing in the numbers shows that. A comment or another column may.
import { quote } from '../../base/problem.ts';
import type { SceneDraft } from '../scene-draft.ts';
import { isCommentLine } from '../text/lines.ts';
import { columnKey } from './names.ts';
import { leadingLines, type Table } from './table.ts';
import { thirdAxisOf } from './vectors.ts';

const SAYS_NED = /(?<![A-Za-z])NED(?![A-Za-z])|\b[Nn]orth\W{1,2}[Ee]ast\W{1,2}[Dd]own\b/;
/** A comment that names both frames, as in "converted from NED to ENU", does not tell which one the rows are in. */
const SAYS_ENU = /(?<![A-Za-z])ENU(?![A-Za-z])/;
/** Columns of PX4's vehicle_local_position and of MAVLink's LOCAL_POSITION_NED. */
const AUTOPILOT_COLUMNS = new Set(['xyvalid', 'timebootms']);

function signInColumns({ header, layout }: Table): string | undefined {
  const autopilot = header.find((name) => AUTOPILOT_COLUMNS.has(columnKey(name)));
  if (autopilot !== undefined) return `the column ${quote(autopilot)} is an autopilot's`;
  // Poses with such an axis have the warning maybe-compass.
  const pointsDown = layout.kind === 'line' && thirdAxisOf(header, layout.columns[0]).points === 'down';
  return pointsDown ? 'the third axis points down' : undefined;
}

function signInComments(text: string): string | undefined {
  const comments = leadingLines(text).filter((line) => isCommentLine(line.text));
  const found = comments.find((line) => SAYS_NED.test(line.text));
  return found && !comments.some((line) => SAYS_ENU.test(line.text)) ? `line ${found.line} speaks of NED` : undefined;
}

/** Call this for rows whose axes are called x and y, or have no names. */
export function warnOfNed(text: string, table: Table | undefined, { options, context }: SceneDraft): void {
  const sign = !options.frame && ((table && signInColumns(table)) || signInComments(text));
  if (!sign) return;
  const cure = 'If x points north and y east, give frame=ned; if not, frame=enu.';
  context.warnings.add('maybe-swapped-axes', `x was read as east and y as north, but ${sign}. ${cure}`);
}
