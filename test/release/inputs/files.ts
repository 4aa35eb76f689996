// The requests that pin the reading options, the formats of maps and trajectories, and reference systems.
import { ask, GRID_STREETS, get, graphql, inFormats, OSM, post, SEGMENTS, STREETS, send, TURN } from './samples.ts';

const FILES = {
  osm: OSM,
  gpx: `<gpx version="1.1"><trk><name>walk</name><trkseg>
    <trkpt lat="50.1" lon="8.1"/><trkpt lat="50.101" lon="8.1"/><trkpt lat="50.101" lon="8.102"/></trkseg></trk></gpx>`,
  kml: `<kml><Placemark id="lane"><name>Lane</name>
    <LineString><coordinates>8.1,50.1,0 8.1,50.101,0 8.102,50.101,0</coordinates></LineString></Placemark></kml>`,
  wkb: '0102000020346C0000020000000000000000000000000000000000000000000000000010400000000000000840',
  kitti: '1 0 0 0 0 1 0 0 0 0 1 0\n0 0 1 2 0 1 0 0 -1 0 0 5',
  euroc: '#timestamp,x,y,z,qw,qx,qy,qz\n1700000000000000000,0,0,0,1,0,0,0\n1700000001000000000,2,3,0,1,0,0,0',
};

const NAMED_LAYER = { ...STREETS, name: 'roads' };
/** LINESTRING (0 0, 0 1, 2 1), packed with gzip. */
const ZIPPED = 'H4sIAAAAAAACA/Px9HMNDgny9HNX0DBQMNBRMFAw1FEwUjDUBAC9dYhIGgAAAA==';

const OPTIONS = [
  post('/v1/qualify?where=highway&where=highway!=footway,steps&format=geojson', OSM),
  post('/v1/qualify?names=index', SEGMENTS),
  post('/v1/qualify?pairs=consecutive', SEGMENTS),
  post('/v1/qualify?layer=roads', NAMED_LAYER),
  post('/v1/qualify?layer=rivers', NAMED_LAYER),
  post('/v1/qualify?topic=/odom', SEGMENTS),
  post('/v1/qualify?columns=x,y,_,theta', '0,0,7,0\n2,1,7,0'),
  ...['ned', 'screen'].map((frame) => post(`/v1/qualify?frame=${frame}`, SEGMENTS)),
  post('/v1/qualify?frame=camera', '1.5 0 0 0 0 0 0 1\n1.6 2 0 3 0 0 0 1'),
  ...['', '&unit=metre'].map((unit) => post(`/v1/qualify?pairs=within&distance=20${unit}`, GRID_STREETS)),
];

const STORED = [
  ask(send('PUT', '/v1/maps/feet?snap=0.5&unit=metre', GRID_STREETS)),
  ...inFormats('geojson', get('/v1/maps/feet')),
  ...inFormats('geojson', post('/v1/maps/feet/matches', TURN)),
  ask(graphql('{ map(name: "feet") { crs srs } }')),
  ask(send('DELETE', '/v1/maps/feet')),
];

export const FILE_REQUESTS = [
  ...Object.entries(FILES).flatMap(([input, body]) => [
    ask(post('/v1/qualify', body)),
    ask(post(`/v1/qualify?input=${input}&format=csv`, body)),
  ]),
  ...OPTIONS.map((request) => ask(request)),
  ask(graphql(`{ qualify(geometry: { base64: "${ZIPPED}" }, names: "index", frame: "ned") { dipoles { id start } } }`)),
  ...STORED,
];
