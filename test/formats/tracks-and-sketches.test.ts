import { describe, expect, test } from 'vitest';
import { readSketch } from '../../src/formats/read-sketch.ts';
import { readTrack } from '../../src/formats/read-track.ts';
import { collection, feature, lineString } from '../support/town.ts';
import { contextWith } from './support.ts';

const readerOf =
  (read) =>
  (input, options = {}, limits = {}) => {
    const context = contextWith(limits);
    const result = read(typeof input === 'string' ? { content: input } : { value: input }, options, context);
    return { ...result, warnings: context.warnings.list().map(({ code }) => code) };
  };
const [trackOf, sketchOf] = [readerOf(readTrack), readerOf(readSketch)];

/** Turns '0 0, 1 2' into [[0, 0], [1, 2]]. */
const points = (text) => text.split(', ').map((point) => point.split(' ').map(Number));
const line = (id, text, properties = {}) => feature(id, lineString(points(text)), properties);
const segments = (...texts) => ({ dipoles: texts.map(points).map(([start, end]) => ({ start, end })) });
const gpx = (...parts) => {
  const fixes = (part) => points(part).map(([lon, lat]) => `<trkpt lon="${lon}" lat="${lat}"/>`);
  return `<gpx><trk>${parts.map((part) => `<trkseg>${fixes(part).join('')}</trkseg>`).join('')}</trk></gpx>`;
};
const refusal = (code, message) => expect.objectContaining({ code, message: expect.stringMatching(message) });

