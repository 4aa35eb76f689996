// Requests for the searches of a map, and for the routes that operate the service. Only the shape of an estimate is promised.
import { ask, CHAIN, get, graphql, inFormats, post, send, TURN } from './samples.ts';

const line = (id, ...points) => points.slice(1).map((end, at) => ({ id: `${id}:${at}`, start: points[at], end }));

/** A village in metres, whose streets turn at angles that occur once each. */
export const VILLAGE = {
  dipoles: [
    ...line('high', [0, 0], [150, 1], [300, 0], [420, 160], [700, 180]),
    ...line('mill', [300, 0], [330, -240], [560, -300]),
    ...line('church', [420, 160], [260, 390], [20, 350]),
    ...line('lane', [150, 1], [120, 170]),
  ],
};
export const DRIVE = { dipoles: line('odometry', [0, 0], [300, 0], [420, 160], [260, 390], [20, 350]) };
export const SKETCH = {
  type: 'FeatureCollection',
  features: [
    ['main', [0, 0], [30, 0], [42, 16], [70, 18]],
    ['south', [30, 0], [33, -24], [56, -30]],
    ['north', [42, 16], [26, 39], [2, 35]],
  ].map(([id, ...coordinates]) => ({ type: 'Feature', id, geometry: { type: 'LineString', coordinates } })),
};
export const ESTIMATES = ['status', 'locations', 'alignments'];

const search = (rest, body) => post(`/v1/maps/village/${rest}`, body);

export const SEARCH_REQUESTS = [
  ask(post('/v1/qualify?simplify=5&pairs=connected', VILLAGE)),
  ask(send('PUT', '/v1/maps/village', VILLAGE)),
  ask(search('matches?angleTolerance=0.1&maxViolations=1&undirected=true&countOnly', TURN)),
  ask(search('matches?split=true&undirected=true&bbox=0,-300,700,400&countOnly', DRIVE)),
  ...inFormats('geojson svg', search('locations?limit=1', DRIVE), ...ESTIMATES, 'properties', 'geometry'),
  ask(search('locations?scale=unknown&heading=known&limit=1&bbox=0,-300,700,400', DRIVE), ...ESTIMATES),
  ...inFormats(
    'geojson svg',
    search('alignments?anchor=main=high&limit=1', SKETCH),
    ...ESTIMATES,
    'properties',
    'geometry',
  ),
  ask(
    graphql('query ($t: GeometryInput!) { locations(name: "village", track: $t) { estimate crs stats { points } } }', {
      t: DRIVE,
    }),
  ),
  ask(send('DELETE', '/v1/maps/village')),
  ask(post('/v1/closure?maxWaitMs=60000', CHAIN)),
  ask(get('/v1/jobs?state=cancelled&limit=1')),
  ask(send('DELETE', '/v1/jobs/none?purge=true')),
];
