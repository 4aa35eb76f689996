// What a release is made to store, and what is asked of that database afterwards.
import {
  ask,
  CHAIN,
  constraint,
  GRID_STREETS,
  get,
  INTERVALS,
  inFormats,
  LOOSE,
  network,
  OPEN,
  OSM,
  POSES,
  post,
  RATIONALS,
  SEGMENTS,
  STREETS,
  send,
  TURN,
} from './samples.ts';
import { DRIVE, VILLAGE } from './searches.ts';

const ODD = encodeURIComponent(`Straße/東 "1"; DROP TABLE 'x' 100% 🙂`);

const NETWORKS = {
  tour: CHAIN,
  empty: network('dra-f'),
  plan: { ...LOOSE, nodes: ['z', 'unseen', 'y', 'x'] },
  coarse: network('dra-c', constraint('p', 'ells errs', 'q')),
  general: network('dra-lr', constraint('p', 'rrll', 'q')),
  robots: network('dra-opp', constraint('r1', 'LEFTback', 'r2', 'seen')),
  points: network('dra-op', constraint('r1', 'LEFTback LEFTleft', 'r2')),
  opra: network('opra-1', constraint(1, '1_2', 2, 7)),
  star: network('opra-star-1', constraint('m', '+_1_3 -_1_3', 'n')),
  [ODD]: network('dra-f', constraint('a b', 'errs', '=A,"1"', 'id/ü'), constraint('A B', 'ells', '(東)\n🙂', ' ')),
  replaced: CHAIN,
  reborn: CHAIN,
};

const MAPS = { yard: SEGMENTS, exact: RATIONALS, poses: POSES, shifts: INTERVALS, [ODD]: 'LINESTRING (0 0, 0 1, 1 1)' };
const MAP_NAMES = [...Object.keys(MAPS), 'town', 'snapped', 'feet', 'extract', 'village'];

const add = (name, headers, ...constraints) => post(`/v1/networks/${name}/constraints`, { constraints }, headers);

export const WRITES = [
  ...Object.entries(NETWORKS).map(([name, body]) => send('PUT', `/v1/networks/${name}`, body)),
  add('tour', {}, constraint('c', 'ells', 'd', 'three'), constraint('d', 'errs ells', 'e', 'four')),
  send('DELETE', '/v1/networks/tour/constraints/three'),
  add('tour', {}, constraint('d', 'lsel rele', 'c', 'five')),
  send('PUT', '/v1/networks/replaced', LOOSE),
  ...Object.entries(MAPS).map(([name, body]) => send('PUT', `/v1/maps/${name}`, body)),
  send('PUT', '/v1/maps/town', SEGMENTS),
  send('PUT', '/v1/maps/town?idProperty=ref', STREETS),
  send('PUT', '/v1/maps/snapped?snap=0.1', 'id,x1,y1,x2,y2,surface\nu,0,0,0,1,gravel\nv,0.01,1,1,1,"tar, old"'),
  send('PUT', '/v1/maps/feet', GRID_STREETS),
  send('PUT', '/v1/maps/extract?where=highway=residential', OSM),
  send('PUT', '/v1/maps/village?simplify=5', VILLAGE),
  add('reborn', {}, constraint('c', 'ells', 'd')),
  send('DELETE', '/v1/networks/reborn'),
  send('PUT', '/v1/networks/reborn', LOOSE),
  send('PUT', '/v1/networks/gone', CHAIN),
  send('DELETE', '/v1/networks/gone'),
];

/** Each job with the state in which it is to end. */
export const JOBS = [
  ['done', post('/v1/closure', CHAIN)],
  ['done', post('/v1/closure?format=csv', CHAIN)],
  ['done', post('/v1/projection?to=dra-opp&format=sparq', CHAIN)],
  ['done', post('/v1/explanation?from=a&to=c&format=gqr', CHAIN)],
  ['done', post('/v1/scenarios?format=ndjson', LOOSE)],
  ['done', post('/v1/consistency', CHAIN)],
  ['done', post('/v1/consistency?format=svg', CHAIN)],
  ['done', post('/v1/qualify?idProperty=ref&format=geojson', STREETS)],
  ['done', post('/v1/qualify?format=csv', 'GEOMETRYCOLLECTION (POINT (1 1), LINESTRING (0 0, 0 1, 1 1))')],
  ['done', get('/v1/networks/tour/closure?maxRelations=2')],
  ['done', post('/v1/maps/yard/matches', TURN)],
  ['done', post('/v1/maps/feet/matches?format=geojson', TURN)],
  ['done', post('/v1/maps/village/locations', DRIVE)],
  ['failed', post('/v1/closure', network('dra-fp', constraint('a', 'nope', 'b')))],
  ['failed', post('/v1/projection?to=allen', CHAIN)],
  ['cancelled', post('/v1/scenarios?countOnly', OPEN)],
];

const verbatim = (exchange) => ({ ...exchange, verbatim: true });

export const reads = (jobLocations) => [
  ...[
    ask(get('/v1/networks')),
    ask(get('/v1/maps')),
    ask(get('/v1/networks/tour?format=csv')),
    ...Object.keys(NETWORKS).map((name) => ask(get(`/v1/networks/${name}`))),
    ...MAP_NAMES.flatMap((name) => inFormats('geojson', get(`/v1/maps/${name}`))),
  ].map(verbatim),
  ...Object.keys(NETWORKS).map((name) => ask(get(`/v1/networks/${name}/closure?maxRelations=8`))),
  ask(get('/v1/networks/gone')),
  ask(get('/v1/networks/tour/relations/a/c')),
  ...['yard', 'town', 'snapped', 'feet', 'extract'].map((name) => ask(post(`/v1/maps/${name}/matches`, TURN))),
  ask(post('/v1/maps/village/matches?bbox=100,-50,450,200&undirected=true&limit=all', TURN)),
  ask(post('/v1/maps/exact/matches', network('dra-fp', constraint('in', 'efbs', 'out')))),
  ask(post('/v1/maps/poses/matches', network('dra-opp', constraint('me', 'LEFTleft+ LEFTleft- LEFTright+', 'it')))),
  ask(post('/v1/maps/shifts/matches', network('allen', constraint('first', 'm', 'then')))),
  ...jobLocations.flatMap(([state, path]) => [
    verbatim(ask(get(path))),
    state === 'cancelled' ? ask(get(`${path}/result`)) : verbatim(ask(get(`${path}/result`))),
  ]),
];

/** The versions in the answers show that those of deleted things are still not used again. */
export const laterWrites = (tourTag) => [
  ask(add('tour', { 'if-match': '"1"' }, constraint('c', 'efbs', 'f', 'six'))),
  ask(
    post(
      '/v1/networks/tour/constraints?maxRelations=1',
      { constraints: [constraint('c', 'efbs', 'f', 'six')] },
      { 'if-match': tourTag },
    ),
  ),
  ask(add('tour', {}, constraint('a', 'ells', 'g', 'one'))),
  ask(add('tour', {}, constraint('a', 'sese', 'c', 'seven')), 'conflict'),
  ask(send('DELETE', '/v1/networks/tour/constraints/two')),
  ask(get('/v1/networks/tour')),
  ask(send('PUT', '/v1/networks/gone', CHAIN)),
  ask(send('DELETE', `/v1/networks/${ODD}`)),
  ask(send('PUT', '/v1/maps/yard', RATIONALS)),
  ask(send('PUT', '/v1/maps/fresh', POSES)),
  ask(send('DELETE', '/v1/maps/town')),
  ask(get('/v1/networks')),
  ask(get('/v1/maps')),
];
