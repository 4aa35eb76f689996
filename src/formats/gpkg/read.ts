// Reads one feature table of a GeoPackage (OGC 12-128). A feature is named by its primary key, the fid.
import { Problem, quote } from '../../base/problem.ts';
import type { Input } from '../input.ts';
import { chooseLayer, LayerFeatures, withFormat } from '../layers/features.ts';
import { systemOfRecord } from '../layers/system.ts';
import { doubleValue, integerValue } from '../layers/values.ts';
import type { SceneDraft } from '../scene-draft.ts';
import { isPointType } from '../wkb/shape-builder.ts';
import { damaged } from './btree.ts';
import { type Column, type SqlValue, type UntrustedDatabase, withDatabase } from './database.ts';
import { holdsPointsOnly, readGeometry } from './geometry.ts';
import { readSchema, type Schema } from './schema.ts';

interface Layer {
  name: string;
  geometryColumn: string;
  geometryType: string;
  srsId: string;
}

const TITLE = 'GeoPackage';
const SIGNATURE = 'SQLite format 3\0';
const LAYERS_TABLE = 'gpkg_geometry_columns';
const SYSTEMS_TABLE = 'gpkg_spatial_ref_sys';

/** The other SQLite files that people send, each known by its tables. The last fits any. */
const OTHER_DATABASES: readonly (readonly [tables: string[], meaning: string])[] = [
  [['gpkg_contents'], 'a GeoPackage with no features, such as one of raster tiles. Send a layer of lines'],
  [['topics', 'messages'], 'a ROS 2 bag in SQLite (.db3). Convert it to MCAP with ros2 bag convert'],
  [['geometry_columns'], 'a SpatiaLite database, not a GeoPackage. Convert it with ogr2ogr map.gpkg FILE'],
  [['tiles', 'metadata'], 'an MBTiles file. If its tiles are vectors, convert it with ogr2ogr map.gpkg FILE'],
  [[], 'a SQLite database, but not a GeoPackage. Export its table as CSV, or convert it with ogr2ogr'],
];

export function isSqliteFile(bytes: Buffer): boolean {
  return bytes.toString('latin1', 0, SIGNATURE.length) === SIGNATURE;
}

function listLayers(db: UntrustedDatabase): Layer[] {
  const layers = new Map<string, Layer>();
  for (const row of db.rows(LAYERS_TABLE, ['table_name', 'column_name', 'geometry_type_name', 'srs_id'])) {
    const [name, geometryColumn, geometryType, srsId] = row.map(String);
    if (layers.has(name.toLowerCase())) throw damaged(`it lists two geometry columns for ${quote(name)}`);
    layers.set(name.toLowerCase(), { name, geometryColumn, geometryType: geometryType.toUpperCase(), srsId });
  }
  return [...layers.values()];
}

/** A layer of the type GEOMETRY may hold anything, so its rows must tell. An empty one counts as having lines. */
function hasLines(db: UntrustedDatabase, schema: Schema, { name, geometryColumn, geometryType }: Layer): boolean {
  if (geometryType !== 'GEOMETRY' || schema.get(name.toLowerCase()) !== 'table') return !isPointType(geometryType);
  let hasPoints = false;
  for (const [geometry] of db.rows(name, [geometryColumn])) {
    if (geometry === null) continue;
    if (!holdsPointsOnly(geometry)) return true;
    hasPoints = true;
  }
  return !hasPoints;
}

function systemRow(db: UntrustedDatabase, srsId: string): string[] {
  const names = ['srs_id', 'organization', 'organization_coordsys_id', 'definition'];
  // An extension adds a column for the systems that only the second version of WKT can describe.
  if (db.columns(SYSTEMS_TABLE).some(({ name }) => name === 'definition_12_063')) names.push('definition_12_063');
  for (const [id, ...values] of db.rows(SYSTEMS_TABLE, names)) {
    if (String(id) === srsId) return values.map((value) => String(value ?? '').replace(/^(undefined|none)$/i, ''));
  }
  throw damaged(`it lacks the reference system ${quote(srsId)} of the layer`);
}

