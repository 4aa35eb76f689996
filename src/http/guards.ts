// Who may call: API keys, the rate limit, and the defence against web pages of other origins.
import { createHash, timingSafeEqual } from 'node:crypto';
import { isIP } from 'node:net';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { Problem, quote } from '../base/problem.ts';
import type { Settings } from '../base/settings.ts';
import { addSecurityHeaders } from './security-headers.ts';

const GUARDED = /^\/(v1|graphql|metrics)([/?]|$)/;
const EXPOSED_HEADERS = [
  'ETag',
  'Location',
  'Preference-Applied',
  'Retry-After',
  'X-Request-Id',
  'Dipolar-Status',
  'Dipolar-Warnings',
];

/** By the route that matched, as the URL can spell one path in many ways. */
function isGuarded({ routeOptions, url }: FastifyRequest): boolean {
  return GUARDED.test(routeOptions.url ?? url);
}

function digest(key: string): Buffer {
  return createHash('sha256').update(key).digest();
}

/** Which key a request carries, or -1. Digests have one length, and all are compared, so the time tells nothing. */
function keyFinder(keys: readonly string[]): (request: FastifyRequest) => number {
  const digests = keys.map(digest);
  return ({ headers }) => {
    const token = /^Bearer +(\S+) *$/i.exec(headers.authorization ?? '')?.[1];
    if (token === undefined) return -1;
    const given = digest(token);
    return digests.map((known) => timingSafeEqual(known, given)).indexOf(true);
  };
}

/** A name that no stranger's DNS can point at this machine. */
function isOwnName(hostname: string): boolean {
  return hostname === 'localhost' || hostname.endsWith('.localhost') || isIP(hostname.replace(/^\[|\]$/g, '')) !== 0;
}

/**
 * A browser sends a simple request from any page without asking first, and the content decides its format here.
 * So without keys, a request from a page is taken only from a listed origin, or from the service's own page
 * under a name that cannot have been rebound.
 */
function checkOrigin({ headers, host, method }: FastifyRequest, { corsOrigins }: Settings): void {
  const { origin } = headers;
  if (corsOrigins.includes('*') || (origin !== undefined && corsOrigins.includes(origin))) return;
  if (origin === undefined) {
    if (method === 'GET' || method === 'HEAD' || headers['sec-fetch-site'] !== 'cross-site') return;
  } else if (URL.canParse(origin) && new URL(origin).host === host && isOwnName(new URL(origin).hostname)) {
    return;
  }
  const cure = 'List it in DIPOLAR_CORS_ORIGINS, or set DIPOLAR_API_KEYS.';
  throw new Problem(
    'forbidden',
    `A web page from ${origin ? quote(origin) : 'another site'} may not call this service. ${cure}`,
  );
}

type RateCheck = (request: FastifyRequest, reply: FastifyReply) => Promise<void>;

async function rateCheck(
  app: FastifyInstance,
  max: number,
  findKey: (request: FastifyRequest) => number,
): Promise<RateCheck> {
  await app.register(import('@fastify/rate-limit'), { global: false });
  // A wrong key counts against its address, so that keys cannot be guessed at full speed.
  const keyGenerator = (request: FastifyRequest): string =>
    findKey(request) < 0 ? request.ip : `key ${findKey(request)}`;
  const count = app.createRateLimit({ max, timeWindow: 60_000, keyGenerator });
  return async (request, reply) => {
    const usage = await count(request);
    if (usage.isAllowed || !usage.isExceeded) return;
    reply.header('retry-after', usage.ttlInSeconds);
    throw new Problem(
      'rate-limited',
      `The limit is ${max} requests a minute (DIPOLAR_RATE_LIMIT). Wait ${usage.ttlInSeconds} s.`,
    );
  };
}

export async function addGuards(app: FastifyInstance, settings: Settings): Promise<void> {
  const { apiKeys, corsOrigins, rateLimit } = settings;
  addSecurityHeaders(app, corsOrigins.length > 0);
  if (corsOrigins.length > 0) {
    const origin = corsOrigins.includes('*') ? '*' : corsOrigins;
    await app.register(import('@fastify/cors'), {
      origin,
      methods: ['GET', 'HEAD', 'POST', 'PUT', 'DELETE'],
      exposedHeaders: EXPOSED_HEADERS,
      strictPreflight: false,
    });
  }
  const findKey = keyFinder(apiKeys);
  const checkRate = rateLimit > 0 ? await rateCheck(app, rateLimit, findKey) : undefined;
  app.addHook('onRequest', async (request, reply) => {
    if (!isGuarded(request)) return;
    if (apiKeys.length === 0) checkOrigin(request, settings);
    await checkRate?.(request, reply);
    if (apiKeys.length === 0 || findKey(request) >= 0) return;
    reply.header('www-authenticate', 'Bearer');
    throw new Problem('unauthorized', 'This service needs an API key. Send it as Authorization: Bearer KEY.');
  });
}
