// The options and rules that hold in every format of geometry.
import { describe, expect, test } from 'vitest';
import { closure, qualify } from '../../src/library/index.ts';
import { describeShared, readShared } from '../support/shared.ts';
import { refusal, sceneOf } from './support.ts';

const feature = (coordinates, members = {}) => ({
  type: 'Feature',
  geometry: { type: 'LineString', coordinates },
  ...members,
});
const collection = (...features) => ({ type: 'FeatureCollection', features });
const street = (x, members) =>
  feature(
    [
      [x, 0],
      [x, 1],
    ],
    members,
  );
const namesIn = (input, options) => sceneOf(input, options).rows.map(([name]) => name);
const pairsOf = ({ constraints }) => constraints.map(({ from, to }) => `${from} ${to}`);

describe('a repeated name', () => {
  const pieces = collection(
    feature(
      [
        [0, 0],
        [0, 1],
      ],
      { id: 'way/7' },
    ),
    feature(
      [
        [0, 1],
        [1, 1],
      ],
      { id: 'way/7' },
    ),
  );

  test('gets a suffix and a warning', () => {
    const { constraints, warnings } = qualify(pieces);
    expect(constraints).toEqual([{ from: 'way/7', to: 'way/7~2', relations: ['errs'] }]);
    expect(warnings).toMatchObject([
      { code: 'repeated-id', message: expect.stringMatching(/\/features\/1.*\/features\/0/) },
    ]);
  });

  test('never gets a name that is taken', () => {
    const ids = ['a', 'a~2', 'a', 'a~3', 'a'];
    expect(namesIn(collection(...ids.map((id, x) => street(x, { id }))))).toEqual(['a', 'a~2', 'a~3', 'a~3~2', 'a~4']);
    const bent = feature(
      [
        [0, 0],
        [1, 0],
        [1, 1],
      ],
      { id: 'a' },
    );
    expect(namesIn(collection(bent, bent, street(5, { id: 'a:1' })))).toEqual([
      'a:0',
      'a:1',
      'a~2:0',
      'a~2:1',
      'a:1~2',
    ]);
  });

  test('is refused in our own JSON and under idProperty, and names=index cures it', () => {
    const own = { dipoles: [0, 1].map((x) => ({ id: 'a', start: [x, 0], end: [x, 1] })) };
    expect(refusal(() => sceneOf(own))).toMatch(/\/dipoles\/1.*"a".*names=index/);
    expect(refusal(() => sceneOf(pieces, { idProperty: 'id' }))).toMatch(/"way\/7"/);
    expect(namesIn(own, { names: 'index' })).toEqual(['0', '1']);
    expect(sceneOf(pieces, { names: 'index' })).toMatchObject({
      rows: [
        ['0', 0, 0, 0, 1],
        ['1', 0, 1, 1, 1],
      ],
      warnings: [],
    });
    expect(refusal(() => sceneOf(pieces, { names: 'index', idProperty: 'id' }))).toMatch(/Drop one/);
  });
});

test('ids among the properties get no warning if they cannot be taken for an index', () => {
  const codesFor = (...ids) => sceneOf(collection(...ids.map((id, x) => street(x, { properties: { id } })))).warnings;
  expect([codesFor('way/7', 'way/9'), codesFor('9054', '311')]).toEqual([[], []]);
  expect([codesFor('2', '1'), codesFor(10071, 10072)]).toEqual([['unused-id'], ['unused-id']]);
});

test('numeric ids among the properties leave the names as they are, and get one warning that either option ends', () => {
  const graph = collection(street(0, { properties: { id: 1 } }), street(1, { properties: { id: 0 } }));
  const { nodes, warnings } = qualify(graph);
  expect(nodes).toEqual(['0', '1']);
  expect(warnings).toMatchObject([{ code: 'unused-id', message: expect.stringContaining('idProperty=id') }]);
  expect(qualify(graph, { idProperty: 'id' })).toMatchObject({ nodes: ['1', '0'], warnings: [] });
  expect(qualify(graph, { names: 'index' }).warnings).toEqual([]);
  expect(qualify(street(0, { id: 'a', properties: { id: 1 } })).warnings).toEqual([]);
});

