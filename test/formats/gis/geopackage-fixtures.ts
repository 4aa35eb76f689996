// Builds GeoPackages in memory, with only the tables and columns that the reader needs.
import { sqliteDriver } from '../../../src/sqlite/driver.ts';
import { join, u8, u32, wkbLine } from './bytes.ts';

/** A geometry as a SQL literal. `envelope` is the code of its bounding box. */
export function blob(wkb, envelope = 0) {
  const box = Buffer.alloc([0, 32, 48, 48, 64][envelope], 1);
  return `x'${join('GP', u8(0, 1 + 2 * envelope), u32(0), box, wkb).toString('hex')}'`;
}

export function sqliteOf(sql) {
  const db = new (sqliteDriver())(':memory:');
  // The driver otherwise forbids writing to the schema, which some tests must do.
  db.unsafeMode();
  db.exec(`PRAGMA page_size = 512; ${sql}`);
  const bytes = db.serialize();
  db.close();
  return bytes;
}

export const geoPackageOf = (sql) =>
  sqliteOf(`
    CREATE TABLE gpkg_spatial_ref_sys (srs_id INTEGER PRIMARY KEY, organization, organization_coordsys_id, definition);
    CREATE TABLE gpkg_geometry_columns (table_name, column_name, geometry_type_name, srs_id);
    ${sql}`);

export const listed = (name, type = 'LINESTRING', srsId = -1) =>
  `INSERT INTO gpkg_geometry_columns VALUES ('${name}', 'geom', '${type}', ${srsId});`;

/** The SQL for a layer with these geometries, whose fids count from 1. */
export const layer = (name, geometries, type = 'LINESTRING', srsId = -1) => `
  CREATE TABLE "${name.replaceAll('"', '""')}" (fid INTEGER PRIMARY KEY, geom);
  INSERT INTO "${name.replaceAll('"', '""')}" (geom) VALUES (${geometries.join('), (')});
  ${listed(name, type, srsId)}`;

export const LINE = blob(wkbLine(0, 0, 4, 0));
export const OTHER_LINE = blob(wkbLine(4, 0, 4, 3));
