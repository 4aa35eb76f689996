// A geometry has either parts that are geometries, or a flat list of positions with the index at which each line ends.

import type { Limits } from '../../base/settings.ts';
import type { Position } from '../../geometry/scene.ts';
import type { Shape } from '../draft/shape.ts';
import { checkCollectionDepth } from '../draft/shape.ts';
import { type GeometryType, geometryTypeOf, isPointType, ShapeBuilder } from '../wkb/shape-builder.ts';
import { damaged, type Table } from './flatbuffer.ts';

const GEOMETRY = { ends: 0, xy: 1, type: 6, parts: 7 };
const POSITION_BYTES = 16;

/** The type that the parts of a MULTIPOLYGON or the like have when they do not say. */
function defaultPartCode({ partCodes }: GeometryType): number {
  return partCodes?.length === 1 ? partCodes[0] : 0;
}

function readPositions(table: Table, type: GeometryType, parent: GeometryType | undefined, shape: ShapeBuilder): void {
  const xy = table.vector(GEOMETRY.xy, 8);
  const count = xy.length / POSITION_BYTES;
  if (!Number.isInteger(count)) throw damaged('a geometry has an x without its y');
  let done = 0;
  const next = (): Position => {
    const at = POSITION_BYTES * done++;
    return [xy.readDoubleLE(at), xy.readDoubleLE(at + 8)];
  };
  if (isPointType(type.name)) {
    while (done < count) shape.addPoint(next());
    return;
  }
  if (count === 0) return;
  // A MULTILINESTRING and a TIN list their parts as lines too, and the type of those says whether they are rings.
  const flat = type.holds === 'parts' ? geometryTypeOf(defaultPartCode(type)) : type;
  if (!flat) throw damaged(`a ${type.name} has positions in place of parts`);
  const owner = flat.holds === 'rings' ? flat : parent;
  const ends = table.vector(GEOMETRY.ends, 4);
  for (let at = 0; at < Math.max(1, ends.length); at += 4) {
    const end = ends.length > 0 ? ends.readUInt32LE(at) : count;
    if (end < done || end > count) throw damaged('the lines of a geometry are out of order');
    shape.addLine(end - done, next, owner);
  }
  if (done < count) throw damaged('the last positions of a geometry are in no line');
}

/** `layerCode` is the type that the header gives to every geometry, or 0 if each has its own. */
export function readGeometry(root: Table | undefined, layerCode: number, limits: Limits): Shape {
  const shape = new ShapeBuilder(limits);
  const read = (table: Table, defaultCode: number, parent: GeometryType | undefined, depth: number): void => {
    checkCollectionDepth(depth, limits);
    const code = table.uint(GEOMETRY.type, 1) || defaultCode;
    const type = geometryTypeOf(code);
    if (!type) throw damaged(`a geometry has the unknown type ${code}`);
    shape.begin(type, parent);
    readPositions(table, type, parent, shape);
    for (const part of table.tables(GEOMETRY.parts)) {
      if (type.holds !== 'parts') throw damaged(`a ${type.name} has parts`);
      read(part, defaultPartCode(type), type, depth + 1);
    }
    shape.end(type, parent);
  };
  if (root) read(root, layerCode, undefined, 1);
  return shape;
}
