// Reads the geometry of one record of a .shp file. Heights and measures follow the positions, and are dropped.

import { formatCount, Problem } from '../../base/problem.ts';
import type { Limits } from '../../base/settings.ts';
import type { Position } from '../../geometry/scene.ts';
import { addCheckedLine, type Shape } from '../draft/shape.ts';
import { checkObjectCount } from '../scene-draft.ts';
import { damaged } from './records.ts';

type Kind = 'null' | 'point' | 'points' | 'lines' | 'rings' | 'patches';

/** Each type has three codes: the plain one, one with heights and one with measures. */
const CODES: readonly (readonly [Kind, ...number[]])[] = [
  ['null', 0],
  ['point', 1, 11, 21],
  ['lines', 3, 13, 23],
  ['rings', 5, 15, 25],
  ['points', 8, 18, 28],
  ['patches', 31],
];
const KINDS = new Map(CODES.flatMap(([kind, ...codes]) => codes.map((code) => [code, kind])));

/** The counts follow the type and the bounding box. */
const COUNTS_START = 36;
const PARTS_START = 44;
const POSITION_BYTES = 16;

export function isPointType(code: number): boolean {
  return KINDS.get(code) === 'point' || KINDS.get(code) === 'points';
}

function checkLength(record: Buffer, length: number): void {
  if (record.length < length)
    throw damaged(`the record has ${formatCount(record.length)} bytes, too few for its shape`);
}

/** Only heights, measures and padding may follow the positions. Anything else is positions that the count leaves out. */
function checkRest(rest: Buffer, positionCount: number): void {
  // Heights and measures each take a range of two doubles, and a double for each position.
  const arrayBytes = 8 * (2 + positionCount);
  const fits = rest.length < POSITION_BYTES || rest.length === arrayBytes || rest.length === 2 * arrayBytes;
  if (!fits && rest.some((byte) => byte !== 0)) throw damaged('the record is longer than its count of positions says');
}

function readParts(record: Buffer, isRing: boolean, limits: Limits): Shape {
  checkLength(record, PARTS_START);
  const partCount = record.readUInt32LE(COUNTS_START);
  const positionCount = record.readUInt32LE(COUNTS_START + 4);
  const positionsStart = PARTS_START + 4 * partCount;
  const positionsEnd = positionsStart + POSITION_BYTES * positionCount;
  checkLength(record, positionsEnd);
  checkRest(record.subarray(positionsEnd), positionCount);
  checkObjectCount(positionCount - partCount, limits);
  const startOf = (part: number): number =>
    part < partCount ? record.readUInt32LE(PARTS_START + 4 * part) : positionCount;
  if (startOf(0) !== 0) throw damaged('the first positions of the record are in no part');
  const shape: Shape = { lines: [], points: 0 };
  for (let part = 0; part < partCount; part++) {
    const [start, end] = [startOf(part), startOf(part + 1)];
    if (end < start || end > positionCount) throw damaged('the parts of the record are out of order');
    const line: Position[] = [];
    for (let index = start; index < end; index++) {
      const at = positionsStart + POSITION_BYTES * index;
      line.push([record.readDoubleLE(at), record.readDoubleLE(at + 8)]);
    }
    // Clipping and snapping leave parts of one position in real files. They are skipped as points are.
    if (line.length === 1) shape.points++;
    else addCheckedLine(shape, line, isRing);
  }
  return shape;
}

export function readShape(record: Buffer, limits: Limits): Shape {
  checkLength(record, 4);
  const code = record.readInt32LE(0);
  const kind = KINDS.get(code);
  if (kind === 'lines' || kind === 'rings') return readParts(record, kind === 'rings', limits);
  if (kind === 'null') return { lines: [], points: 0 };
  if (kind === 'point') return { lines: [], points: 1 };
  if (kind === 'points') {
    checkLength(record, COUNTS_START + 4);
    return { lines: [], points: record.readUInt32LE(COUNTS_START) };
  }
  if (kind === undefined) throw damaged(`the record has the unknown shape type ${code}`);
  const cure = 'Turn it into polygons first, as ogr2ogr -nlt MULTIPOLYGON does.';
  throw new Problem('invalid-input', `this is a MultiPatch, a surface in three dimensions. ${cure}`);
}
