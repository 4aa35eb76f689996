// The routes that follow a job, cancel it and fetch its result. A job is created by its operation's own route.
import { Readable } from 'node:stream';
import type { FastifyInstance, FastifyRequest, FastifySchema } from 'fastify';
import type { Jobs } from '../jobs/jobs.ts';
import { readOptions } from '../operations/option.ts';
import { SERVED_OPERATIONS } from '../operations/registry.ts';
import { object, text } from '../operations/schemas.ts';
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
} from './route-schema.ts';
import { sendReply } from './send-reply.ts';

const JOB_REPLY = jsonReplySchema('The job.', JOB_SCHEMA);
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

export function addJobRoutes(app: FastifyInstance, jobs: Jobs): void {
  addRoute(app, [], {
    method: 'GET',
    url: '/v1/jobs/:id',
    schema: jobRouteSchema('GET', 'job', "Give a job's state and progress"),
    async handler(request, reply) {
      const job = await jobs.status(jobId(request));
      return sendReply(reply, { status: 200, format: 'json', headers: {} }, JSON.stringify(job));
    },
  });
  addRoute(app, [], {
    method: 'DELETE',
    url: '/v1/jobs/:id',
    schema: jobRouteSchema('DELETE', 'cancelJob', 'Cancel a job that has not ended'),
    handler: (request) => jobs.cancel(jobId(request)),
  });
  addRoute(app, ['Accept'], {
    method: 'GET',
    url: '/v1/jobs/:id/result',
    schema: jobRouteSchema('GET', 'jobResult', "Give a job's result", RESULT_REPLY, RESULT_HEADERS),
    async handler(request, reply) {
      const { head, body } = await jobs.result(jobId(request));
      return sendReply(reply, head, body.length === 1 ? body[0] : Readable.from(body));
    },
  });
}
