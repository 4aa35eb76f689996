import { describe, expect, test } from 'vitest';
import { expectSurvivesDamage } from '../mutations.ts';
import { refusal, sceneOf } from '../support.ts';
import { expectCutsRefused, f64, join, patched, u8, u32, u32be, u64, zipOf } from './bytes.ts';
import {
  dbfOf,
  filesOf,
  lineShape,
  NULL_SHAPE,
  partsShape,
  pointShape,
  recordOf,
  STREETS,
  shpAndShx,
  WGS_84,
  withHeader,
} from './shapefile-fixtures.ts';

const ROWS = [
  ['0', 0, 0, 4, 0],
  ['1', 4, 0, 4, 3],
];
const ONE_LINE = shpAndShx([lineShape(0, 0, 4, 0)]);
const POINTS = shpAndShx([pointShape(1, 1)], 1);
const zipped = (layer) => zipOf(filesOf('roads', layer), { method: 0 });
const refusalOf = (input, options = {}) => refusal(() => sceneOf(input, options));

describe('the shapes of a Shapefile', () => {
  test('are read from a zip with their attributes, and from a bare .shp without', () => {
    const { rows, dipoles, warnings } = sceneOf(zipped(STREETS));
    expect([rows, warnings]).toEqual([ROWS, []]);
    expect(dipoles[1]).toMatchObject({ properties: { name: 'Mill' }, place: { pointer: '/roads.shp/records/1' } });
    expect(sceneOf(STREETS.shp)).toMatchObject({ rows: ROWS, crs: 'planar', warnings: [] });
  });

  test.each([
    [3, 0],
    [5, 0],
    [13, 1],
    [13, 2],
    [15, 2],
    [23, 0],
    [25, 1],
  ])('may be of type %i, with %i arrays of heights or measures', (type, arrays) => {
    const parts = [
      [0, 0, 0, 9, 9, 0, 0, 0],
      [1, 1, 2, 1, 1, 2, 1, 1],
    ];
    const { rows } = sceneOf(shpAndShx([partsShape(type, parts, arrays)], type).shp);
    expect(rows).toHaveLength(6);
    expect(rows.slice(2, 4)).toEqual([
      ['0:2', 9, 0, 0, 0],
      ['0:3', 1, 1, 2, 1],
    ]);
  });

  test('keep their indexes after null shapes, lone positions and deleted records', () => {
    const shapes = [NULL_SHAPE, lineShape(1, 1), lineShape(0, 0, 1, 1), lineShape(0, 0, 2, 2)];
    const scene = sceneOf(zipped({ ...shpAndShx(shapes), dbf: dbfOf([], [[' '], [' '], ['*'], [' ']]) }));
    expect(scene).toMatchObject({ rows: [['3', 0, 0, 2, 2]], warnings: ['skipped-empty', 'skipped-point'] });
  });

  test('are found by the index where an editor has moved them, and refused without it', () => {
    const shp = withHeader(3, join(STREETS.shp.subarray(100), recordOf(1, lineShape(0, 0, 9, 9))));
    const shx = patched(STREETS.shx, 100, u32be(STREETS.shp.length / 2));
    expect(sceneOf(zipped({ shp, shx })).rows).toEqual([['0', 0, 0, 9, 9], ROWS[1]]);
    expect(refusalOf(shp)).toMatch(/out of order\. Send the \.shx/);
  });

  test('are all read where the header gives too short a length', () => {
    expect(sceneOf(patched(STREETS.shp, 24, u32be(50))).rows).toEqual(ROWS);
  });

  test.each([
    [partsShape(31, [[0, 0, 1, 1]]), /MultiPatch/],
    [partsShape(4, [[0, 0, 1, 1]]), /unknown shape type 4/],
    [partsShape(5, [[0, 0, 4, 0, 4, 3]]), /ring does not end/],
    [patched(lineShape(0, 0, 1, 1), 40, u32(0xffffffff)), /too few for its shape/],
    [patched(lineShape(0, 0, 1, 1, 2, 5), 40, u32(2)), /longer than its count of positions/],
    [patched(lineShape(0, 0, 1, 1, 2, 5), 44, u32(1)), /in no part/],
  ])('are refused if faulty (%#)', (shape, message) => {
    const found = refusalOf(zipped(shpAndShx([shape])));
    expect(found).toMatch(/^invalid-input At \/roads.shp\/records\/0: in the Shapefile, /);
    expect(found).toMatch(message);
  });

  test('are named and chosen by their attributes, and held to the limit once chosen', () => {
    const options = { idProperty: 'name', where: ['name=Mill'], limits: { maxNodes: 1 } };
    expect(sceneOf(zipped(STREETS), options).rows).toEqual([['Mill', 4, 0, 4, 3]]);
    expect(refusalOf(zipped(STREETS), { limits: { maxNodes: 1 } })).toMatch(/^too-large/);
  });

  test('keep their coordinates in the system of the .prj', () => {
    for (const prj of [WGS_84, `\ufeff${WGS_84}\r\n`, Buffer.from(`\ufeff${WGS_84}`, 'utf16le')]) {
      expect(sceneOf(zipped({ ...STREETS, prj }))).toMatchObject({ rows: ROWS, crs: 'lonlat', warnings: [] });
    }
  });
});

