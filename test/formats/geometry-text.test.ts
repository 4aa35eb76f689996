import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { refusal, sceneOf } from './support.ts';

const SEGMENT = [['0', 0.5, 0, 4, 1]];

describe('one segment, however it is written', () => {
  test.each([
    'LINESTRING (0.5 0, 4 1)',
    '# walls\nlinestring z(.5 0 9,\n4e0 +1 NaN);',
    'SRID=27700;LineStringM(0.5 0 1,4 1 1)',
    'MULTILINESTRING ZM (EMPTY, (0.5 0 1 2, 4 1 1 2))',
    'GEOMETRYCOLLECTION(POINT EMPTY, GEOMETRYCOLLECTION(LINESTRING(0.5 0 3,4 1 3)))',
    'WKT\nLINESTRING (0.5 0, 4 1)',
    'name,outline\nx,"LINESTRING (0.5 0, 4 1)"',
    'LINESTRING (0.5 0, 4 1)\tx\ty',
    '"LINESTRING (0.5 0, 4 1)"',
    'x1,y1,x2,y2\n0.499999999999999999,-0,4,1',
    'X1;X2;Y1;Y2\r\n\r\n;;;\r\n 0,5 ; 4 ;0;1\r\n',
    'sep=;\nStart X (m);Start Y (m);End X (m);End Y (m)\n0.5;0;4;1',
    'Walls, ground floor\n,,,\nx_from,y_from,x_to,y_to\r"0,5",0,4,1,',
    '\tsx\tsy\tex\tey\n9\t0.5\t0\t4\t1',
    '# x0 y0 x1 y1\n0.5  0 4 1\n# the end',
    '  0.5,  0,  4,  1',
    '" 0.5"," 0"," 4"," 1"',
    '{"type":"LineString","coordinates":[[0.5,0],[4,1]]}\r{"type":"Point","coordinates":[0,0]}',
    '# x1 y1 z1 x2 y2 z2 w h\n0.5 0 0 4 1 0 0 1',
    'Floor plan\n0,5;0;4;1',
    '0.5 0 4 1\x1a',
    '; a scene\n( (0 1/2 0 4.0d0 1) )',
  ])('%j', (text) => {
    expect(sceneOf(text).rows).toEqual(SEGMENT);
  });

  test('a WKT column is found although its first cells are empty or points', () => {
    const text = 'id,outline\na,\nb,POINT(1 1)\nc,"LINESTRING(0 0,1 1)"';
    expect(sceneOf(text)).toMatchObject({ rows: [['c', 0, 0, 1, 1]], warnings: ['skipped-empty', 'skipped-point'] });
  });

  test('a WKT column is found although its first cell is longer than the sample', () => {
    const line = Array.from({ length: 3000 }, (_, x) => `${x} 0`).join();
    expect(sceneOf(`id,outline\na,"LINESTRING(${line})"`).rows.at(-1)).toEqual(['a:2998', 2998, 0, 2999, 0]);
  });
});

describe('text encodings', () => {
  const text = 'id,x1,y1,x2,y2\n€ Straße,0,0,1,1\n';
  test.each([
    ['utf-8', true, []],
    ['utf-16le', true, []],
    ['utf-16be', true, []],
    ['utf-16le', false, []],
    ['utf-16be', false, []],
    ['utf-32le', true, []],
    ['windows-1252', false, ['guessed-encoding']],
  ])('reads %s (with a byte-order mark: %s)', (encoding, addBOM, warnings) => {
    expect(sceneOf(iconv.encode(text, encoding, { addBOM }))).toMatchObject({
      rows: [['€ Straße', 0, 0, 1, 1]],
      warnings,
    });
  });

  test('a declared charset is used', () => {
    expect(sceneOf(iconv.encode(text, 'iso-8859-15'), { charset: 'ISO-8859-15' }).rows[0][0]).toBe('€ Straße');
    expect(refusal(() => sceneOf(Buffer.from(text), { charset: 'klingon' }))).toMatch(/^unsupported-format/);
  });

  test('damaged and binary files are refused', () => {
    expect(refusal(() => sceneOf(Buffer.concat([Buffer.from(text), Buffer.of(0xe9)])))).toMatch(/line 3.*not UTF-8/);
    expect(refusal(() => sceneOf(Buffer.from('PK\x03\x04')))).toMatch(/zip archive is cut off/);
  });
});

describe('geometry in CSV', () => {
  test('keeps names, properties and line numbers, and warns of what it skips', () => {
    const text =
      'Title\nID,osm,note,WKT\r\na,7,"two\r\nlines","POLYGON((0 0,1 0,0 1,0 0))"\r\nb,8,,\r\nc,,5" pipe,"LINESTRING(0 0,2 2)"';
    const read = sceneOf(text, { idProperty: 'OSM' });
    expect(read.rows.map(([id]) => id)).toEqual(['7:0', '7:1', '7:2', 'c']);
    expect(read.dipoles[3]).toMatchObject({ place: { line: 6 }, properties: { ID: 'c', osm: '', note: '5" pipe' } });
    expect(read.warnings).toEqual(['skipped-title', 'skipped-empty', 'missing-id']);
  });

  test.each(['0', '"0"'])('a row wider than a spreadsheet is refused, not cut: %s', (cell) => {
    expect(refusal(() => sceneOf(`x1,y1,x2,y2\n${cell},0,1,1${','.repeat(20_000)}9`))).toMatch(/line 2.*wider/);
  });

  test('a row of sums is read, with a warning', () => {
    expect(sceneOf('id,x1,y1,x2,y2\na,0,0,1,1\nTotal,0,0,1,1').warnings).toEqual(['total-row']);
  });

  test('angles in a column whose unit only contains "rad" are not trusted to be radians', () => {
    for (const unit of ['Grad', 'grados', 'gradians']) {
      expect(sceneOf(`x,y,theta (${unit})\n0,0,90`).warnings, unit).toEqual(['large-angle']);
    }
    expect(sceneOf('x,y,thetaRad\n0,0,90').warnings).toEqual([]);
    expect(sceneOf('x,y,headingRad\n0,0,90').warnings).toEqual([]);
  });

  test('column names and SRIDs give the crs', () => {
    const text = 'lat1,lon1,lat2,lon2\n50,8,51,9';
    expect(sceneOf(text)).toMatchObject({ rows: [['0', 8, 50, 9, 51]], crs: 'lonlat', crsGuessed: false });
    expect(sceneOf(text, { crs: 'planar' }).crs).toBe('planar');
    expect(sceneOf('srid=4326;linestring(0 0,1 1)').crs).toBe('lonlat');
  });

  test.each(['id,start,end\na,1,4', '((a 1 4))'])('reads intervals from %j', (text) => {
    expect(sceneOf(text)).toMatchObject({ kind: 'intervals', rows: [['a', 1, 0, 4, 0]] });
  });
});

