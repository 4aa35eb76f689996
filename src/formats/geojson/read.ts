// Reads GeoJSON (RFC 7946) and the forms that tools write besides: a bare array of features, types in any letter
// case, and the `crs` member of the 2008 specification. A feature gives a dipole for each segment of its lines.
import { tooLarge } from '../../base/limits.ts';
import { describePlace, type Place, Problem, problemAt, quote } from '../../base/problem.ts';
import type { Limits } from '../../base/settings.ts';
import { toDouble } from '../../geometry/exact/coordinate.ts';
import type { Position } from '../../geometry/scene.ts';
import { type ReferenceSystem, systemOfCode, systemOfName } from '../crs/systems.ts';
import { lineError, type Shape } from '../draft/shape.ts';
import { positionAt } from '../json/coordinates.ts';
import type { JsonLine } from '../json/parse.ts';
import {
  arrayAt,
  eachAt,
  isObject,
  type JsonObject,
  memberPointer,
  nameAt,
  objectAt,
  unexpected,
} from '../json/values.ts';
import type { SceneDraft } from '../scene-draft.ts';
import { UnusedIds } from './unused-ids.ts';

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

/** Identifying a definition takes milliseconds, and every feature may have a `crs` member of its own. */
const MAX_SYSTEM_SPELLINGS = 100;

function isMissing(value: unknown): boolean {
  return value === undefined || value === null || value === '' || Number.isNaN(value);
}

function typeOf({ type }: JsonObject): string {
  return typeof type === 'string' ? type.toLowerCase() : '';
}

