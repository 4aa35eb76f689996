import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, onTestFinished, test } from 'vitest';
import { DEFAULT_LIMITS } from '../../src/base/settings.ts';
import { readSiblings } from '../../src/cli/siblings.ts';
import { geoPackageOf, LINE, layer, OTHER_LINE } from '../formats/gis/geopackage-fixtures.ts';
import { filesOf, STREETS } from '../formats/gis/shapefile-fixtures.ts';
import { dipolar } from './support.ts';

const ROADS = geoPackageOf(layer('roads', [LINE, OTHER_LINE]));

/** Writes the files to a new folder, and returns the path of the first. */
function written(files) {
  const folder = mkdtempSync(join(tmpdir(), 'dipolar-siblings-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return join(folder, Object.keys(files)[0]);
}

test('the command reads a .shp file with the files beside it, in any letter case', async () => {
  const file = written({ 'Roads.SHP': STREETS.shp, 'Roads.shx': STREETS.shx, 'ROADS.Dbf': STREETS.dbf });
  const { stdout, stderr } = await dipolar(['qualify', '--layer', 'Roads', '--id-property', 'name', file]);
  expect([JSON.parse(stdout).constraints, stderr]).toEqual([[{ from: 'High', to: 'Mill', relations: ['ells'] }], '']);
});

test('the files of a Shapefile are held to the limit together', async () => {
  const limits = { ...DEFAULT_LIMITS, maxBodyBytes: STREETS.shp.length + STREETS.shx.length };
  await expect(readSiblings(written(filesOf('roads', STREETS)), STREETS.shp, limits)).rejects.toThrow(/together/);
});

test('the command takes the extension before .gz as the hint', async () => {
  const { stderr } = await dipolar(['qualify', written({ 'roads.fgb.gz': gzipSync('no signature') })]);
  expect(stderr).toMatch(/in the FlatGeobuf file, the signature is missing/);
});

test.each([
  ['export.kml', '{"type": "LineString", "coordinates": [[0, 0], [4, 0]]}'],
  ['table.wkb', 'x1,y1,x2,y2\n0,0,4,0\n'],
])('the command reads text by its content, though it is named %s', async (name, text) => {
  const { stdout } = await dipolar(['qualify', written({ [name]: text })]);
  expect(JSON.parse(stdout).nodes).toEqual(['0']);
});

test('the command warns of edits that a GeoPackage may lack', async () => {
  const { stdout, stderr } = await dipolar(['qualify', written({ 'a.gpkg': ROADS, 'a.gpkg-wal': 'edits' })]);
  expect(JSON.parse(stdout).nodes).toEqual(['1', '2']);
  expect(stderr).toMatch(/a\.gpkg-wal" may hold edits/);
});

test('the library loads SQLite only to read a GeoPackage', () => {
  const program = `
    const isLoaded = () => Object.keys(require.cache).some((path) => path.includes('better-sqlite3'));
    import('./dist/library/index.js').then(({ qualify }) => {
      qualify('LINESTRING(0 0, 4 0)');
      const before = isLoaded();
      qualify(fs.readFileSync(0));
      console.log(before, isLoaded());
    });`;
  const env = { PATH: process.env.PATH };
  expect(execFileSync(process.execPath, ['-e', program], { input: ROADS, env, encoding: 'utf8' })).toBe('false true\n');
});
