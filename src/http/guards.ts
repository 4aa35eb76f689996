// Decides who may call the API: it checks API keys and the rate limit, and refuses web pages of other origins.
import { isIP } from 'node:net';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { Problem, quote } from '../base/problem.ts';
import type { Settings } from '../base/settings.ts';
import { keyChecker } from './api-keys.ts';

declare module 'fastify' {
  interface FastifyRequest {
    /** Names the request's API key in the log. It is absent where no key was checked. */
    keyFingerprint?: string;
  }
}

/** The pages, the API's description and the health probes are open to all. */
const GUARDED_PATHS = /^\/(v1|graphql|metrics)([/?]|$)/;

/** This goes by the route that matched, if one did, because a URL can spell one path in many ways. */
function isGuarded({ routeOptions, url }: FastifyRequest): boolean {
  return GUARDED_PATHS.test(routeOptions.url ?? url);
}

/** In DNS rebinding, a site points its own host name at this machine. That cannot be done with these names. */
function isSafeFromRebinding(hostname: string): boolean {
  const withoutIpv6Brackets = hostname.replace(/^\[|\]$/g, '');
  return hostname === 'localhost' || hostname.endsWith('.localhost') || isIP(withoutIpv6Brackets) !== 0;
}

function isOwnPage(origin: string, host: string): boolean {
  if (!URL.canParse(origin)) return false;
  const page = new URL(origin);
  return page.host === host && isSafeFromRebinding(page.hostname);
}

/**
 * A browser lets any page send a POST of plain text without a CORS preflight, and we would read that body, because its
 * content decides its format. So if no API keys are set, a request from a page is accepted only from a listed origin,
 * or from the service's own page. Programs other than browsers send neither of the headers that are checked here.
 */
function checkOrigin({ headers, host, method }: FastifyRequest, { corsOrigins }: Settings): void {
  const { origin } = headers;
  if (corsOrigins.includes('*')) return;
  if (origin === undefined) {
    if (method === 'GET' || method === 'HEAD' || headers['sec-fetch-site'] !== 'cross-site') return;
  } else if (corsOrigins.includes(origin) || isOwnPage(origin, host)) {
    return;
  }
  const cure = 'List it in DIPOLAR_CORS_ORIGINS, or set DIPOLAR_API_KEYS.';
  throw new Problem(
    'forbidden',
    `A web page from ${origin ? quote(origin) : 'another site'} may not call this service. ${cure}`,
  );
}

export async function addGuards(app: FastifyInstance, settings: Settings): Promise<void> {
  const { apiKeys, rateLimit } = settings;
  const checkKey = keyChecker(apiKeys);
  // The plugin is loaded only if there is a limit, so that it does not slow every start.
  const checkRate = rateLimit > 0 ? await (await import('./rate-limit.ts')).createRateCheck(app, rateLimit) : undefined;
  app.decorateRequest('keyFingerprint', undefined);
  app.addHook('onRequest', async (request, reply) => {
    if (!isGuarded(request)) return;
    if (apiKeys.length === 0) checkOrigin(request, settings);
    const credentials = checkKey(request);
    if (credentials.kind === 'valid') request.keyFingerprint = credentials.fingerprint;
    await checkRate?.(request, reply, credentials);
    if (apiKeys.length === 0 || credentials.kind === 'valid') return;
    reply.header('www-authenticate', 'Bearer');
    throw new Problem('unauthorized', 'This service needs an API key. Send it as Authorization: Bearer KEY.');
  });
}