/** Whether the value is meant as GeoJSON. That includes an object that lacks its type, and an array of features. */
export function isGeoJson(value: unknown): boolean {
  const first = Array.isArray(value) ? value[0] : value;
  if (!isObject(first) || 'constraints' in first) return false;
  return ['type', 'features', 'geometry', 'coordinates'].some((member) => member in first);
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

class GeoJsonReader {
  /** The line of the current document, where the input has one on each line. Places are then lines, not pointers. */
  line?: number;
  private readonly limits: Limits;
  private readonly unusedIds = new UnusedIds();
  private readonly systems = new Map<string, ReferenceSystem>();
  private featureCount = 0;

  constructor(private readonly draft: SceneDraft) {
    this.limits = draft.context.limits;
    draft.system.lonlatIfInRange = true;
  }

  readDocument(value: unknown): void {
    if (Array.isArray(value)) {
      this.readFeatures(value, '');
      return;
    }
    const body = objectAt(value, '', 'a GeoJSON object');
    if (typeOf(body) === 'featurecollection') {
      this.readCrs(body, '');
      // GDAL writes the name of the layer here.
      if (typeof body.name === 'string') this.draft.formatOptions.choose('layer', [body.name]);
      this.readFeatures(arrayAt(body.features, '/features', 'an array of features'), '/features');
      return;
    }
    if ('features' in body && !('geometry' in body)) throw unexpected(body.type, '/type', '"FeatureCollection"');
    this.readFeature(body, '');
  }

  /** Call this after the last document. */
  finish(): void {
    this.unusedIds.finish(this.featureCount, this.draft);
  }

  private systemNamed(name: string, place: Place): ReferenceSystem {
    const system = this.systems.get(name) ?? systemOfName(name);
    if (this.systems.set(name, system).size <= MAX_SYSTEM_SPELLINGS) return system;
    const found = `the reference system is written in more than ${MAX_SYSTEM_SPELLINGS} ways`;
    throw problemAt(place, `${found}. State it once, for the whole collection.`);
  }

  private readFeatures(features: unknown[], pointer: string): void {
    for (const [index, feature] of features.entries()) {
      this.readFeature(objectAt(feature, `${pointer}/${index}`, 'a feature'), `${pointer}/${index}`);
    }
  }

  private place(pointer: string): Place {
    return this.line === undefined ? { pointer } : { line: this.line };
  }

  private readCrs({ crs }: JsonObject, pointer: string): void {
    if (crs === undefined || crs === null) return;
    // The member has a name, a link or an EPSG code among its properties, or else it is just a name.
    const { name, code, href }: JsonObject = isObject(crs) && isObject(crs.properties) ? crs.properties : { name: crs };
    const text = name ?? href;
    const place = this.place(`${pointer}/crs`);
    if (typeof text === 'string') this.draft.system.state(this.systemNamed(text, place), place);
    else if (typeof code === 'number' || (typeof code === 'string' && /^\d+$/.test(code))) {
      this.draft.system.state(systemOfCode(Number(code)), place);
    } else throw unexpected(crs, `${pointer}/crs`, '{"type": "name", "properties": {"name": "EPSG:…"}}');
  }

  /** Reads a feature, or a geometry that stands in place of one. */
  private readFeature(member: JsonObject, pointer: string): void {
    const shape: Shape = { lines: [], points: 0 };
    if (typeOf(member) === 'feature') {
      this.readCrs(member, pointer);
      if (member.geometry !== null) this.readGeometry(member.geometry, `${pointer}/geometry`, shape, 1);
    } else if ('geometry' in member) throw unexpected(member.type, `${pointer}/type`, '"Feature"');
    else this.readGeometry(member, pointer, shape, 1);
    const properties = this.propertiesOf(member, pointer);
    this.featureCount++;
    if (!this.draft.accepts(properties)) {
      this.draft.skipEntry();
      return;
    }
    const name = this.nameOf(member, properties, pointer);
    if (name === undefined && properties && shape.lines.length > 0) this.unusedIds.note(properties);
    this.draft.addShape({ name, place: this.place(pointer), properties }, shape);
  }

  private propertiesOf({ properties }: JsonObject, pointer: string): JsonObject | undefined {
    // PHP and Lua write an empty object as [].
    const none = properties === undefined || properties === null || (Array.isArray(properties) && !properties.length);
    return none ? undefined : objectAt(properties, `${pointer}/properties`, 'an object or null');
  }

  /** The value of the `idProperty`, else the feature's id, else undefined, for which the draft takes the index. */
  private nameOf({ id }: JsonObject, properties: JsonObject | undefined, pointer: string): string | undefined {
    const read = (value: unknown, at: string): string | undefined => {
      if (isMissing(value)) return undefined;
      // GeoJSON allows any number as an id, and our own names only integers.
      const fractional = Number.isFinite(value) && !Number.isInteger(value);
      return fractional ? String(value) : nameAt(value, at);
    };
    const { idProperty } = this.draft.options;
    if (this.draft.options.names === 'index') return undefined;
    if (idProperty === undefined) return read(id, `${pointer}/id`);
    const hasProperty = properties !== undefined && Object.hasOwn(properties, idProperty);
    const chosen = hasProperty
      ? read(properties[idProperty], memberPointer(`${pointer}/properties`, idProperty))
      : undefined;
    const name = chosen ?? read(id, `${pointer}/id`);
    // With idProperty=id, the feature's own id does as well as a property of that name.
    const namedAsAsked = chosen !== undefined || (idProperty === 'id' && name !== undefined);
    if (hasProperty || namedAsAsked) this.draft.idPropertyFound = true;
    if (!namedAsAsked) {
      const lack = `The feature at ${describePlace(this.place(pointer))} has no ${quote(idProperty)}`;
      this.draft.context.warnings.add('missing-id', `${lack}, so its ${name ? 'id' : 'index'} names it.`);
    }
    return name;
  }

  private readGeometry(value: unknown, pointer: string, shape: Shape, depth: number): void {
    const { limits } = this;
    if (depth > limits.maxNesting) throw tooLarge(limits, 'maxNesting', 'Collections nest too deeply', 'Flatten them.');
    const geometry = objectAt(value, pointer, 'a geometry');
    this.readCrs(geometry, pointer);
    if (typeOf(geometry) === 'geometrycollection') {
      for (const [index, part] of arrayAt(geometry.geometries, `${pointer}/geometries`).entries()) {
        this.readGeometry(part, `${pointer}/geometries/${index}`, shape, depth + 1);
      }
      return;
    }
    const layout = GEOMETRY_TYPES.get(typeOf(geometry));
    if (!layout) throw unexpected(geometry.type, `${pointer}/type`, `a GeoJSON geometry type: ${GEOMETRY_TYPES_HINT}`);
    const [nesting, part] = layout;
    const readParts = (coordinates: unknown, at: string, levelsLeft: number): void => {
      const items = arrayAt(coordinates, at, `the arrays of positions that make a ${geometry.type}`);
      if (levelsLeft > 0)
        for (const [index, item] of items.entries()) readParts(item, `${at}/${index}`, levelsLeft - 1);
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
}

export function readGeoJson(value: unknown, draft: SceneDraft): void {
  const reader = new GeoJsonReader(draft);
  reader.readDocument(value);
  reader.finish();
}

/** Reads a sequence of documents. An error names the line, and then the pointer within that document. */
export function readGeoJsonLines(documents: Iterable<JsonLine>, draft: SceneDraft): void {
  const reader = new GeoJsonReader(draft);
  for (const { value, line } of documents) {
    reader.line = line;
    try {
      reader.readDocument(value);
    } catch (error) {
      const inner = error instanceof Problem ? error.errors?.[0] : undefined;
      if (!inner || 'line' in inner) throw error;
      throw problemAt({ line }, `in ${describePlace(inner)}, ${inner.message}`, (error as Problem).code);
    }
  }
  reader.finish();
}
