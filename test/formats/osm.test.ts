import { describe, expect, test } from 'vitest';
import { readScene } from '../../src/formats/read-scene.ts';
import { expectSurvivesDamage } from './mutations.ts';
import { contextWith, refusal, sceneOf } from './support.ts';

const osm = (...elements) => `<?xml version="1.0"?>\n<osm version="0.6">\n${elements.join('\n')}\n</osm>`;
const node = (id, lon, lat, more = '') => `<node id="${id}" lat="${lat}" lon="${lon}" ${more}/>`;
const way = (id, refs, tags = {}, more = '') => {
  const nds = refs.map((ref) => `<nd ref="${ref}"/>`);
  const tagged = Object.entries(tags).map(([key, value]) => `<tag k="${key}" v="${value}"/>`);
  return `<way id="${id}" ${more}>${[...nds, ...tagged].join('')}</way>`;
};
const NODES = [node(1, 8.1, 49), node(2, 8.2, 49), node(3, 8.2, 49.1), node(4, 8.3, 49.1)];
const TOWN = osm(
  ...NODES,
  way(7, [1, 2, 3], { highway: 'path', name: 'A &amp; B' }),
  way(8, [3, 4]),
  '<relation id="1"/>',
);
const ROWS = [
  ['7:0', 8.1, 49, 8.2, 49],
  ['7:1', 8.2, 49, 8.2, 49.1],
  ['8', 8.2, 49.1, 8.3, 49.1],
];
const JSON_TOWN = {
  version: 0.6,
  elements: [
    { type: 'way', id: 7, nodes: [1, 2, 3], tags: { highway: 'path', name: 'A & B' } },
    { type: 'way', id: 8, nodes: [3, 4] },
    { type: 'node', id: 4, lon: 8.3, lat: 49.1 },
    { type: 'node', id: 1, lon: 8.1, lat: 49 },
    { type: 'node', id: 2, lon: 8.2, lat: 49 },
    { type: 'node', id: 3, lon: 8.2, lat: 49.1 },
    { type: 'node', id: 3, lon: 8.2, lat: 49.1, tags: { barrier: 'gate' } },
    { type: 'area', id: 3600000001 },
  ],
};
const idsOf = (input, options = {}) => sceneOf(input, options).rows.map(([id]) => id);
const at = (lon, lat) => ({ lon, lat });

