// Valid inputs are damaged at random. A reader must then return a valid result or throw a Problem, and never crash.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Problem } from '../../src/base/problem.ts';
import { DEFAULT_LIMITS } from '../../src/base/settings.ts';
import { evaluateExpression } from '../../src/formats/expression.ts';
import { catalog } from '../support/catalog.ts';
import { networksOf, sceneOf } from './support.ts';

/** What is put into a text: the characters and words that mean something in one of the formats. */
const FRAGMENTS = [
  ...'()[]{}",;|\\#.:=-+/ \t\r\n\0\x1eé019e',
  '',
  'null',
  '1e999',
  '1e308',
  'EMPTY',
  '__proto__',
  '[]',
  '{}',
];

/** Generates copies of a valid text in which up to three short stretches are replaced. */
function damaged(text) {
  const edit = fc.tuple(fc.nat(text.length), fc.nat(6), fc.constantFrom(...FRAGMENTS));
  const apply = (result, [at, length, fragment]) => result.slice(0, at) + fragment + result.slice(at + length);
  return fc.array(edit, { minLength: 1, maxLength: 3 }).map((edits) => edits.reduce(apply, text));
}

/** Runs `check` on each input, and accepts a Problem in place of a result. It says at random to name the format. */
function expectValidOrRefused(inputs, check) {
  const property = fc.property(inputs, fc.boolean(), (input, formatGiven) => {
    try {
      check(input, formatGiven);
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
    }
  });
  fc.assert(property, { seed: 7, numRuns: 300 });
}

function checkScene(input, format) {
  const { rows } = sceneOf(input, { format });
  expect(new Set(rows.map(([id]) => id)).size).toBe(rows.length);
  for (const [id, ...values] of rows) {
    expect(id).not.toBe('');
    expect(values.filter((value) => typeof value === 'string' || Number.isFinite(value))).toHaveLength(4);
    expect(values.slice(0, 2)).not.toEqual(values.slice(2));
  }
}

const FEATURE =
  '{"type":"Feature","id":1,"properties":{},"geometry":{"type":"Polygon","coordinates":[[[0,0],[1,0],[0,1],[0,0]]]}}';

test.each([
  ['json', '{"crs":"lonlat","poses":[{"id":"a","x":1,"y":"1/3","theta":1},{"x":0,"y":0,"direction":[1,1]}]}'],
  ['geojson', `{"type":"FeatureCollection","crs":{"properties":{"name":"EPSG:4326"}},"features":[${FEATURE}]}`],
  ['ndjson', `${FEATURE}\n{"type":"LineString","coordinates":[[0,0],[2,2]],"id":"b"}`],
  [
    'wkt',
    'SRID=4326;GEOMETRYCOLLECTION(MULTIPOINT(0 0,(1 1)),POLYGON Z((0 0 1,1 0 1,0 1 1,0 0 1)))\nLINESTRING(0 0,1 1)',
  ],
  ['csv', 'Title\nid;x1;y1;x2;y2\n"a";0,5;0;1;1\nb;2;2;3;3\n'],
  ['csv', 'id,wkt\na,"LINESTRING(0 0,1 1)"\nb,POINT(1 1)\n'],
  ['csv', 'lon lat yaw_deg\n1 2 90\n3 4 45\n'],
  ['g2o', 'VERTEX_SE2 0 0 0 0\nVERTEX_SE2 1 1.5 2 -1\nEDGE_SE2 0 1 1 1 0\n'],
  ['tum', '# t\n1.0 0 0 0 0 0 0 1\n2.0 1 1 0 0 0 0.6 0.8\n'],
  ['sparq', '((A 0 0 1/3 1) ; c\n (|b c| 1.5 2 3 4))'],
])('damaged %s geometry gives a valid result or is refused (%#)', (format, text) => {
  expect(sceneOf(text).rows.length).toBeGreaterThan(0);
  expectValidOrRefused(damaged(text), (input, formatGiven) => checkScene(input, formatGiven ? format : undefined));
});

test.each([
  ['json', '{"nodes":["a",1],"constraints":[{"from":"a","to":1,"relations":["errs","rr.."],"id":"x"}]}'],
  ['csv', 'from,relation,to,id\na,errs rele,"b,c",1\nd,,,\n'],
  ['sparq', '((A (errs rele) |b c|) (A ells C))\n; node "d"'],
  ['gqr', '2 #n\n# node 0 "a"\n0 1 ( errs rele )\n.\n1\n0 1 ( )\n.\n'],
])('a damaged %s network gives a valid result or is refused', (format, text) => {
  expect(networksOf(text, { calculus: 'dra-f' })[0].rows.length).toBeGreaterThan(0);
  expectValidOrRefused(damaged(text), (input, formatGiven) => {
    for (const { nodes, rows } of networksOf(input, { calculus: 'dra-f', format: formatGiven ? format : undefined })) {
      expect(new Set(nodes.filter(Boolean)).size).toBe(nodes.length);
      for (const [from, , to] of rows) expect(nodes).toEqual(expect.arrayContaining([from, to]));
    }
  });
});

test('any bytes give valid geometry or are refused', () => {
  expectValidOrRefused(fc.uint8Array({ maxLength: 40 }), (bytes) => checkScene(bytes));
});

test('a damaged expression gives a set or is refused', () => {
  expectValidOrRefused(damaged('compose(errs, minus(complement(ells), converse(rr..)))'), (text) => {
    expect(evaluateExpression(catalog.fine, text, DEFAULT_LIMITS) & ~catalog.fine.universal).toBe(0n);
  });
});
