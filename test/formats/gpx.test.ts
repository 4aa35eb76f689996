import { describe, expect, test } from 'vitest';
import { expectSurvivesDamage } from './mutations.ts';
import { refusal, sceneOf } from './support.ts';

const gpx = (...elements) =>
  `<gpx version="1.1" xmlns="http://www.topografix.com/GPX/1/1">\n${elements.join('\n')}</gpx>`;
const points = (tag, ...lons) => lons.map((lon) => `<${tag} lat="45.5" lon="${lon}"><name>p</name></${tag}>`).join('');
const segment = (...lons) => `<trkseg>${points('trkpt', ...lons)}</trkseg>`;
const ROUTE = `<rte><name>plan</name>${points('rtept', 10, 11)}</rte>`;
const FIELDS = '<extensions><ogr:surface>gravel</ogr:surface><gpxx:Color>Red</gpxx:Color></extensions>';
const TRACK = `<trk><name>walk</name><type>hiking</type>${FIELDS}${segment(1, 2, 3)}${segment(5, 6)}</trk>`;
const TRIP = gpx('<metadata><name>trip</name></metadata>', ROUTE, TRACK);
const lonsOf = (input, options = {}) => sceneOf(input, options).rows.map(([id, from, , to]) => `${id} ${from}>${to}`);

describe('GPX', () => {
  test('a route is a line, and a track has its segments as parts', () => {
    const read = sceneOf(TRIP);
    expect(read).toMatchObject({ crs: 'lonlat', crsGuessed: false, warnings: [] });
    expect(read.rows[0]).toEqual(['0', 10, 45.5, 11, 45.5]);
    expect(lonsOf(TRIP)).toEqual(['0 10>11', '1:0 1>2', '1:1 2>3', '1:2 5>6']);
    expect(read.dipoles[1].properties).toEqual({ name: 'walk', type: 'hiking', surface: 'gravel' });
    expect(sceneOf(TRIP, { frame: 'ned' }).rows).toEqual(read.rows);
  });

  test('layer and where choose among them, and the names stay', () => {
    expect(lonsOf(TRIP, { layer: 'routes' })).toEqual(['0 10>11']);
    expect(lonsOf(TRIP, { layer: 'tracks' })).toEqual(['1:0 1>2', '1:1 2>3', '1:2 5>6']);
    expect(lonsOf(TRIP, { where: ['name=plan'], idProperty: 'name' })).toEqual(['plan 10>11']);
    expect(refusal(() => sceneOf(TRIP, { layer: 'track' }))).toMatch(/no layer "track".*"tracks", "routes"/);
  });

  test("the points in a vendor's extension are not read", () => {
    const extension = `<extensions><rte>${points('rtept', 7, 8)}</rte></extensions>`;
    expect(lonsOf(gpx(`<trk>${segment(1, 2)}${extension}</trk>`))).toEqual(['0 1>2']);
  });

  test.each([
    [gpx(points('wpt', 1, 2, 3), ROUTE), ['0 10>11'], ['skipped-point']],
    [gpx(`<trk>${segment(1)}${segment()}${segment(2, 3)}</trk>`), ['0 2>3'], ['skipped-point']],
    [gpx(`<trk>${segment(1, 2, 'NaN', 4, 5)}</trk>`), ['0:0 1>2', '0:3 4>5'], ['skipped-nan']],
    [gpx(), [], ['skipped-empty']],
  ])('warns of what it skips (%#)', (input, lons, warnings) => {
    expect(lonsOf(input)).toEqual(lons);
    expect(sceneOf(input).warnings).toEqual(warnings);
  });

  test.each([
    [gpx('<trk><trkseg><trkpt lon="1"/></trkseg></trk>'), /line 2: a GPX point has no lat/],
    [gpx(`<trk>${segment('1,5', 2)}</trk>`), /line 2: in a GPX point, "1,5" is not a number/],
    [gpx(segment(1, 2)), /line 2: .*in no track/],
    [gpx(`<trk>${TRACK}</trk>`), /inside another/],
  ])('refuses a damaged point or track (%#)', (input, message) => {
    expect(refusal(() => sceneOf(input))).toMatch(message);
  });

  test('a file is refused wherever it is cut, and survives damage', () => {
    for (let length = '<gpx'.length; length < TRIP.length; length++) {
      expect(refusal(() => sceneOf(TRIP.slice(0, length)))).toMatch(/^invalid-input At line \d: this GPX .*cut off/);
    }
    expectSurvivesDamage(TRIP, { format: 'gpx' });
  });
});
