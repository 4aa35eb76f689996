import { describe, expect, test } from 'vitest';
import { expectSurvivesDamage } from '../mutations.ts';
import { refusal, sceneOf } from '../support.ts';
import { expectCutsRefused, patched, u8, u32be, wkbLine, wkbPoint, zipOf } from './bytes.ts';
import { blob, geoPackageOf, LINE, layer, listed, OTHER_LINE, sqliteOf } from './geopackage-fixtures.ts';
import { WGS_84 } from './shapefile-fixtures.ts';

const ROWS = [
  ['1', 0, 0, 4, 0],
  ['2', 4, 0, 4, 3],
];
const ROADS_SQL = layer('roads', [LINE, OTHER_LINE]);
const ROADS = geoPackageOf(ROADS_SQL);
const POINT = blob(wkbPoint(1, 1));
const PAGE_BYTES = 512;
const refusalOf = (input, options = {}) => refusal(() => sceneOf(input, options));

describe('a GeoPackage', () => {
  test('names its features by their fids', () => {
    const file = geoPackageOf(`${ROADS_SQL} UPDATE roads SET fid = 9007199254740993 WHERE fid = 2`);
    const { rows, dipoles, warnings } = sceneOf(file);
    expect([rows, warnings]).toEqual([[ROWS[0], ['9007199254740993', 4, 0, 4, 3]], []]);
    expect(dipoles[0].place).toEqual({ pointer: '/roads/1' });
    expect(dipoles[0].properties).toEqual({});
    expect(sceneOf(ROADS, { where: ['fid=2'], idProperty: 'fid' })).toMatchObject({ rows: [ROWS[1]], warnings: [] });
  });

  test('is read in WAL mode, in UTF-16 and from a zip, and its bytes stay as they are', () => {
    const wal = patched(ROADS, 18, u8(2, 2));
    expect(sceneOf(wal).rows).toEqual(ROWS);
    expect(wal[18]).toBe(2);
    const columns = 'CREATE TABLE gpkg_geometry_columns (table_name, column_name, geometry_type_name, srs_id);';
    expect(sceneOf(sqliteOf(`PRAGMA encoding = 'UTF-16be'; ${columns} ${ROADS_SQL}`)).rows).toEqual(ROWS);
    expect(sceneOf(zipOf({ 'a.gpkg': ROADS })).rows).toEqual(ROWS);
  });

  test('is read after edits that leave long rows, indexes, free space and statistics', () => {
    const file = geoPackageOf(`${ROADS_SQL} ALTER TABLE roads ADD note; CREATE INDEX notes ON roads (note);
      WITH RECURSIVE n(i) AS (SELECT 3 UNION SELECT i + 1 FROM n WHERE i < 300)
      INSERT INTO roads SELECT i, ${LINE}, printf('%*d', 7 * i, i) FROM n;
      DELETE FROM roads WHERE fid % 3 = 0; UPDATE roads SET note = 'x' WHERE fid % 5 = 0; ANALYZE`);
    expect(sceneOf(file).rows).toHaveLength(200);
  });

  test('has attributes as JSON values, without blobs', () => {
    const file = geoPackageOf(`
      CREATE TABLE t (id INTEGER PRIMARY KEY, "a""b" TEXT, geom, on_ BOOLEAN, big INT, r REAL, inf, n, b, __proto__);
      INSERT INTO t VALUES (5, 'Straße', ${LINE}, 1, 9007199254740993, 0.1, 9e999, NULL, x'00', 7); ${listed('T')}`);
    expect(JSON.stringify(sceneOf(file).dipoles[0].properties)).toBe(
      '{"a\\"b":"Straße","on_":true,"big":"9007199254740993","r":0.1,"inf":null,"n":null,"__proto__":7}',
    );
  });

  test('skips null and empty geometries, and passes over each kind of bounding box', () => {
    const boxed = [1, 2, 3, 4].map((envelope) => blob(wkbLine(0, 0, 4, 0), envelope));
    const { rows, warnings } = sceneOf(geoPackageOf(layer('t', ['NULL', blob(wkbLine()), ...boxed])));
    expect(rows).toEqual(['3', '4', '5', '6'].map((name) => [name, 0, 0, 4, 0]));
    expect(warnings).toEqual(['skipped-empty', 'skipped-empty']);
    expect(refusalOf(geoPackageOf(layer('t', ["'LINESTRING'"])))).toMatch(/At \/t\/1: in the GeoPackage, the geometry/);
  });

  test('offers the layers that have lines', () => {
    const others = layer('stops', [POINT], 'POINT') + layer('signs', ['NULL', POINT], 'GEOMETRY') + listed('dropped');
    expect(sceneOf(geoPackageOf(others + ROADS_SQL)).rows).toEqual(ROWS);
    expect(sceneOf(ROADS, { layer: 'roads' }).rows).toEqual(ROWS);
    const file = geoPackageOf(others + ROADS_SQL + layer('a"; b', [POINT, LINE], 'GEOMETRY'));
    expect(refusalOf(file)).toMatch(/2 layers .*"roads", "a\\"; b"\.$/);
    expect(sceneOf(file, { layer: 'a"; b' }).rows).toEqual([['2', 0, 0, 4, 0]]);
  });

  test.each([
    ["(7, 'epsg', 4326, 'undefined')", 7, 4, 'lonlat', false],
    ["(4326, 'EPSG', 27700, 'undefined')", 4326, 4, 'planar', false],
    [`(7, 'NONE', 4326, 'LOCAL_CS["site",UNIT["metre",1]]')`, 7, 4, 'planar', false],
    [`(7, 'EPSG', 990001, '${WGS_84}')`, 7, 4, 'lonlat', false],
    ["(0, 'NONE', 0, 'undefined')", 0, 4, 'lonlat', true],
    ["(0, 'NONE', 0, 'undefined')", 0, 400, 'planar', true],
    ["(-1, 'NONE', -1, 'undefined')", -1, 4, 'planar', true],
    [`(99999, 'GDAL', 99999, 'LOCAL_CS["Undefined SRS"]')`, 99999, 4, 'planar', true],
  ])('takes its reference system from the row %s', (row, srsId, x, crs, crsGuessed) => {
    const sql = layer('t', [blob(wkbLine(0, 0, x, 0))], 'LINESTRING', srsId);
    expect(sceneOf(geoPackageOf(`INSERT INTO gpkg_spatial_ref_sys VALUES ${row}; ${sql}`))).toMatchObject({
      crs,
      crsGuessed,
    });
  });
});

test.each([
  ['CREATE TABLE topics (id); CREATE TABLE messages (id)', /ROS 2 bag .*ros2 bag convert/],
  ['CREATE TABLE geometry_columns (id)', /SpatiaLite .*ogr2ogr/],
  ['CREATE TABLE gpkg_contents (id)', /GeoPackage with no features/],
  ['CREATE TABLE t (id)', /SQLite database, but not a GeoPackage/],
])('another SQLite file is refused as what it is (%#)', (sql, message) => {
  expect(refusalOf(sqliteOf(sql))).toMatch(message);
});

describe('a hostile GeoPackage', () => {
  const ENDLESS = 'WITH RECURSIVE n(geom) AS (SELECT 1 UNION ALL SELECT geom FROM n) SELECT geom FROM n WHERE geom = 0';

  test('has no view or virtual table run', () => {
    const view = `CREATE VIEW v AS ${ENDLESS}; ${listed('v', 'GEOMETRY')}`;
    expect(refusalOf(geoPackageOf(view))).toMatch(/"v" is a view/);
    expect(sceneOf(geoPackageOf(view + ROADS_SQL), { layer: 'roads' }).rows).toEqual(ROWS);
    expect(refusalOf(sqliteOf(`CREATE VIEW gpkg_geometry_columns AS ${ENDLESS}`))).toMatch(/is a view/);
    expect(refusalOf(geoPackageOf(`CREATE VIRTUAL TABLE v USING fts5(geom); ${listed('v')}`))).toMatch(/virtual table/);
  });

  test('has no generated column computed', () => {
    const file = geoPackageOf(`${ROADS_SQL} ALTER TABLE roads ADD huge AS (zeroblob(2000000000))`);
    expect(sceneOf(file)).toMatchObject({ rows: ROWS, warnings: ['skipped-column'] });
    expect(refusalOf(geoPackageOf(`CREATE TABLE t (a, geom AS (a)); ${listed('t')}`))).toMatch(
      /stores no column "geom"/,
    );
    const statistics = `${ROADS_SQL} ANALYZE; PRAGMA writable_schema = ON;
      UPDATE sqlite_schema SET sql = 'CREATE TABLE sqlite_stat1(tbl,idx,stat AS (tbl))' WHERE name = 'sqlite_stat1'`;
    expect(refusalOf(geoPackageOf(statistics))).toMatch(/definition of "sqlite_stat1"/);
  });

  test('is held to the limits', () => {
    const longDefault = `${layer('t', Array(50).fill(LINE))} ALTER TABLE t ADD a DEFAULT '${'a'.repeat(2000)}'`;
    expect(refusalOf(geoPackageOf(longDefault), { limits: { maxBodyBytes: 20_000 } })).toMatch(/^too-large .*rows/);
    expect(refusalOf(geoPackageOf(`CREATE TABLE t (a DEFAULT '${'a'.repeat(140_000)}')`))).toMatch(
      /^too-large .*schema/,
    );
    expect(refusalOf(ROADS, { limits: { maxNodes: 1 } })).toMatch(/^too-large At \/roads\/2/);
  });

  test('is refused if a page is shared, or has lost a row', () => {
    const file = geoPackageOf(layer('t', Array(30).fill(LINE)));
    // The table's root is the fourth page. This makes its last child the same page as its first.
    const root = 3 * PAGE_BYTES;
    const firstChild = file.readUInt32BE(root + file.readUInt16BE(root + 12));
    expect(refusalOf(patched(file, root + 8, u32be(firstChild)))).toMatch(/page \d+ is used twice/);
    expect(refusalOf(patched(ROADS, root + 3, u8(0, 1)))).toMatch(/page 4, at byte 1,536, is not valid/);
  });

  test('is refused when cut off, and survives damage', () => {
    expectCutsRefused(ROADS, /GeoPackage .*cut off/, { from: 16 });
    const system = "INSERT INTO gpkg_spatial_ref_sys VALUES (1, 'EPSG', 27700, '');";
    const note = `ALTER TABLE t ADD note; UPDATE t SET note = '${'a'.repeat(500)}' WHERE fid = 1`;
    expectSurvivesDamage(geoPackageOf(system + layer('t', Array(12).fill(LINE), 'GEOMETRY', 1) + note), {
      format: 'gpkg',
    });
  });
});