describe('a track', () => {
  const CORNER = { x: [0, 3, 3], y: [0, 0, 4], crs: 'planar' };

  test.each([
    ['GeoJSON', lineString(points('0 0, 3 0, 3 4')), []],
    ['WKT', 'LINESTRING (0 0, 3 0, 3 4)', []],
    ['a table of positions', 'x,y\n0,0\n3,0\n3,4\n', []],
    ['one with blanks and no header', '# metres\n0 0\n3 0\n3 4\n', []],
    ['one with decimal commas and no header', '0,0;0,0\n3,0;0,0\n3,0;4,0\n', []],
    ['one in quotes with no header', 'sep=,\n"0","0"\n"3","0"\n"3","4"\n', []],
    ['one that stands still for a while', 't,x,y\n1,0,0\n2,0,0\n3,3,0\n4,3,0\n5,3,4\n', []],
    ['one that is broken by NaN', 'x,y\n0,0\nNaN,NaN\n3,0\n,\n3,4\n', ['skipped-nan']],
    ['one in millimetres', 'x_mm,y_mm\n0,0\n3000,0\n3000,4000\n', []],
    ['one with a row of units', 't,x,y\ns,cm,km\n1,0,0\n2,300,0\n3,300,0.004\n', []],
    ['a chain of dipoles', segments('0 0, 3 0', '3 0, 3 4'), []],
    ['a chain of features', collection([line('a', '0 0, 3 0'), line('b', '3 0, 3 4')]), []],
  ])('is read from %s', (_, input, warnings) => {
    expect(trackOf(input)).toMatchObject({ ...CORNER, theta: undefined, warnings });
  });

  test.each([
    ['a table', 'x,y,yaw_deg\n0,0,0\n3,0,0\n3,4,90\n', {}],
    ['a table with x north', 'x,y,yaw_deg\n0,0,90\n0,3,90\n4,3,0\n', { frame: 'ned' }],
    ['TUM, whose stamps repeat', '1 0 0 0 0 0 0 1\n1 3 0 0 0 0 0 1\n2 3 4 0 0 0 0.70710678 0.70710678\n', {}],
    ['KITTI', '0 0 1 0 0 1 0 0 -1 0 0 0\n0 0 1 3 0 1 0 0 -1 0 0 0\n1 0 0 3 0 1 0 0 0 0 1 4\n', {}],
    ['directions', 'x,y,dx,dy\n0,0,2,0\n3,0,1,0\n3,4,0,5\n', {}],
  ])('of poses is read from %s', (_, input, options) => {
    const theta = [0, 0, Math.PI / 2].map((angle) => expect.closeTo(angle));
    expect(trackOf(input, options)).toMatchObject({ ...CORNER, theta, warnings: [] });
  });

  test('is converted from feet, with its headings kept, and in a camera frame too', () => {
    expect(trackOf('X [ft],Y [ft],theta\n0,0,1\n100,0,1\n')).toMatchObject({ x: [0, 30.48], theta: [1, 1] });
    expect(trackOf('x,y,z\ncm,cm,cm\n0,0,0\n300,0,400\n', { frame: 'camera' })).toMatchObject({ x: [0, 3], y: [0, 4] });
  });

  test.each([
    ['TUM', '2 0 0 0 0 0 0 1\n1 3 0 0 0 0 0 1\n0 4 0 0 0 0 0 1\n'],
    ['g2o', 'VERTEX_SE2 10 0 0 0\nVERTEX_SE2 9 3 0 0\nVERTEX_SE2 11 4 0 0\n'],
    ['a table of poses', 'id,time,x,y,theta\n1,0.2,0,0,0\n2,0.1,3,0,0\n3,0,4,0,0\n'],
    ['a table of positions', 't,x,y\n2,0,0\n1,3,0\n0,4,0\n'],
    ['one with dates', 'time,x,y\n2024-05-01T10:00:02Z,0,0\n2024-05-01T10:00:01Z,3,0\n2024-05-01T10:00:00Z,4,0\n'],
  ])('gets one warning if %s is out of order', (_, input) => {
    expect(trackOf(input)).toMatchObject({ x: [0, 3, 4], warnings: ['unordered-track'] });
  });

  test('goes on after a segment with a NaN, and after a pause in GPX', () => {
    expect(trackOf('x1,y1,x2,y2\n0,0,1,0\nNaN,0,2,0\n2,0,3,0\n').x).toEqual([0, 1, 2, 3]);
    expect(trackOf(gpx('8 49, 8.1 49', '8.2 49, 8.3 49'))).toMatchObject({ x: [8, 8.1, 8.2, 8.3], crs: 'lonlat' });
  });

  test('is chosen among several with where', () => {
    const table = 'robot,x,y,theta\na,0,0,0\nb,7,7,0\na,1,0,0\nb,8,7,0\n';
    expect(() => trackOf(table)).toThrow(refusal('invalid-input', /line 3.*"b".*"a".*where/));
    expect(trackOf(table, { where: ['robot=b'] }).x).toEqual([7, 8]);
    expect(() => trackOf(table, { where: ['robot=c'] })).toThrow(refusal('invalid-input', /option where/));
  });

  test.each([
    ['separate lines', collection([line('a', '0 0, 3 0'), line('b', '5 5, 6 6')]), /features\/1.*one line.*where/],
    ['separate parts', 'MULTILINESTRING ((0 0, 1 0), (5 5, 6 6))', /one line/],
    ['lines of which one has a NaN', 'id,x,y\na,0,0\na,NaN,0\na,1,0\nb,5,5\nb,6,6\n', /one line/],
    ['one pose', { poses: [{ x: 1, y: 2, theta: 0 }] }, /only one position/],
    ['a turn on the spot', 'x,y,theta\n1,1,0\n1,1,2\n', /never moves/],
    ['a point', { type: 'Point', coordinates: [1, 2] }, /single points/],
    ['intervals', { intervals: [{ start: 1, end: 2 }] }, /intervals, and a track/],
    ['huge numbers', 'x,y\n0,0\n1e300,0\n', /overflow/],
    ['numbers beyond doubles', { dipoles: [{ start: [0, 0], end: ['1e400', 0] }] }, /overflow/],
    ['three columns with no names', '0,0,0\n1,0,0\n', /option columns/],
  ])('is refused for %s', (_, input, message) => {
    expect(() => trackOf(input)).toThrow(refusal('invalid-input', message));
  });

  test.each([
    'x,y\n0,0\n1,0\n2,0\n3,0\n',
    'x,y,theta\n0,0,0\n1,0,0\n2,0,0\n3,0,0\n',
    'LINESTRING (0 0, 1 0, 2 0, 3 0)',
  ])('has a limit of its own: %j', (input) => {
    expect(trackOf(input, {}, { maxNodes: 1, maxTrackPoints: 4 }).x).toHaveLength(4);
    expect(() => trackOf(input, {}, { maxTrackPoints: 3 })).toThrow(
      refusal('too-large', /3 \(DIPOLAR_MAX_TRACK_POINTS/),
    );
  });
});

describe('a sketch', () => {
  const namesOf = (...parameters) => sketchOf(...parameters).lines.map(({ name }) => name);

  test('names each line after its feature', () => {
    const features = ['a', 'a:0', 'a', '__proto__', undefined].map((id) => line(id, '0 0, 1 0, 1 1', { n: `n${id}` }));
    expect(namesOf(collection(features))).toEqual(['a', 'a:0', 'a~2', '__proto__', '4']);
    expect(sketchOf(collection(features)).warnings).toEqual(['repeated-id']);
    expect(namesOf(collection(features.slice(0, 2)), { idProperty: 'n' })).toEqual(['na', 'na:0']);
    expect(namesOf('id,x1,y1,x2,y2\na,0,0,1,0\na,1,0,1,1\n')).toEqual(['a', 'a~2']);
    expect(namesOf('stroke,x,y\nhigh,0,0\nhigh,1,0\nlow,1,0\nlow,1,1\n')).toEqual(['high', 'low']);
  });

  test.each([
    ['MULTILINESTRING ((0 0, 1 0), (2 0, 3 0))', {}, ['0 0, 1 0', '2 0, 3 0']],
    ['POLYGON ((0 0, 1 0, 1 1, 0 0))', {}, ['0 0, 1 0, 1 1, 0 0']],
    ['LINESTRING (0 0, 1 2, 1 2, 3 4)', { frame: 'screen' }, ['0 0, 1 -2, 3 -4']],
    ['x,y\n0,0\n1,0\nNaN,NaN\n2,0\n3,0\n', {}, ['0 0, 1 0', '2 0, 3 0']],
  ])('has the strokes of %j', (input, options, strokes) => {
    expect(sketchOf(input, options).lines).toEqual([{ name: '0', strokes: strokes.map(points) }]);
  });

  test('gets a warning if its streets were taken as one line', () => {
    const table = 'street,x,y\nhigh,0,0\nhigh,1,0\nlow,1,0\nlow,1,1\n';
    expect(sketchOf(table).warnings).toContain('one-line');
    expect(sketchOf(table, { idProperty: 'street' }).warnings).toEqual([]);
  });

  test('is planar as GeoJSON, unless it says otherwise', () => {
    const features = [line('a', '8 49, 8.1 49')];
    expect([collection(features), collection(features, 'EPSG:4326')].map((each) => sketchOf(each).crs)).toEqual([
      'planar',
      'lonlat',
    ]);
  });

  test.each([
    [collection([]), {}, /no lines/],
    ['LINESTRING (1 1, 1 1)', {}, /no lines/],
    [line('a', '0 0, 1 1'), { where: ['highway'] }, /no lines.*option where/],
    ['x,y,theta\n0,0,0\n1,0,0\n', {}, /poses, and a sketch/],
    ['LINESTRING (0 0, 1e200 0)', {}, /overflow/],
    ['LINESTRING (0 0, 500 0)', { crs: 'lonlat' }, /out of range/],
    [line('a', '0 0, 1 1', { name: 'b' }), { idProperty: 'nmae' }, /No object has.*"name"/],
  ])('%j with %j is refused', (input, options, message) => {
    expect(() => sketchOf(input, options)).toThrow(refusal('invalid-input', message));
  });

  test('has limits of its own', () => {
    const two = segments('0 0, 1 0', '1 0, 1 1');
    expect(namesOf(two, {}, { maxNodes: 1, maxSketchLines: 2, maxSketchPoints: 4 })).toHaveLength(2);
    expect(() => sketchOf(two, {}, { maxSketchLines: 1 })).toThrow(refusal('too-large', /MAX_SKETCH_LINES/));
    expect(() => sketchOf(two, {}, { maxSketchPoints: 3 })).toThrow(refusal('too-large', /MAX_SKETCH_POINTS/));
  });
});
