// Decides who may call the API: it checks API keys and the rate limit, and refuses web pages of other origins.
import { createHash, timingSafeEqual } from 'node:crypto';
import { isIP } from 'node:net';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { Problem, quote } from '../base/problem.ts';
import type { Settings } from '../base/settings.ts';

/** The pages, the API's description and the health probes are open to all. */
const GUARDED_PATHS = /^\/(v1|graphql|metrics)([/?]|$)/;
const BEARER_TOKEN = /^Bearer +(\S+) *$/i;
const RATE_WINDOW_MS = 60_000;

/** This goes by the route that matched, if one did, because a URL can spell one path in many ways. */
function isGuarded({ routeOptions, url }: FastifyRequest): boolean {
  return GUARDED_PATHS.test(routeOptions.url ?? url);
}

function digest(key: string): Buffer {
  return createHash('sha256').update(key).digest();
}

/**
 * Returns a function that gives the index of the key that a request carries, or -1. It compares digests, which all have
 * the same length, and always compares all of them, so the time that it takes reveals nothing about a key.
 */
function keyFinder(keys: readonly string[]): (request: FastifyRequest) => number {
  const digests = keys.map(digest);
  return ({ headers }) => {
    const token = BEARER_TOKEN.exec(headers.authorization ?? '')?.[1];
    if (token === undefined) return -1;
    const given = digest(token);
    return digests.map((known) => timingSafeEqual(known, given)).indexOf(true);
  };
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

type RateCheck = (request: FastifyRequest, reply: FastifyReply) => Promise<void>;

async function createRateCheck(
  app: FastifyInstance,
  max: number,
  findKey: (request: FastifyRequest) => number,
): Promise<RateCheck> {
  await app.register(import('@fastify/rate-limit'), { global: false });
  // Each valid key has an allowance of its own. A request with a wrong key, or with none, counts against its address.
  const keyGenerator = (request: FastifyRequest): string =>
    findKey(request) < 0 ? request.ip : `key ${findKey(request)}`;
  const count = app.createRateLimit({ max, timeWindow: RATE_WINDOW_MS, keyGenerator });
  return async (request, reply) => {
    const usage = await count(request);
    // `isAllowed` only says that the client is on the plugin's list of exemptions.
    if (usage.isAllowed || !usage.isExceeded) return;
    reply.header('retry-after', usage.ttlInSeconds);
    throw new Problem(
      'rate-limited',
      `The limit is ${max} requests a minute (DIPOLAR_RATE_LIMIT). Wait ${usage.ttlInSeconds} s.`,
    );
  };
}

export async function addGuards(app: FastifyInstance, settings: Settings): Promise<void> {
  const { apiKeys, rateLimit } = settings;
  const findKey = keyFinder(apiKeys);
  const checkRate = rateLimit > 0 ? await createRateCheck(app, rateLimit, findKey) : undefined;
  app.addHook('onRequest', async (request, reply) => {
    if (!isGuarded(request)) return;
    if (apiKeys.length === 0) checkOrigin(request, settings);
    await checkRate?.(request, reply);
    if (apiKeys.length === 0 || findKey(request) >= 0) return;
    reply.header('www-authenticate', 'Bearer');
    throw new Problem('unauthorized', 'This service needs an API key. Send it as Authorization: Bearer KEY.');
  });
}
