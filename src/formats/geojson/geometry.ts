// Reads a GeoJSON geometry, or a collection of them, into the lines and points of one shape.

import { problemAt } from '../../base/problem.ts';
import type { Limits } from '../../base/settings.ts';
import { toDouble } from '../../geometry/exact/coordinate.ts';
import type { Position } from '../../geometry/scene.ts';
import { checkCollectionDepth, lineError, type Shape } from '../draft/shape.ts';
import { positionAt } from '../json/coordinates.ts';
import { arrayAt, eachAt, type JsonObject, objectAt, unexpected } from '../json/values.ts';

/** For each type, how many levels of arrays lie around its points, lines or rings. */
const GEOMETRY_TYPES = new Map<string, [nesting: number, part: 'point' | 'line' | 'ring']>([
  ['point', [0, 'point']],
  ['multipoint', [1, 'point']],
  ['linestring', [0, 'line']],
  ['multilinestring', [1, 'line']],
  ['polygon', [1, 'ring']],
  ['multipolygon', [2, 'ring']],
]);

const GEOMETRY_TYPES_HINT = 'Point, LineString or Polygon, one of these after Multi, or GeometryCollection';

export interface GeometryTarget {
  shape: Shape;
  limits: Limits;
  /** Any geometry may have a `crs` member of its own. */
  readCrs(geometry: JsonObject, pointer: string): void;
}

export function typeOf({ type }: JsonObject): string {
  return typeof type === 'string' ? type.toLowerCase() : '';
}

function readLine(items: unknown[], pointer: string, ring: boolean, limits: Limits): Position[] {
  const line: Position[] = [];
  eachAt(items, pointer, (item) => line.push(positionAt(item, '', limits)));
  const error = lineError(line, ring);
  if (error) throw problemAt({ pointer }, error);
  return line;
}

/**
 * Our writer keeps coordinates that doubles cannot hold in the foreign member `exactCoordinates`. They are used only if
 * they still round to `line`, since another tool may have edited the line and kept the member.
 */
function withExactValues(line: Position[], exact: unknown, pointer: string, limits: Limits): Position[] {
  const precise = readLine(arrayAt(exact, pointer), pointer, false, limits);
  const rounded = (positions: Position[]): string => positions.flat().map(toDouble).join();
  return rounded(precise) === rounded(line) ? precise : line;
}

export function readGeometry(value: unknown, pointer: string, target: GeometryTarget, depth = 1): void {
  const { shape, limits } = target;
  checkCollectionDepth(depth, limits);
  const geometry = objectAt(value, pointer, 'a geometry');
  target.readCrs(geometry, pointer);
  if (typeOf(geometry) === 'geometrycollection') {
    for (const [index, part] of arrayAt(geometry.geometries, `${pointer}/geometries`).entries()) {
      readGeometry(part, `${pointer}/geometries/${index}`, target, depth + 1);
    }
    return;
  }
  const layout = GEOMETRY_TYPES.get(typeOf(geometry));
  if (!layout) throw unexpected(geometry.type, `${pointer}/type`, `a GeoJSON geometry type: ${GEOMETRY_TYPES_HINT}`);
  const [nesting, part] = layout;
  const readParts = (coordinates: unknown, at: string, levelsLeft: number): void => {
    const items = arrayAt(coordinates, at, `the arrays of positions that make a ${geometry.type}`);
    if (levelsLeft > 0) for (const [index, item] of items.entries()) readParts(item, `${at}/${index}`, levelsLeft - 1);
    else if (part !== 'point') shape.lines.push(readLine(items, at, part === 'ring', limits));
    else if (items.length > 0) {
      positionAt(items, at, limits);
      shape.points++;
    }
  };
  readParts(geometry.coordinates, `${pointer}/coordinates`, nesting);
  if (typeOf(geometry) === 'linestring' && geometry.exactCoordinates !== undefined) {
    const line = shape.lines.pop() as Position[];
    shape.lines.push(withExactValues(line, geometry.exactCoordinates, `${pointer}/exactCoordinates`, limits));
  }
}
