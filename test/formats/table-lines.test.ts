import { describe, expect, test } from 'vitest';
import { expectSurvivesDamage } from './mutations.ts';
import { refusal, sceneOf } from './support.ts';
import { lines } from './table-support.ts';

const namesOf = (text, options) => sceneOf(text, options).rows.map(([id]) => id);

describe('a table of positions alone', () => {
  test.each([
    lines('# x_m, y_m, right_m, left_m', '0, 0, 1.1, 1.2', '4, 0, 1.1, 1.3', '4, 3, 1.2, 1.2'),
    lines('# x y', '0 0', '4 0', '4 3'),
    lines('# t x y z vx vy', '1 0 0 0 1 1', '2 4 0 0 1 1', '3 4 3 0 1 1'),
    lines('id,Y [m],X [m]', 'a,0,0', 'b,0,4', 'c,3,4'),
    lines('LatitudeDegrees,LongitudeDegrees,track', '0,0,1.5', '0,4,1.5', '3,4,2.5'),
  ])('is one line: %j', (text) => {
    const { rows, warnings } = sceneOf(text);
    expect(warnings).toEqual([]);
    expect(rows).toEqual([
      ['0:0', 0, 0, 4, 0],
      ['0:1', 4, 0, 4, 3],
    ]);
  });

  test.each(['nan,nan', '-nan(ind),1', ','])('breaks at the row %j', (row) => {
    const text = lines('t,x,y', '1,0,0', '2,1,0', `3,${row}`, '4,2,2', '5,3,2');
    expect([namesOf(text), sceneOf(text).warnings]).toEqual([['0:0', '0:3'], ['skipped-nan']]);
  });

  test('GTFS shapes are a line each, in the order of their sequence numbers', () => {
    const header = 'shape_id,shape_pt_lat,shape_pt_lon,shape_pt_sequence,shape_dist_traveled';
    const read = sceneOf(lines(header, 'A,50,9,10,1', 'B,40,1,1,0', 'A,50,8,2,0', 'B,41,1,2,1'));
    expect(read).toMatchObject({ crs: 'lonlat', warnings: [] });
    expect(read.rows).toEqual([
      ['A', 8, 50, 9, 50],
      ['B', 1, 40, 1, 41],
    ]);
    expect(read.dipoles[0].properties).toEqual({ shape_id: 'A' });
  });

  test.each(['vehicle_id', 'MMSI', 'trackId', 'id', 'name'])('%s keeps interleaved tracks apart', (column) => {
    const text = lines(`${column},x,y`, 'a,0,0', 'b,5,5', 'a,1,0', 'b,5,6');
    expect(sceneOf(text).rows).toEqual([
      ['a', 0, 0, 1, 0],
      ['b', 5, 5, 5, 6],
    ]);
    expect(namesOf(text, { where: [`${column}=b`] })).toEqual(['b']);
  });

  test('the parts of a track are not joined, and a track of one row is a point', () => {
    const text = lines('X,Y,track_fid,track_seg_id', '0,0,0,0', '1,0,0,0', '5,5,0,1', '6,5,0,1', '9,9,1,0');
    expect(sceneOf(text)).toMatchObject({
      rows: [
        ['0:0', 0, 0, 1, 0],
        ['0:1', 5, 5, 6, 5],
      ],
      warnings: ['skipped-point'],
    });
  });

  test('a ring of named corners is one line', () => {
    expect(namesOf(lines('name,x,y', 'A,0,0', 'B,1,0', 'C,1,1', 'A,0,0'))).toEqual(['0:0', '0:1', '0:2']);
  });

  test('rows that may be several tracks get a warning, until an option settles it', () => {
    const text = lines('sensor_id,x,y', 'a,0,0', 'a,1,0', 'b,5,5', 'b,5,6');
    expect(sceneOf(text).warnings).toEqual(['guessed-columns']);
    expect(sceneOf(text, { columns: '_,x,y' }).warnings).toEqual([]);
    expect(namesOf(text, { idProperty: 'sensor_id' })).toEqual(['a', 'b']);
    expect(sceneOf(lines('t,x,y', '1,0,0', '2,1,0', '1,5,5')).warnings).toEqual(['guessed-columns']);
  });

  test.each([
    lines('x,y,vertex_index', '0,0,0', '1,0,1', '5,5,0', '5,6,1'),
    lines('# x y', '0 0', '1 0', '', '5 5', '5 6'),
  ])('rows that begin again keep their order and get a warning: %j', (text) => {
    const { rows, warnings } = sceneOf(text);
    expect([rows[0], warnings]).toEqual([['0:0', 0, 0, 1, 0], ['guessed-columns']]);
  });

  test('a row of sums gets a warning', () => {
    expect(sceneOf(lines('name,x,y', 'a,1,1', 'b,2,1', 'Total,3,2')).warnings).toEqual(['total-row']);
  });

  test('an orientation that is not understood gets a warning', () => {
    expect(sceneOf(lines('x,y,rx,ry,rz', '0,0,0,0,1', '1,0,0,0,1')).warnings).toEqual(['guessed-columns']);
  });

  test("may be a camera's", () => {
    const text = lines('x,y,z', '0,0,0', '0,0.01,5', '4,0.02,5');
    expect(sceneOf(text).warnings).toEqual(['maybe-camera-frame']);
    expect(sceneOf(text, { frame: 'camera' })).toMatchObject({
      rows: [
        ['0:0', 0, 0, 0, 5],
        ['0:1', 0, 5, 4, 5],
      ],
      warnings: [],
    });
  });

  test('is refused by row, and past the limit', () => {
    expect(refusal(() => sceneOf('lat,lon\n0,0\n95,0'))).toMatch(/line 3.*out of range/);
    expect(refusal(() => sceneOf('x,y\n0,0\n1,\n'))).toMatch(/line 3.*"y" is empty/);
    expect(refusal(() => sceneOf('x,y\n0,0\n1,0\n2,0', { limits: { maxNodes: 1 } }))).toMatch(/^too-large/);
  });

  test('gives valid geometry or is refused when it is damaged', () => {
    const text = lines('shape_id,lat,lon,shape_pt_sequence,part', 'A,1,2,2,0', 'A,1,3,1,0', 'B,4,4,1,0', 'B,5,4,2,0');
    expectSurvivesDamage(text, { format: 'csv' });
  });
});

