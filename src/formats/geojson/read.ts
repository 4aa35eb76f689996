import { describePlace, type Place, Problem, problemAt, quote } from '../../base/problem.ts';
import { type ReferenceSystem, systemOfCode, systemOfName } from '../crs/systems.ts';
import type { Shape } from '../draft/shape.ts';
import type { JsonLine } from '../json/parse.ts';
import { arrayAt, isObject, type JsonObject, memberPointer, nameAt, objectAt, unexpected } from '../json/values.ts';
import type { SceneDraft } from '../scene-draft.ts';
import { readGeometry, typeOf } from './geometry.ts';
import { UnusedIds } from './unused-ids.ts';

/** Identifying a definition takes milliseconds, and every feature may have a `crs` member of its own. */
const MAX_SYSTEM_SPELLINGS = 100;

function isMissing(value: unknown): boolean {
  return value === undefined || value === null || value === '' || Number.isNaN(value);
}

/** Whether the value is meant as GeoJSON. That includes an object that lacks its type, and an array of features. */
export function isGeoJson(value: unknown): boolean {
  const first = Array.isArray(value) ? value[0] : value;
  if (!isObject(first) || 'constraints' in first) return false;
  return ['type', 'features', 'geometry', 'coordinates'].some((member) => member in first);
}

class GeoJsonReader {
  /** The line of the current document, where the input has one on each line. Places are then lines, not pointers. */
  line?: number;
  private readonly unusedIds = new UnusedIds();
  private readonly systems = new Map<string, ReferenceSystem>();
  private featureCount = 0;

  constructor(private readonly draft: SceneDraft) {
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
    const target = { shape, limits: this.draft.context.limits, readCrs: this.readCrs.bind(this) };
    if (typeOf(member) === 'feature') {
      this.readCrs(member, pointer);
      if (member.geometry !== null) readGeometry(member.geometry, `${pointer}/geometry`, target);
    } else if ('geometry' in member) throw unexpected(member.type, `${pointer}/type`, '"Feature"');
    else readGeometry(member, pointer, target);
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
