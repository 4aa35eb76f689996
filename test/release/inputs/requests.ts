// The HTTP requests whose replies are recorded. They are sent in this order to an empty service.
// A record leaves out those that an earlier one holds, so a new request must not need what an older one stored.
import { FILE_REQUESTS } from './files.ts';
import { READINGS } from './readings.ts';
import {
  ask,
  CHAIN,
  constraint,
  get,
  graphql,
  INTERVALS,
  inFormats,
  LOOSE,
  network,
  POSES,
  post,
  RATIONALS,
  REFUTED,
  SEGMENTS,
  STREETS,
  send,
  TURN,
  UNDRAWABLE,
} from './samples.ts';
import { SEARCH_REQUESTS } from './searches.ts';

const CALCULI = ['dra-lr', 'dra-c', 'dra-f', 'dra-fp', 'dra-op', 'dra-opp', 'opra-1', 'opra-star-1', 'allen'];
const ALIASES = ['dra-14', 'dra-24', 'dipole-coarse', 'dra-72', 'dra-80', 'opra1', 'oprastar1', 'ia', 'aia'];
const NETWORK_FORMATS = 'csv sparq gqr ndjson';
const DRAWING = ['dipoles', 'coordinates'];
const CONFLICT = ['constraints', 'derived', 'steps'];

const TABLES = [
  ask(get('/v1/calculi')),
  ask(get('/v1/calculi/allen')),
  ask(get('/v1/calculi/dra-lr')),
  ...CALCULI.map((id) => ask(get(`/v1/calculi/${id}/table?format=text`))),
  ...ALIASES.map((id) => ask(get(`/v1/calculi/${id}/converse/*`))),
  ask(get('/v1/calculi/dra-fp/converse/errs,rr..')),
  ask(get('/v1/calculi/dra-f/composition/errs/ells,rele')),
  ...inFormats('csv sparq', get('/v1/calculi/allen/table')),
  ...['spec', 'comp', 'conv', 'weights'].map((part) => ask(get(`/v1/calculi/allen/table?format=gqr&part=${part}`))),
  ...['allen', 'dra-op'].map((id) => ask(get(`/v1/calculi/${id}/properties`), 'counterexample')),
  ...inFormats('geojson svg', get('/v1/calculi/dra-fp/examples/errs'), ...DRAWING),
  ...inFormats('geojson svg', get('/v1/calculi/dra-fp/examples/errs/efbs/rrrb'), ...DRAWING),
  ask(
    post('/v1/calculi/dra-fp/expression', { expression: 'minus(compose(errs, union(ells, converse(efbs))), rrrr+)' }),
  ),
];

const GEOMETRY_FILES = {
  csv: 'Name;Start X (m);Start Y (m);End X (m);End Y (m)\na;0;0;0;1,5\nb;0;1,5;2;1,5',
  wkt: 'SRID=27700;GEOMETRYCOLLECTION (POINT (1 1), LINESTRING Z (0 0 1, 4 0 1, 4 3 1))',
  sparq: '((p 0 0 1/3 1) (q 1/3 1 2 2))',
  g2o: 'VERTEX_SE2 0 0 0 0\nVERTEX_SE2 1 2 1 0\nEDGE_SE2 0 1 2 1 0 1 0 0 1 0 1',
  tum: '1.5 0 0 0 0 0 0 1\n1.6 2 3 0 0 0 0 1',
  ndjson: STREETS.features.map((feature) => JSON.stringify(feature)).join('\n'),
  geojson: JSON.stringify(STREETS),
};

const QUALIFYING = [
  ...inFormats('csv sparq gqr geojson svg', post('/v1/qualify', SEGMENTS)),
  ...[RATIONALS, POSES, INTERVALS].map((body) => ask(post('/v1/qualify', body))),
  ...[
    'pairs=connected',
    'pairs=local',
    'pairs=intersecting',
    'pairs=within&distance=1.5',
    'pairs=connected&tolerance=0.01',
    'snap=1.1',
    'crs=lonlat',
    ...['dra-f', 'dra-op', 'dra-opp', 'opra-1', 'opra-star-1'].map((id) => `calculus=${id}`),
  ].map((query) => ask(post(`/v1/qualify?${query}`, SEGMENTS))),
  ask(post('/v1/qualify?angleTolerance=0.4', POSES)),
  ask(post('/v1/qualify?idProperty=ref&pairs=within&distance=20&format=geojson', STREETS)),
  ...Object.entries(GEOMETRY_FILES).flatMap(([input, body]) => [
    ask(post('/v1/qualify', body)),
    ask(post(`/v1/qualify?input=${input}&format=csv`, body)),
  ]),
];