describe('OpenStreetMap', () => {
  test.each([
    ['XML', TOWN],
    ['JSON', JSON_TOWN],
  ])('%s gives a line for each way, by its content and as input=osm', (_, input) => {
    for (const format of [undefined, 'osm']) {
      const read = sceneOf(input, { format });
      expect(read).toMatchObject({ rows: ROWS, crs: 'lonlat', crsGuessed: false, warnings: [] });
      expect(read.dipoles[0].properties).toEqual({ highway: 'path', name: 'A & B' });
    }
    expect(sceneOf(input, { frame: 'ned' }).rows).toEqual(ROWS);
    expect(idsOf(input, { where: ['highway'], limits: { maxNodes: 2 } })).toEqual(['7:0', '7:1']);
    expect(idsOf(input, { where: ['highway!=path'], names: 'index' })).toEqual(['1']);
    expect(idsOf(input, { idProperty: 'name' })).toEqual(['A & B:0', 'A & B:1', '8']);
    expect(refusal(() => sceneOf(input, { limits: { maxNodes: 2 } }))).toMatch(/^too-large/);
    expect(refusal(() => sceneOf(input, { crs: 'planar' }))).toMatch(/says lonlat/);
  });

  test('a parsed Overpass result is read too', () => {
    expect(readScene({ value: JSON_TOWN }, {}, contextWith()).scene.dipoles).toHaveLength(3);
  });

  test('ids may be negative, unsorted, or too long for a double, and ways may come first', () => {
    const [a, b] = ['9217047218277094766', '9217047218277094767'];
    const nodes = [node(2 ** 32 + 1, 2, 0), node(-5, 1, 0), node(b, 4, 0), node(a, 3, 0), node(1, 9, 9)];
    const { rows } = sceneOf(osm(way(-1, [-5, 2 ** 32 + 1]), way(a, [a, b]), ...nodes));
    expect(rows).toEqual([
      ['-1', 1, 0, 2, 0],
      [a, 3, 0, 4, 0],
    ]);
  });

  test('deleted objects are left out', () => {
    const gone = [way(9, [1, 2], {}, 'action="delete"'), way(10, [1, 2], {}, 'visible="false"')];
    const read = sceneOf(
      osm(...NODES, '<node id="5" visible="false"/>', ...gone, way(8, [3, 4], {}, 'action="modify"')),
    );
    expect(read).toMatchObject({ rows: [ROWS[2]], warnings: [] });
  });

  test('a way that leaves the extract keeps its runs inside under their own numbers, with one warning', () => {
    const context = contextWith();
    const content = osm(...NODES, way(7, [90, 1, 2, 91, 3, 4]), way(8, [92, 93]), way(9, [1, 94]));
    const { dipoles } = readScene({ content }, {}, context).scene;
    expect(dipoles.map(({ id }) => id)).toEqual(['7:1', '7:4']);
    expect(dipoles[0].track).not.toBe(dipoles[1].track);
    expect(context.warnings.list()).toEqual([
      { code: 'missing-nodes', message: expect.stringMatching(/^3 ways .*"7", "8", "9".* 5 segments/) },
    ]);
  });

  test('`out geom` is read with its gaps, and so are the ways inside a relation', () => {
    const nds = '<nd ref="1"/><nd ref="2" lat="0" lon="1"/><nd ref="3" lat="0" lon="2"/>';
    const member = (id) => `<member type="way" ref="${id}"><nd lat="5" lon="5"/><nd lat="6" lon="5"/><nd/></member>`;
    const xml = osm(`<relation id="1">${member(7)}${member(8)}${member(8)}</relation>`, `<way id="7">${nds}</way>`);
    const members = [7, 8, 8].map((ref) => ({ type: 'way', ref, geometry: [at(5, 5), at(5, 6), null] }));
    const elements = [
      { type: 'relation', id: 1, members },
      { type: 'way', id: 7, nodes: [1, 2, 3], geometry: [null, at(1, 0), at(2, 0)] },
    ];
    const rows = [
      ['7:1', 1, 0, 2, 0],
      ['8:0', 5, 5, 5, 6],
    ];
    for (const input of [xml, { elements }])
      expect(sceneOf(input)).toMatchObject({ rows, warnings: ['missing-nodes'] });
  });

  const FOOTWAY = way(7, [1, 2], { highway: 'footway' });
  test.each([
    ['after', [FOOTWAY, way(7, [1, 2])]],
    ['before', [way(7, [1, 2]), FOOTWAY]],
  ])('a copy of a way without its tags is no second way: %s the one with them', (_, copies) => {
    const file = osm(...NODES, ...copies, way(8, [2, 3], { highway: 'primary' }));
    const { dipoles, warnings } = sceneOf(file);
    expect(dipoles.map(({ id, properties }) => `${id} ${properties.highway}`)).toEqual(['7 footway', '8 primary']);
    expect(warnings).toEqual([]);
    expect(idsOf(file, { where: ['highway!=footway'] })).toEqual(['8']);
    expect(idsOf(file, { where: ['highway=footway'] })).toEqual(['7']);
    expect(idsOf(file, { names: 'index' }).at(-1)).toBe('2');
  });

  test('a way takes its positions from the copy that has them', () => {
    const copy = { type: 'way', id: 7, nodes: [1, 2] };
    const elements = [
      { ...copy, tags: { highway: 'path' } },
      { ...copy, geometry: [at(1, 2), at(3, 4)] },
    ];
    expect(sceneOf({ elements }, { where: ['highway'] }).rows).toEqual([['7', 1, 2, 3, 4]]);
  });

  test.each([undefined, 'osm'])('a NaN in JSON is skipped when the stated format is %s', (format) => {
    const geometry = [at(0, 0), at(1, 1), at('NaN', 2)];
    const text = JSON.stringify({ elements: [{ type: 'way', id: 7, geometry }] }).replace('"NaN"', 'NaN');
    expect(sceneOf(text, { format })).toMatchObject({ rows: [['7:0', 0, 0, 1, 1]], warnings: ['skipped-nan'] });
  });

  test('a tag named __proto__ is plain data', () => {
    const [{ properties }] = sceneOf(osm(...NODES, way(7, [1, 2], { ['__proto__']: 'x' }))).dipoles;
    expect(JSON.stringify(properties)).toBe('{"__proto__":"x"}');
  });

  test.each([
    [osm(...NODES), ['skipped-empty']],
    [osm(...NODES, node(5, 'NaN', 1), way(7, [1, 2, 5])), ['skipped-nan']],
    [osm(...NODES, way(7, [1, 2]), way(7, [2, 3])), ['repeated-id']],
    [osm(...NODES, way(7, [1, 2]), '<remark>runtime remark: a hint</remark>'), ['server-remark']],
  ])('warns of what may surprise (%#)', (input, warnings) => {
    expect(sceneOf(input).warnings).toEqual(warnings);
  });

  const TIMEOUT = 'runtime error: Query timed out in "print" at line 4 after 26 seconds.';
  test.each([
    [osm(...NODES, way(7, [1, 2]), `<remark> ${TIMEOUT} </remark>`), /line 8: .*incomplete.*timed out/],
    [osm(...NODES, '<error>Connection lost</error>'), /incomplete.*Connection lost/],
    [{ ...JSON_TOWN, remark: TIMEOUT }, /\/remark: .*incomplete/],
    [{ elements: [...JSON_TOWN.elements, { error: 'lost' }] }, /\/elements\/8: .*incomplete/],
    ['<osmChange version="0.6"><create/></osmChange>', /change file/],
    [osm('<action type="create"/>'), /change file/],
    [osm(...NODES, way(7, [1, 2], {}, 'version="1"'), way(7, [1, 3], {}, 'version="2"')), /line 8: .*history file/],
    [osm(node(1, 0, 0, 'version="1"'), '<node id="1" version="2" visible="false"/>'), /history file/],
    [osm(...NODES, node(1, 0, 0), way(7, [1, 2])), /line 8: .*twice, in different places/],
    [osm(way(7, [1, 2])), /line 3: .*out geom/],
    [osm(node(1, '8,1', 49)), /line 3: in an OpenStreetMap node, "8,1" is not a number/],
    [osm(node(1, '', '')), /line 3: .*has no lon/],
    [osm(node('x', 1, 1)), /line 3: .*id .* is "x"/],
    [osm(...NODES, '<way id="7"><nd/></way>'), /line 7: .*is missing/],
    [osm(node(1, 500, 0), node(2, 1, 1), way(7, [1, 2])), /line 5: .*out of range/],
    [{ elements: [{ type: 'node', id: 1, lat: 1 }] }, /\/elements\/0\/lon/],
    [{ elements: [{ type: 'way', id: 2 ** 60 }] }, /\/elements\/0\/id: .*2\^53/],
    [{ elements: [{ type: 'way', id: 1, nodes: [1, 2], geometry: [at(0, 0)] }] }, /2 nodes and 1 positions/],
    [{ elements: [{ type: 'street', id: 1, geometry: {} }] }, /\/elements\/0\/type/],
  ])('refuses what would give a wrong map (%#)', (input, message) => {
    const refused = refusal(() => sceneOf(input));
    expect(refused).toMatch(/^invalid-input/);
    expect(refused).toMatch(message);
  });

  test.each([TOWN, JSON.stringify(JSON_TOWN)])(
    'a file is refused wherever it is cut, and survives damage (%#)',
    (text) => {
      for (let length = 1; length < text.length; length++) {
        expect(refusal(() => sceneOf(text.slice(0, length), { format: 'osm' }))).toMatch(/^invalid-input At line/);
      }
      expectSurvivesDamage(text, { format: 'osm' });
    },
  );
});
