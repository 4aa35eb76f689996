import { expect, test } from 'vitest';
import { expectSurvivesDamage } from '../mutations.ts';
import { refusal, sceneOf } from '../support.ts';
import { expectCutsRefused, f32, f64, join, patched, u8, u16, u32, u64 } from './bytes.ts';

// What an offset points to is built as {bytes, start}, where `start` is the offset's target within the bytes.
const vector = (bytes, itemBytes = 1) => ({ bytes: join(u32(bytes.length / itemBytes), bytes), start: 0 });
const text = (value) => vector(Buffer.from(value));

/** Lays out values one after another. A Buffer stands for itself, and anything else follows behind an offset. */
function layOut(values) {
  const inlineLength = values.reduce((sum, value) => sum + (value.bytes ? 4 : value.length), 0);
  const [inline, targets] = [[], []];
  for (const value of values) {
    inline.push(value.bytes ? u32(inlineLength - join(inline).length + join(targets).length + value.start) : value);
    if (value.bytes) targets.push(value.bytes);
  }
  return { inline, bytes: join(inline, targets) };
}

/** `fields` maps each field's place in the schema to its value. */
function table(fields) {
  const present = Object.entries(fields).filter(([, value]) => value !== undefined);
  const { inline, bytes } = layOut(present.map(([, value]) => value));
  const offsets = Array(11).fill(0);
  for (const [at, [field]] of present.entries()) offsets[field] = 4 + join(inline.slice(0, at)).length;
  const vtable = u16(26, 4 + join(inline).length, ...offsets);
  return { bytes: join(vtable, u32(vtable.length), bytes), start: vtable.length };
}

const tables = (items) => ({ bytes: join(u32(items.length), layOut(items).bytes), start: 0 });
const sized = ({ bytes, start }) => join(u32(4 + bytes.length, 4 + start), bytes);
const columnsOf = (columns) => tables(columns.map(([name, type]) => table({ 0: text(name), 1: u8(type) })));

const geometry = (type, xy, ends = []) => table({ 0: vector(u32(...ends), 4), 1: vector(f64(...xy), 8), 6: u8(type) });
const collection = (type, ...parts) => table({ 6: u8(type), 7: tables(parts) });
const feature = (shape, properties = [], columns = []) =>
  table({ 0: shape, 1: vector(join(properties)), 2: columnsOf(columns) });

function fileOf(features, { type = 2, columns = [], count = features.length, indexNodes = 0, crs = undefined } = {}) {
  const nodeSize = indexNodes > 0 ? undefined : u16(0);
  const header = table({ 0: text('roads'), 2: u8(type), 7: columnsOf(columns), 8: u64(count), 9: nodeSize, 10: crs });
  return join('fgb\x03fgb\x01', sized(header), Buffer.alloc(40 * indexNodes, 7), features.map(sized));
}

const LINE = geometry(0, [0, 0, 4, 0]);
const FEATURES = [feature(LINE), feature(geometry(0, [4, 0, 4, 3]))];
const ROWS = [
  ['0', 0, 0, 4, 0],
  ['1', 4, 0, 4, 3],
];
const RING = [0, 0, 4, 0, 4, 3, 0, 0];
const MIXED = [
  feature(geometry(5, [0, 0, 1, 0, 5, 5, 6, 6], [2, 4]), [u16(0), u32(2), 'ab'], [['name', 11]]),
  feature(collection(6, geometry(0, [...RING, ...RING], [4, 8]))),
  feature(undefined),
  feature(collection(7, geometry(4, [1, 1, 2, 2]), collection(11, geometry(2, [7, 7, 8, 8])))),
];
const refusalOf = (input, options = {}) => refusal(() => sceneOf(input, options));

test('FlatGeobuf is read with an index, without one, and with an unknown count', () => {
  for (const header of [{}, { indexNodes: 3 }, { count: 0 }]) {
    expect(sceneOf(fileOf(FEATURES, header))).toMatchObject({ rows: ROWS, crs: 'planar', warnings: [] });
  }
  expect(sceneOf(fileOf([FEATURES[0]], { indexNodes: 2 })).rows).toEqual([ROWS[0]]);
  expect(sceneOf(fileOf(Array(17).fill(FEATURES[0]), { indexNodes: 17 + 2 + 1 })).rows).toHaveLength(17);
});

test('each feature may have its own type and its own columns', () => {
  const { rows, dipoles, warnings } = sceneOf(fileOf(MIXED, { type: 0 }));
  expect(rows.map(([name]) => name).join(' ')).toBe('0:0 0:1 1:0 1:1 1:2 1:3 1:4 1:5 3');
  expect([rows[1], rows[8]]).toEqual([
    ['0:1', 5, 5, 6, 6],
    ['3', 7, 7, 8, 8],
  ]);
  expect(dipoles[0].properties).toEqual({ name: 'ab' });
  expect(warnings).toEqual(['skipped-empty', 'skipped-point']);
});

