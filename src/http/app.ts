// Builds the HTTP app. Listening and stopping are in server.ts.
import { randomUUID } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import Fastify, { type FastifyBaseLogger, type FastifyInstance, type FastifyReply, LogController } from 'fastify';
import type { Service } from '../runtime/service.ts';
import { BodyReader } from './body.ts';
import { proxyTrust } from './client-address.ts';
import { addCompression } from './compression.ts';
import { addCors } from './cors.ts';
import { type Disconnects, serviceStopping } from './disconnects.ts';
import { addGraphqlRoute } from './graphql-route.ts';
import { addGuards } from './guards.ts';
import { addHealthRoutes } from './health-routes.ts';
import { addJobRoutes } from './job-routes.ts';
import { addOpenApi } from './openapi.ts';
import { addOperationRoutes } from './operation-routes.ts';
import { addPages } from './pages.ts';
import { addErrorHandlers, refuseMalformedRequest, sendProblem } from './problems.ts';
import { addVary } from './route.ts';
import type { RouteContext } from './route-context.ts';
import { securityHeaders } from './security-headers.ts';

/** This leaves room for all 80 relations in a path, or for some thousands of nodes in a query string. */
const MAX_HEADER_BYTES = 64 * 1024;
/** A request, with all of its body, must arrive within this time. */
const REQUEST_TIMEOUT_MS = 300_000;
/**
 * These are answered while the service stops too. They come every few seconds, so they are logged only for debugging.
 */
const HEALTH_PROBES = ['/healthz', '/readyz'];
/** A client's own request id is used only if it is short and safe to put in a header and in the log. */
const USABLE_REQUEST_ID = /^[\w.:-]{1,128}$/;

function requestId({ headers }: IncomingMessage): string {
  const given = headers['x-request-id'];
  return typeof given === 'string' && USABLE_REQUEST_ID.test(given) ? given : randomUUID();
}

function refuseWhileStopping(app: FastifyInstance, service: Service): void {
  app.addHook('onRequest', async ({ routeOptions }) => {
    if (service.stopping && !HEALTH_PROBES.includes(routeOptions.url ?? '')) throw serviceStopping();
  });
}

/** Counts and logs each reply. */
function observeRequests(app: FastifyInstance, service: Service): void {
  app.addHook(
    'onResponse',
    async ({ method, routeOptions, keyFingerprint: key, log }, { statusCode: status, elapsedTime }) => {
      // The route's pattern is used and not the URL, which holds users' names and would create a time series for each.
      const route = routeOptions.url ?? 'none';
      service.metrics.countRequest(method, route, status, elapsedTime);
      const level = HEALTH_PROBES.includes(route) ? 'debug' : 'info';
      log[level]({ method, route, status, key, ms: Math.round(elapsedTime) }, 'request answered');
    },
  );
}

export async function buildApp(service: Service, disconnects: Disconnects): Promise<FastifyInstance> {
  const { settings } = service;
  const security = securityHeaders(settings);
  const withCommonHeaders = (reply: FastifyReply): FastifyReply =>
    reply.headers(security).header('x-request-id', reply.request.id);
  const app = Fastify({
    loggerInstance: service.log as FastifyBaseLogger,
    logController: new LogController({ disableRequestLogging: true }),
    genReqId: requestId,
    http: { maxHeaderSize: MAX_HEADER_BYTES },
    routerOptions: { maxParamLength: MAX_HEADER_BYTES },
    requestTimeout: REQUEST_TIMEOUT_MS,
    trustProxy: proxyTrust(settings.trustedProxies),
    // Fastify's own 503 is not a problem reply, so we send ours.
    return503OnClosing: false,
    // No hook runs for these two kinds of error, so they add the headers themselves.
    frameworkErrors: (error, request, reply) => sendProblem(error, request, withCommonHeaders(reply)),
    clientErrorHandler: (error, socket) => refuseMalformedRequest(error, socket, security),
  });
  // The routes' schemas are only for the OpenAPI document. Fastify neither validates nor parses anything: operations
  // check their own options, and a route that needs the body reads it as bytes.
  app.setValidatorCompiler(() => () => true);
  app.setSerializerCompiler(() => JSON.stringify);
  app.removeAllContentTypeParsers();
  app.addContentTypeParser('*', (_request, _payload, done) => done(null));

  addErrorHandlers(app, '/docs lists the routes.');
  observeRequests(app, service);
  // Hooks run in this order. Those that add headers come before those that can refuse, so that a refusal has them too.
  app.addHook('onRequest', (_request, reply, done) => {
    withCommonHeaders(reply);
    done();
  });
  addVary(app);
  await addCors(app, settings);
  refuseWhileStopping(app, service);
  await addGuards(app, settings);
  await addCompression(app);
  await addOpenApi(app);

  const bodies = new BodyReader(settings);
  app.addHook('onSend', (_request, reply, _payload, done) => {
    bodies.release(reply);
    done();
  });
  const context: RouteContext = { service, bodies, disconnects };
  addOperationRoutes(app, context);
  addJobRoutes(app, service);
  addHealthRoutes(app, service);
  addGraphqlRoute(app, context);
  await addPages(app);
  return app;
}
