// The port of `dipolar worker`, which has only the health probes and the metrics.
import Fastify, { type FastifyBaseLogger, LogController } from 'fastify';
import { SETTINGS } from '../base/settings.ts';
import type { JobWorker } from '../runtime/job-worker.ts';
import { proxyTrust } from './client-address.ts';
import { addGuards } from './guards.ts';
import { addHealthRoutes } from './health-routes.ts';
import { listen } from './listen.ts';
import { addErrorHandlers } from './problems.ts';

/** Resolves to the URL. The server lasts as long as the process, so that it can say that the worker is stopping. */
export async function serveWorkerHealth(worker: JobWorker): Promise<string> {
  const { settings, log } = worker;
  const app = Fastify({
    loggerInstance: log as FastifyBaseLogger,
    logController: new LogController({ disableRequestLogging: true }),
    trustProxy: proxyTrust(settings.trustedProxies),
  });
  // The routes' schemas are only for the service's OpenAPI document.
  app.setSerializerCompiler(() => JSON.stringify);
  addErrorHandlers(app, 'A worker has only /healthz, /readyz and /metrics.');
  await addGuards(app, settings);
  addHealthRoutes(app, worker);
  return listen(app, settings.host, settings.workerPort, SETTINGS.workerPort.env);
}
