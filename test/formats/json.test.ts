import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { dipolesGeoJson } from '../../src/formats/geojson/write.ts';
import { readJson } from '../../src/formats/json/values.ts';
import { dipolesJson, jsonChunks, networkJson, RawJson } from '../../src/formats/json/write.ts';
import { contextWith, networksOf, refusal, sceneOf } from './support.ts';

const json = (value) => [...jsonChunks(value)].join('');
const constraint = { from: 'a', to: 'b', relations: ['errs'] };
const network = (members) => ({ calculus: 'dra-fp', constraints: [constraint], ...members });
const withConstraint = (members) => network({ constraints: [constraint, { ...constraint, ...members }] });
const line = (...coordinates) => ({ type: 'LineString', coordinates });
const feature = (geometry, members = {}) => ({ type: 'Feature', properties: {}, geometry, ...members });
const collection = (...features) => ({ type: 'FeatureCollection', features });
const crsMember = (name) => ({ type: 'name', properties: { name } });
const [O, X, Y, FAR] = JSON.parse('[[0,0],[1,0],[0,1],[500,0]]');

describe('JSON text', () => {
  test.each([
    ['{\n"a": 1,\n}', {}, /line 3.*comma/],
    ['{"a":\r\n[1, 2', {}, /line 2.*cut off/],
    ['{"a": NaN}', {}, /line 1.*NaN/],
    ['{"a": 1,\n"a": 2}', {}, /line 2.*"a" is given twice/],
    [' \n', {}, /empty/],
    ['['.repeat(65), {}, /^too-large.*MAX_NESTING/],
    [`[${'{},'.repeat(1_200_000)}{}]`, { workerMemoryMb: 128 }, /^too-large.*WORKER_MEMORY_MB/],
    ['[1, 2]', { maxBodyBytes: 3 }, /^too-large.*MAX_BODY_BYTES/],
  ])('refuses bad input with its place and cause (%#)', (content, limits, expected) => {
    expect(refusal(() => readJson({ content }, contextWith(limits)))).toMatch(expected);
  });

  test('the memory estimate is higher for objects whose keys differ or are array indexes', () => {
    const read = (key) => {
      const content = `[${Array.from({ length: 400_000 }, (_, index) => `{"${key(index)}":0}`)}]`;
      return readJson({ content }, contextWith({ workerMemoryMb: 128 }));
    };
    expect(read(() => 'k')).toHaveLength(400_000);
    expect(refusal(() => read((index) => `k${index}`))).toMatch(/^too-large/);
    expect(refusal(() => read(() => 33))).toMatch(/^too-large/);
  });

  test('brackets inside strings do not count as nesting', () => {
    const value = { [`\\"${'['.repeat(99)}:`]: '\\' };
    expect(readJson({ content: JSON.stringify(value) }, contextWith())).toEqual(value);
  });

  test('jsonChunks writes what JSON.stringify does, and only as far as it is read', () => {
    const same = (value) => json({ value, none: undefined }) === JSON.stringify({ value });
    fc.assert(fc.property(fc.jsonValue(), same), { seed: 1 });
    const endless = new RawJson(function* () {
      for (;;) yield '1'.repeat(1000);
    });
    const [first] = jsonChunks({ a: [{ b: endless }] });
    expect(first).toMatch(/^\{"a":\[\{"b":1{60000,70000}$/);
  });
});

describe('JSON networks', () => {
  test('reads integer names, ids and coarser relations, and ignores the members of a reply', () => {
    const constraints = [
      { from: 7, to: '__proto__', relations: ['RRLL', 'errs'], id: 3 },
      { ...constraint, relations: [] },
    ];
    const [read] = networksOf(network({ constraints, status: 'closed', dipoles: [] }), { calculus: 'DRA-80' });
    expect(read.nodes).toEqual(['7', '__proto__', 'a', 'b']);
    expect(read.rows).toEqual([
      ['7', 'errs rrll+ rrll- rrllP', '__proto__', '3'],
      ['a', '', 'b'],
    ]);
    expect(networksOf(json(networkJson(read.network)))[0]).toMatchObject({ nodes: read.nodes, rows: read.rows });
  });

  test.each([
    [network({ calculus: undefined }), {}, /^invalid-input.*\?calculus=/],
    [network({}), { calculus: 'allen' }, /\/calculus.*dra-fp.*allen/],
    [network({ calculus: 'rcc8' }), {}, /^unknown-calculus At \/calculus/],
    [network({ 'no/des': [] }), {}, /At \/no~1des: unknown member.*first: nodes/],
    [network({ nodes: ['a', 'b', 'a'] }), {}, /At \/nodes\/2/],
    [network({ nodes: ['a'] }), {}, /At \/constraints\/0\/to: "b" is not in/],
    [withConstraint({ relations: ['errs', 'errz'] }), {}, /^unknown-relation At \/constraints\/1\/relations\/1/],
    [withConstraint({ relations: 'errs' }), {}, /At \/constraints\/1\/relations: expected an array/],
    [withConstraint({ from: 2 ** 53 }), {}, /At \/constraints\/1\/from.*quotes/],
    [withConstraint({ id: '' }), {}, /At \/constraints\/1\/id/],
    [{ calculus: 'dra-lr', constraints: [{ from: 1, to: 1, relations: [] }] }, {}, /\/constraints\/0.*identity/],
    [withConstraint({}), { limits: { maxConstraints: 1 } }, /^too-large/],
    [network({}), { limits: { maxNodes: 1 } }, /^too-large/],
    [line(O, X), {}, /\/v1\/qualify/],
    [{ poses: [] }, {}, /\/v1\/qualify/],
  ])('refuses bad input with its place and cause (%#)', (body, options, expected) => {
    expect(refusal(() => networksOf(body, options))).toMatch(expected);
  });
});

describe('JSON geometry', () => {
  test('only strings carry more than a double, and a reply reads back', () => {
    const read = sceneOf(
      '{"dipoles":[{"id":"A","start":[0.299999999999999989,-0.0,9],"end":["1/3","9007199254740993"]}]}',
    );
    expect(read.rows).toEqual([['A', 0.3, 0, '1/3', '9007199254740993']]);
    const reply = json({ ...network({}), nodes: ['A'], dipoles: dipolesJson(read.dipoles), crs: 'planar' });
    expect(sceneOf(reply)).toMatchObject({ rows: read.rows, calculus: 'dra-fp', crsGuessed: false });
  });

  test('poses and intervals become dipoles', () => {
    const poses = [
      { x: 1, y: 2, theta: Math.PI },
      { id: 'r', x: 0, y: 0, direction: [1, 2] },
    ];
    expect(sceneOf({ poses })).toMatchObject({
      kind: 'poses',
      rows: [
        ['0', 1, 2, 0, 2],
        ['r', 0, 0, 1, 2],
      ],
    });
    expect(sceneOf({ intervals: [{ start: 1, end: 4 }] }).rows).toEqual([['0', 1, 0, 4, 0]]);
  });

  test('segments are counted across parts before any is skipped', () => {
    const parts = {
      type: 'MultiLineString',
      coordinates: [
        [O, O, X],
        [X, Y],
      ],
    };
    const features = [feature(parts, { id: 'm' }), feature(null), feature({ type: 'Point', coordinates: O })];
    const read = sceneOf(collection(...features, feature(line(O, Y), { properties: { id: 'unused' } })));
    expect(read.rows.map(([id]) => id)).toEqual(['m:1', 'm:2', '3']);
    expect(read.warnings).toEqual(['skipped-zero-length', 'skipped-empty', 'skipped-point']);
    expect(read.dipoles[2].properties).toEqual({ id: 'unused' });
  });

  test('in a sequence of features, each is named by its idProperty, else its id, else its index', () => {
    const features = [{ id: 1, properties: { k: 'x' } }, { id: 'y' }, {}].map((members) =>
      feature(line(O, X), members),
    );
    for (const separator of ['', '\x1e']) {
      const read = sceneOf(features.map((one) => `${separator}${JSON.stringify(one)}\r\n`).join(''), {
        idProperty: 'k',
      });
      expect(read.rows.map(([id]) => id)).toEqual(['x', 'y', '2']);
      expect(read.warnings).toEqual(['missing-id', 'missing-id']);
    }
  });

  test.each([
    [line(O, X), {}, 'lonlat', true],
    [line(O, FAR), {}, 'planar', true],
    [line(O, X), { crs: 'planar' }, 'planar', false],
    [{ ...line(O, X), crs: crsMember('urn:ogc:def:crs:EPSG::27700') }, {}, 'planar', false],
    [{ ...line(O, X), crs: crsMember('http://www.opengis.net/def/crs/EPSG/0/4326') }, {}, 'lonlat', false],
    [{ dipoles: [] }, {}, 'planar', true],
  ])(
    'takes the crs from the option or the member, or guesses it from the range (%#)',
    (body, options, crs, crsGuessed) => {
      expect(sceneOf(body, options)).toMatchObject({ crs, crsGuessed });
    },
  );

  test.each(['planar', 'lonlat'])('written GeoJSON reads back exactly under %s', (crs) => {
    const read = sceneOf(feature(line(['1/3', 0], X, Y), { id: 'a', properties: { k: [1] } }), { crs });
    const text = json(dipolesGeoJson(read.dipoles, crs));
    expect(JSON.parse(text).features[0].geometry.coordinates).toEqual([[1 / 3, 0], X]);
    expect(sceneOf(text)).toMatchObject({ rows: read.rows, crs, dipoles: [{ properties: { k: [1] } }, {}] });
    expect(sceneOf(text.replace('0.3333333333333333', '0.5')).rows[0][1]).toBe(0.5);
  });

  test.each([
    [network({}), {}, /is a network.*\/v1\/qualify/],
    [{ intervals: [{ start: 2, end: '3/2' }] }, {}, /\/intervals\/0.*before its start/],
    [{ poses: [{ x: 0, y: 0 }] }, {}, /\/poses\/0.*theta/],
    [{ poses: [{ x: 0, y: 0, direction: O }] }, {}, /\/poses\/0.*nowhere/],
    [{ poses: [], dipoles: [] }, {}, /one kind/],
    [{ dipoles: [{ start: [null, 0], end: X }] }, {}, /\/dipoles\/0\/start\/0/],
    ['{"dipoles":[{"start":[1e999,0],"end":[0,0]}]}', {}, /range of doubles/],
    [{ dipoles: [], crs: 'lonlat' }, { crs: 'planar' }, /\/crs.*agree/],
    [line(O, FAR), { crs: 'lonlat' }, /\(500, 0\) is out of range/],
    [collection(feature(line(O, [1]))), {}, /\/features\/0\/geometry\/coordinates\/1:/],
    [line(O), {}, /two positions/],
    [{ type: 'Polygon', coordinates: [[O, X, Y]] }, {}, /\/coordinates\/0.*ring/],
    [{ type: 'Topology' }, {}, /\/type/],
    [
      collection(feature(line(O, X), { id: 1 }), feature(line(O, X, Y))),
      { idProperty: 'id' },
      /\/features\/1.*"1".*\/features\/0/,
    ],
    [feature(line(O, X), { properties: { osm: 1 } }), { idProperty: 'osn' }, /"osn".*"osm"/],
    [`${JSON.stringify(line(O, X))}\n\n${JSON.stringify(line(O))}`, {}, /At line 3: in \/coordinates/],
    [line(O, X, Y), { limits: { maxNodes: 1 } }, /^too-large/],
  ])('refuses bad input with its place and cause (%#)', (body, options, expected) => {
    expect(refusal(() => sceneOf(body, options))).toMatch(expected);
  });
});