describe('the layers of a zip', () => {
  const zip = zipOf({ ...filesOf('x/roads', STREETS), ...filesOf('x/rails', ONE_LINE), ...filesOf('x/stops', POINTS) });

  test('are chosen by name, and those of points do not count', () => {
    expect(refusalOf(zip)).toMatch(/2 layers .*"roads", "rails"\.$/);
    expect(sceneOf(zip, { layer: 'rails' }).rows).toEqual([ROWS[0]]);
    expect(refusalOf(zip, { layer: 'stops' })).toMatch(/no layer "stops" with lines/);
    expect(sceneOf(zipOf({ ...filesOf('stops', POINTS), ...filesOf('roads', STREETS) })).rows).toEqual(ROWS);
    expect(sceneOf(zipped(STREETS), { layer: 'roads' }).rows).toEqual(ROWS);
    expect(refusalOf(POINTS.shp)).toMatch(/no layer with lines/);
  });

  test('are told apart by their folders where their names are the same', () => {
    const twice = zipOf({ ...filesOf('old/roads', ONE_LINE), ...filesOf('new/roads', STREETS) });
    expect(sceneOf(twice, { layer: 'new/roads' }).rows).toEqual(ROWS);
    const repeated = [...Object.entries(filesOf('roads', STREETS)), ['roads.shp', ONE_LINE.shp]];
    expect(refusalOf(zipOf(repeated))).toMatch(/has this file twice/);
  });

  test('find their files in any letter case', () => {
    const { dipoles } = sceneOf(zipOf({ 'ROADS.SHP': STREETS.shp, 'Roads.Dbf': STREETS.dbf }));
    expect(dipoles[0].properties).toEqual({ name: 'High' });
  });
});

