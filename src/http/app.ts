// Builds the HTTP app. Listening and stopping are in server.ts.
import { randomUUID } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import Fastify, { type FastifyBaseLogger, type FastifyInstance, LogController } from 'fastify';
import type { Service } from '../runtime/service.ts';
import { BodyReader } from './body.ts';
import { addCompression } from './compression.ts';
import { type Disconnects, serviceStopping } from './disconnects.ts';
import { addGraphqlRoute } from './graphql-route.ts';
import { addGuards } from './guards.ts';
import { addHealthRoutes } from './health-routes.ts';
import { addJobRoutes } from './job-routes.ts';
import { addOpenApi } from './openapi.ts';
import { addOperationRoutes } from './operation-routes.ts';
import { addPages } from './pages.ts';
import { answerWithProblems, refuseConnection, sendProblem } from './problems.ts';
import { addVary } from './route.ts';
import type { RouteContext } from './route-context.ts';

/** Room for all 80 relations in a path, or some thousands of nodes in a query string. */
const MAX_HEADER_BYTES = 64 * 1024;
/** For a request to arrive whole. */
const REQUEST_TIMEOUT_MS = 300_000;
const PROBES = ['/healthz', '/readyz'];

function requestId({ headers }: IncomingMessage): string {
  const given = headers['x-request-id'];
  return typeof given === 'string' && /^[\w.:-]{1,128}$/.test(given) ? given : randomUUID();
}

function observeRequests(app: FastifyInstance, service: Service): void {
  app.addHook('onRequest', async (request, reply) => {
    reply.header('x-request-id', request.id);
    if (service.stopping && !PROBES.includes(request.routeOptions.url ?? '')) throw serviceStopping();
  });
  app.addHook('onResponse', async ({ method, routeOptions, log }, { statusCode: status, elapsedTime }) => {
    // The route and not the URL, which holds users' names and would make a metric of every one.
    const route = routeOptions.url ?? 'none';
    service.metrics.countRequest(method, route, status, elapsedTime);
    log[PROBES.includes(route) ? 'debug' : 'info'](
      { method, route, status, ms: Math.round(elapsedTime) },
      'request answered',
    );
  });
}

export async function buildApp(service: Service, disconnects: Disconnects): Promise<FastifyInstance> {
  const { settings } = service;
  const app = Fastify({
    loggerInstance: service.log as FastifyBaseLogger,
    logController: new LogController({ disableRequestLogging: true }),
    genReqId: requestId,
    http: { maxHeaderSize: MAX_HEADER_BYTES },
    routerOptions: { maxParamLength: MAX_HEADER_BYTES },
    requestTimeout: REQUEST_TIMEOUT_MS,
    trustProxy: settings.trustedProxies.length > 0 && settings.trustedProxies,
    return503OnClosing: false,
    frameworkErrors: sendProblem,
    clientErrorHandler: refuseConnection,
  });
  // Schemas only describe. Operations check their own options, and bodies are read where they are needed.
  app.setValidatorCompiler(() => () => true);
  app.setSerializerCompiler(() => JSON.stringify);
  app.removeAllContentTypeParsers();
  app.addContentTypeParser('*', (_request, _payload, done) => done(null));

  answerWithProblems(app);
  addVary(app);
  observeRequests(app, service);
  await addGuards(app, settings);
  await addCompression(app);
  await addOpenApi(app);

  const context: RouteContext = { service, bodies: new BodyReader(settings), disconnects };
  addOperationRoutes(app, context);
  addJobRoutes(app, service.jobs);
  addHealthRoutes(app, service);
  addGraphqlRoute(app, context);
  await addPages(app);
  return app;
}