test('every type of column becomes a JSON value, but for bytes', () => {
  const [ones, counted] = [(length) => Buffer.alloc(length, 0xff), (value) => [u32(Buffer.byteLength(value)), value]];
  const integers = [1, 1, 1, 2, 2, 4, 4, 8, 8].map(ones);
  const values = [...integers, f32(0.1), f64(Number.NaN), ...['ß', '{"a":[1]}', '2024-02-29', 'xy'].map(counted)];
  const properties = values.map((value, at) => [u16(at), value]);
  const file = fileOf([feature(LINE, properties)], { columns: values.map((_, type) => [`c${type}`, type]) });
  expect(Object.values(sceneOf(file).dipoles[0].properties)).toEqual([
    ...[-1, 255, true, -1, 65_535, -1, 4_294_967_295, -1, '18446744073709551615'],
    ...[0.1, null, 'ß', { a: [1] }, '2024-02-29'],
  ]);
});

test('the reference system is taken from its code or its WKT', () => {
  const systemOf = (fields) => sceneOf(fileOf(FEATURES, { crs: table(fields) }));
  expect(systemOf({ 1: u32(4326) })).toMatchObject({ crs: 'lonlat', crsGuessed: false });
  expect(systemOf({ 0: text('OGC'), 5: text('CRS84') })).toMatchObject({ crs: 'lonlat', crsGuessed: false });
  expect(systemOf({ 4: text('LOCAL_CS["site",UNIT["metre",1]]') })).toMatchObject({ crs: 'planar', crsGuessed: false });
  expect(systemOf({})).toMatchObject({ crs: 'planar', crsGuessed: true });
});

test('its one layer may be named, and one of points is refused', () => {
  expect(sceneOf(fileOf(FEATURES), { layer: 'roads' }).rows).toEqual(ROWS);
  expect(refusalOf(fileOf(FEATURES), { layer: 'rails' })).toMatch(/no layer "rails".*"roads"/);
  expect(refusalOf(fileOf([feature(geometry(0, [1, 1]))], { type: 1 }))).toMatch(/no layer with lines/);
});

test.each([
  [patched(fileOf(FEATURES), 3, u8(2)), /the version is 2/],
  [fileOf(FEATURES, { count: 1 }), /counts 1 features and more bytes follow/],
  [fileOf(FEATURES, { count: 2n ** 60n, indexNodes: 1 }), /index .* runs past the end/],
  [fileOf([feature(geometry(8, [0, 0, 1, 1, 2, 0]))]), /CIRCULARSTRING has curves/],
  [fileOf([feature(geometry(5, RING, [2]))]), /in no line/],
  [fileOf([feature(geometry(5, RING, [2, 9]))]), /out of order/],
  [fileOf([feature(geometry(3, [0, 0, 4, 0, 4, 3]))]), /ring does not end/],
  [fileOf([feature(LINE, [u16(3), u8(1)])]), /belongs to no column/],
])('a faulty FlatGeobuf file is refused (%#)', (file, message) => {
  expect(refusalOf(file)).toMatch(/^invalid-input At \/(header|features\/\d): in the FlatGeobuf file, /);
  expect(refusalOf(file)).toMatch(message);
});

test('parts that share their bytes or nest deeply do not make the work grow', () => {
  const twice = ({ bytes, start }) =>
    table({ 6: u8(7), 7: { bytes: join(u32(2, 8 + start, 4 + start), bytes), start: 0 } });
  const shared = Array(50).fill(0).reduce(twice, collection(7));
  expect(refusalOf(fileOf([feature(shared)]))).toMatch(/used again and again/);
  const deep = Array(70)
    .fill(7)
    .reduce((inner, type) => collection(type, inner), collection(7));
  expect(refusalOf(fileOf([feature(deep)]))).toMatch(/^too-large .*nest too deeply/);
});

test('FlatGeobuf is refused when cut off, and survives damage', () => {
  expectCutsRefused(fileOf(FEATURES, { indexNodes: 3 }), /FlatGeobuf .*cut off/, { from: 4 });
  expectSurvivesDamage(fileOf(MIXED, { type: 0, crs: table({ 1: u32(27700) }) }), { format: 'fgb' });
});

test('the name of a column counts against the memory for each feature that is kept', () => {
  const features = Array.from({ length: 50 }, (_, at) => feature(LINE, [u16(0), u8(at)]));
  const name = 'n'.repeat(10_000);
  const file = fileOf(features, { columns: [[name, 1]] });
  const limits = { workerMemoryMb: 1 };
  expect(refusal(() => sceneOf(file, { limits }))).toMatch(/^too-large .*attributes need too much memory/);
  expect(sceneOf(file, { limits, where: [`${name}=1,2`] }).rows).toHaveLength(2);
});
