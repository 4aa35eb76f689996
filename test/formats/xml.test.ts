// What holds for every XML format. GPX stands in for them.
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { describeShared, readShared } from '../support/shared.ts';
import { refusal, sceneOf } from './support.ts';

const route = (name = 'a') =>
  `<gpx><rte><name>${name}</name><rtept lat="1" lon="2"/><rtept lat="3" lon="4"/></rte></gpx>`;
const declaring = (encoding) => `<?xml version="1.0" encoding="${encoding}"?>`;
const ROWS = [['0', 2, 1, 4, 3]];

describe('XML', () => {
  test.each([
    route(),
    `\n\n  ${declaring('UTF-8')}${route()}`,
    `\ufeff${declaring('UTF-8')}\r\n<?xml-stylesheet href="a.xsl"?>\r\n<!-- <kml>\n${'licence\n'.repeat(900)} -->${route()}`,
    `<!DOCTYPE gpx SYSTEM "gpx.dtd" [<!ENTITY unused "<osm>">]>${route()}`,
    route().replace(/<(\/?)/g, '<$1g:'),
  ])('is recognised by its root, whatever stands before that (%#)', (text) => {
    expect(sceneOf(text)).toMatchObject({ rows: ROWS, warnings: [] });
  });

  test.each([
    ['ISO-8859-1', 'latin1', 'Straße'],
    ['windows-1251', 'windows-1251', 'Улица'],
    ['Shift_JIS', 'shift_jis', '通り'],
    ['UTF-16', 'utf-16', 'Straße'],
    ['UTF-16', 'utf-8', 'Straße'],
  ])('that declares %s is read from %s', (declared, encoding, name) => {
    const read = sceneOf(iconv.encode(declaring(declared) + route(name), encoding));
    expect(read).toMatchObject({ dipoles: [{ properties: { name } }], warnings: [] });
  });

  test('character references and CDATA are text', () => {
    expect(sceneOf(route('&#xe9;&lt;<![CDATA[&b]]>')).dipoles[0].properties).toEqual({ name: 'é<&b' });
  });

  test.each([
    [`<!DOCTYPE gpx [<!ENTITY a "b">]>\n${route('&a;')}`, /line 2: this GPX .*Entities are not expanded/],
    [`<!DOCTYPE gpx [<!ENTITY a SYSTEM "name.txt">]>\n${route('&a;')}`, /line 2: .*Entities are not expanded/],
    [`\n${route('A & B\n\n')}`, /line 2: .*a bare &/],
    [route().replace('</rte>', '\n</trk>'), /line 2: this GPX is not well-formed/],
    [`${route()}\n${route()}`, /line 2: .*only one root/],
    [route('<b>'.repeat(70) + '</b>'.repeat(70)), /^too-large .*nest too deeply.*MAX_NESTING/],
    [`<gpx ${Array.from({ length: 10_001 }, (_, at) => `a${at}=""`).join(' ')}/>`, /over 10,000 attributes/],
    ['<!DOCTYPE html>\n<html><body>Too many requests</body></html>', /line 2: .*a web page/],
    ['<svg xmlns="http://www.w3.org/2000/svg"><line x1="0" y1="0" x2="1" y2="1"/></svg>', /an SVG picture/],
    [`${declaring('UTF-8')}\n<ogr:FeatureCollection/>`, /GML\. Convert/],
    [`${declaring('UTF-8')}<Document><Invoice/></Document>`, /root element "Document"/],
    ['<?xml version="1.0" enc', /no root element/],
  ])('is refused with its line and cause (%#)', (text, message) => {
    expect(refusal(() => sceneOf(text))).toMatch(message);
  });

  test('a text that is longer than any line needs is refused', () => {
    const text = route('a'.repeat(9_100_000));
    expect(refusal(() => sceneOf(text, { limits: { maxNodes: 1 } }))).toMatch(/^too-large .*A text in this GPX/);
  });

  test('in another format than input= says is refused with the right one', () => {
    expect(refusal(() => sceneOf(route(), { format: 'kml' }))).toMatch(/not KML, but GPX\. Give input=gpx/);
  });

  test('a table with a title in angle brackets is still a table', () => {
    expect(sceneOf('<walls>\nx1,y1,x2,y2\n2,1,4,3').rows).toEqual(ROWS);
  });
});

describeShared('real files of OpenStreetMap, KML and GPX', () => {
  test.each([
    ['drives/00.osm', 2104],
    ['drives/09-truth.kml', 1593],
    ['visnjan.gpx', 103],
  ])('%s has as many segments as GDAL finds, and no warning', (file, count) => {
    const { rows, warnings } = sceneOf(readShared(`data/${file}`));
    expect([rows.length, warnings]).toEqual([count, []]);
  });

  test('the KML that GDAL made from a GeoJSON has its coordinates', () => {
    const coordinatesOf = (file) => sceneOf(readShared(`data/${file}`)).rows.map((row) => row.slice(1));
    expect(coordinatesOf('exports/cambridge.kml')).toEqual(coordinatesOf('cambridge.geojson'));
  });

  test('small.osm.pbf has the streets that GDAL finds', () => {
    const { rows, warnings } = sceneOf(readShared('data/small.osm.pbf'), { where: ['highway'] });
    const ways = new Set(rows.map(([id]) => id.split(':')[0]));
    expect([ways.size, rows.length, warnings]).toEqual([331, 1664, ['missing-nodes']]);
  });
});