function stateSystem(db: UntrustedDatabase, { srsId }: Layer, draft: SceneDraft): void {
  // The standard keeps -1 for an undefined Cartesian system, and 0 for an undefined geographic one. But older versions
  // of GDAL give 0 to every layer without a system, so the range of the coordinates must agree.
  if (srsId === '0') draft.system.lonlatIfInRange = true;
  if (srsId === '0' || srsId === '-1') return;
  const [authority, code, definition, secondDefinition = ''] = systemRow(db, srsId);
  // Later versions of GDAL mark a layer without a system with this code of their own.
  if (authority === 'GDAL' && code === '99999') return;
  const system = systemOfRecord({ authority, code, definition: definition || secondDefinition });
  if (system) draft.system.state(system, { pointer: `/${SYSTEMS_TABLE}/${srsId}` });
}

function propertyValue(value: Exclude<SqlValue, Buffer>, { type }: Column): unknown {
  if (typeof value === 'bigint') return type === 'BOOLEAN' ? value !== 0n : integerValue(value);
  return typeof value === 'number' ? doubleValue(value) : value;
}

/** Blobs are left out, as JSON cannot hold them. */
function propertiesOf(columns: readonly Column[], row: readonly SqlValue[]): Record<string, unknown> {
  const entries: [string, unknown][] = [];
  for (const [at, column] of columns.entries()) {
    const value = row[at];
    if (!Buffer.isBuffer(value)) entries.push([column.name, propertyValue(value, column)]);
  }
  return Object.fromEntries(entries);
}

function isNamedByOption({ name }: Column, { options: { idProperty }, whereKeys }: SceneDraft): boolean {
  return name === idProperty || whereKeys.includes(name);
}

function readFeatures(db: UntrustedDatabase, { name: table, geometryColumn }: Layer, draft: SceneDraft): void {
  const { limits, warnings } = draft.context;
  const columns = db.columns(table).filter(({ name }) => name.toLowerCase() !== geometryColumn.toLowerCase());
  for (const { name } of columns.filter(({ isComputed }) => isComputed)) {
    warnings.add('skipped-column', `Skipped the column ${quote(name)}, as expressions in a file are not run.`);
  }
  const keys = columns.filter(({ isPrimaryKey }) => isPrimaryKey);
  const key = keys.length === 1 && keys[0].type === 'INTEGER' ? keys[0] : undefined;
  // The key is the feature's name and no attribute, but the options may still ask for it by its column.
  const attributes = columns.filter((column) => !column.isComputed && (column !== key || isNamedByOption(key, draft)));
  const selected = [...attributes.map(({ name }) => name), geometryColumn, ...(key ? [key.name] : [])];
  let index = 0;
  const features = new LayerFeatures(draft);
  for (const row of db.rows(table, selected)) {
    const [geometry, fid] = row.slice(attributes.length);
    const name = typeof fid === 'bigint' ? String(fid) : undefined;
    const place = { pointer: `/${table}/${name ?? index}` };
    try {
      features.add({ name, place, properties: propertiesOf(attributes, row) }, () => readGeometry(geometry, limits));
    } catch (error) {
      throw withFormat(error, place, TITLE);
    }
    index++;
  }
}

export function readGeoPackage({ bytes }: Input, draft: SceneDraft): void {
  if (!isSqliteFile(bytes)) throw damaged('it does not begin as a SQLite file does');
  const schema = readSchema(bytes);
  if (!schema.has(LAYERS_TABLE)) {
    const other = OTHER_DATABASES.find(([tables]) => tables.every((table) => schema.has(table)));
    throw new Problem('unsupported-format', `The input is ${other?.[1]}.`);
  }
  withDatabase(bytes, schema, draft.context.limits, (db) => {
    // Programs that drop a table often leave its row in the list of layers.
    const layers = listLayers(db).filter(({ name }) => schema.has(name.toLowerCase()));
    const layer = chooseLayer(draft, layers, (candidate) => hasLines(db, schema, candidate));
    stateSystem(db, layer, draft);
    readFeatures(db, layer, draft);
  });
}
