import type { Format } from '../format.ts';
import { firstNumericRows } from '../text/numeric-rows.ts';
import type { TextSample } from '../text/sample.ts';
import { isRotation, matrixOf } from './matrix.ts';
import { readKitti } from './read.ts';

/** KITTI has no mark of its own, but no other table holds a rotation in these places by chance. */
function looksLikeKitti({ text }: TextSample): boolean {
  const rows = firstNumericRows(text).map((fields) => fields.map((field) => Number(field.replace(',', '.'))));
  const pose = matrixOf(rows.find((numbers) => !numbers.some(Number.isNaN)) ?? []);
  return pose !== undefined && isRotation(pose.rotation);
}

/** The poses of the KITTI odometry benchmark: a 3×4 matrix on each line. */
export const kitti = {
  name: 'kitti',
  title: 'KITTI',
  mediaTypes: ['text/plain'],
  extensions: ['.kitti'],
  sniffText: looksLikeKitti,
  readGeometry: ({ text }, draft) => readKitti(text, draft),
} as const satisfies Format;
