// The geometry types of Simple Features, by the codes that WKB and FlatGeobuf share, and the rules for putting their
// parts together as a Shape.

import { Problem } from '../../base/problem.ts';
import type { Limits } from '../../base/settings.ts';
import type { Position } from '../../geometry/scene.ts';
import { addCheckedLine, extendCompound, hasNaN, type Shape } from '../draft/shape.ts';
import { checkObjectCount } from '../scene-draft.ts';

export interface GeometryType {
  name: string;
  holds: 'point' | 'line' | 'rings' | 'parts';
  /** The codes that its parts may have, where not every type will do. */
  partCodes?: readonly number[];
}

const CURVE_CODES = [2, 8, 9];
const CIRCULAR_STRING: GeometryType = { name: 'CIRCULARSTRING', holds: 'line' };
const COMPOUND_CURVE: GeometryType = { name: 'COMPOUNDCURVE', holds: 'parts', partCodes: [2, 8] };
const CURVE_POLYGON: GeometryType = { name: 'CURVEPOLYGON', holds: 'parts', partCodes: CURVE_CODES };

const TYPES = new Map<number, GeometryType>([
  [1, { name: 'POINT', holds: 'point' }],
  [2, { name: 'LINESTRING', holds: 'line' }],
  [3, { name: 'POLYGON', holds: 'rings' }],
  [4, { name: 'MULTIPOINT', holds: 'parts', partCodes: [1] }],
  [5, { name: 'MULTILINESTRING', holds: 'parts', partCodes: [2] }],
  [6, { name: 'MULTIPOLYGON', holds: 'parts', partCodes: [3] }],
  [7, { name: 'GEOMETRYCOLLECTION', holds: 'parts' }],
  [8, CIRCULAR_STRING],
  [9, COMPOUND_CURVE],
  [10, CURVE_POLYGON],
  [11, { name: 'MULTICURVE', holds: 'parts', partCodes: CURVE_CODES }],
  [12, { name: 'MULTISURFACE', holds: 'parts', partCodes: [3, 10] }],
  [15, { name: 'POLYHEDRALSURFACE', holds: 'parts', partCodes: [3] }],
  [16, { name: 'TIN', holds: 'parts', partCodes: [17] }],
  [17, { name: 'TRIANGLE', holds: 'rings' }],
]);

export function geometryTypeOf(code: number): GeometryType | undefined {
  return TYPES.get(code);
}

export function isPointType(name: string): boolean {
  return name === 'POINT' || name === 'MULTIPOINT';
}

/**
 * Collects one feature's geometry. Arcs are refused. The types that may hold arcs are read where all their parts are
 * straight, since exports from ArcGIS and from cadastres give those types to whole layers of plain lines.
 */
export class ShapeBuilder implements Shape {
  readonly lines: Position[][] = [];
  points = 0;
  private segmentCount = 0;
  /** The line that the parts of the current compound curve make together. */
  private compound: Position[] = [];

  constructor(private readonly limits: Limits) {}

  /** Call this before the content of each geometry. `parent` is the geometry that it is a part of. */
  begin(type: GeometryType, parent: GeometryType | undefined): void {
    if (parent?.partCodes?.every((code) => TYPES.get(code) !== type)) {
      throw new Problem('invalid-input', `a ${parent.name} cannot hold a ${type.name}. Export the geometry again.`);
    }
    if (type !== CIRCULAR_STRING) return;
    const what = parent ? `the ${type.name} in this ${parent.name}` : type.name;
    const cure = 'Turn them into lines first, as ST_CurveToLine and ogr2ogr -nlt CONVERT_TO_LINEAR do.';
    throw new Problem('invalid-input', `${what} has curves. ${cure}`);
  }

  /** Call this after the content of each geometry. */
  end(type: GeometryType, parent: GeometryType | undefined): void {
    if (type !== COMPOUND_CURVE) return;
    this.keep(this.compound, parent);
    this.compound = [];
  }

  /** An empty point is written as one whose coordinates are NaN. */
  addPoint(position: Position): void {
    if (!hasNaN(position)) this.points++;
  }

  /** Adds a line or a ring of `parent`. The limit is checked first, so that a huge one does not fill the memory. */
  addLine(count: number, nextPosition: () => Position, parent: GeometryType | undefined): void {
    this.segmentCount += Math.max(0, count - 1);
    checkObjectCount(this.segmentCount, this.limits);
    const line: Position[] = [];
    while (line.length < count) line.push(nextPosition());
    if (parent === COMPOUND_CURVE) extendCompound(this.compound, line);
    else this.keep(line, parent);
  }

  private keep(line: Position[], parent: GeometryType | undefined): void {
    addCheckedLine(this, line, parent?.holds === 'rings' || parent === CURVE_POLYGON);
  }
}
