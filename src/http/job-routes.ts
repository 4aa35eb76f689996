import { Readable } from 'node:stream';
import type { FastifyInstance, FastifyRequest, FastifySchema } from 'fastify';
import { readOptions } from '../operations/option.ts';
import { object, text } from '../operations/schemas.ts';
import type { Jobs } from '../runtime/jobs.ts';
import { sendReply } from './exchange.ts';
import { JOB_SCHEMA, jsonContent, PROBLEM_REPLIES } from './route-schema.ts';

function schema(operationId: string, summary: string, answer = jsonContent('The job.', JOB_SCHEMA)): FastifySchema {
  const params = object({ id: text("The job's id.") });
  return { operationId, summary, tags: ['Jobs'], params, response: { 200: answer, ...PROBLEM_REPLIES } };
}

function jobId({ params, query }: FastifyRequest): string {
  readOptions({}, query as Record<string, unknown>);
  return (params as { id: string }).id;
}

export function addJobRoutes(app: FastifyInstance, jobs: Jobs): void {
  app.get('/v1/jobs/:id', { schema: schema('job', "Give a job's state and progress") }, (request) =>
    jobs.status(jobId(request)),
  );
  app.delete('/v1/jobs/:id', { schema: schema('cancelJob', 'Cancel a job that has not ended') }, (request) =>
    jobs.cancel(jobId(request)),
  );
  const result = jsonContent('What the route would have replied, in the format asked for then.', {
    type: 'object',
    additionalProperties: true,
  });
  app.get(
    '/v1/jobs/:id/result',
    { schema: schema('jobResult', "Give a job's result", result) },
    async (request, reply) => {
      const { head, body } = await jobs.result(jobId(request));
      return sendReply(reply, head, body.length === 1 ? body[0] : Readable.from(body));
    },
  );
}