describe('the attributes of a Shapefile', () => {
  function read(type, value, { languageByte = 0, cpg = '', charset = undefined } = {}) {
    const dbf = dbfOf([['a', type, Buffer.byteLength(value)]], [[' ', value]], languageByte);
    const { dipoles, warnings } = sceneOf(zipped({ ...ONE_LINE, dbf, cpg }), { charset });
    return [dipoles[0].properties.a, ...warnings];
  }

  test.each([
    ['C', ' 007 ', '007'],
    ['C', 'a\0junk', 'a'],
    ['C', '  ', null],
    ['C', 'x'.repeat(300), 'x'.repeat(300)],
    ['N', '  -12', -12],
    ['N', '9007199254740993', '9007199254740993'],
    ['N', '1,50', 1.5],
    ['N', '****', null],
    ['F', '1.25e+002', 125],
    ['L', 'T', true],
    ['L', 'n', false],
    ['L', '?', null],
    ['D', '20240229', '2024-02-29'],
    ['D', '00000000', null],
    ['I', u32(0xffffffff), -1],
    ['B', f64(0.1), 0.1],
    ['Y', u64(12_500), 1.25],
    ['T', u32(2_440_589, 1000), '1970-01-02T00:00:01.000'],
    ['M', '        12', undefined],
  ])('are JSON values (%#, type %s)', (type, value, expected) => {
    expect(read(type, value)).toEqual([expected]);
  });

  const LATIN = Buffer.from('Straße', 'latin1');
  const CYRILLIC = u8(0xcc, 0xe8, 0xf0);
  test.each([
    ['Straße', {}, ['Straße']],
    ['Straße', { languageByte: 0x57 }, ['Straße']],
    [LATIN, { languageByte: 0x57 }, ['Straße']],
    [LATIN, { cpg: '88591' }, ['Straße']],
    [LATIN, {}, ['Straße', 'guessed-encoding']],
    [LATIN, { cpg: 'UTF-8' }, ['Straße', 'guessed-encoding']],
    [LATIN, { cpg: 'constructor' }, ['Straße', 'guessed-encoding']],
    [Buffer.from('Straß').subarray(0, -1), { cpg: 'UTF-8\n' }, ['Stra']],
    [CYRILLIC, { languageByte: 0xc9 }, ['Мир']],
    [CYRILLIC, { cpg: 'ANSI 1251', languageByte: 0x01 }, ['Мир']],
    [CYRILLIC, { cpg: '1252', charset: 'windows-1251' }, ['Мир']],
    [u8(0x93, 0xb9), { cpg: 'SJIS' }, ['道']],
  ])('are decoded by what the file says (%#)', (value, hints, expected) => {
    expect(read('C', value, hints)).toEqual(expected);
  });

  test('keep repeated names apart, and __proto__ as data', () => {
    const fields = ['a', 'a', '__proto__'].map((name) => [name, 'N', 1]);
    const { dipoles } = sceneOf(zipped({ ...ONE_LINE, dbf: dbfOf(fields, [[' ', '1', '2', '3']]) }));
    expect(JSON.stringify(dipoles[0].properties)).toBe('{"a":1,"a~2":2,"__proto__":3}');
  });
});

describe('a damaged Shapefile', () => {
  test('is refused if its files disagree on the count', () => {
    expect(refusalOf(zipped({ ...ONE_LINE, dbf: STREETS.dbf }))).toMatch(/At \/roads.dbf: .*2 records for 1 shapes/);
    expect(refusalOf(zipped({ shp: STREETS.shp, shx: ONE_LINE.shx }))).toMatch(/more than the 1 records/);
    expect(refusalOf(zipped({ shp: ONE_LINE.shp, shx: STREETS.shx }))).toMatch(/does not lie within the file/);
    expect(refusalOf(zipped({ ...STREETS, shx: patched(STREETS.shx, 108, u32be(50)) }))).toMatch(/where it is not/);
  });

  test.each(['shp', 'shx', 'dbf'])('is refused if its .%s is cut off, and never crashes', (extension) => {
    const wrap = (bytes) => zipped({ ...STREETS, [extension]: bytes });
    expectCutsRefused(STREETS[extension], new RegExp(`/roads.${extension}: in the Shapefile, .*cut off`), {
      wrap,
      from: 0,
    });
    expectSurvivesDamage(STREETS[extension], { format: 'shapefile' }, wrap);
  });

  test('is refused as a bare .shp too', () => {
    expectCutsRefused(STREETS.shp, /in the Shapefile, .*cut off/, { from: 4 });
    const shapes = [partsShape(15, [[0, 0, 0, 9, 9, 0, 0, 0], []], 2), NULL_SHAPE, pointShape(1, 1)];
    expectSurvivesDamage(shpAndShx(shapes, 15).shp, { format: 'shapefile' });
  });
});

test('a .shx file that is sent in place of the .shp is not called damaged', () => {
  expect(refusal(() => sceneOf(STREETS.shx))).toMatch(/this is the \.shx file.*Send the \.shp/);
});
