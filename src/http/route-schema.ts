// Describes an operation's route for the OpenAPI document.
import type { FastifySchema } from 'fastify';
import type { InputFormat } from '../formats/source.ts';
import { allOptions, BODY_FORMATS, MEDIA_TYPES, type OutputFormat } from '../operations/operation.ts';
import type { JsonSchema } from '../operations/option.ts';
import { dictionary, number, object, oneOf, ref, text } from '../operations/schemas.ts';
import type { ServedOperation } from '../runtime/registry.ts';
import { PROBLEM_TYPE } from './problems.ts';

const REPLY_WORDS: Record<string, string> = {
  200: 'The answer.',
  201: 'Created.',
  204: 'Done.',
  304: 'Not changed since the version in If-None-Match.',
};

export const JOB_SCHEMA = object(
  { id: text(), state: oneOf('queued', 'running', 'done', 'failed', 'cancelled'), progress: dictionary(number()) },
  { id: '0b0f6c1e-6a3e-4d0b-9d55-3f1f1c2a7e10', state: 'running', progress: { elapsedMs: 750, scenarios: 91_204 } },
);

const problemContent = { [PROBLEM_TYPE]: { schema: ref('Problem') } };

export const PROBLEM_REPLIES = {
  '4xx': { description: 'The request is refused.', content: problemContent },
  '5xx': { description: 'The service cannot answer now.', content: problemContent },
};

export function jsonContent(description: string, schema: JsonSchema): object {
  return { description, content: { [MEDIA_TYPES.json]: { schema } } };
}

function content(formats: readonly (InputFormat | OutputFormat)[], json: JsonSchema): object {
  const schemas: Record<string, JsonSchema> = { json, geojson: { type: 'object', additionalProperties: true } };
  const types: Record<string, string> = MEDIA_TYPES;
  return Object.fromEntries(
    formats.map((format) => [types[format] ?? MEDIA_TYPES.text, { schema: schemas[format] ?? text() }]),
  );
}

function optional(members: [string, JsonSchema][]): JsonSchema {
  return { type: 'object', properties: Object.fromEntries(members) };
}

function headersOf({ lane, method, path }: ServedOperation): [string, JsonSchema][] {
  const headers: [string, JsonSchema][] = [];
  if (lane === 'solver') headers.push(['Prefer', text('`respond-async` makes it a job.')]);
  if (method !== 'GET' && lane === 'pool' && path.includes(':name')) {
    headers.push(['If-Match', text('Change it only if its ETag is still this one.')]);
  }
  return headers;
}

export function routeSchema(operation: ServedOperation): FastifySchema {
  const { name, tag, summary, description, params, body, formats, replies, lane } = operation;
  const answers = Object.entries(replies).map(([status, schema]) => [
    status,
    { description: REPLY_WORDS[status], ...(schema ? { content: content(formats, schema) } : { type: 'null' }) },
  ]);
  const options = Object.entries(allOptions(operation));
  const parameters = Object.entries(params ?? {}).map(([key, [help, example]]) => [
    key,
    { ...text(help), examples: [example] },
  ]);
  return {
    operationId: name,
    tags: [tag],
    summary,
    description,
    params: object(Object.fromEntries(parameters)),
    querystring: optional(options.map(([key, { schema, help }]) => [key, { ...schema, description: help }])),
    headers: optional(headersOf(operation)),
    ...(body && { body: { content: content(BODY_FORMATS[body.reads], body.schema) } }),
    response: {
      ...Object.fromEntries(answers),
      ...(lane === 'solver' && { 202: jsonContent('Accepted as a job. `Location` names it.', JOB_SCHEMA) }),
      ...PROBLEM_REPLIES,
    },
  };
}