describe('where', () => {
  const properties = [
    { highway: 'primary', lanes: 2, note: 'a=b' },
    { highway: 'footway', lit: true },
    { highway: null, building: 'yes' },
    { highway: ['service', 'primary'] },
    null,
  ];
  const town = collection(...properties.map((properties, x) => street(x, { properties })));

  test.each([
    [['highway'], '0 1 3'],
    [['highway=primary'], '0 3'],
    [['highway=footway, service'], '1 3'],
    [['highway!=footway'], '0 2 3 4'],
    [['highway', 'highway!=footway,service'], '0'],
    [['lanes=2'], '0'],
    [['lit=true'], '1'],
    [['note=a=b'], '0'],
  ])('%j keeps %s, under the names that they have without it', (where, names) => {
    expect(qualify(town, { where })).toMatchObject({ nodes: names.split(' '), warnings: [] });
  });

  test('filters the rows of a table, and an empty cell is no value', () => {
    expect(namesIn('x1,y1,x2,y2,kind\n0,0,1,0,wall\n0,1,1,1,\n', { where: ['kind'] })).toEqual(['0']);
  });

  test('takes 2.0 for 2, and keeps other spellings of a number apart', () => {
    const table = 'id,x1,y1,x2,y2,lanes\na,0,0,0,1,2.0\nb,1,0,1,1,2\nc,2,0,2,1,02\nd,3,0,3,1,2.5\n';
    expect(namesIn(table, { where: ['lanes=2'] })).toEqual(['a', 'b']);
    expect(namesIn(table, { where: ['lanes!=2'] })).toEqual(['c', 'd']);
    expect(namesIn(street(0, { properties: { lanes: 2 } }), { where: ['lanes=2.0'] })).toEqual(['0']);
  });

  test('warns of a key that nothing has, and of an empty result', () => {
    const messageFor = (where) => qualify(town, { where }).warnings.map(({ code, message }) => `${code} ${message}`);
    expect(messageFor('hihgway!=footway')).toEqual([expect.stringMatching(/^where-unmatched .*"hihgway".*"highway"/)]);
    expect(messageFor('constructor')).toEqual([expect.stringMatching(/No object has "constructor"/)]);
    expect(messageFor('highway=motorway')).toEqual([expect.stringMatching(/^where-unmatched No object passes/)]);
  });

  test('what it leaves out does not count against the limit', () => {
    expect(namesIn(town, { where: ['lit'], limits: { maxNodes: 1 } })).toEqual(['1']);
  });

  test.each(['=a', 'a=', 'a==b', 'a=b,,c', '!=a'])('refuses %s', (where) => {
    expect(refusal(() => qualify(town, { where }))).toMatch(/^invalid-input The option where must be/);
  });
});

describe('frame', () => {
  const latitudeFirst = {
    type: 'LineString',
    coordinates: [
      [37.7, -122.4],
      [37.71, -122.4],
      [37.71, -122.39],
    ],
  };

  test('latitude first keeps its answer and gets a warning, and frame=ned reads it', () => {
    const unsure = qualify(latitudeFirst);
    expect(unsure).toMatchObject({ crs: 'planar', constraints: [{ relations: ['ells'] }] });
    expect(unsure.warnings).toMatchObject([
      { code: 'maybe-swapped-axes', message: expect.stringContaining('frame=ned') },
    ]);
    const turned = { crs: 'lonlat', constraints: [{ relations: ['errs'] }], warnings: [] };
    expect(qualify(latitudeFirst, { frame: 'ned' })).toMatchObject(turned);
    expect(qualify(latitudeFirst, { crs: 'planar' }).warnings).toEqual([]);
    expect(
      qualify({
        type: 'LineString',
        coordinates: [
          [200, 120],
          [201, 120],
        ],
      }).warnings,
    ).toEqual([]);
  });

  test('screen mirrors y and keeps every digit', () => {
    const { rows } = sceneOf({ dipoles: [{ start: [1, 0], end: [2, '1/3'] }] }, { frame: 'screen' });
    expect(rows).toEqual([['0', 1, 0, 2, '-1/3']]);
  });

  test.each([
    [
      'ned',
      [
        [0, 1],
        [1, 0],
        [0, -1],
        [-1, 0],
        [2, 1],
      ],
    ],
    [
      'screen',
      [
        [1, 0],
        [0, -1],
        [-1, 0],
        [0, 1],
        [1, -2],
      ],
    ],
  ])('headings along the axes stay exact in %s', (frame, tips) => {
    const headings = [...[0, 1, 2, 3].map((turns) => ({ theta: (turns * Math.PI) / 2 })), { direction: [1, 2] }];
    const { dipoles } = qualify({ poses: headings.map((heading) => ({ x: 0, y: 0, ...heading })) }, { frame });
    expect(dipoles.map(({ end }) => end)).toEqual(tips);
  });

  test('is refused where it has no meaning', () => {
    expect(refusal(() => sceneOf(street(0), { frame: 'camera' }))).toMatch(/frame=camera is for trajectories in space/);
    expect(refusal(() => sceneOf({ intervals: [{ start: 0, end: 1 }] }, { frame: 'ned' }))).toMatch(/no frame/);
  });
});

