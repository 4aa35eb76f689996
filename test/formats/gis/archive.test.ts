import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { DEFAULT_LIMITS } from '../../../src/base/settings.ts';
import { openZip, zipEntryNames } from '../../../src/formats/archive/zip.ts';
import { expectSurvivesDamage } from '../mutations.ts';
import { networksOf, refusal, sceneOf } from '../support.ts';
import { expectCutsRefused, join, patched, u8, u32, zipOf } from './bytes.ts';
import { filesOf, STREETS } from './shapefile-fixtures.ts';

const WKT = 'LINESTRING(0 0, 4 0)\nLINESTRING(4 0, 4 3)\n';
const ROWS = [
  ['0', 0, 0, 4, 0],
  ['1', 4, 0, 4, 3],
];
const contentsOf = (zip, limits = {}) =>
  openZip(zip, { ...DEFAULT_LIMITS, ...limits }).map(({ name, read }) => [name, read().toString()]);
const refusalOf = (input, options = {}) => refusal(() => sceneOf(input, options));

describe('a zip archive', () => {
  test.each([
    {},
    { method: 0 },
    { flags: 8 },
    { zip64: true },
    { comment: 'PK\x05\x06 is the mark of the end record' },
  ])('is read when packed with %j', (options) => {
    const files = { 'maps/Straße.txt': 'abc'.repeat(50), empty: '' };
    expect(contentsOf(zipOf(files, options))).toEqual(Object.entries(files));
  });

  test('lists neither folders nor the attributes of macOS', () => {
    const zip = zipOf({ 'a/': '', '__MACOSX/a/b': '', 'a/._b': '', 'a/.DS_Store': '', 'a\\b': '' });
    expect(zipEntryNames(zip)).toEqual(['a/b']);
    expect(zipEntryNames(zip.subarray(0, -1))).toEqual([]);
  });

  test('holds all its files together to the limit, whatever its headers say', () => {
    const files = { a: 'a'.repeat(600), b: 'b'.repeat(600) };
    expect(contentsOf(zipOf(files), { maxBodyBytes: 1200 })).toHaveLength(2);
    expect(refusal(() => contentsOf(zipOf(files), { maxBodyBytes: 1199 }))).toMatch(/^too-large .*once inflated/);
    expect(refusal(() => contentsOf(zipOf(files, { size: 10 })))).toMatch(/At \/a: .*longer than the archive says/);
    expect(refusal(() => contentsOf(zipOf(files, { size: 601 })))).toMatch(/At \/a: .*length/);
  });

  test('is refused by name if it is encrypted or has another method', () => {
    expect(refusalOf(zipOf({ 'a.wkt': WKT }, { flags: 1 }))).toMatch(/At \/a.wkt: .*encrypted/);
    expect(refusalOf(zipOf({ 'a.wkt': WKT }, { method: 14 }))).toMatch(/compressed with LZMA/);
  });

  test('is refused if a content, a name or a size has changed', () => {
    const zip = zipOf({ 'a.wkt': WKT }, { method: 0 });
    const directory = zip.indexOf('PK\x01\x02');
    expect(refusalOf(patched(zip, zip.indexOf('4 3'), '5'))).toMatch(/checksum/);
    expect(refusalOf(patched(zip, zip.lastIndexOf('a.wkt'), 'b'))).toMatch(/not where the list says/);
    expect(refusalOf(patched(zip, directory + 20, u32(1e9)))).toMatch(/overlaps/);
    expectCutsRefused(zip, /zip archive is cut off/, { from: 4 });
  });

  test('gives its one data file, and passes over what describes that', () => {
    expect(sceneOf(zipOf({ 'x/a.wkt': WKT, 'notes.txt': 'Hello', 'metadata.json': '{}' })).rows).toEqual(ROWS);
    expect(sceneOf(zipOf({ 'walls.txt': WKT, 'README.txt': 'Hello' })).rows).toEqual(ROWS);
  });

  test.each(['licensed_routes.csv', 'license_zones.wkt'])('does not take %s for a licence', (name) => {
    expect(sceneOf(zipOf({ [name]: WKT })).rows).toEqual(ROWS);
    expect(refusalOf(zipOf({ 'a.wkt': WKT, [name]: WKT }))).toMatch(/several files to read/);
  });

  const KML = '<kml><Placemark><LineString><coordinates>0,0 4,0</coordinates></LineString></Placemark></kml>';
  test.each([
    [filesOf('roads', STREETS), 'rails.gpkg', 'fields.csv'],
    [filesOf('roads', STREETS), 'rails.kml', 'roads.shp.xml'],
    [{ 'doc.kml': KML }, 'walk.gpx', 'files/icon.png'],
    [{ 'a.wkt': WKT }, 'rails.gml', 'notes.txt'],
  ])('warns of another map beside the one that is read, and of nothing else (%#)', (files, map, other) => {
    expect(sceneOf(zipOf({ ...files, [map]: '' })).warnings).toEqual(['skipped-file']);
    expect(sceneOf(zipOf({ ...files, [other]: '' })).warnings).toEqual([]);
  });

  test.each([
    [{}, /holds nothing/],
    [{ 'a.wkt': WKT, 'b.wkt': WKT }, /several files to read: "a.wkt", "b.wkt"/],
    [{ 'a.png': '', 'b.png': '' }, /no Shapefile, no KML.*"a.png", "b.png"/],
    [{ 'a.dbf': '', 'a.prj': '' }, /lacks its \.shp/],
    [{ 'xl/workbook.xml': '' }, /workbook/],
    [{ 'a.gdb/a1.gdbtable': '' }, /File Geodatabase/],
    [{ 'a.zst': u32(0xfd2fb528) }, /archive inside an archive/],
    [{ 'a.zip': zipOf({ 'a.wkt': WKT }) }, /archive inside an archive/],
  ])('says what it holds if that is not one file to read (%#)', (files, message) => {
    expect(refusalOf(zipOf(files))).toMatch(message);
  });

  test('survives damage', () => {
    expectSurvivesDamage(zipOf({ 'a.wkt': WKT }), { format: 'wkt' });
    expectSurvivesDamage(zipOf({ 'a.wkt': WKT }, { zip64: true, flags: 8 }), { format: 'wkt' });
  });
});