describe('geometry in a cell', () => {
  /** A segment as PostGIS prints it, with the SRID 27700. */
  const hexOf = (...coordinates) =>
    `0102000020346C000002000000${Buffer.from(Float64Array.from(coordinates).buffer).toString('hex').toUpperCase()}`;
  const [A, B] = [hexOf(325000, 673000, 325000, 673100), hexOf(325000, 673100, 325100, 673100)];

  test.each([`id,geom\na,${A}\nb,${B}`, `id,way\na,\\x${A}\nb,\\x${B}`, `a\t${A}\nb\t${B}`])('WKB: %j', (text) => {
    expect(sceneOf(text)).toMatchObject({ crs: 'planar', crsGuessed: false, warnings: [] });
    expect(sceneOf(text).rows).toEqual([
      ['a', 325000, 673000, 325000, 673100],
      ['b', 325000, 673100, 325100, 673100],
    ]);
  });

  test('columns of segments come before WKB', () => {
    expect(sceneOf(`x1,y1,x2,y2,geom\n0,0,1,1,${A}`).rows).toEqual([['0', 0, 0, 1, 1]]);
  });

  test('damaged WKB gives valid geometry or is refused', () => {
    expectSurvivesDamage(`id,geom\na,${A}\nb,\\N\n`, { format: 'csv' });
  });
});

describe('a GeoSPARQL literal', () => {
  const CRS84 = '<http://www.opengis.net/def/crs/OGC/1.3/CRS84>';
  const epsg = (code) => `<http://www.opengis.net/def/crs/EPSG/0/${code}>`;
  const DATATYPE = '^^<http://www.opengis.net/ont/geosparql#wktLiteral>';

  test.each([
    `${CRS84} LINESTRING(4 52, 4 52.1)`,
    `${epsg(4326)} LineString(52 4, 52.1 4)`,
    `${epsg(4258)}\nLINESTRING(52 4, 52.1 4)`,
    '<urn:ogc:def:crs:EPSG::4326>LINESTRING(52 4, 52.1 4)',
    `"${CRS84} LINESTRING(4 52, 4 52.1)"^^geo:wktLiteral`,
    `?road\t?shape\n<http://example.org/1>\t"LINESTRING(4 52, 4 52.1)"${DATATYPE}`,
    `road,outline\nx,"${epsg(4326)} LINESTRING(52 4, 52.1 4)"`,
  ])('%j', (text) => {
    expect(sceneOf(text)).toMatchObject({
      rows: [['0', 4, 52, 4, 52.1]],
      crs: 'lonlat',
      crsGuessed: false,
      warnings: [],
    });
  });

  test('a grid has its northing first where EPSG says so', () => {
    const read = (code) => sceneOf(`${epsg(code)} LINESTRING(1 2, 3 4)`).rows[0].slice(1);
    for (const code of [3035, 31467, 2180, 3006]) expect(read(code)).toEqual([2, 1, 4, 3]);
    for (const code of [27700, 28992, 3857, 25832, 7415]) expect(read(code)).toEqual([1, 2, 3, 4]);
  });

  test('the option frame overrides the order of the axes, and never swaps them twice', () => {
    const read = (frame) => sceneOf(`${epsg(4326)} LINESTRING(1 2, 3 4)`, { frame }).rows[0].slice(1);
    expect([read('ned'), read('enu')]).toEqual([
      [2, 1, 4, 3],
      [1, 2, 3, 4],
    ]);
  });

  test('gives valid geometry or is refused when it is damaged', () => {
    const text = `${epsg(4326)} LINESTRING(52 4, nan(ind) 4, 5 5, 6 6)\n"LINESTRING(1 1, 2 2)"${DATATYPE}`;
    expectSurvivesDamage(text, { format: 'wkt' });
  });
});