describe('NaN', () => {
  test.each(['NaN', '"NaN"'])('written as %s breaks a line, and the other segments keep their names', (nan) => {
    const text = `{"type": "LineString", "coordinates": [[0,0], [1,0], [${nan},${nan}], [3,0], [3,1], [4,1]]}`;
    const reply = qualify(text, { pairs: 'consecutive' });
    expect(reply).toMatchObject({ nodes: ['0:0', '0:3', '0:4'], warnings: [{ code: 'skipped-nan' }] });
    expect(pairsOf(reply)).toEqual(['0:3 0:4']);
  });

  test('in a property is no value, and in a text stays text', () => {
    const text = JSON.stringify(street(0, { properties: { width: 7, note: 'is NaN, "NaN"' } })).replace('7', 'NaN');
    expect(sceneOf(text).dipoles[0].properties).toEqual({ width: Number.NaN, note: 'is NaN, "NaN"' });
    expect(namesIn(text, { where: ['width'] })).toEqual([]);
  });

  test('in quotes stays an id or a property, though another is bare', () => {
    const text = JSON.stringify(street(0, { id: 'NaN', properties: { ref: 'NaN', width: 7 } })).replace('7', 'NaN');
    expect(sceneOf(text).dipoles).toMatchObject([{ id: 'NaN', properties: { ref: 'NaN', width: Number.NaN } }]);
  });

  test('skips a pose or an interval', () => {
    const poses = [
      { x: 0, y: 0, theta: 0 },
      { x: Number.NaN, y: 0, theta: 0 },
      { x: 2, y: 0, theta: 0 },
    ];
    expect(qualify({ poses })).toMatchObject({ nodes: ['0', '2'], warnings: [{ code: 'skipped-nan' }] });
    expect(sceneOf('{"intervals": [{"start": 0, "end": NaN}]}')).toMatchObject({ rows: [], warnings: ['skipped-nan'] });
  });
});

describe('pairs=consecutive', () => {
  test('pairs neighbours on one line, past a repeated vertex, and never two lines', () => {
    const text = 'MULTILINESTRING((0 0, 1 0, 1 0, 1 1), (1 1, 2 2, 3 2))\nLINESTRING(3 2, 4 4)';
    expect(pairsOf(qualify(text, { pairs: 'consecutive' }))).toEqual(['0:0 0:2', '0:3 0:4']);
  });

  test('pairs each pose of a list with the next, after snapping too', () => {
    const poses = [0, 1, 1.001, 3].map((x) => ({ x, y: 0, theta: x }));
    expect(pairsOf(qualify({ poses }, { pairs: 'consecutive', snap: 0.01 }))).toEqual(['0 1', '1 2', '2 3']);
  });
});

test('an option that the format has no use for is refused', () => {
  expect(refusal(() => qualify(street(0), { topic: '/odom' }))).toMatch(/The option topic is for/);
  expect(refusal(() => qualify('LINESTRING(0 0, 1 1)', { layer: 'roads' }))).toMatch(/The option layer is for/);
  const named = { ...collection(street(0)), name: 'roads' };
  expect(qualify(named, { layer: 'roads' }).nodes).toEqual(['0']);
  expect(refusal(() => qualify(named, { layer: 'rails' }))).toMatch(/no layer "rails".*"roads"/);
});