describe('a pose that faces +y', () => {
  test.each([
    ['id,x,y,theta\n7,1,2,1.5707963267948966', '7', []],
    ['x,y,Yaw (deg)\n1,2,90', '0', []],
    ['x,y,dx,dy\n1,2,0,1', '0', []],
    ['x y z qx qy qz qw\n1 2 0 0 0 0.7071 0.7071', '0', []],
    ['FIX 7\nVERTEX_SE2 7 1 2 1.5707963267948966\nEDGE_SE2 7 8 1 0 0\nEDGE_SE2 8 9 1 0 0', '7', ['skipped-records']],
    ['# tum\n1.50e+09 1 2 3 0 0 0.7071 0.7071', '1.50e+09', []],
    ['timestamp tx ty tz qx qy qz qw\n1.0 1 2 3 0 0 -2 -2', '1.0', ['skipped-title', 'odd-quaternion']],
    ['5 1 2 3 0.5 0.5 0.5 0.5', '5', []],
    ['((p 1 2 0 1))', 'p', []],
  ])('%j', (text, id, warnings) => {
    expect(sceneOf(text, { calculus: 'dra-opp' })).toMatchObject({ kind: 'poses', rows: [[id, 1, 2, 1, 3]], warnings });
  });
});

test.each([
  ['LINESTRING(0 0,1 1)\nLINESTRING(0 0,\n1 x)', /line 3.*"x" is not a number/],
  ['LINESTRNG(0 0,1 1)\nLINESTRING(0 0,1 1)', /line 1.*not valid WKT/],
  ['```csv\n0,0,1,1\n```', /Markdown/],
  ['LINESTRING(0 0 1 1, 2 2)', /4 numbers/],
  ['LINESTRING(0 0, 1 1', /text ends/],
  ['POLYGON((0 0,1 0,1 1))', /ring/],
  ['CIRCULARSTRING(0 0,1 1,2 0)', /curves/],
  ['SRID=4326;LINESTRING(0 0,1 1)\nSRID=3857;LINESTRING(0 0,1 1)', /line 2.*differs/],
  ['GEOMETRYCOLLECTION('.repeat(100), /^too-large/],
  ['geom\n0102000000020000000000000000000000', /line 2.*WKB/],
  ['x1,y1,x2,y2\n0,0,1', /line 2.*3 cells/],
  ['x1,y1,x2,y2\n0,5,0,1,1', /line 2.*5 cells/],
  ['x1,y1,x2,y2\n0,,1,1', /line 2.*"y1" is empty/],
  ['x1,y1,x2,y2\n0,0,1,1e999', /range of doubles/],
  ['x1,y1,x2,y2\n0,0,1,1/3', /not a number/],
  ['x1;y1;x2;y2\n0,5;0;1;1\n1.234;0;1;1', /line 3.*thousands/],
  ['x1\ty1\tx2\ty2\n1,234\t0\t1\t1', /line 2.*1.234 or 1234/],
  ['id,x1,y1,x2,y2\n"a,0,0,1,1\n"b",0,0,1,2', /line 2.*quotes/],
  ['x0,y0,x1,y1,x2,y2\n0,0,1,1,2,2', /line 1.*both be meant/],
  ['x1,y1,x2,y2,X2\n0,0,1,1,2', /both be meant/],
  ['a,b,c,d\n0,0,1,1', /line 1.*no header that is known/],
  ['0,0,1\n0,0,1,1', /line 1/],
  ['1,0,0,1,1', /Name the columns/],
  ['x,y,heading\n0,0,270', /line 2.*compass/],
  ['lon,lat,theta\n0,91,0', /line 2.*out of range/],
  ['1 0 0 0 0 0 1', /line 1.*8 fields.*has 7/],
  ['1 0 0 0 0 0 0 1\n2 0 0 0 0 0 0 0', /line 2.*no heading/],
  ['VERTEX_SE2 0 0 0', /line 1.*5 fields.*has 4/],
  ['VERTEX_XY 0 1 2', /no VERTEX_SE2/],
  ['((a 0 0 1 1)\n(b 0 0 1))', /line 2.*4 numbers/],
  ['((a 0 0 1 1/0))', /divides by zero/],
  ['((a errs b))', /is a network/],
  ['from,relation,to\na,errs,b', /is a network/],
  ['1 #x\n0 1 ( errs )\n.', /is a network/],
])('refuses %j', (text, expected) => {
  expect(refusal(() => sceneOf(text))).toMatch(expected);
});
