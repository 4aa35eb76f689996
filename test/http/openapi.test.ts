// Calls every route, and checks that the OpenAPI document describes what it really sends.
import { expect, it } from 'vitest';
import { SERVED_OPERATIONS } from '../../src/operations/registry.ts';
import { resultOf } from '../support/jobs.ts';
import { networkFrom } from '../support/networks.ts';
import { send } from '../support/raw-http.ts';
import { useServer } from '../support/server.ts';

const server = useServer({ DIPOLAR_CORS_ORIGINS: '*' });
const guarded = useServer({ DIPOLAR_API_KEYS: 'sesame', DIPOLAR_RATE_LIMIT: '1' });

/** These headers need no entry in the document, as they belong to HTTP itself or are described by `content`. */
const TRANSPORT_HEADERS = ['connection', 'content-length', 'content-type', 'date', 'keep-alive', 'transfer-encoding'];

const network = networkFrom('dra-fp', 'a errs b', 'b efbs c');
network.constraints[0].id = 'obs-1';
const dipoles = [
  { id: 'a', start: [0, 0], end: [0, 1] },
  { id: 'b', start: [0, 1], end: [1, 1] },
];
/** The point is no segment, so it is left out with a warning. */
const features = [
  ...dipoles.map(({ start, end }) => ({ type: 'LineString', coordinates: [start, end] })),
  { type: 'Point', coordinates: [0, 0] },
].map((geometry) => ({ type: 'Feature', properties: {}, geometry }));
const BODIES = {
  network,
  pattern: network,
  geometry: { type: 'FeatureCollection', features },
  json: { expression: 'errs' },
  calculus: { converse: { '=': '=' }, composition: { '=': { '=': ['='] } } },
};

/** What the replies so far have covered. At the end, nothing in the document may be left over. */
const seen = { operations: new Set(), headers: new Set() };
const operationsOf = (document) => Object.values(document.paths).flatMap(Object.values);

/** Sends one request, and checks that its reply's status, media type and headers are documented for this operation. */
async function check(operationId, line, headers = {}, body = undefined, target = server) {
  const document = target.app.swagger();
  const reply = await send(target, line, { 'accept-encoding': 'gzip', ...headers }, body);
  const { status, type } = reply;
  const { responses, parameters = [] } = operationsOf(document).find((entry) => entry.operationId === operationId);
  // 412 must have an entry of its own. Any other status may be covered by a range such as 4XX.
  const described = responses[status] ?? (status !== 412 && responses[`${String(status)[0]}XX`]);
  const place = `${line} ${JSON.stringify(headers)}: ${status}`;
  expect(described, place).toBeTruthy();
  expect(described.content ? Object.keys(described.content) : [undefined], place).toContain(type);
  // The headers that every reply has are named only in the document's introduction.
  const documentedHeaders = [
    ...Object.keys(described.headers),
    ...document.info.description.match(/[\w-]+/g),
    ...TRANSPORT_HEADERS,
  ].map((name) => name.toLowerCase());
  expect(
    Object.keys(reply.headers).filter((name) => !documentedHeaders.includes(name)),
    place,
  ).toEqual([]);
  // A request header caused each of these statuses, so that header must be documented too.
  if ([202, 304, 412].includes(status)) {
    const documentedParameters = parameters
      .filter((parameter) => parameter.in === 'header')
      .map(({ name }) => name.toLowerCase());
    expect(documentedParameters, place).toEqual(expect.arrayContaining(Object.keys(headers)));
  }
  if (status < 300) seen.operations.add(operationId);
  for (const name of Object.keys(reply.headers)) seen.headers.add(name);
  return reply;
}

const NEEDED_OPTIONS = { projection: '&to=dra-f', explanation: '&from=a&to=c' };
const CONDITIONS = [{ 'if-match': '"0"' }, { 'if-none-match': '*' }];

async function checkJob(location) {
  await resultOf(server.http, location);
  for (const headers of [{}, ...CONDITIONS]) {
    await check('job', `GET ${location}`, headers);
    await check('jobResult', `GET ${location}/result`, headers);
  }
  await check('cancelJob', `DELETE ${location}`);
  await check('jobs', 'GET /v1/jobs');
  expect((await check('cancelJob', `DELETE ${location}?purge=true`)).status).toBe(204);
}

async function checkOperation({ name, method, path, params, formats, body, execution }) {
  const url = path.replace(/:(\w+)/g, (_, key) => encodeURIComponent(params[key][1]));
  const query = NEEDED_OPTIONS[path.split('/').pop()] ?? '';
  const ask = async (format, headers) => {
    await send(server, 'PUT /v1/networks/tour', {}, network);
    await send(server, 'PUT /v1/maps/town', {}, { dipoles });
    await send(server, 'PUT /v1/calculi/point', {}, BODIES.calculus);
    return check(name, `${method} ${url}?format=${format}${query}`, headers, BODIES[body?.reads]);
  };
  for (const format of formats) {
    expect((await ask(format, {})).status, `${name} as ${format}`).toBeLessThan(300);
    for (const headers of CONDITIONS) await ask(format, headers);
    if (execution === 'solver') await checkJob((await ask(format, { prefer: 'respond-async' })).headers.location);
  }
  expect((await ask('none', {})).status).toBe(406);
}

it('documents every status, media type and header that is sent', { timeout: 180_000 }, async () => {
  for (const operation of SERVED_OPERATIONS) await checkOperation(operation);
  expect((await check('putNetwork', 'PUT /v1/networks/new', {}, network)).status).toBe(201);
  await check('health', 'GET /healthz');
  await check('readiness', 'GET /readyz');
  await check('metrics', 'GET /metrics');
  for (const status of [401, 429])
    expect((await check('metrics', 'GET /metrics', {}, undefined, guarded)).status).toBe(status);
  guarded.service.stopping = true;
  expect((await check('closure', 'POST /v1/closure', {}, undefined, guarded)).status).toBe(503);

  const document = server.app.swagger();
  expect(
    operationsOf(document)
      .map(({ operationId }) => operationId)
      .filter((id) => !seen.operations.has(id)),
  ).toEqual([]);
  expect(Object.keys(document.components.headers).filter((name) => !seen.headers.has(name.toLowerCase()))).toEqual([]);
});
