import Fastify from 'fastify';
import { expect, test } from 'vitest';
import { SERVED_OPERATIONS, servedOperation } from '../../src/operations/registry.ts';
import { NAMED_SCHEMAS } from '../../src/operations/schemas.ts';
import { networkFrom } from '../support/networks.ts';
import { useServer } from '../support/server.ts';

const server = useServer();

/** A copy of a schema in which no object may have a member that is not declared. */
function withoutExtraMembers(schema) {
  const close = (_key, value) => (value?.properties ? { additionalProperties: false, ...value } : value);
  return JSON.parse(JSON.stringify(schema), close);
}

/** Uses Fastify's own validator, told to change nothing in the value. */
async function schemaErrors(schema, value) {
  const unchanged = { coerceTypes: false, removeAdditional: false, useDefaults: false };
  const app = Fastify({ ajv: { customOptions: { ...unchanged, allowUnionTypes: true } } });
  for (const [$id, named] of Object.entries(NAMED_SCHEMAS)) app.addSchema({ $id, ...withoutExtraMembers(named) });
  const route = { schema: { body: withoutExtraMembers(schema) }, attachValidation: true };
  app.post('/', route, async ({ validationError }) => validationError?.validation ?? []);
  const errors = (await app.inject({ method: 'POST', url: '/', payload: value })).json();
  return errors.map(({ instancePath, message }) => `${instancePath} ${message}`.trim());
}

const CHAIN = networkFrom('dra-fp', 'a errs b', 'b efbs c');
const REFUTED = networkFrom('dra-fp', 'a errs b', 'b efbs c', 'a llll c');
const UNDRAWABLE = networkFrom('dra-fp', 'A rrll+ B', 'A flll C', 'A flll D', 'B flll C', 'B flll D', 'C rlll D');
/** The column `note` is skipped with a warning. */
const WITH_WARNING = 'from,to,relations,id,note\na,b,errs,obs-1,x\nb,c,efbs,obs-2,y\n';
const AS_CSV = 'calculus=dra-fp&input=csv';
const DIPOLES = {
  dipoles: [
    { id: 'a', start: [0, '-1/3'], end: [0, 1] },
    { id: 'b', start: [0, 1], end: [1, 1] },
    { id: 'c', start: [1, 1], end: [2, 1] },
  ],
};
const POSES = { srs: 'EPSG:27700', poses: [0, 1].map((x) => ({ x, y: 0, theta: x })) };

/** A track or a sketch with the shape of STREETS, whose last row is skipped with a warning. */
const WITH_NAN = 'x,y\n0,0\n0,100\n200,100\nNaN,NaN\n';

const POINT = { converse: { '=': '=' }, composition: { '=': { '=': ['='] } }, weights: { '=': 1 } };

/** Pairs of a query and a body. An operation that is not here is called once, with neither. */
const REQUESTS = {
  expression: [['', { expression: 'rr..' }]],
  qualify: [
    ['', DIPOLES],
    ['', POSES],
  ],
  closure: [
    [AS_CSV, WITH_WARNING],
    ['', REFUTED],
  ],
  scenarios: [
    [AS_CSV, WITH_WARNING],
    ['', REFUTED],
    ['countOnly', CHAIN],
  ],
  projection: [
    [`${AS_CSV}&to=dra-f`, WITH_WARNING],
    ['nodes=a&nodes=c', CHAIN],
  ],
  explanation: [
    [`${AS_CSV}&from=a&to=c`, WITH_WARNING],
    ['', REFUTED],
    ['', CHAIN],
  ],
  consistency: [
    [AS_CSV, WITH_WARNING],
    ['', REFUTED],
    ['', UNDRAWABLE],
    ['timeoutMs=0', UNDRAWABLE],
  ],
  putNetwork: [[AS_CSV, WITH_WARNING]],
  addConstraints: [['input=csv', 'from,to,relations,note\nc,d,efbs,z\n']],
  storedProjection: [['nodes=a&nodes=c']],
  putCalculus: [['', POINT]],
  putMap: [['', POSES]],
  locations: [['', WITH_NAN]],
  alignments: [['', WITH_NAN]],
  matches: [
    [AS_CSV, WITH_WARNING],
    ['undirected', CHAIN],
  ],
};

/** These are called on a map of poses as well, because only its summary names a calculus. */
const ALSO_ON_POSES = ['getMap', 'listMaps'];

/** These name the map's reference system, so their map must have one. */
const ESTIMATES = ['locations', 'alignments'];
const STREETS = {
  srs: 'EPSG:32632',
  dipoles: [
    { id: 'a', start: [500_000, 0], end: [500_000, 100] },
    { id: 'b', start: [500_000, 100], end: [500_200, 100] },
  ],
};

async function repliesOf({ name, method, path, params }) {
  // Only the table of a user's calculus has every member.
  const url =
    name === 'table'
      ? '/v1/calculi/point/table'
      : path.replace(/:(\w+)/g, (_, key) => encodeURIComponent(params[key][1]));
  const replies = [];
  for (const map of ALSO_ON_POSES.includes(name) ? [DIPOLES, POSES] : [ESTIMATES.includes(name) ? STREETS : DIPOLES]) {
    for (const [query, body] of REQUESTS[name] ?? [['']]) {
      await server.http.put(`/v1/networks/tour?${AS_CSV}`).send(WITH_WARNING);
      await server.http.put('/v1/maps/town').send(map);
      await server.http.put('/v1/calculi/point').send(POINT);
      replies.push(await server.http[method.toLowerCase()](`${url}?${query}`).send(body));
    }
  }
  return replies;
}

test.each(SERVED_OPERATIONS)('$name replies as its schema says', async (operation) => {
  const replies = await repliesOf(operation);
  for (const { status, body, text } of replies) {
    expect(Object.keys(operation.replies), text).toContain(String(status));
    const schema = operation.replies[status];
    if (schema) expect(await schemaErrors(schema, body)).toEqual([]);
    else expect(text).toBe('');
  }
  // Every declared member must really be sent, except where the schema is that of the route for a posted network.
  if (operation.name.startsWith('stored')) return;
  const sent = new Set(replies.flatMap(({ body }) => Object.keys(body)));
  expect(sent).toEqual(new Set(Object.keys(operation.replies[replies[0].status]?.properties ?? {})));
});

test.each([
  ['an undeclared member', (reply) => Object.assign(reply, { extra: 1 }), 'must NOT have additional properties'],
  [
    'one in a streamed part',
    (reply) => Object.assign(reply.constraints[0], { extra: 1 }),
    '/constraints/0 must NOT have additional properties',
  ],
  ['a missing member', (reply) => delete reply.stats.pairs, "/stats must have required property 'pairs'"],
  ['a value of another kind', (reply) => Object.assign(reply.stats, { pairs: '3' }), '/stats/pairs must be integer'],
])('the validation notices %s', async (_, damage, error) => {
  const { body } = await server.http.post('/v1/closure').send(CHAIN);
  damage(body);
  expect(await schemaErrors(servedOperation('closure').replies[200], body)).toEqual([error]);
});
