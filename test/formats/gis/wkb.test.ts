import { expect, test } from 'vitest';
import { looksLikeHexWkb } from '../../../src/formats/wkb/read.ts';
import { expectSurvivesDamage } from '../mutations.ts';
import { refusal, sceneOf } from '../support.ts';
import {
  expectCutsRefused,
  f64,
  f64be,
  join,
  u8,
  u32,
  u32be,
  wkbLine,
  wkbOfParts,
  wkbPoint,
  wkbRing,
} from './bytes.ts';

const LINE = wkbLine(1, 2, 3, 4);
const BIG_ENDIAN_LINE = join(u8(0), u32be(2, 2), f64be(1, 2, 3, 4));
const TRIANGLE = wkbOfParts(3, wkbRing(0, 0, 4, 0, 4, 3, 0, 0));
const withSrid = (srid) => join(u8(1), u32(0x20000002, srid, 2), f64(1, 2, 3, 4));
const MIXED = wkbOfParts(7, wkbPoint(1, 1), wkbOfParts(5, BIG_ENDIAN_LINE, LINE), wkbOfParts(6, TRIANGLE));
const namesOf = (input) => sceneOf(input).rows.map(([name]) => name);

test.each([
  ['little-endian', LINE],
  ['big-endian', BIG_ENDIAN_LINE],
  ['ISO Z', join(u8(1), u32(1002, 2), f64(1, 2, 9, 3, 4, 9))],
  ['ISO M', join(u8(1), u32(2002, 2), f64(1, 2, Number.NaN, 3, 4, 9))],
  ['ISO ZM', join(u8(1), u32(3002, 2), f64(1, 2, 9, 8, 3, 4, 9, 8))],
  ['EWKB Z', join(u8(1), u32(0x80000002, 2), f64(1, 2, 9, 3, 4, 9))],
  ['EWKB M', join(u8(1), u32(0x40000002, 2), f64(1, 2, 9, 3, 4, 9))],
  ['EWKB ZM, big-endian, with an SRID', join(u8(0), u32be(0xe0000002, 27700, 2), f64be(1, 2, 9, 8, 3, 4, 9, 8))],
])('WKB is read as bytes and as hex: %s', (_, bytes) => {
  const hex = bytes.toString('hex');
  for (const input of [
    bytes,
    hex,
    `\\x${hex}`,
    `\\\\x${hex}`,
    `0x${hex.toUpperCase()}\r\n`,
    Buffer.from(hex, 'utf16le'),
  ]) {
    expect(sceneOf(input)).toMatchObject({ rows: [['0', 1, 2, 3, 4]], crs: 'planar', warnings: [] });
  }
});

test('an SRID states the reference system, unless it is 0 or -1', () => {
  expect(sceneOf(withSrid(4326))).toMatchObject({ crs: 'lonlat', crsGuessed: false });
  for (const srid of [0, 0xffffffff])
    expect(sceneOf(withSrid(srid))).toMatchObject({ crs: 'planar', crsGuessed: true });
  expect(refusal(() => sceneOf(join(withSrid(4326), withSrid(27700))))).toMatch(/At \/geometries\/1: .*differs/);
});

test('segments are numbered across the parts of a collection, and geometries by their order', () => {
  const names = ['0:0', '0:1', '0:2', '0:3', '0:4', '1'];
  expect(namesOf(join(MIXED, LINE))).toEqual(names);
  expect(namesOf(`# roads\n${MIXED.toString('hex')}\n\n${LINE.toString('hex')}`)).toEqual(names);
  expect(sceneOf(MIXED).warnings).toEqual(['skipped-point']);
});

test('an empty point or line is skipped as empty, and a line breaks at a NaN', () => {
  const { rows, warnings } = sceneOf(
    join(wkbPoint(Number.NaN, Number.NaN), wkbLine(), wkbLine(0, 0, 1, 0, Number.NaN, 0)),
  );
  expect(rows).toEqual([['2:0', 0, 0, 1, 0]]);
  expect(warnings).toEqual(['skipped-empty', 'skipped-empty', 'skipped-nan']);
});

test('arcs are refused by name, and the types that may hold them are read if they have none', () => {
  const arc = join(u8(1), u32(8, 3), f64(0, 0, 1, 1, 2, 0));
  expect(refusal(() => sceneOf(arc))).toMatch(/CIRCULARSTRING has curves.*ST_CurveToLine/);
  expect(refusal(() => sceneOf(wkbOfParts(9, arc)))).toMatch(/COMPOUNDCURVE has curves/);
  const ring = wkbOfParts(9, wkbLine(0, 0, 4, 0), wkbLine(4, 0, 4, 3, 0, 0));
  expect(sceneOf(wkbOfParts(12, wkbOfParts(10, ring))).rows).toEqual(sceneOf(TRIANGLE).rows);
});

test.each([
  [wkbLine(1, 2), /two positions/],
  [wkbOfParts(3, wkbRing(0, 0, 4, 0, 4, 3)), /ring does not end where it starts/],
  [wkbOfParts(5, TRIANGLE), /MULTILINESTRING cannot hold a POLYGON/],
  [wkbOfParts(9, LINE, LINE), /do not meet/],
  [wkbLine(0, 0, Number.POSITIVE_INFINITY, 0), /no finite number/],
  [join(u8(1), u32(2, 0xffffffff)), /byte 9: it ends before the last of 4,294,967,295 positions/],
  [`${LINE.toString('hex')}00`, /line 1: .*more follows/],
  [`${LINE.toString('hex')}\n${LINE.toString('hex')}0`, /line 2: .*odd number of digits/],
  [`${LINE.toString('hex')}\n01x2`, /line 2: .*digit 3 is "x"/],
])('faulty WKB is refused (%#)', (input, message) => {
  expect(refusal(() => sceneOf(input))).toMatch(message);
});

test('WKB is held to the limits', () => {
  const nested = Array(70)
    .fill(7)
    .reduce((inner, code) => wkbOfParts(code, inner), LINE);
  expect(refusal(() => sceneOf(nested))).toMatch(/^too-large .*nest too deeply/);
  expect(refusal(() => sceneOf(MIXED, { limits: { maxNodes: 4 } }))).toMatch(/^too-large .*too many segments/);
});

test('ids, hashes and numbers do not look like WKB', () => {
  const others = ['', '0101', '000000000000000000', '0123456789abcdef0123456789abcdef', '010200000002000000.5'];
  expect(others.filter(looksLikeHexWkb)).toEqual([]);
});

test('WKB is refused when cut off, and survives damage', () => {
  expectCutsRefused(MIXED, /At \/geometries\/0: the WKB is cut off/, { from: 5, format: 'wkb' });
  expectSurvivesDamage(MIXED, { format: 'wkb' });
  expectSurvivesDamage(`${withSrid(4326).toString('hex')}\n${MIXED.toString('hex')}`, { format: 'wkb' });
});