const NETWORK_FILES = {
  csv: 'from,relation,to\na,errs,b\nb,efbs,c',
  sparq: '((a (errs) b) (b efbs c))',
  gqr: '2 #chain\n0 1 ( errs )\n1 2 ( efbs )\n.\n',
};

/** The five questions, of a posted network or of a stored one. */
const questions = (request) => [
  ...inFormats(NETWORK_FORMATS, request('closure')),
  ask(request('closure?nodes=a&nodes=c&maxRelations=1&timeoutMs=20000')),
  ...inFormats('ndjson', request('scenarios')),
  ...inFormats(NETWORK_FORMATS, request('projection?to=dra-opp')),
  ask(request('projection?nodes=a&nodes=c')),
  ...inFormats(NETWORK_FORMATS, request('explanation?from=a&to=c'), 'steps'),
  ...inFormats(`${NETWORK_FORMATS} geojson svg`, request('consistency?seed=3'), ...DRAWING),
];

const REASONING = [
  ...questions((rest) => post(`/v1/${rest}`, CHAIN)),
  ...Object.values(NETWORK_FILES).map((body) => ask(post('/v1/closure?calculus=dra-fp', body))),
  ask(
    post('/v1/closure?calculus=dra-fp&charset=utf-8', NETWORK_FILES.csv, {
      'content-type': 'text/csv',
      accept: 'text/csv',
    }),
  ),
  ask(post('/v1/closure', LOOSE)),
  ask(post('/v1/scenarios?limit=all', LOOSE)),
  ask(post('/v1/scenarios?countOnly', LOOSE)),
  ask(post('/v1/scenarios', network('allen', constraint('x', '*', 'y'))), 'scenarios'),
  ask(post('/v1/scenarios?limit=2', LOOSE), 'scenarios'),
  ask(post('/v1/projection?to=dra-fp', LOOSE)),
  ask(post('/v1/closure', REFUTED), 'constraints', 'stats'),
  ...['scenarios', 'explanation', 'consistency'].map((name) => ask(post(`/v1/${name}`, REFUTED), ...CONFLICT)),
];

const STORED = [
  ask(send('PUT', '/v1/networks/n', CHAIN, { 'if-none-match': '*' })),
  ask(send('PUT', '/v1/networks/n', CHAIN, { 'if-none-match': '*' })),
  ...inFormats('csv sparq gqr', get('/v1/networks/n')),
  ask(get('/v1/networks/n', { 'if-none-match': '"1"' })),
  ...questions((rest) => get(`/v1/networks/n/${rest}`)),
  ...['?dryRun=true', '?maxRelations=1'].map((query) =>
    ask(
      post(
        `/v1/networks/n/constraints${query}`,
        { constraints: [constraint('c', 'efbs', 'd', 'next')] },
        { 'if-match': '"1"' },
      ),
    ),
  ),
  ask(get('/v1/networks/n/relations/d/a')),
  ask(send('DELETE', '/v1/networks/n/constraints/next')),
  ask(send('PUT', '/v1/networks/refuted', REFUTED), ...CONFLICT),
  ask(get('/v1/networks')),
  ask(send('PUT', '/v1/maps/m', SEGMENTS)),
  ...inFormats('geojson', get('/v1/maps/m')),
  ...inFormats('ndjson geojson svg', post('/v1/maps/m/matches', TURN)),
  ...['undirected=true', 'countOnly', 'bbox=3.5,0,9,9', 'limit=all'].map((query) =>
    ask(post(`/v1/maps/m/matches?${query}`, TURN)),
  ),
  ask(get('/v1/maps')),
];

const NETWORK_FIELDS = 'calculus nodes constraints { from to relations id }';
const questionFields = (name, subject) => `
  ${name('Closure')}(${subject}) { status stats { pairs decided solveMs } ${NETWORK_FIELDS} }
  ${name('Scenarios')}(${subject}) { status count complete scenarios { ${NETWORK_FIELDS} } }
  ${name('Projection')}(${subject}, to: "dra-opp") { status lossless ${NETWORK_FIELDS} }
  ${name('Explanation')}(${subject}, from: "a", to: "c") { status derived { relations } steps { from via to left right result } }
  ${name('Consistency')}(${subject}) { status provedBy dipoles { id start end } }`;