describe('a gzip file', () => {
  test('is inflated, for geometry and for networks', () => {
    expect(sceneOf(gzipSync(WKT)).rows).toEqual(ROWS);
    expect(sceneOf(join(gzipSync(WKT.slice(0, 21)), gzipSync(WKT.slice(21)), u8(0, 0))).rows).toEqual(ROWS);
    expect(networksOf(gzipSync('((a errs b))'), { calculus: 'dra-fp' })[0].rows).toEqual([['a', 'errs', 'b']]);
  });

  test('is held to the limit', () => {
    const file = gzipSync(WKT.padEnd(1000));
    expect(sceneOf(file, { limits: { maxBodyBytes: 1000 } }).rows).toEqual(ROWS);
    expect(refusalOf(file, { limits: { maxBodyBytes: 999 } })).toMatch(/^too-large The gzip file/);
  });

  test('is refused if it is cut off, or if a later member is damaged', () => {
    expectCutsRefused(gzipSync(WKT), /gzip file is cut off/, { from: 2 });
    for (const byte of [0, 1]) {
      expect(refusalOf(join(gzipSync(WKT), patched(gzipSync(WKT), 0, u8(byte))))).toMatch(/gzip file is cut off/);
    }
    expectSurvivesDamage(gzipSync(WKT), { format: 'wkt' });
  });
});

test.each([
  ['bzip2', join('BZh91AY&SY')],
  ['xz', join(u8(0xfd), '7zXZ\0')],
  ['7z', join('7z', u8(0xbc, 0xaf, 0x27, 0x1c))],
  ['RAR', join('Rar!\x1a\x07\0')],
  ['tar', gzipSync(join(Buffer.alloc(257), 'ustar\0'))],
])('%s is refused by name', (name, file) => {
  expect(refusalOf(file)).toMatch(new RegExp(`^unsupported-format The input is an? ${name} `));
});
