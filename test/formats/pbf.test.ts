import { deflateSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import {
  bytesField,
  deflatedBlock,
  deltaField,
  denseNodes,
  framed,
  headerBlock,
  integerField,
  pbfOf,
  seededPbf,
  waysOf,
  zigzag,
} from '../../bench/reading-pbf.ts';
import { Random } from '../../src/base/random.ts';
import { expectSurvivesDamage } from './mutations.ts';
import { refusal, sceneOf } from './support.ts';

const BIG = 2 ** 40;
const NODES = denseNodes([
  [BIG, 81_000_000, -490_000_000],
  [-2, 82_000_000, -490_000_000],
  [3, 82_000_000, -491_000_001],
]);
const WAYS = waysOf([
  { id: 7, refs: [BIG, -2, 3], tags: { highway: 'path', name: 'Straße' } },
  { id: -8, refs: [3, BIG] },
]);
const ROWS = [
  ['7:0', 8.1, -49, 8.2, -49],
  ['7:1', 8.2, -49, 8.2, -49.1000001],
  ['-8', 8.2, -49.1000001, 8.1, -49],
];
const TOWN = pbfOf(NODES, WAYS);
const rawBlock = (content) => framed('OSMData', bytesField(1, content));
/** Each format can hold a short content as it is: LZ4 as literals, and Zstandard as a raw block. */
const compressed = (field, start) => (content) =>
  framed('OSMData', integerField(2, content.length), bytesField(field, Buffer.from(start(content.length)), content));
const lz4Block = compressed(6, (length) => [0xf0, length - 15]);
const zstdBlock = compressed(7, (length) => [0x28, 0xb5, 0x2f, 0xfd, 0x20, length, length * 8 + 1, length >> 5, 0]);
const withHeader = (...blocks) => Buffer.concat([headerBlock(), ...blocks]);
const group = (...objects) => bytesField(2, ...objects);

describe('OpenStreetMap PBF', () => {
  test.each([
    ['zlib blocks', TOWN],
    ['raw blocks', withHeader(rawBlock(NODES), rawBlock(WAYS))],
    ['LZ4 and Zstandard blocks', withHeader(lz4Block(NODES), zstdBlock(WAYS))],
    ['ways before nodes', pbfOf(WAYS, NODES)],
    ['two files in a row', Buffer.concat([pbfOf(NODES), pbfOf(WAYS)])],
  ])('is read by its content: %s', (_, file) => {
    const read = sceneOf(file);
    expect(read).toMatchObject({ rows: ROWS, crs: 'lonlat', crsGuessed: false, warnings: [] });
    expect(read.dipoles[0]).toMatchObject({ properties: { highway: 'path', name: 'Straße' } });
  });

  test('plain nodes are read, with the granularity and the offsets of their block', () => {
    const plain = (id, lon, lat) =>
      bytesField(1, integerField(1, zigzag(id)), integerField(8, zigzag(lat)), integerField(9, zigzag(lon)));
    const scale = [integerField(17, 1000), integerField(19, -5e9), integerField(20, 1)];
    const nodes = Buffer.concat([group(plain(1, 1_000_000, 0), plain(2, -3, 7)), ...scale]);
    const { rows } = sceneOf(pbfOf(nodes, waysOf([{ id: 1, refs: [1, 2] }])));
    expect(rows).toEqual([['1', 1.000000001, -5, -0.000002999, -4.999993]]);
  });

  test('a coordinate is the same double as its decimal', () => {
    const random = new Random(1);
    const nodes = Array.from({ length: 2000 }, (_, id) => [id, random.below(3.6e9) - 1.8e9, random.below(9e8)]);
    const { rows } = sceneOf(pbfOf(denseNodes(nodes), waysOf([{ id: 1, refs: nodes.map(([id]) => id) }])));
    const decimals = nodes.slice(1).map(([, lon, lat]) => [Number(`${lon}e-7`), Number(`${lat}e-7`)]);
    expect(rows.map((row) => row.slice(3))).toEqual(decimals);
  });

  test('a way may carry its locations, of which some are unknown', () => {
    const unknown = 2 ** 31 - 1;
    const extra = [deltaField(9, [unknown, 0, 1e7]), deltaField(10, [unknown, 2e7, 3e7])];
    const read = sceneOf(pbfOf(waysOf([{ id: 1, refs: [1, 2, 3], extra }])));
    expect(read).toMatchObject({ rows: [['1:1', 2, 0, 3, 1]], warnings: ['missing-nodes'] });
  });

  test('a deleted way is left out', () => {
    const deleted = waysOf([{ id: 9, refs: [3, -2], extra: [bytesField(4, integerField(6, 0))] }]);
    expect(sceneOf(pbfOf(NODES, WAYS, deleted)).rows).toEqual(ROWS);
  });

  test('only what `where` keeps counts against maxNodes', () => {
    const town = seededPbf(2000, 1);
    const all = sceneOf(town);
    expect(all.rows).toHaveLength(2000);
    const wanted = all.rows.filter((_, at) => all.dipoles[at].properties.highway === 'primary');
    const limits = { maxNodes: wanted.length };
    expect(sceneOf(town, { where: ['highway=primary'], limits }).rows).toEqual(wanted);
    expect(refusal(() => sceneOf(town, { limits }))).toMatch(/^too-large .*where/);
  });

  test('the limit on bytes holds for all blocks together, and for tags that share a string', () => {
    const padding = bytesField(99, Buffer.alloc(4000));
    const limits = { maxBodyBytes: 10_000 };
    expect(sceneOf(pbfOf(NODES, WAYS, padding, padding), { limits }).rows).toEqual(ROWS);
    const inflating = pbfOf(NODES, WAYS, padding, padding, padding);
    expect(refusal(() => sceneOf(inflating, { limits }))).toMatch(/^too-large .*PBF inflate/);
    const ways = [1, 2, 3].map((id) => ({ id, refs: [3, -2], tags: { note: 'x'.repeat(4000) } }));
    expect(refusal(() => sceneOf(pbfOf(NODES, waysOf(ways)), { limits }))).toMatch(/^too-large The tags/);
  });

  test('a way is refused while it is decoded, if it has absurdly many nodes or tags', () => {
    const wayWith = (field) =>
      pbfOf(NODES, group(bytesField(3, integerField(1, 1), bytesField(field, Buffer.alloc(6e5)))));
    const refusalOf = (field) => refusal(() => sceneOf(wayWith(field), { limits: { maxNodes: 10 } }));
    for (const field of [2, 3]) expect(refusalOf(field)).toMatch(/^invalid-input .*over 10,000 tags/);
    for (const field of [8, 9, 10]) expect(refusalOf(field)).toMatch(/^too-large .*DIPOLAR_MAX_NODES/);
  });

  test('the nodes must fit the memory twice, as sorting copies them', () => {
    const nodes = (count) => pbfOf(denseNodes(Array.from({ length: count }, (_, id) => [-id, 0, 0])));
    const limits = { workerMemoryMb: 1 };
    expect(sceneOf(nodes(2 ** 14), { limits }).warnings).toEqual(['skipped-empty']);
    expect(refusal(() => sceneOf(nodes(2 ** 14 + 1), { limits }))).toMatch(/^too-large .*over 16,384 nodes/);
  });

  const version = (number) => ({ id: 7, refs: [3, -2], extra: [bytesField(4, integerField(1, number))] });
  const stating = (size) => framed('OSMData', integerField(2, size), bytesField(3, deflateSync(NODES)));
  test.each([
    [headerBlock(['OsmSchema-V0.6', 'HistoricalInformation']), /\/blocks\/0: .*history/],
    [pbfOf(NODES, waysOf([version(1), version(2)])), /\/blocks\/2\/ways\/1: .*history/],
    [headerBlock(['Teleportation']), /unknown feature "Teleportation"/],
    [deflatedBlock('OSMData', NODES), /not the header/],
    [withHeader(deflatedBlock('OSMDatb', NODES)), /\/blocks\/1: .*its type is "OSMDatb"/],
    [withHeader(framed('OSMData', integerField(2, 5), bytesField(4, 'x'))), /compressed with LZMA/],
    [withHeader(stating(NODES.length - 1)), /stated size/],
    [withHeader(stating(NODES.length + 1)), /shorter than it states/],
    [withHeader(stating(2 ** 31)), /over the 32 MiB/],
    [pbfOf(group(bytesField(2, deltaField(1, [1, 2]), deltaField(8, [0]), deltaField(9, [0])))), /each have an id/],
    [pbfOf(denseNodes([[2 ** 60, 0, 0]])), /past 2\^53/],
    [pbfOf(group(bytesField(3, integerField(1, 1), integerField(2, 5), integerField(3, 5)))), /table of strings/],
    [pbfOf(WAYS), /not the positions of their nodes/],
    [Buffer.from('not a PBF'), /\/blocks\/0: .*PBF block at byte 0/],
  ])('refuses what it cannot read rightly (%#)', (file, message) => {
    const refused = refusal(() => sceneOf(file, { format: 'pbf' }));
    expect(refused).toMatch(/^invalid-input/);
    expect(refused).toMatch(message);
  });

  test('a file that is cut is refused, unless the cut is between blocks, which the format cannot show', () => {
    const boundaries = [pbfOf().length, pbfOf(NODES).length];
    for (let length = 0; length < TOWN.length; length++) {
      const read = () => sceneOf(TOWN.subarray(0, length), { format: 'pbf' });
      if (boundaries.includes(length)) expect(read()).toMatchObject({ rows: [], warnings: ['skipped-empty'] });
      else expect(refusal(read)).toMatch(/^invalid-input At \/blocks\/\d: .*PBF.*cut off/);
    }
  });

  test('survives damage, inside its blocks too', () => {
    expectSurvivesDamage(TOWN, { format: 'pbf' });
    expectSurvivesDamage(NODES, { format: 'pbf' }, (nodes) => pbfOf(nodes, WAYS));
    expectSurvivesDamage(WAYS, { format: 'pbf' }, (ways) => pbfOf(NODES, ways));
  });
});
