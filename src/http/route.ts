// Registers a route of the API with its Vary header and, for GET, its HEAD route.
import type { FastifyInstance, RouteOptions } from 'fastify';

declare module 'fastify' {
  interface FastifyContextConfig {
    vary?: string;
  }
}

/**
 * Call this before adding the hooks that can refuse a request, so that errors have the header too. CORS appends to it.
 */
export function addVary(app: FastifyInstance): void {
  app.addHook('onRequest', ({ routeOptions }, reply, done) => {
    if (routeOptions.config.vary) reply.header('vary', routeOptions.config.vary);
    done();
  });
}

/** `varies` names the request headers, other than Accept-Encoding, that can change the reply. */
export function addRoute(app: FastifyInstance, varies: string[], { schema, ...route }: RouteOptions): void {
  // The compression plugin looks for this spelling, and would add the name again if it were capitalised.
  const config = { vary: [...varies, 'accept-encoding'].join(', ') };
  // Fastify's own HEAD route drops the body before it is compressed, and so gives other headers than GET does.
  app.route({ ...route, schema, config, exposeHeadRoute: false });
  if (route.method === 'GET') app.route({ ...route, method: 'HEAD', config });
}
