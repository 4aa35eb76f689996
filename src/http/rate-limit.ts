// Limits the requests of each key or client, and the wrong keys that each client may try.
import rateLimit, { normalizeIP } from '@fastify/rate-limit';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { Problem } from '../base/problem.ts';
import type { Credentials } from './api-keys.ts';
import { withoutPort } from './client-address.ts';

const WINDOW_MS = 60_000;
/** A provider gives each customer at least this prefix, with any number of addresses in it. */
const IPV6_CLIENT_PREFIX = 64;

type RateCheck = (request: FastifyRequest, reply: FastifyReply, credentials: Credentials) => Promise<void>;

type Usage = Awaited<ReturnType<ReturnType<FastifyInstance['createRateLimit']>>>;

/** The same text for all requests of one client: its IPv4 address, or its IPv6 prefix. */
function clientOf({ ip }: FastifyRequest): string {
  // A socket that has already closed has no address.
  return normalizeIP(withoutPort(ip ?? ''), IPV6_CLIENT_PREFIX);
}

function refuseIfExceeded(usage: Usage, counted: string, reply: FastifyReply): void {
  // `isAllowed` only says that the client is on the plugin's list of exemptions.
  if (usage.isAllowed || !usage.isExceeded) return;
  const { max, ttlInSeconds } = usage;
  reply.header('retry-after', ttlInSeconds);
  const limit = `The limit is ${max} ${counted} (DIPOLAR_RATE_LIMIT)`;
  throw new Problem('rate-limited', `${limit}. Wait ${ttlInSeconds} s.`);
}

export async function createRateCheck(app: FastifyInstance, max: number): Promise<RateCheck> {
  await app.register(rateLimit, { global: false });
  const counter = (keyGenerator: (request: FastifyRequest) => string): ReturnType<typeof app.createRateLimit> =>
    app.createRateLimit({ max, timeWindow: WINDOW_MS, keyGenerator });
  const countByKey = counter(({ keyFingerprint }) => keyFingerprint ?? '');
  const countByClient = counter(clientOf);
  const countGuesses = counter(clientOf);
  return async (request, reply, { kind }) => {
    // Once a client has used up its guesses, a right key is refused too. Otherwise it could go on guessing at full
    // speed, and know the right key by the one reply that is not 429.
    if (kind !== 'none') {
      const guesses = await countGuesses(request, { increment: kind === 'wrong' });
      refuseIfExceeded(guesses, 'wrong keys a minute from one address', reply);
    }
    if (kind === 'wrong') return;
    refuseIfExceeded(await (kind === 'valid' ? countByKey : countByClient)(request), 'requests a minute', reply);
  };
}
