// Describes an operation's route for the OpenAPI document.
import type { FastifySchema } from 'fastify';
import { type FormatName, holdsVerdict, mediaTypeOfFormat } from '../formats/registry.ts';
import { JOB_STATES } from '../jobs/records.ts';
import { allOptions, BODY_FORMATS, MEDIA_TYPES } from '../operations/operation.ts';
import type { JsonSchema, OptionTable } from '../operations/option.ts';
import type { ServedOperation } from '../operations/registry.ts';
import { dictionary, number, object, oneOf, ref, text } from '../operations/schemas.ts';
import { WAITING_OPTIONS } from './max-wait.ts';
import { PROBLEM_TYPE } from './problems.ts';
import { type ReplyHeader, replyHeaders } from './reply-headers.ts';

const STATUS_DESCRIPTIONS: Record<string, string> = {
  200: 'The answer.',
  201: 'Created.',
  204: 'Done.',
};

export const JOB_SCHEMA = object(
  { id: text(), state: oneOf(...JOB_STATES), progress: dictionary(number()) },
  { id: '0b0f6c1e-6a3e-4d0b-9d55-3f1f1c2a7e10', state: 'running', progress: { elapsedMs: 750, scenarios: 91_204 } },
);

function problemReply(description: string, ...headers: ReplyHeader[]): object {
  const content = { [PROBLEM_TYPE]: { schema: ref('Problem') } };
  return { description, headers: replyHeaders(...headers, 'Content-Encoding'), content };
}

export const PROBLEM_REPLIES = {
  '4xx': problemReply('The request is refused.', 'Retry-After', 'WWW-Authenticate'),
  '5xx': problemReply('The service cannot answer now.', 'Retry-After'),
};

export function jsonReplySchema(description: string, schema: JsonSchema, ...headers: ReplyHeader[]): object {
  return { description, headers: replyHeaders(...headers), content: { [MEDIA_TYPES.json]: { schema } } };
}

/**
 * Only our own JSON has a full schema. Another kind of JSON, such as GeoJSON, is any object, and the rest is a string.
 */
function schemaOf(format: FormatName, json: JsonSchema): JsonSchema {
  if (format === 'json') return json;
  return mediaTypeOfFormat(format).endsWith('+json') ? { type: 'object', additionalProperties: true } : text();
}

/** The `content` of a request or a reply, with an entry for each media type. `json` is the schema of our own JSON. */
export function content(formats: readonly FormatName[], json: JsonSchema): object {
  return Object.fromEntries(formats.map((format) => [mediaTypeOfFormat(format), { schema: schemaOf(format, json) }]));
}

/** The schema of an object all of whose members are optional, as a query string's and the headers are. */
export function optionalMembers(members: [string, JsonSchema][]): JsonSchema {
  return { type: 'object', properties: Object.fromEntries(members) };
}

export function querySchema(options: OptionTable): JsonSchema {
  return optionalMembers(
    Object.entries(options).map(([key, { schema, help }]) => [key, { ...schema, description: help }]),
  );
}

type Conditional = Pick<ServedOperation, 'method' | 'sendsETag' | 'checksVersion'>;

/** The conditional headers that a route honours. `writes` says that it changes stored data. */
export function conditionHeaders(
  { method, sendsETag, checksVersion }: Conditional,
  writes = false,
): [string, JsonSchema][] {
  const described = (helpTexts: Record<string, string>): [string, JsonSchema][] =>
    Object.entries(helpTexts).map(([name, help]) => [name, text(help)]);
  if (writes) {
    return described({
      'If-Match': 'Change it only if this is an ETag of its current version, in any format.',
      'If-None-Match': 'Refuse if this is an ETag of its current version. `*` refuses if the name is taken.',
    });
  }
  if (sendsETag) {
    return described({
      'If-Match': 'Answer only if this is the ETag of the reply, or of the same reply as JSON.',
      'If-None-Match': 'Answer 304 if this is the ETag of the reply.',
    });
  }
  const onlyWildcard = 'The reply has no ETag, so only `*` matches.';
  const ofStoredData = 'Answer only if this is an ETag of the current version of the stored data.';
  return described({
    ...((checksVersion || method === 'GET') && { 'If-Match': checksVersion ? ofStoredData : onlyWildcard }),
    ...(method === 'GET' && { 'If-None-Match': onlyWildcard }),
  });
}

/** What a route replies when one of its conditional headers does not hold. */
export function conditionReplies({ method, checksVersion }: Conditional, headers: ReplyHeader[] = []): object {
  const notModified = { description: 'If-None-Match matches.', headers: replyHeaders(...headers), type: 'null' };
  return {
    ...(method === 'GET' && { 304: notModified }),
    ...((method === 'GET' || checksVersion) && { 412: problemReply('A precondition does not hold: `stale-version`.') }),
  };
}

/** The headers that a successful reply has because of what it holds. */
export function contentHeaders({ formats, sendsETag }: Pick<ServedOperation, 'formats' | 'sendsETag'>): ReplyHeader[] {
  const headers: ReplyHeader[] = sendsETag ? ['ETag'] : [];
  if (!formats.every(holdsVerdict)) headers.push('Dipolar-Status', 'Dipolar-Warnings');
  return headers;
}

function requestHeaders(operation: ServedOperation): [string, JsonSchema][] {
  const { execution, method } = operation;
  const writes = execution === 'pool' && method !== 'GET';
  const headers = conditionHeaders(operation, writes);
  return execution === 'solver' ? [['Prefer', text('`respond-async` makes it a job.')], ...headers] : headers;
}

export function routeSchema(operation: ServedOperation): FastifySchema {
  const { name, tag, summary, description, params, body, formats, replies, execution } = operation;
  const headers = contentHeaders(operation);
  const successes = Object.entries(replies).map(([status, schema]) => [
    status,
    {
      description: STATUS_DESCRIPTIONS[status],
      ...(schema
        ? { headers: replyHeaders(...headers, 'Content-Encoding'), content: content(formats, schema) }
        : { headers: replyHeaders(...headers), type: 'null' }),
    },
  ]);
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
    querystring: querySchema({ ...allOptions(operation), ...(execution !== 'lookup' && WAITING_OPTIONS) }),
    headers: optionalMembers(requestHeaders(operation)),
    ...(body && { body: { content: content(BODY_FORMATS[body.reads], body.schema) } }),
    response: {
      ...Object.fromEntries(successes),
      ...(execution === 'solver' && {
        202: jsonReplySchema('Accepted as a job. `Location` names it.', JOB_SCHEMA, 'Location', 'Preference-Applied'),
      }),
      ...conditionReplies(operation, headers),
      ...PROBLEM_REPLIES,
    },
  };
}