describe('ends that nearly meet', () => {
  /** A square whose sides each stop short of the next by the gap. */
  const room = (gap, side = 4) => ({
    dipoles: [
      { start: [0, 0], end: [side - gap, 0] },
      { start: [side, 0], end: [side, side - gap] },
      { start: [side, side], end: [gap, side] },
      { start: [0, side], end: [0, gap] },
    ],
  });
  const hintsIn = ({ warnings }) => warnings.filter(({ code }) => code === 'near-misses');
  const suggested = (reply) => Number(/snap=([^;]+);/.exec(hintsIn(reply)[0].message)[1]);

  test.each([
    [room(0.003), {}, 0.005],
    [room(3, 4000), {}, 5],
    [room(1e-7, 0.001), { crs: 'lonlat' }, 0.02],
  ])('get a value for snap that joins them (%#)', (geometry, options, value) => {
    const reply = qualify(geometry, { ...options, pairs: 'connected' });
    expect([reply.constraints.length, suggested(reply)]).toEqual([0, value]);
    const snapped = qualify(geometry, { ...options, pairs: 'connected', snap: value });
    expect([snapped.constraints.length, hintsIn(snapped)]).toEqual([4, []]);
  });

  test('get no hint if they meet, lie well apart, or snap is given', () => {
    const replies = [qualify(room(0)), qualify(room(0.5)), qualify(room(0.003), { snap: 0 })];
    expect(replies.flatMap(hintsIn)).toEqual([]);
  });

  describeShared('in real files', () => {
    const read = (name) => qualify(readShared(`data/${name}`), { pairs: 'consecutive' });

    test('the walls of a floor plan get the hint', () => {
      expect(suggested(read('walls.txt'))).toBe(0.0002);
    });

    test.each(['human-robot.csv', 'edinburgh.geojson', 'vegas.geojson', 'cambridge-wkt.csv'])('%s does not', (name) => {
      expect(hintsIn(read(name))).toEqual([]);
    });
  });
});

describe('a stated system that something contradicts', () => {
  const inSystem = (name, coordinates) => ({ type: 'LineString', coordinates, crs: { properties: { name } } });
  const near = [
    [10, 50],
    [11, 50],
  ];
  const codesOf = ({ crs, srs, warnings }) => [crs, srs, ...warnings.map(({ code }) => code)];

  test('gives way with a warning where programs rely on an answer', () => {
    expect(codesOf(qualify(inSystem('EPSG:6697', near), { crs: 'planar' }))).toEqual([
      'planar',
      undefined,
      'ignored-srs',
    ]);
    expect(codesOf(qualify(inSystem('EPSG:4087', near), { crs: 'lonlat' }))).toEqual([
      'lonlat',
      undefined,
      'ignored-srs',
    ]);
    const latitudeFirst = inSystem('EPSG:6697', [
      [35.6, 139.7],
      [35.7, 139.7],
    ]);
    expect(codesOf(qualify(latitudeFirst))).toEqual(['planar', undefined, 'ignored-srs', 'maybe-swapped-axes']);
    expect(codesOf(qualify(latitudeFirst, { frame: 'ned' }))).toEqual(['lonlat', 'EPSG:6697']);
  });

  test('is refused otherwise', () => {
    expect(refusal(() => qualify(inSystem('EPSG:4258', near), { crs: 'planar' }))).toMatch(/agree/);
    expect(refusal(() => qualify(inSystem('EPSG:27700', near), { crs: 'lonlat' }))).toMatch(/agree/);
    expect(
      refusal(() =>
        qualify(
          inSystem('EPSG:4326', [
            [0, 0],
            [500, 0],
          ]),
        ),
      ),
    ).toMatch(/out of range/);
  });
});

test('Overpass and ROS messages are called geometry where a network is expected', () => {
  const pose = { position: { x: 0, y: 0, z: 0 }, orientation: { x: 0, y: 0, z: 0, w: 1 } };
  for (const body of [
    { version: 0.6, elements: [{ type: 'node', id: 1, lat: 0, lon: 0 }] },
    { header: {}, pose },
  ]) {
    expect(refusal(() => closure(body))).toMatch(/This is geometry/);
  }
});

test.each([undefined, 'ros'])('a bare NaN in a ROS message skips its pose, with input=%s', (input) => {
  const pose = (x) => `{"position": {"x": ${x}, "y": 0}, "orientation": {"w": 1}}`;
  const text = `{"header": {}, "poses": [${[0, 'NaN', 2].map(pose)}]}`;
  expect(qualify(text, { input })).toMatchObject({ nodes: ['0', '2'], warnings: [{ code: 'skipped-nan' }] });
});
