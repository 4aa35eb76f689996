// The requests that pin how input is read: each media type that picks a reader, and each warning.
import { ask, CHAIN, post, SEGMENTS, STREETS } from './samples.ts';

const TABLE = 'id,x1,y1,x2,y2\na,0,0,0,2\nb,0,2,3,2';
const FEATURE_LINES = STREETS.features.map((feature) => JSON.stringify(feature));

const BODIES_BY_TYPE = {
  'text/json': JSON.stringify(SEGMENTS),
  'application/geo+json': JSON.stringify(STREETS),
  'application/vnd.geo+json': JSON.stringify(STREETS),
  'application/x-ndjson': FEATURE_LINES.join('\n'),
  'application/ndjson': FEATURE_LINES.join('\n'),
  'application/geo+json-seq': FEATURE_LINES.map((line) => `\x1e${line}\n`).join(''),
  'text/csv': TABLE,
  'text/tab-separated-values': TABLE.replaceAll(',', '\t'),
  'text/plain': TABLE,
  'application/octet-stream': TABLE,
  'application/x-www-form-urlencoded': TABLE,
  'application/vnd.ms-excel': TABLE,
};

const segments = (rows) => `x1,y1,x2,y2\n${rows.join('\n')}`;
const corner = (k) => [100 * Math.cos((k * Math.PI) / 15), 100 * Math.sin((k * Math.PI) / 15)];
/** Each segment ends near the middle of the next, all the way round, so that snapping cannot put every end on its segment. */
const PINWHEEL = Array.from({ length: 30 }, (_, k) => [
  ...corner(k).map((value, axis) => 2 * value - corner(k + 1)[axis]),
  ...corner(k + 1),
]);

/** For each warning, a request that gets it. */
const WARNED = {
  antimeridian: post('/v1/qualify?crs=lonlat', segments(['-170,0,170,1', '0,5,1,6'])),
  'guessed-encoding': { ...post('/v1/qualify', TABLE.replace('\nb,', '\nMühlweg,')), encoding: 'latin1' },
  'large-angle': post('/v1/qualify', 'id,x,y,theta\na,0,0,0\nb,1,2,90'),
  'missing-end': post('/v1/closure?calculus=dra-fp', '1 #cut\n0 1 ( errs )\n'),
  'missing-id': post('/v1/qualify', TABLE.replace('\nb,', '\n,')),
  'odd-quaternion': post('/v1/qualify', '1.5 0 0 0 0 0 0 1\n1.6 2 3 0 0 0 0 2'),
  'repeated-property': post('/v1/qualify', JSON.stringify(STREETS).replace('"lanes":2', '"lanes":1,"lanes":2')),
  'short-row': post('/v1/qualify', 'x1,y1,x2,y2,note\n0,0,0,2,first\n0,2,3,2'),
  'skipped-column': post('/v1/closure?calculus=dra-fp', 'from,relation,to,note\na,errs,b,seen twice'),
  'skipped-title': post('/v1/qualify', `Survey of the yard\n${TABLE}`),
  'snap-incomplete': post('/v1/qualify?snap=0.001&pairs=connected', segments(PINWHEEL)),
  'snap-moved-far': post('/v1/qualify?snap=1', segments([0, 1, 2, 3, 4].map((k) => [0.9 * k, 0, 100 * (k - 2), 100]))),
  'total-row': post('/v1/qualify', `${TABLE}\nTotal,0,2,3,4`),
};

export const READINGS = [
  ...Object.entries(BODIES_BY_TYPE).map(([type, body]) => ask(post('/v1/qualify', body, { 'content-type': type }))),
  ask(post('/v1/closure', JSON.stringify(CHAIN), { 'content-type': 'text/json' })),
  ...Object.entries(WARNED).map(([code, request]) =>
    code === 'snap-incomplete' ? ask(request, 'dipoles', 'constraints') : ask(request),
  ),
];