const GRAPHQL = [
  ask(
    graphql(`{ calculi { id name aliases size hash identity } calculus(id: "allen") {
      relations { name converse { name } } converse(relations: ["b"]) composition(left: ["o"], right: ["d"])
      expression(expression: "complement(b)") properties { nonAssociativeTriples composition laws { name holds } }
      example(r: "m") { dipoles { id start end } }
      entries(first: 2, containing: "eq") { totalCount pageInfo { hasNextPage endCursor } nodes { left { name } right { name } } } } }`),
    'dipoles',
  ),
  ask(
    graphql(`query ($n: NetworkInput!) { ${questionFields((name) => name.toLowerCase(), 'network: $n')} }`, {
      n: CHAIN,
    }),
    'dipoles',
    'steps',
  ),
  ask(
    graphql(
      `query ($g: GeometryInput!) { qualify(geometry: $g) { ${NETWORK_FIELDS} crs dipoles { id start end } warnings { code } } }`,
      { g: RATIONALS },
    ),
  ),
  ask(
    graphql(
      `mutation ($n: NetworkInput!, $g: GeometryInput!) {
        putNetwork(name: "g", network: $n, ifVersion: 0) { status name version calculus nodeCount constraintCount }
        addConstraints(name: "g", constraints: [{ from: "c", to: "a", relations: ["*"], id: "x" }]) { status version ids changed { from } }
        retractConstraint(name: "g", id: "x") putMap(name: "g", geometry: $g) { name version count crs calculus } }`,
      { n: CHAIN, g: SEGMENTS },
    ),
  ),
  ask(graphql(`{ ${questionFields((name) => `stored${name}`, 'name: "g"')} }`), 'dipoles', 'steps'),
  ask(
    graphql(
      `query ($p: NetworkInput!) { networks { name version } network(name: "g") { version ${NETWORK_FIELDS} }
        relations(name: "g", from: "a", to: "c") maps { name count } map(name: "g") { dipoles { id start end } }
        matches(name: "g", pattern: $p, undirected: true) { count complete matches { nodes reversed } } }`,
      { p: TURN },
    ),
  ),
  ask(graphql('mutation { deleteNetwork(name: "g") deleteMap(name: "g") }')),
  ask(graphql('{ job(id: "none") { state } }')),
  ask(graphql('{ nothing }')),
];

const REFUSALS = [
  post('/v1/closure', '{"calculus": "dra-fp",\n"constraints": [}'),
  post('/v1/closure', { ...CHAIN, constraints: [{ from: 'a', relations: ['errs'] }] }),
  post('/v1/closure', network('dra-fp', constraint('a', 'nope', 'b'))),
  post('/v1/closure', network('no-such-calculus')),
  post('/v1/closure?noSuchOption=1', CHAIN),
  post('/v1/closure', CHAIN, { accept: 'audio/ogg' }),
  post('/v1/closure?input=no-such-format', CHAIN),
  post('/v1/projection?to=allen', CHAIN),
  post('/v1/scenarios', { ...CHAIN, constraints: [], nodes: Array.from({ length: 1001 }, (_, at) => at) }),
  get('/v1/calculi/no-such-calculus'),
  get('/v1/calculi/dra-fp/examples/errs/efbs/sese'),
  send('PATCH', '/v1/calculi'),
  get('/v1/jobs/none'),
  send('DELETE', '/v1/jobs/none'),
].map((request) => ask(request));

export const REQUESTS = [
  ...TABLES,
  ...QUALIFYING,
  ...READINGS,
  ...REASONING,
  ...STORED,
  ...GRAPHQL,
  ...REFUSALS,
  ...['networks/n', 'maps/m'].flatMap((path) => [ask(send('DELETE', `/v1/${path}`)), ask(get(`/v1/${path}`))]),
  ask(post('/v1/closure', CHAIN, { prefer: 'respond-async' }), 'id', 'location'),
  ...FILE_REQUESTS,
  ask(post('/v1/consistency', UNDRAWABLE), 'constraints'),
  ...SEARCH_REQUESTS,
  ask(get('/healthz')),
  ask(get('/readyz')),
];
