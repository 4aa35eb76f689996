import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { expectSurvivesDamage } from './mutations.ts';
import { refusal, sceneOf } from './support.ts';

const kml = (...features) =>
  `<kml xmlns="http://www.opengis.net/kml/2.2"><Document>\n${features.join('\n')}</Document></kml>`;
const line = (coordinates, tag = 'LineString') => `<${tag}><coordinates>${coordinates}</coordinates></${tag}>`;
const placemark = (content, id = '') => `<Placemark${id && ` id="${id}"`}>${content}</Placemark>`;
const folder = (name, ...features) => `<Folder>${features.join('')}<name>${name}</name></Folder>`;
const link = (address) => `<NetworkLink><Link><href>${address}</href></Link></NetworkLink>`;
const street = (id) => placemark(line('1,2 3,4'), id);
const track = (...coords) => `<gx:Track>${coords.map((coord) => `<gx:coord>${coord}</gx:coord>`).join('')}</gx:Track>`;
const zipOf = (files) =>
  zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, Buffer.from(text)])), { mtime: 1e12 });
const idsOf = (input, options = {}) => sceneOf(input, options).rows.map(([id]) => id);

const DATA = `<ExtendedData><Data name="lanes"><displayName>Lanes</displayName><value>2</value></Data>
  <SchemaData><SimpleData name="__proto__">x</SimpleData></SchemaData><my:owner>town</my:owner></ExtendedData>`;
const POLYGON = `<Polygon><outerBoundaryIs>${line('0,0 9,0 0,9 0,0', 'LinearRing')}</outerBoundaryIs>
  <innerBoundaryIs>${line('1,1 2,1 1,2 1,1', 'LinearRing')}</innerBoundaryIs></Polygon>`;
const TOWN = kml(
  placemark(`<name>High St</name><description>a <b>wide</b> one</description>${line('1,2,0 3,4,0')}${DATA}`, 'high'),
  folder('plots', placemark(`<MultiGeometry>${POLYGON}${line('5,5 6,6')}</MultiGeometry>`)),
  placemark(`<gx:MultiTrack>${track('1 1 0', '', '2 2 0')}${track('3 3', '4 4')}</gx:MultiTrack>`),
);

