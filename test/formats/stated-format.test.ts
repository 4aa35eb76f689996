import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { pbfOf } from '../../bench/reading-pbf.ts';
import { zipOf } from './gis/bytes.ts';
import { filesOf, STREETS } from './gis/shapefile-fixtures.ts';
import { refusal, sceneOf } from './support.ts';

const KML = '<kml><Placemark><LineString><coordinates>0,0 4,0</coordinates></LineString></Placemark></kml>';

test.each([
  ['osm', 'OpenStreetMap PBF', pbfOf()],
  ['json', 'OpenStreetMap PBF', gzipSync(pbfOf())],
  ['gpkg', 'Shapefile', STREETS.shp],
  ['kml', 'Shapefile', zipOf(filesOf('roads', STREETS))],
  ['pbf', 'OpenStreetMap', Buffer.from('<osm version="0.6"/>')],
  ['shapefile', 'KML', KML],
])('a file that is sent as %s is said to be %s, and not to be damaged', (format, title, file) => {
  expect(refusal(() => sceneOf(file, { format }))).toMatch(new RegExp(`^unsupported-format .* like ${title}\\. Leave`));
});

test('the stated format chooses where two fit', () => {
  const zip = zipOf({ ...filesOf('roads', STREETS), 'doc.kml': KML });
  expect(['shapefile', 'kml'].map((format) => sceneOf(zip, { format }).rows.length)).toEqual([2, 1]);
});
