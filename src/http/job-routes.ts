// The routes that list, follow, cancel and purge jobs, and fetch their results.
// A job is created by its operation's own route.
import type { FastifyInstance, FastifyReply, FastifyRequest, FastifySchema } from 'fastify';
import { JOB_LIST_OPTIONS, readJobQuery } from '../jobs/listing.ts';
import { flagOption, readOptions } from '../operations/option.ts';
import { SERVED_OPERATIONS } from '../operations/registry.ts';
import { array, object, text } from '../operations/schemas.ts';
import type { Service } from '../runtime/service.ts';
import { logWrite } from '../runtime/write-log.ts';
import { type ReplyHeader, replyHeaders } from './reply-headers.ts';
import { addRoute } from './route.ts';
import {
  conditionHeaders,
  conditionReplies,
  content,
  contentHeaders,
  JOB_SCHEMA,
  jsonReplySchema,
  optionalMembers,
  PROBLEM_REPLIES,
  querySchema,
} from './route-schema.ts';
import { sendReply } from './send-reply.ts';

const JOB_REPLY = jsonReplySchema('The job.', JOB_SCHEMA);
const LIST_REPLY = jsonReplySchema(
  'The jobs, newest first.',
  object({
    jobs: array(JOB_SCHEMA),
    next: { type: ['string', 'null'], description: 'Give this as `after` for the next page. It is null on the last.' },
  }),
);
const DELETE_OPTIONS = { purge: flagOption('Forget the job and its result too, whatever its state.') };
/** The formats of all operations that can run as jobs. */
const RESULT_FORMATS = [
  ...new Set(SERVED_OPERATIONS.flatMap(({ execution, formats }) => (execution === 'solver' ? formats : []))),
];
const RESULT_HEADERS = contentHeaders({ formats: RESULT_FORMATS });
const RESULT_REPLY = {
  description: 'What the route would have replied, in the format asked for then. `Accept` is not consulted again.',
  headers: replyHeaders(...RESULT_HEADERS, 'Content-Encoding'),
  content: content(RESULT_FORMATS, { type: 'object', additionalProperties: true }),
};

function jobRouteSchema(
  method: 'GET' | 'DELETE',
  operationId: string,
  summary: string,
  success = JOB_REPLY,
  headers: ReplyHeader[] = [],
): FastifySchema {
  return {
    operationId,
    summary,
    tags: ['Jobs'],
    params: object({ id: text("The job's id.") }),
    headers: optionalMembers(conditionHeaders({ method })),
    response: { 200: success, ...conditionReplies({ method }, headers), ...PROBLEM_REPLIES },
  };
}

function jobId({ params, query }: FastifyRequest): string {
  // These routes have no options, so this refuses any that is given.
  readOptions({}, query as Record<string, unknown>);
  return (params as { id: string }).id;
}

function sendJson(reply: FastifyReply, value: unknown): FastifyReply {
  return sendReply(reply, { status: 200, format: 'json', headers: {} }, JSON.stringify(value));
}

export function addJobRoutes(app: FastifyInstance, service: Service): void {
  const { jobs, log } = service;
  const { params: _, ...listSchema } = jobRouteSchema('GET', 'jobs', 'List the jobs', LIST_REPLY);
  addRoute(app, [], {
    method: 'GET',
    url: '/v1/jobs',
    schema: { ...listSchema, querystring: querySchema(JOB_LIST_OPTIONS) },
    handler: async ({ query }, reply) =>
      sendJson(reply, await jobs.list(readJobQuery(query as Record<string, unknown>))),
  });
  addRoute(app, [], {
    method: 'GET',
    url: '/v1/jobs/:id',
    schema: jobRouteSchema('GET', 'job', "Give a job's state and progress"),
    handler: async (request, reply) => sendJson(reply, await jobs.status(jobId(request))),
  });
  const deleteSchema = jobRouteSchema('DELETE', 'cancelJob', 'Cancel a job that has not ended, or purge any job');
  addRoute(app, [], {
    method: 'DELETE',
    url: '/v1/jobs/:id',
    schema: {
      ...deleteSchema,
      querystring: querySchema(DELETE_OPTIONS),
      response: {
        ...(deleteSchema.response as object),
        204: { description: 'Purged.', headers: replyHeaders(), type: 'null' },
      },
    },
    async handler(request, reply) {
      const { purge } = readOptions(DELETE_OPTIONS, request.query as Record<string, unknown>);
      const { id } = request.params as { id: string };
      const write = { reqId: request.id, key: request.keyFingerprint, params: { id } };
      if (!purge) return logWrite(log, { ...write, operation: 'cancelJob' }, jobs.cancel(id));
      await logWrite(log, { ...write, operation: 'purgeJob' }, jobs.purge(id));
      return reply.code(204).send();
    },
  });
  addRoute(app, ['Accept'], {
    method: 'GET',
    url: '/v1/jobs/:id/result',
    schema: jobRouteSchema('GET', 'jobResult', "Give a job's result", RESULT_REPLY, RESULT_HEADERS),
    async handler(request, reply) {
      const { head, body } = await service.jobResult(jobId(request), request.id);
      return sendReply(reply, head, body);
    },
  });
}
