// Starts the service and listens for requests, and stops it in an orderly way within the grace period.
import type { AddressInfo } from 'node:net';
import type { FastifyInstance } from 'fastify';
import type { Logger } from 'pino';
import { SETTINGS, type Settings } from '../base/settings.ts';
import { CLOSE_CONNECTIONS_SHARE, FINISH_WORK_SHARE } from '../runtime/grace-period.ts';
import { Service } from '../runtime/service.ts';
import { buildApp } from './app.ts';
import { Disconnects } from './disconnects.ts';
import { listen } from './listen.ts';

export interface Server {
  app: FastifyInstance;
  service: Service;
  url: string;
  stop(): Promise<void>;
}

/** While the service stops, connections without a request are closed this often. */
const CLOSE_IDLE_EVERY_MS = 50;
const LOOPBACK_ADDRESS = /^(127\.|::1$|::ffff:127\.)/;

async function stop(app: FastifyInstance, service: Service, disconnects: Disconnects): Promise<void> {
  const { graceMs } = service.settings;
  service.stopping = true;
  const timers = [
    setTimeout(() => disconnects.abortAll(), graceMs * FINISH_WORK_SHARE),
    setTimeout(() => app.server.closeAllConnections(), graceMs * CLOSE_CONNECTIONS_SHARE),
    // A kept-alive connection would otherwise stay open after its last reply.
    setInterval(() => app.server.closeIdleConnections(), CLOSE_IDLE_EVERY_MS),
  ];
  await Promise.all([app.close(), service.jobs.drain(graceMs * FINISH_WORK_SHARE)]);
  timers.forEach(clearTimeout);
  await service.close();
}

export async function startServer(settings: Settings, log: Logger): Promise<Server> {
  const { host, port, apiKeys } = settings;
  const service = await Service.open(settings, log);
  const disconnects = new Disconnects();
  try {
    const app = await buildApp(service, disconnects);
    await app.ready();
    const url = await listen(app, host, port, SETTINGS.port.env);
    // The threads start only now, so that loading them does not delay listening. A request that needs one waits for it.
    service.startThreads();
    const { address } = app.server.address() as AddressInfo;
    if (apiKeys.length === 0 && !LOOPBACK_ADDRESS.test(address)) {
      log.warn({ host }, 'listening beyond loopback without API keys: set DIPOLAR_API_KEYS');
    }
    return { app, service, url, stop: () => stop(app, service, disconnects) };
  } catch (error) {
    await service.jobs.drain(0);
    await service.close();
    throw error;
  }
}
