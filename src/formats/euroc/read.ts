// Reads EuRoC's ground truth: a timestamp in nanoseconds, a position, a quaternion with w first, and then any other
// columns. A timestamp is too long for a double, so it names its pose as it is written.
import { Problem } from '../../base/problem.ts';
import { searchTable } from '../csv/find-table.ts';
import { tableWithColumns } from '../csv/given-columns.ts';
import { givenTable, readStampedTable } from '../csv/read-scene.ts';
import type { Table } from '../csv/table.ts';
import type { SceneDraft } from '../scene-draft.ts';
import { firstNumericRows } from '../text/numeric-rows.ts';

const COLUMNS = ['timestamp', 'x', 'y', 'z', 'qw', 'qx', 'qy', 'qz'];
/** The ground truth has velocities and the sensor's biases too. */
export const FULL_WIDTH = 17;

function tableWithoutHeader(text: string, draft: SceneDraft): Table {
  const width = firstNumericRows(text)[0]?.length ?? 0;
  if (width < COLUMNS.length) {
    const wanted = `A EuRoC row begins with ${COLUMNS.join()}, and the first has ${width} numbers`;
    throw new Problem('invalid-input', `${wanted}. For another table, give the option columns.`);
  }
  const names = Array.from({ length: width }, (_, column) => COLUMNS[column] ?? '_');
  return { ...tableWithColumns(text, names.join(), draft), namedBy: 'guess' };
}

export function readEuroc(text: string, draft: SceneDraft): void {
  const table = givenTable(text, draft) ?? searchTable(text, draft.context.warnings) ?? tableWithoutHeader(text, draft);
  readStampedTable(text, table, draft);
}
