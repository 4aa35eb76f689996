// The routes for those who operate the service: liveness, readiness and metrics.
import type { FastifyInstance } from 'fastify';
import { boolean, dictionary, object, oneOf, text } from '../operations/schemas.ts';
import type { Service } from '../runtime/service.ts';
import { replyHeaders } from './reply-headers.ts';
import { jsonReplySchema, PROBLEM_REPLIES } from './route-schema.ts';

const READINESS = object({
  status: oneOf('ready', 'degraded', 'unavailable'),
  checks: dictionary(boolean()),
  'causes?': { ...dictionary(text()), description: 'The cause of each check that fails.' },
});

/** The service, or a worker process. */
type Watched = Pick<Service, 'readiness' | 'metrics'>;

function describe(operationId: string, summary: string, replies: object, { needsKey = false } = {}): object {
  return {
    schema: {
      operationId,
      summary,
      tags: ['Service'],
      // In OpenAPI, an empty list exempts a route from the document's security requirement.
      ...(!needsKey && { security: [] }),
      response: { ...replies, '4xx': PROBLEM_REPLIES['4xx'] },
    },
  };
}

export function addHealthRoutes(app: FastifyInstance, service: Watched): void {
  const alive = { 200: jsonReplySchema('The process answers.', object({ status: oneOf('ok') })) };
  app.get('/healthz', describe('health', 'Say that the process is alive', alive), async () => ({ status: 'ok' }));

  const ready = {
    200: jsonReplySchema('Requests are served. `degraded`: writes or jobs are not, and `causes` says why.', READINESS),
    503: jsonReplySchema('Send requests elsewhere.', READINESS),
  };
  app.get('/readyz', describe('readiness', 'Say whether requests can be served', ready), async (_request, reply) => {
    const readiness = await service.readiness();
    return reply.code(readiness.status === 'unavailable' ? 503 : 200).send(readiness);
  });

  const metrics = {
    200: {
      description: "Prometheus's text format.",
      headers: replyHeaders('Content-Encoding'),
      content: { 'text/plain': { schema: text() } },
    },
  };
  app.get('/metrics', describe('metrics', 'Give the metrics', metrics, { needsKey: true }), async (_request, reply) =>
    reply.type(service.metrics.contentType).send(await service.metrics.text()),
  );
}
