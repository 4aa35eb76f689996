import { expect, it } from 'vitest';
import { FIRST_RELEASE } from '../records.ts';
import { openApiBreaks } from './openapi.ts';

function edited(edit) {
  const document = FIRST_RELEASE.json('openapi.json');
  // A few routes show every kind of change, and are quicker to compare than all.
  const kept = ['/v1/scenarios', '/v1/qualify', '/v1/maps/{name}'];
  document.paths = Object.fromEntries(kept.map((path) => [path, document.paths[path]]));
  const route = document.paths['/v1/scenarios'].post;
  edit({
    document,
    route,
    schemas: document.components.schemas,
    option: (name) => route.parameters.find((parameter) => parameter.name === name),
    reply: route.responses[200].content['application/json'].schema,
  });
  return document;
}

const RELEASED = edited(() => {});
const set = Object.assign;

it.each([
  ['a path', ({ document, route }) => set(document.paths, { '/v1/fresh': { post: route } })],
  ['an option', ({ route }) => route.parameters.push({ in: 'query', name: 'fresh', schema: { type: 'string' } })],
  ['a choice', ({ option }) => option('format').schema.enum.push('xml')],
  ['a wider bound', ({ option }) => set(option('timeoutMs').schema, { minimum: -1 })],
  ['a wider type', ({ option }) => set(option('timeoutMs').schema, { type: ['number', 'string'] })],
  ['a stated default', ({ option }) => set(option('timeoutMs').schema, { default: 30_000 })],
  ['an optional body', ({ route }) => set(route.requestBody, { required: false })],
  ['a member of a request', ({ schemas }) => set(schemas.NetworkInput.properties, { fresh: { type: 'string' } })],
  ['a kind of input', ({ schemas }) => schemas.GeometryInput.anyOf.push({ type: 'array' })],
  ['a member of a reply', ({ reply }) => set(reply.properties, { fresh: { type: 'string' } })],
  ['a guarantee of a reply', ({ reply }) => reply.required.push('warnings')],
  ['a media type', ({ route }) => set(route.responses[200].content, { 'text/xml': {} })],
  ['a status', ({ route }) => set(route.responses, { 304: { description: 'Unchanged.' } })],
  ['a header', ({ route }) => set(route.responses[200], { headers: { ETag: { schema: { type: 'string' } } } })],
])('passes %s, and reports its loss', (_name, edit) => {
  expect(openApiBreaks(RELEASED, edited(edit))).toEqual([]);
  expect(openApiBreaks(edited(edit), RELEASED)).not.toEqual([]);
});

it('passes a schema that is spelled differently', () => {
  const document = edited(({ route, reply, schemas, option }) => {
    set(schemas, { Scenarios: { allOf: [reply, { type: 'object', description: 'Named now.' }] } });
    route.responses[200].content['application/json'].schema = { $ref: '#/components/schemas/Scenarios' };
    option('format').schema = { anyOf: [{ const: 'ndjson' }, { const: 'json' }] };
  });
  expect(openApiBreaks(RELEASED, document)).toEqual([]);
});

it.each([
  ['DELETE /v1/maps/{name} is lost', ({ document }) => delete document.paths['/v1/maps/{name}'].delete],
  ['operationId was "scenarios"', ({ route }) => set(route, { operationId: 'findScenarios' })],
  ['tag Reasoning is lost', ({ route }) => set(route, { tags: [] })],
  ['security {} is lost', ({ document }) => document.security.shift()],
  ['query limit has become required', ({ option }) => set(option('limit'), { required: true })],
  ['query limit has lost "all"', ({ option }) => option('limit').schema.oneOf.pop()],
  ['query limit style', ({ option }) => set(option('limit'), { explode: false })],
  ['timeoutMs has another maximum', ({ option }) => set(option('timeoutMs').schema, { maximum: 9 })],
  ['calculus has another pattern', ({ option }) => set(option('calculus').schema, { pattern: '^d' })],
  ['calculus has lost string', ({ option }) => set(option('calculus').schema, { enum: ['allen'] })],
  ['body text/csv is lost', ({ route }) => delete route.requestBody.content['text/csv']],
  ['whether id is required', ({ schemas }) => schemas.ConstraintInput.required.push('id')],
  ['other members has lost', ({ schemas }) => set(schemas.NetworkInput, { additionalProperties: false })],
  ['items id is lost', ({ schemas }) => delete schemas.Constraint.properties.id],
  ['status may now be "maybe"', ({ reply }) => reply.properties.status.enum.push('maybe')],
  ['status has lost "unknown"', ({ reply }) => reply.properties.status.enum.pop()],
  ['count may now be null', ({ reply }) => set(reply.properties.count, { type: ['integer', 'null'] })],
  ['start has another minItems', ({ schemas }) => delete schemas.Dipole.properties.start.minItems],
  [
    'scenarios items nodes is lost',
    ({ reply }) => set(reply.properties.scenarios.items, { $ref: '#/components/schemas/Step' }),
  ],
])('reports: %s', (expected, edit) => {
  expect(openApiBreaks(RELEASED, edited(edit)).join('\n')).toContain(expected);
});

it('reports a renamed schema', () => {
  const renamed = JSON.parse(FIRST_RELEASE.text('openapi.json').replaceAll('Step"', 'Inference"'));
  expect(openApiBreaks(RELEASED, renamed)).toEqual(['components schemas Step is lost']);
});

it('reports a changed default', () => {
  const [old, now] = [1, 2].map((value) => edited(({ option }) => set(option('limit').schema, { default: value })));
  expect(openApiBreaks(old, now).join('\n')).toContain('limit default was 1 and is 2');
});