describe('KML', () => {
  test('lines, rings and tracks are read, with names and properties', () => {
    const read = sceneOf(TOWN);
    expect(read).toMatchObject({ crs: 'lonlat', crsGuessed: false, warnings: [] });
    expect(read.rows.map((row) => row.join(' '))).toEqual([
      ...['high 1 2 3 4', '1:0 0 0 9 0', '1:1 9 0 0 9', '1:2 0 9 0 0', '1:3 1 1 2 1', '1:4 2 1 1 2', '1:5 1 2 1 1'],
      ...['1:6 5 5 6 6', '2:0 1 1 2 2', '2:1 3 3 4 4'],
    ]);
    expect(JSON.stringify(read.dipoles[0].properties)).toBe(
      '{"name":"High St","description":"a wide one","lanes":"2","__proto__":"x","owner":"town"}',
    );
    expect(idsOf(TOWN, { where: ['lanes=2'], idProperty: 'name', limits: { maxNodes: 1 } })).toEqual(['High St']);
    expect(sceneOf(kml(street('a')), { frame: 'ned' }).rows).toEqual([['a', 2, 1, 4, 3]]);
  });

  test.each([
    '\n\t1.5,2,9\n\t3,4,8\n',
    '1.5, 2, 9 3, 4, 8',
    '1.5 ,2  3 , 4',
    '1.5,2,9, 3,4,8,',
    '1.5,2, 3,4',
    '1.5,2,0,3,4,0',
    '+15e-1,2 3,4,7',
  ])('the coordinates %j are two positions', (coordinates) => {
    expect(sceneOf(kml(placemark(line(coordinates))))).toMatchObject({ rows: [['0', 1.5, 2, 3, 4]], warnings: [] });
  });

  test.each(['1,2,3,4', '1,2,3,4,5,6', '1 2 3 4', '8,39,48,98,0 8,40,48,99,0', '1,,0 3,4,0', '1,2 3', '1;2 3;4'])(
    'the coordinates %j are refused',
    (coordinates) => {
      expect(refusal(() => sceneOf(kml(placemark(line(coordinates)))))).toMatch(/line 2: the KML coordinates/);
    },
  );

  test('every folder is read, unless layer names one, which includes those inside it', () => {
    const pins = folder('pins', placemark(line('1,2', 'Point')));
    const text = kml(folder('roads', street('a'), folder('lanes', street('b'))), folder('rails', street('c')), pins);
    expect(idsOf(text)).toEqual(['a', 'b', 'c']);
    expect(sceneOf(text, { layer: 'roads' })).toMatchObject({ rows: [{ 0: 'a' }, { 0: 'b' }], warnings: [] });
    expect(idsOf(text, { layer: 'lanes' })).toEqual(['b']);
    expect(idsOf(text, { layer: 'rails', names: 'index' })).toEqual(['2']);
    expect(refusal(() => sceneOf(text, { layer: 'pins' }))).toMatch(/no layer "pins" .*"rails"/);
  });

  test.each([
    street('a'),
    `<Folder>${street('a')}</Folder>`,
    kml('<Schema name="Road" parent="Placemark"/>', street('a').replaceAll('Placemark', 'Road')),
    kml(`<gx:Tour><Update><Create><Folder>${street('b')}</Folder></Create></Update></gx:Tour>`, street('a')),
  ])('fragments, old schemas and tours do no harm (%#)', (text) => {
    expect(sceneOf(text)).toMatchObject({ rows: [['a', 1, 2, 3, 4]], warnings: [] });
  });

  test.each([
    [kml(street('a'), link('more.kml')), 1, 'skipped-link'],
    [kml(placemark(line('0,0 1,0 0,1', 'LinearRing'))), 3, 'unclosed-ring'],
    [kml(placemark(line('1,2', 'Point'))), 0, 'skipped-point'],
    [kml(placemark(line('1,2'))), 0, 'skipped-point'],
    [kml(placemark('')), 0, 'skipped-empty'],
    [kml('<GroundOverlay/>'), 0, 'skipped-empty'],
    [kml(placemark(line('0,0 1,1 nan,nan 2,2'))), 1, 'skipped-nan'],
    [kml(street('a'), street('a')), 2, 'repeated-id'],
  ])('warns of what it skips or mends (%#)', (text, count, warning) => {
    const { rows, warnings } = sceneOf(text);
    expect([rows.length, warnings]).toEqual([count, [warning]]);
  });

  test.each([
    [kml(link('more.kml')), /line 2: .*only a NetworkLink to "more.kml"/],
    [kml(line('1,2 3,4')), /line 2: .*in no Placemark/],
    [kml(placemark(line('1,2 3,4', 'Linestring'))), /line 2: .*in no LineString/],
    [kml(placemark(track('1'))), /line 2: .*no position of a KML track/],
    [kml(placemark(line('1,x 3,4'))), /line 2: in a KML position, "x"/],
    [kml(placemark(line('45,120 46,121'))), /out of range.*frame=ned/],
    ['<kml><NetworkLinkControl><Update/></NetworkLinkControl></kml>', /changes to another file/],
  ])('refuses what it cannot read rightly (%#)', (text, message) => {
    expect(refusal(() => sceneOf(text))).toMatch(message);
  });

  test('a line that could fill the heap is refused before it is built', () => {
    const text = kml(placemark(line('1,2,3 '.repeat(500_100))));
    expect(refusal(() => sceneOf(text, { limits: { maxNodes: 10 } }))).toMatch(/^too-large/);
  });

  test('a file is refused wherever it is cut, and survives damage', () => {
    for (let length = '<kml'.length; length < TOWN.length; length++) {
      expect(refusal(() => sceneOf(TOWN.slice(0, length)))).toMatch(/^invalid-input At line \d: this KML .*cut off/);
    }
    expectSurvivesDamage(TOWN, { format: 'kml' });
    expectSurvivesDamage(TOWN, { format: 'kml', layer: 'plots' });
  });
});

describe('KMZ', () => {
  const LAYERED = zipOf({
    'doc.kml': kml(link('layers/roads.kml'), link('./layers/rails.kml')),
    'layers/roads.kml': kml('<name>roads</name>', street('a')),
    'layers/rails.kml': kml('<name>rails</name>', street('b')),
    'files/pin.png': 'picture',
  });

  test('every document is read, so the links between them are not missed', () => {
    expect(sceneOf(zipOf({ 'doc.kml': TOWN })).rows).toEqual(sceneOf(TOWN).rows);
    expect(sceneOf(LAYERED)).toMatchObject({ rows: [{ 0: 'a' }, { 0: 'b' }], warnings: [] });
    expect(idsOf(LAYERED, { layer: 'rails' })).toEqual(['b']);
    expect(sceneOf(zipOf({ 'doc.kml': kml(street('a'), link('../b.kml')) })).warnings).toEqual(['skipped-link']);
  });

  test('a fault names its document, and the limit holds after inflating', () => {
    const damaged = zipOf({ 'doc.kml': TOWN, 'b.kml': kml('<Placemark>') });
    expect(refusal(() => sceneOf(damaged))).toMatch(/line 2: in "b.kml" of the KMZ, this KML is not well-formed/);
    const padded = zipOf({ 'doc.kml': TOWN + ' '.repeat(20_000) });
    expect(refusal(() => sceneOf(padded, { limits: { maxBodyBytes: 10_000 } }))).toMatch(/^too-large .*inflated/);
  });

  test('an archive is refused wherever it is cut, and survives damage', () => {
    for (let length = 4; length < LAYERED.length; length++) {
      expect(refusal(() => sceneOf(LAYERED.subarray(0, length)))).toMatch(/^invalid-input .*zip archive is cut off/);
    }
    expectSurvivesDamage(LAYERED, { format: 'kml' });
    expectSurvivesDamage(TOWN, { format: 'kml' }, (text) => zipOf({ 'doc.kml': text }));
  });
});
